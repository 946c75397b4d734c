// The soft parts of the sky. Alpha is the fraction that clouds let through.
#include "clouds.glsl"

in vec2 v_point;
out vec4 o_color;

void main()
{
    vec3 ray = ray_through(v_point);
#ifdef MIRRORED
    ray.y = -ray.y;
#endif
    vec3 sky = sky_color(ray);
    vec4 cloud = clouds(ray, sky);
    o_color = vec4(sky * cloud.a + cloud.rgb, cloud.a);
}
