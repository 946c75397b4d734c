// Cuts a distant tree out of its card, and lights it as a ball or a cone. Define CASTER for a
// shadow map.
#include "hash.glsl"
#define VARYING in
#include "far_tree_inputs.glsl"
#include "lighting.glsl"

out vec4 o_color;

const float TRUNK_RADIUS = 0.45; // blocks

void main()
{
    // Leaves come in clumps the size of a block.
    vec4 clump = hash4(ivec3(floor(v_point * v_form.x), 255.0 * v_form.z));
    float ball = length(v_point);
    float cone = max(abs(v_point.x) + 0.5 + 0.5 * v_point.y, -v_point.y);
    bool leafy =
        mix(ball, cone, v_form.y) < 1.02 - 0.22 * clump.x && clump.y <= 0.35 + 0.65 * v_crown.a;
    if (!leafy && (abs(v_point.x) * v_form.x > TRUNK_RADIUS || v_point.y > 0.0 || v_up.y < 0.6)) {
        discard;
    }
#ifndef CASTER
    vec2 lean = mix(v_point, vec2(v_point.x / max(0.55 - 0.45 * v_point.y, 0.1), 0.35), v_form.y);
    lean += 0.6 * (clump.zw - 0.5);
    vec3 normal = safe_normalize(v_right * lean.x + v_up * lean.y +
                                 cross(v_right, v_up) * sqrt(max(1.0 - dot(lean, lean), 0.1)));
    // The light is looked for beyond the card that casts this tree's own shadow.
    vec3 lit_at = v_position + frame.to_light * 1.5 * v_form.x;
    float openness = leafy ? saturate(0.62 + 0.3 * v_point.y + 0.25 * (clump.x - 0.5)) : 0.4;
    Surface surface = Surface(lit_at, normal, leafy ? 0.85 * v_crown.rgb : TWIG_COLOR, 2.0, 0.02,
                              0.12, openness, 1.0, 0.0);
    o_color = vec4(apply_fog(shade(surface), v_position, 1.0), 1.0);
#endif
}
