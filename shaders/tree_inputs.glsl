// What tree.vert hands on. Define VARYING as in or out.

VARYING vec2 v_texture;
flat VARYING vec2 v_spray; // the picture's layer, and the fraction of its leaves that are there
#ifndef CASTER
VARYING vec3 v_position;
VARYING vec4 v_normal;     // and openness
flat VARYING vec4 v_color; // and the fraction of a level surface that is under snow
#endif
