// What the time of year does to leaves, grass and ground. With seasons off, nothing.
// A `climate` is 0 where it is warm, 0.5 temperate and 1 cold (season_climate() in C), or a blend.
// A `position` is in blocks from the camera. Any shader stage may call these.
#include "pattern.glsl"

// passes/season.c fills it; view/scenery/season/year.h says what the first eight mean.
layout(std140) uniform Season
{
    float bare;
    float turned;
    float fresh;
    float withered;
    float wilted;
    float snow;
    float snowfall;
    float pale_sun;
    vec2 camera_on_map;
    float map_reach;         // blocks from the camera within which u_season_map is filled
    float camera_climate;    // stands for the climate beyond that
    uvec4 foliage_kinds[64]; // four bits for each layer of u_albedo
}
season;

uniform sampler2DArray u_season_map; // view/scenery/season/map.h describes it

const vec3 SNOW_COLOR = vec3(0.76, 0.82, 0.88);
const vec3 TWIG_COLOR = vec3(0.16, 0.105, 0.07);

int season_foliage_kind(float layer)
{
    int index = int(layer + 0.5) & 2047;
    return int((season.foliage_kinds[index >> 5][(index >> 3) & 3] >> (4 * (index & 7))) & 15u);
}

// The climate among the loaded blocks, blended across the borders of biomes.
float season_climate_at(vec3 position)
{
    if (max(abs(position.x), abs(position.z)) >= season.map_reach) {
        return season.camera_climate;
    }
    vec2 at = (position.xz + season.camera_on_map) / float(CLIMATE_STEP * SEASON_MAP_SIDE);
    vec2 aside = vec2(0.5, -0.5) / float(SEASON_MAP_SIDE);
    return 0.25 * (textureLod(u_season_map, vec3(at + aside.xx, 1.0), 0.0).x +
                   textureLod(u_season_map, vec3(at + aside.xy, 1.0), 0.0).x +
                   textureLod(u_season_map, vec3(at + aside.yx, 1.0), 0.0).x +
                   textureLod(u_season_map, vec3(at + aside.yy, 1.0), 0.0).x);
}

// 1 if no ground, roof or water is above the position, 0 if one is, and `otherwise` off the map.
float season_under_sky(vec3 position, float otherwise)
{
    float reach = min(season.map_reach, float(SEASON_MAP_SIDE / 2 - CHUNK_SIDE));
    if (max(abs(position.x), abs(position.z)) >= reach) {
        return otherwise;
    }
    ivec2 column = ivec2(floor(position.xz + season.camera_on_map)) & (SEASON_MAP_SIDE - 1);
    float cover = 65535.0 * texelFetch(u_season_map, ivec3(column, 0), 0).x;
    return step(cover, position.y + frame.camera_in_pattern.y);
}

float season_strength(float climate)
{
    return smoothstep(0.1, 0.45, climate);
}

// 0..1, and about even across one crown: tells a tree from its neighbours.
float season_tree_at(vec3 position)
{
    float noise = textureLod(u_noise, pattern_point(position.xz, 100.0, vec2(0.0)), 2.5).x;
    return saturate(0.5 + 2.3 * (noise - 0.5));
}

// Delays a change that runs from 0 to 1, by more as `late` goes from 0 to 1.
float staggered(float change, float late)
{
    return saturate(1.6 * change - 0.6 * late);
}

// The fraction of its leaves that a tree has. `tree` is any number in 0..1 of its own.
float season_leaf_fullness(int foliage_kind, float climate, float tree)
{
    return SEASONS == 0 || foliage_kind == FOLIAGE_EVERGREEN
               ? 1.0
               : 1.0 - staggered(season.bare, tree) * season_strength(climate);
}

vec3 season_leaf_color(vec3 summer, int foliage_kind, float climate, float tree)
{
    if (SEASONS == 0 || foliage_kind == FOLIAGE_EVERGREEN) {
        return summer;
    }
    const vec3 GOLD = vec3(3.1, 1.7, 0.16), ORANGE = vec3(3.0, 0.82, 0.1);
    const vec3 RED = vec3(2.0, 0.23, 0.1), BUDS = vec3(1.35, 2.7, 0.3);
    float redness = foliage_kind == FOLIAGE_GOLDEN ? 0.25 * tree : tree;
    vec3 autumn =
        mix(mix(GOLD, ORANGE, smoothstep(0.1, 0.5, redness)), RED, smoothstep(0.55, 0.85, redness));
    float light = luminance(summer);
    light /= 0.8 + 1.6 * light; // pale leaves would glare
    vec3 color = mix(summer, light * BUDS, 0.8 * season.fresh);
    color = mix(color, light * autumn, staggered(season.turned, 1.0 - tree));
    return mix(summer, color, season_strength(climate));
}

// For grass, and whatever else takes a biome's tint.
vec3 season_ground_color(vec3 summer, float climate)
{
    if (SEASONS == 0) {
        return summer;
    }
    const vec3 STRAW = vec3(1.4, 0.92, 0.24), SHOOTS = vec3(0.62, 1.35, 0.2);
    float light = luminance(summer);
    vec3 color = mix(summer, light * SHOOTS, 0.5 * season.fresh);
    color = mix(color, light * STRAW, 0.82 * season.withered);
    return mix(summer, color, season_strength(climate));
}

// How deep snow lies on level ground under the sky: none below 0, and whole from about 0.1.
float season_snow_depth(vec3 position, float climate)
{
    float height = saturate((position.y - frame.sea_height) / 110.0);
    // Far patches would be speckles.
    float blur = DETAIL == 1 ? 1.8 * log2(max(length(position) / 100.0, 1.0)) : 1.0;
    float drift = textureLod(u_noise, pattern_point(position.xz, 50.0, vec2(0.0)), blur).x;
    float late = 0.75 - 0.5 * height - 0.5 * max(climate - 0.5, 0.0) + 0.55 * (drift - 0.5);
    return 1.2 * season.snow * smoothstep(0.15, 0.48, climate) - max(late, 0.02);
}

// The fraction of a surface under the sky that is SNOW_COLOR.
float season_snow_cover(vec3 position, vec3 normal, float climate)
{
    if (SEASONS == 0 || season.snow == 0.0) {
        return 0.0;
    }
    return smoothstep(0.0, 0.06, season_snow_depth(position, climate)) *
           smoothstep(0.45, 0.7, normal.y);
}
