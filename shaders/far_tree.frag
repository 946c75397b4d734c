// Cuts a distant tree out of its card, and lights it as a ball or a cone. With PLAIN it only
// mottles the leaves. Define CASTER for a shadow map.
#include "hash.glsl"
#define VARYING in
#include "far_tree_inputs.glsl"
#include "lighting.glsl"

out vec4 o_color;

const float TRUNK_RADIUS = 0.45; // blocks
const float TRANSLUCENCY = 0.12;

#ifdef PLAIN
void main()
{
    vec2 clump = floor(v_clumps.xy);
    float mottle = fract(square(dot(clump, vec2(0.7549, 0.5698))) + 0.37 * clump.x) - 0.5;
    o_color = vec4(v_color * (1.0 + 0.3 * v_clumps.z * mottle), 1.0);
}
#else
void main()
{
    // Leaves come in clumps the size of a block.
    vec4 clump = hash4(ivec3(floor(v_point * v_form.x), 255.0 * v_form.z));
    float ball = length(v_point);
    float cone = max(abs(v_point.x) + 0.5 + 0.5 * v_point.y, -v_point.y);
    bool leafy =
        mix(ball, cone, v_form.y) < 1.02 - 0.22 * clump.x && clump.y <= 0.35 + 0.65 * v_crown.a;
    if (!leafy && (abs(v_point.x) * v_form.x > TRUNK_RADIUS || v_point.y > 0.0 || v_form.w < 0.6)) {
        discard;
    }
#ifndef CASTER
    vec2 lean = mix(v_point, vec2(v_point.x / max(0.55 - 0.45 * v_point.y, 0.1), 0.35), v_form.y);
    lean += 0.6 * (clump.zw - 0.5);
    vec3 normal = safe_normalize(vec3(lean, sqrt(max(1.0 - dot(lean, lean), 0.1))));
    float backlit = 0.75 + 1.6 * halo(-v_to_light.z, 0.5);
    float diffuse = mix(saturate(dot(normal, v_to_light)), backlit, TRANSLUCENCY);
    // The light is looked for beyond the card that casts this tree's own shadow.
    diffuse *= shadow_visibility(v_position + frame.to_light * 1.5 * v_form.x, UP);
    float openness = leafy ? saturate(0.62 + 0.3 * v_point.y + 0.25 * (clump.x - 0.5)) : 0.4;
    vec3 light = v_ambient * openness * (0.88 + 0.12 * normal.y) +
                 v_sun * diffuse * mix(openness, 1.0, 0.55);
    vec3 color = night_vision((leafy ? v_crown.rgb : TWIG_COLOR) * light, 0.0);
    o_color = vec4(output_color(color + v_haze), 1.0);
#endif
}
#endif
