// What block.vert hands to a fragment shader. Define VARYING as `in` or `out` first.
// With anti-aliasing a pixel's centre may lie far outside the quad: clamp what is read there.
// `centroid` is no cure, as Mesa's software renderer interpolates it without perspective.

VARYING vec3 v_position;
VARYING vec2 v_texture;  // blocks from the quad's top left
VARYING vec2 v_in_chunk; // x and z
VARYING vec3 v_light;    // sky, lamp, occlusion
flat VARYING int v_foliage_kind;
#if !DETAIL
VARYING vec2 v_season; // the climate, and season_tree_at()
VARYING vec2 v_texel;  // on the picture, which repeats
VARYING vec3 v_tint;   // multiplies the sRGB of what grows
#ifdef WATER
VARYING vec3 v_lit;  // what a white surface would send
VARYING vec4 v_haze; // what the fog adds, and what it keeps
#else
// Light, fog and tone mapping, as a parabola from a texel's sRGB to the screen's.
VARYING vec3 v_constant;
VARYING vec3 v_linear;
VARYING float v_bend;           // the quadratic term over the linear one
flat VARYING float v_colorless; // by moonlight
VARYING float v_closed;         // leaves_closed()
#endif
#endif
flat VARYING vec3 v_normal;
flat VARYING vec2 v_size;      // of the quad, in blocks
flat VARYING vec2 v_tints;     // the corner of the chunk's tile on u_tints
flat VARYING vec3 v_face_info; // layer, lay (or 1 for a plant's tip), emissive
flat VARYING vec3 v_origin;    // numbers the block at the quad's top left
