// What far.vert hands to a fragment shader. Define VARYING as `in` or `out` first.
#include "far_tile.glsl"

VARYING vec3 v_position;
VARYING vec2 v_grid;      // in quads from the patch's corner
VARYING float v_drop;     // blocks down a skirt or a wall
flat VARYING vec4 v_tile; // as in FarInstance
flat VARYING vec4 v_coarser;
flat VARYING vec3 v_patch; // blocks between vertices; 1 if blocks hide any of it; 1 on a wall
