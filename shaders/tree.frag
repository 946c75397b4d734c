// Bark, or with LEAVES, a spray of leaves.
#include "lighting.glsl"
#include "season.glsl"
#include "tree_spray.glsl"

out vec4 o_color;

void main()
{
    vec4 texel = tree_texel();
    vec3 normal = safe_normalize(v_normal.xyz);
    vec3 albedo = 2.0 * texel.r * v_color.rgb;
    Surface surface = Surface(v_position, normal, albedo, 2.0, 0.02, 0.0, v_normal.w, 1.0, 0.0);
    float alpha = 1.0;
    float upward = normal.y;

#ifdef LEAVES
    float cover = spray_cover(texel);
    alpha = saturate((cover - SPRAY_CUTOUT) / max(fwidth(cover), 0.001) + 0.5);
    if (cover < SPRAY_CUTOUT - (MULTISAMPLED == 1 ? 0.15 : 0.0)) {
        discard;
    }
    surface.albedo = mix(1.05 * albedo, TWIG_COLOR, has_leaf(texel) ? 0.7 * texel.b : 1.0);
    surface.translucency = 0.2;
    upward = normal.y * v_normal.w + 0.6 * (texel.g - 0.5);
#else
    surface.albedo = 1.25 * mix(albedo, vec3(luminance(albedo)), 0.3);
    surface.openness = mix(surface.openness, 1.0, 0.4);
#endif
    surface.albedo = mix(surface.albedo, SNOW_COLOR, v_color.a * smoothstep(0.5, 0.65, upward));
    o_color = vec4(apply_fog(shade(surface), v_position, 1.0), alpha);
}
