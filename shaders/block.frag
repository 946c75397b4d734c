// Solid blocks, or with a define, LEAVES, PLANTS, BOX_CUTOUT or GLASS.
#include "block_season.glsl"
#include "block_texture.glsl"

out vec4 o_color;

const float CUTOUT = float(TEXTURE_CUTOUT) / 255.0;

// The fraction of the pixel that a cut-out covers, with an edge about one pixel soft.
float coverage(float alpha)
{
    float fraction = saturate((alpha - CUTOUT) / max(fwidth(alpha), 0.001) + 0.5);
    return MULTISAMPLED == 1 ? fraction : step(CUTOUT, alpha);
}

// Gives the surface its season, and returns how much of the pixel it covers.
float cover(inout Surface surface, vec4 texel, float growth)
{
    float alpha = 1.0;
#if defined(LEAVES)
#if DETAIL
    float closed = leaves_closed();
#else
    float closed = v_closed;
#endif
    alpha = max(coverage(texel.a), MULTISAMPLED == 1 ? closed : step(0.5, closed));
    if (SEASONS == 1) {
        alpha = apply_season_to_leaves(surface, alpha);
    }
    // A hole that has closed, and the back of a face, are darker. These are in linear light or
    // sRGB.
    vec2 dim = DETAIL == 1 || SEASONS == 1 ? vec2(0.45, 0.6) : vec2(0.7, 0.8);
    surface.albedo *= mix(1.0, mix(dim.x, 1.0, texel.a), closed) * (gl_FrontFacing ? 1.0 : dim.y);
#elif defined(PLANTS)
    alpha = coverage(texel.a);
    if (SEASONS == 1) {
        alpha = apply_season_to_plant(surface, alpha);
    }
#elif defined(BOX_CUTOUT)
    alpha = coverage(texel.a);
#elif defined(GLASS)
    alpha = texel.a;
#else
    if (SEASONS == 1) {
        apply_season_to_solid(surface, growth);
    }
#endif
    return alpha;
}

void main()
{
    float growth;
#if DETAIL
    vec4 texel = block_color(growth);
#else
    vec4 texel = block_texel(growth);
    texel.rgb = SEASONS == 1 ? to_linear_quickly(texel.rgb) : texel.rgb;
#endif
    Surface surface = block_surface(texel.rgb);
    float alpha = cover(surface, texel, growth);

#if defined(LEAVES) || defined(PLANTS) || defined(BOX_CUTOUT)
    if (alpha == 0.0) {
        discard;
    }
#endif

#if DETAIL
    vec3 color = v_face_info.z > 0.0 ? glow_of(texel.rgb) : shade(surface);
#ifdef GLASS
    vec3 ray = safe_normalize(v_position - view.eye);
    float mirror = 0.8 * fresnel(surface.reflectance, -dot(ray, v_normal));
    vec3 reflection = sky_color(reflect(ray, v_normal)) * square(surface.sky_light);
    float covered = mix(alpha, 1.0, mirror);
    color = mix(color * alpha, reflection, mirror) / covered;
    alpha = covered;
#endif
    o_color = vec4(apply_fog(color, v_position, surface.sky_light), alpha);
#else
    vec3 srgb = SEASONS == 1 ? to_srgb_quickly(max(surface.albedo, 0.0)) : surface.albedo;
    srgb = greyed(srgb, v_colorless);
    o_color = vec4(v_constant + srgb * v_linear * (1.0 + srgb * v_bend), alpha);
#endif
#ifdef GLASS
    o_color.rgb *= alpha;
#endif
}
