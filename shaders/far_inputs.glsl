// What far.vert hands to a fragment shader, and the tiles that both read, which view/far/tile.h
// describes. Define VARYING as `in` or `out` first.
#include "frame.glsl"

VARYING vec3 v_place;
VARYING vec2 v_grid;         // in quads from the patch's corner
VARYING float v_drop;        // blocks down a skirt or a wall
flat VARYING vec4 v_tile;    // as in FarInstance
flat VARYING vec4 v_coarser;
flat VARYING vec2 v_patch;   // blocks between vertices, and whether blocks hide any of it

uniform sampler2DArray u_far_shapes;
uniform sampler2DArray u_far_planes;
uniform sampler2D u_far_mask;
uniform float u_first_level;
uniform float u_trees_reach;

// Of a level's reach. No sooner, or a level would have begun to fade where it meets a finer one.
const float FADE_START = 0.79;

// How far a patch has turned into the next coarser level, at a place: 0..1.
float coarseness(vec2 place, float vertex_step)
{
    float reach = float(FAR_LEVEL_REACH * FAR_MESH_SIDE) * vertex_step;
    return saturate((length(place) / reach - FADE_START) / (0.99 - FADE_START));
}

vec2 tile_point(vec4 tile, vec2 grid)
{
    vec2 texel = tile.xy + 0.5 + clamp(grid, 0.0, float(FAR_MESH_SIDE)) * tile.w;
    return texel / float(FAR_WINDOW * FAR_TILE_SIDE);
}

// The surface's y, the water's depth and the canopy's height, in blocks, and the river's share.
vec4 tile_shape(vec4 tile, vec2 grid)
{
    vec4 shape = textureLod(u_far_shapes, vec3(tile_point(tile, grid), tile.z - u_first_level), 0.0);
    return vec4((65535.0 * shape.xyz - vec3(0, FAR_DEPTH_ZERO, 0)) / float(FAR_HEIGHT_STEPS), shape.w);
}

vec4 tile_plane(vec4 tile, vec2 grid, int plane)
{
    float layer = (tile.z - u_first_level) * float(FAR_PLANE_COUNT) + float(plane);
    return textureLod(u_far_planes, vec3(tile_point(tile, grid), layer), 0.0);
}

bool is_among_blocks(vec3 place)
{
    vec2 cell = (place.xz + frame.camera_in_chunk.xz) / float(CHUNK_SIDE);
    return textureLod(u_far_mask, cell / float(FAR_MASK_SIDE) + 0.5, 0.0).x > 0.5;
}
