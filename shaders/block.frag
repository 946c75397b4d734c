// Solid blocks, or with a define, LEAVES, PLANTS, BOX_CUTOUT or GLASS.
#include "block_season.glsl"
#include "block_texture.glsl"
#include "lighting.glsl"

out vec4 o_color;

const float EMISSION = 3.2;
const float DEEPEST_OCCLUSION = float(OCCLUSION_MAX) / float(OCCLUSION_MAX + 1);
const float CUTOUT = float(TEXTURE_CUTOUT) / 255.0;

// The fraction of the pixel that a cut-out covers, with an edge about one pixel soft.
float coverage(float alpha)
{
    float fraction = saturate((alpha - CUTOUT) / max(fwidth(alpha), 0.001) + 0.5);
    return frame.multisampled ? fraction : step(CUTOUT, alpha);
}

Surface block_surface(vec3 albedo)
{
    vec3 light = clamp(v_light, vec3(0.0), vec3(1.0, 1.0, DEEPEST_OCCLUSION));
    float openness = 1.0 - light.z;
    return Surface(v_position, v_normal, albedo, 2.0, 0.04, 0.0, openness, light.x, light.y);
}

void main()
{
    float growth;
    vec4 texel = block_color(growth);
    Surface surface = block_surface(texel.rgb);
    float alpha = 1.0;

#if defined(LEAVES)
    // With distance the holes close into the dark of the crown's inside, so trees never thin.
    float leaf = coverage(texel.a);
    float closed = smoothstep(0.45, 1.0, length(v_position) / float(OPEN_LEAVES_REACH));
    alpha = max(leaf, frame.multisampled ? closed : step(0.5, closed));
    if (!is_high_summer()) {
        alpha = apply_season_to_leaves(surface, alpha);
    }
    surface.albedo *= mix(1.0, mix(0.45, 1.0, texel.a), closed) * (gl_FrontFacing ? 1.0 : 0.6);
    surface.translucency = 0.2;
    surface.openness = mix(surface.openness, 1.0, 0.2);
#elif defined(PLANTS)
    alpha = coverage(texel.a);
    if (!is_high_summer()) {
        alpha = apply_season_to_plant(surface, alpha);
    }
    surface.translucency = 0.55;
    surface.openness *= mix(1.05, 0.8, saturate(v_texture.y / v_size.y));
#elif defined(BOX_CUTOUT)
    alpha = coverage(texel.a);
#elif defined(GLASS)
    alpha = texel.a;
    surface.shininess = 96.0;
    surface.reflectance = 0.08;
#else
    if (!is_high_summer()) {
        apply_season_to_solid(surface, growth);
    }
#endif
#if defined(LEAVES) || defined(PLANTS) || defined(BOX_CUTOUT)
    if (alpha == 0.0) {
        discard;
    }
#endif

    vec3 glow = EMISSION * texel.rgb * (0.2 + 0.8 * texel.rgb);
    vec3 color = v_face_info.z > 0.0 ? glow : shade(surface);

#ifdef GLASS
    vec3 ray = safe_normalize(v_position - view.eye);
    float mirror = 0.8 * fresnel(surface.reflectance, -dot(ray, v_normal));
    vec3 reflection = sky_color(reflect(ray, v_normal)) * square(surface.sky_light);
    float covered = mix(alpha, 1.0, mirror);
    color = mix(color * alpha, reflection, mirror) / covered;
    o_color = vec4(apply_fog(color, v_position, surface.sky_light), 1.0) * covered;
#else
    o_color = vec4(apply_fog(color, v_position, surface.sky_light), alpha);
#endif
}
