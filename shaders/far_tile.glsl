// The tiles of the heightfield, which view/scenery/far/tile.h describes. A `tile` is as in
// FarInstance, and `grid` counts quads from the patch's corner.
#include "season.glsl"

uniform sampler2DArray u_far_shapes;
uniform sampler2DArray u_far_planes;
uniform sampler2D u_far_mask;
uniform float u_first_level;
uniform float u_trees_reach; // blocks within which something else draws the trees

// Of a level's reach. No sooner, or a level would have begun to fade where it meets a finer one.
const float FADE_START = 0.79;

// How far a patch has turned into the next coarser level, at a position: 0..1.
float coarseness(vec2 position, float vertex_step)
{
    float reach = float(FAR_LEVEL_REACH * FAR_MESH_SIDE) * vertex_step;
    return saturate((length(position) / reach - FADE_START) / (0.99 - FADE_START));
}

vec2 tile_point(vec4 tile, vec2 grid)
{
    vec2 texel = tile.xy + 0.5 + clamp(grid, 0.0, float(FAR_MESH_SIDE)) * tile.w;
    return texel / float(FAR_WINDOW * FAR_TILE_SIDE);
}

// The surface's y, the water's depth and the canopy's height, in blocks, and the river's fraction.
vec4 tile_shape(vec4 tile, vec2 grid)
{
    vec3 point = vec3(tile_point(tile, grid), tile.z - u_first_level);
    vec4 shape = textureLod(u_far_shapes, point, 0.0);
    vec3 steps = 65535.0 * shape.xyz - vec3(0, FAR_DEPTH_ZERO, 0);
    return vec4(steps / float(FAR_HEIGHT_STEPS), shape.w);
}

vec4 tile_plane(vec4 tile, vec2 grid, int plane)
{
    float layer = (tile.z - u_first_level) * float(FAR_PLANE_COUNT) + float(plane);
    return textureLod(u_far_planes, vec3(tile_point(tile, grid), layer), 0.0);
}

bool is_among_blocks(vec3 position)
{
    vec2 cell = (position.xz + frame.camera_in_chunk.xz) / float(CHUNK_SIDE);
    return textureLod(u_far_mask, cell / float(FAR_MASK_SIDE) + 0.5, 0.0).x > 0.5;
}

// 0 where woods are single trees, and 1 where they have merged into one sheet of canopy.
float woods_merged(vec2 position)
{
    float reach = float(FAR_LEVEL_REACH * (FAR_MESH_SIDE << FAR_TREE_LEVEL_MAX));
    return smoothstep(0.65, 1.0, length(position) / reach);
}

// A crown at this time of year, from outside. `tree` is as in season.glsl.
vec3 crown_color(vec3 summer, float evergreen, float climate, float tree, vec3 position)
{
    vec3 broadleaf = season_leaf_color(summer, FOLIAGE_BROADLEAF, climate, tree);
    float fullness = season_leaf_fullness(FOLIAGE_BROADLEAF, climate, tree);
    vec3 color = mix(mix(TWIG_COLOR, broadleaf, fullness), summer, evergreen);
    return mix(color, SNOW_COLOR, 0.2 * season_snow_cover(position, UP, climate));
}
