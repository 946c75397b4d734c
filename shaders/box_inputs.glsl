// What box.vert hands to box.frag. Define VARYING as `in` or `out` first.

VARYING vec3 v_position;
VARYING vec2 v_on_skin;   // in the unwrap's units
flat VARYING vec4 v_face; // its lowest and highest corner on the skin
flat VARYING vec3 v_normal;
flat VARYING vec4 v_paint;  // linear colour, and the skin's layer or 0
flat VARYING vec4 v_finish; // gloss, glow, sky light, lamp light
