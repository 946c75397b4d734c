// What far_tree.vert hands to far_tree.frag. Define VARYING as `in` or `out` first.
#include "far_tile.glsl"

#ifdef PLAIN
VARYING vec3 v_color;  // as it is written
VARYING vec3 v_clumps; // counts clumps of leaves across and up; and their contrast
#else
VARYING vec3 v_position;
VARYING vec2 v_point;      // the crown fills -1..1, and the trunk hangs below
flat VARYING vec4 v_crown; // colour, and the fraction of it that is in leaf
flat VARYING vec4
    v_form; // radius in blocks, how conical it looks, a number of its own, uprightness
flat VARYING vec3 v_to_light;       // along the card's right, its up, and towards the eye
flat VARYING vec3 v_sun, v_ambient; // what a white surface would send through the fog
flat VARYING vec3 v_haze;           // what the fog adds
#endif
