// A vertex of the heightfield, or of a skirt or a wall. With PLAIN it is lit here, for
// far_plain.frag. It lies on the bed for a CASTER of shadows, and from under water unless CEILING
// is defined.
#include "far_vertex_light.glsl"
#define VARYING out
#include "far_inputs.glsl"

layout(location = 0) in vec4 a_shape; // FarVertex: i, j, surface, depth
layout(location = 1) in vec4 a_more;  // climate, drop, is_wall

uniform vec3 u_corner; // x and z of the tile's corner, and blocks between texels

#ifdef PLAIN
const vec3 TYPICAL_GRASS = vec3(0.125, 0.25, 0.05);
const vec3 TYPICAL_LEAVES = vec3(0.06, 0.14, 0.03);

void light_vertex(vec3 position, float climate)
{
    VertexLight light = vertex_light(position);
    v_sun = light.sun;
    v_ambient = light.ambient;
    v_haze = light.fog.added;
#if HAS_WATER
    vec3 ray = safe_normalize(position - view.eye);
    Ripples calm = Ripples(UP, 0.0, 1.0);
    vec3 sky = sky_color(reflected_ray(position, UP));
    vec3 over_black = water_surface(position, calm, vec3(0.0), sky, vec2(1.0, 0.0), 1.0);
    vec3 over_white = water_surface(position, calm, vec3(1.0), sky, vec2(1.0, 0.0), 1.0);
    v_mirror = vec4(over_black * light.fog.kept, over_white.g - over_black.g);
    v_glow = vec4(water_glow() * light.fog.kept, path_per_block(ray) / max(abs(ray.y), 0.02));
#endif
#if HAS_LAND && SEASONS
    vec3 grass = season_ground_color(TYPICAL_GRASS, climate);
    vec3 leaves = crown_color(TYPICAL_LEAVES, 0.0, climate, season_tree_at(position), 0.0);
    v_grass = vec4((grass - TYPICAL_GRASS) / luminance(TYPICAL_GRASS),
                   season_snow_cover(position, UP, climate));
    float changed = season_strength(climate) * max(max(season.turned, season.bare), season.fresh);
    v_leaves = vec4(leaves / luminance(TYPICAL_LEAVES), changed);
#endif
}
#endif

void main()
{
    float height = a_shape.z;
#if defined(CASTER) || (UNDER_WATER && !defined(CEILING))
    height -= max(a_shape.w - float(FAR_DEPTH_ZERO), 0.0);
#endif
    vec3 top = vec3(u_corner.xy + a_shape.xy * u_corner.z,
                    height / float(FAR_HEIGHT_STEPS) - frame.camera_in_pattern.y)
                   .xzy;
    vec3 position = top - vec3(0.0, a_more.y, 0.0);

    v_point = vec3(tile_point(a_shape.xy), a_more.y * a_more.z);
#ifdef PLAIN
    light_vertex(top, a_more.x / 255.0);
#else
    v_position = position;
#endif
    gl_Position = view.to_clip * vec4(position, 1.0);
}
