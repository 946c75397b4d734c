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
VARYING vec4 v_lit;    // what a white surface would send through the fog, and lamp light
VARYING vec3 v_haze;   // what the fog adds
VARYING vec4 v_tint;   // multiplies what grows; w is leaves_closed(), or what fog keeps of water
VARYING vec3 v_texel;  // the picture's u, v and layer
#endif
flat VARYING vec3 v_normal;
flat VARYING vec2 v_size;      // of the quad, in blocks
flat VARYING vec2 v_tints;     // the corner of the chunk's tile on u_tints
flat VARYING vec3 v_face_info; // layer, lay (or 1 for a plant's tip), emissive
flat VARYING vec3 v_origin;    // numbers the block at the quad's top left
