// A grid over the whole picture, at the furthest depth. A clear sky changes slowly enough to be
// worked out at its corners. Its rows are close, as the colour changes most with height.
#include "fog.glsl"

noperspective out vec3 v_sky; // ready to write
noperspective out vec4
    v_sun; // from the sun's middle, in its radii; and how much of it shows at this height
flat out vec4 v_sun_color; // ready to write, and its radius in pixels

const int CORNERS[6] = int[](0, 1, 3, 0, 3, 2);

void main()
{
    int cell = gl_VertexID / 6;
    int corner = CORNERS[gl_VertexID % 6];
    vec2 point = vec2(cell % SKY_COLUMNS + (corner & 1), cell / SKY_COLUMNS + (corner >> 1)) /
                 vec2(SKY_COLUMNS, SKY_ROWS);
    vec3 ray = ray_through(point);

    v_sky = output_color(beyond_the_world(sky_color(ray), ray));
    v_sun = vec4((ray - frame.to_sun) / SUN_RADIUS, (ray.y + 0.005) / 0.035);
    v_sun_color = vec4(output_color(sun_color()), SUN_RADIUS / view.pixel_angle);
    gl_Position = vec4(2.0 * point - 1.0, view.furthest_z, 1.0);
}
