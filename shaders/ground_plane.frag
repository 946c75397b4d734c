// The grass under a single tree.
#include "lighting.glsl"
#include "season.glsl"

in vec3 v_position;
out vec4 o_color;

const vec3 GRASS = vec3(0.125, 0.25, 0.05);
const float TEMPERATE = 0.5;

float noise(float size)
{
    return texture(u_noise, pattern_point(v_position.xz, size, vec2(0.0))).x - 0.5;
}

void main()
{
    vec3 grass = GRASS * (1.0 + noise(50.0) * vec3(1.1, 0.55, 0.4));
    grass *= 1.0 + 0.6 * noise(5.0) + 1.1 * noise(1.0);
    vec3 albedo = mix(season_ground_color(grass, TEMPERATE), SNOW_COLOR,
                      season_snow_cover(v_position, UP, TEMPERATE));
    Surface surface = Surface(v_position, UP, albedo, 2.0, 0.02, 0.0, 1.0, 1.0, 0.0);
    o_color = vec4(apply_fog(shade(surface), v_position, 1.0), 1.0);
}
