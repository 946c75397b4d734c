// A vertex of a TreeBatch. Define LEAVES for foliage, and CASTER for a shadow map.
#include "color.glsl"
#include "hash.glsl"
#include "season.glsl"
#define VARYING out
#include "tree_inputs.glsl"

layout(location = 0) in vec4 a_foot; // and scale
layout(location = 1) in uint a_first_quad;
layout(location = 2) in uvec4 a_kind;  // quads, orientation, texture, foliage kind
layout(location = 3) in uvec4 a_color; // and chance
layout(location = 4) in uvec4 a_tint;  // and climate

uniform isamplerBuffer u_tree_vertices; // PackedTreeVertex

const vec3 WIND = vec3(0.9, 0.0, 0.45);
const float SWAY = 0.011;      // blocks per block of height
const float FLUTTER = 0.06;    // blocks, at the tip of a spray
const float BARE_STALKS = 0.4; // the fraction of sprays that stay once their leaves have fallen

vec3 oriented(vec3 point)
{
    point = (a_kind.y & 4u) == 0u ? point : point.zyx;
    return point * (1.0 - 2.0 * vec3(a_kind.y & 1u, 0.0, (a_kind.y >> 1) & 1u));
}

// `rate` * PATTERN_PERIOD must be whole, or the wave jumps when the clock wraps.
float wave(float rate, float phase)
{
    return sin(2.0 * PI * fract(rate * frame.seconds + phase));
}

void main()
{
    // Quads beyond the batch's count collapse into its last vertex.
    int index = 4 * int(a_first_quad) + min(gl_VertexID, 4 * int(a_kind.x) - 1);
    ivec4 words = texelFetch(u_tree_vertices, index);
    vec4 low = vec4((words << 16) >> 16) / float(TREE_UNITS);
    vec4 high = vec4(words >> 16) / float(TREE_UNITS);
    vec3 point = oriented(vec3(low.x, high.x, low.y));
    vec3 normal = oriented(vec3(low.z, high.z, low.w));
    float tree = float(a_color.w) / 255.0;
    float climate = float(a_tint.w) / 255.0;

    v_texture = high.yw;
    v_spray = vec2(a_kind.z, 1.0);
    point += WIND * SWAY * max(point.y - 2.0, 0.0) * wave(0.25, tree + 0.02 * point.x);
#ifdef LEAVES
    vec4 chance = hash4(ivec3(index >> 2, a_color.w, 0));
    int foliage_kind = int(a_kind.w);
    point += (WIND + normal) * FLUTTER * v_texture.y * wave(0.5, chance.x);
    v_spray.y = saturate(1.5 * season_leaf_fullness(foliage_kind, climate, tree) - 0.5 * chance.y);
    point *= v_spray.y == 0.0 && chance.z > BARE_STALKS ? 0.0 : 1.0;
#endif
    vec3 position = a_foot.xyz + a_foot.w * point;
    gl_Position = view.to_clip * vec4(position, 1.0);

#ifndef CASTER
    vec3 tint = mix(vec3(1.0), to_linear(vec3(a_tint.rgb) / 255.0) / TEMPERATE_TINT, TINT_STRENGTH);
    vec3 color = to_linear(vec3(a_color.rgb) / 255.0) * tint;
#ifdef LEAVES
    color *= 1.0 + (tree - 0.5) * vec3(0.5, 0.25, 0.0) + (chance.z - 0.5) * vec3(0.5, 0.3, 0.1);
    color = season_leaf_color(color, foliage_kind, climate, mix(tree, chance.w, 0.25));
#endif
    v_position = position;
    v_normal = vec4(safe_normalize(normal), length(normal));
    v_color = vec4(color, season_snow_cover(a_foot.xyz, UP, climate));
#endif
}
