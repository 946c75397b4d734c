// What far.vert hands to a fragment shader. Define VARYING as `in` or `out` first.
// HAS_LAND and HAS_WATER say what the triangles can show; skirts and walls go with both.
#include "far_tile.glsl"

VARYING vec3 v_point; // on the tile's textures; in z, blocks down a wall
#ifdef PLAIN
VARYING vec3 v_sun, v_ambient; // what a white surface would send through the fog
VARYING vec3 v_haze;           // what the fog adds
#if HAS_WATER
VARYING vec4 v_glow;   // of deep water; blocks of the light's path per block of depth
VARYING vec4 v_mirror; // what the surface reflects, and the fraction that it lets through
#endif
#if HAS_LAND && SEASONS
VARYING vec4 v_grass;  // the season's change to its colour, per unit of luminance; the snow's cover
VARYING vec4 v_leaves; // what broad leaves turn to, per unit of luminance; and how far they have
#endif
#else
VARYING vec3 v_position;
#endif
