// Which texels of a block of leaves are left as the leaves fall, for its picture and its shadow.
#include "hash.glsl"
#include "season.glsl"

const float GRAIN = 16.0;     // texels along a block, for what the seasons paint
const float TWIG_WIDTH = 0.6; // texels to either side

// Integer coordinates of the texel at a position on a face, for hashing.
ivec3 texel_number(vec3 position, vec3 normal)
{
    vec3 number = floor((position + frame.camera_in_chunk) * GRAIN - 0.5 * normal);
    ivec2 chunk = (frame.camera_chunk & 15) * CHUNK_SIDE * int(GRAIN);
    return (ivec3(number) + ivec3(chunk.x, 0, chunk.y)) & 4095;
}

// Leaves go in small clumps.
bool leaf_is_left(ivec3 texel, float fullness)
{
    return hash4(texel >> 1).x * 0.99 < fullness;
}

float segment_distance(vec2 point, vec2 from, vec2 to)
{
    vec2 run = to - from;
    float along = saturate(dot(point - from, run) / dot(run, run));
    return distance(point, from + along * run);
}

// Each block has a twig that forks twice. It meets those above and below, so twigs make boughs.
// Returns the distance to it, in texels.
float twig_distance(ivec3 texel, vec3 normal)
{
    ivec3 block = texel >> 4;
    bool level = abs(normal.y) > 0.5;
    vec2 point = 0.5 + vec2((level ? texel.xz : abs(normal.x) > 0.5 ? texel.zy : texel.xy) & 15);
    vec4 own = hash4(block);
    if (level && own.w > 0.5) {
        point = point.yx;
    }
    vec2 foot = vec2(2.0 + 12.0 * own.x, 0.0);
    vec2 head = vec2(2.0 + 12.0 * hash4(block + ivec3(0, 1, 0)).x, GRAIN);
    vec2 low = mix(foot, head, 0.1 + 0.3 * own.y);
    vec2 high = mix(foot, head, 0.3 + 0.3 * own.z);
    float side = (hash(block) & 1u) == 0u ? 1.0 : -1.0;
    float fork = min(segment_distance(point, low, low + vec2(7.0 * side, 5.0 + 4.0 * own.z)),
                     segment_distance(point, high, high + vec2(-6.0 * side, 4.0 + 4.0 * own.y)));
    return min(segment_distance(point, foot, head), 1.2 * fork);
}

float season_plant_burial(vec3 position, float climate)
{
    return season_snow_cover(position, UP, climate) * season_under_sky(position + 0.5 * UP, 1.0);
}

// The fraction of a plant, from its tip down, that has died or is hidden by snow.
float season_plant_loss(int foliage_kind, float climate, float own, float buried)
{
    if (foliage_kind == FOLIAGE_FLOWER) {
        return max(staggered(season.wilted, own) * season_strength(climate), buried);
    }
    return foliage_kind == FOLIAGE_GRASS ? buried * mix(0.6, 1.0, smoothstep(0.25, 0.45, own))
                                         : 0.0;
}
