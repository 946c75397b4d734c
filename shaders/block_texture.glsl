// A block's colour at this fragment.
#include "color.glsl"
#include "hash.glsl"
#include "pattern.glsl"
#define VARYING in
#include "block_inputs.glsl"
#include "block_surface.glsl"

uniform sampler2DArray u_albedo;
uniform sampler2DArray u_tint_mask; // the same colours, with the tint mask as alpha
uniform sampler2DArray u_plain; // unfiltered; alpha is 0 in a hole, or else half of 1 + the mask

#if !DETAIL
// In sRGB. `growth` is how much of the texel takes the biome's tint.
vec4 block_texel(out float growth)
{
    vec4 texel = texture(u_plain, vec3(v_texel, v_face_info.x));
    growth = max(2.0 * texel.a - 1.0, 0.0);
#ifdef GLASS
    float alpha = textureLod(u_albedo, vec3(fract(v_texel), v_face_info.x), 0.0).a;
#else
    float alpha = step(0.25, texel.a);
#endif
    return vec4(texel.rgb * mix(vec3(1.0), v_tint, growth), alpha);
}
#else
// One of the eight ways to lay a square, which the face names or the block picks.
vec2 turned(vec2 point, vec2 block)
{
    uint way = uint(v_face_info.y + 0.5);
    way = way == uint(LAY_AT_RANDOM) ? hash(ivec3(v_origin + vec3(block, 0.0))) : way;
    point = (way & 1u) == 0u ? point : point.yx;
    return mix(point, 1.0 - point, vec2((uvec2(way) >> uvec2(1, 2)) & 1u));
}

// Texels stay square and sharp, with edges one pixel soft. Each block's picture is clamped at its
// own edges, so nothing bleeds in from the other side or from another texture.
// `growth` is how much of the texel takes the biome's tint.
vec4 block_color(out float growth)
{
    float size = float(textureSize(u_albedo, 0).x);
    vec2 spans = size * vec2(length(dFdx(v_texture)), length(dFdy(v_texture)));
    float longer = max(spans.x, spans.y);
    // Between the two, ground seen at a slant neither blurs nor sparkles.
    float level = 0.5 * log2(max(longer * max(min(spans.x, spans.y), 0.2 * longer), 1e-12));
    vec2 softness = clamp(size * fwidth(v_texture), 0.001, 1.0);

    vec2 inside = clamp(v_texture, vec2(0.0), v_size - 0.001);
    vec2 texel = fract(inside) * size;
    vec2 seam = floor(texel + 0.5);
    vec2 point = (seam + clamp((texel - seam) / softness, -0.5, 0.5)) / size;
#if !defined(LEAVES) && !defined(PLANTS)
    point = v_face_info.y > 0.0 ? turned(point, floor(inside)) : point;
#endif
    vec4 color = textureLod(u_tint_mask, vec3(point, v_face_info.x), level);
    growth = color.a;
    color = vec4(to_linear_quickly(color.rgb),
                 textureLod(u_albedo, vec3(point, v_face_info.x), level).a);
    float tinted = TINT_STRENGTH * growth;
    color.rgb *= mix(vec3(1.0), biome_tint(), tinted);
    color.rgb *= patchiness(v_position, tinted, 0.0);
    return color;
}
#endif
