// Only depth is kept. Define LEAVES or PLANTS for a cut-out.

uniform sampler2DArray u_albedo;

in vec3 v_texture;

void main()
{
#if defined(LEAVES) || defined(PLANTS)
    ivec2 texel = ivec2(fract(v_texture.xy) * vec2(textureSize(u_albedo, 0).xy));
    float alpha = texelFetch(u_albedo, ivec3(texel, v_texture.z + 0.5), 0).a;
    if (255.0 * alpha < float(TEXTURE_CUTOUT)) {
        discard;
    }
#endif
}
