// What far_tree.vert hands to far_tree.frag. Define VARYING as `in` or `out` first.
#include "far_tile.glsl"

VARYING vec3 v_position;
VARYING vec2 v_point;      // the crown fills -1..1, and the trunk hangs below
flat VARYING vec4 v_crown; // colour, and the fraction of it that is in leaf
flat VARYING vec3 v_form;  // radius in blocks, how conical it looks, and a number of its own
flat VARYING vec3 v_right, v_up;
