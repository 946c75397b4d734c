// What block.vert hands to a fragment shader. Define VARYING as `in` or `out` first.

VARYING vec3 v_place;
VARYING vec2 v_texture;     // blocks from the quad's top left
centroid VARYING vec2 v_tint; // on u_tints
centroid VARYING vec3 v_light; // sky, lamp, occlusion
flat VARYING vec3 v_normal;
flat VARYING vec2 v_size;   // of the quad, in blocks
flat VARYING vec3 v_look;   // layer, turnable, emissive
flat VARYING vec3 v_origin; // numbers the block at the quad's top left
