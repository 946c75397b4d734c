// The heightfield's water from below: the sky in a circle overhead, and round it the depths.
#define VARYING in
#include "far_inputs.glsl"
#include "water.glsl"

out vec4 o_color;

void main()
{
    if (tile_shape(v_point.xy).y < 0.0) {
        discard;
    }
    vec3 ray = safe_normalize(v_position - view.eye);
    vec3 normal = ripples_at(v_position).normal;
    vec3 sky = sky_color(safe_normalize(ray + 3.0 * vec3(normal.x, 0.0, normal.z)));
    float window = smoothstep(0.5, 0.78, dot(ray, normal));
    vec3 depths = underwater_color(ray) * max(1.3 - 7.0 * dot(normal.xz, ray.xz), 0.0);
    o_color =
        vec4(apply_fog(mix(depths, sky * vec3(0.6, 0.9, 0.95), window), v_position, 1.0), 1.0);
}
