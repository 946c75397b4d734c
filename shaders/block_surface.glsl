// How a block's face takes light, for either stage. Include block_inputs.glsl first.
#include "color.glsl"
#include "lighting.glsl"

uniform sampler2D u_tints;

const float EMISSION = 3.2;
const float DEEPEST_OCCLUSION = float(OCCLUSION_MAX) / float(OCCLUSION_MAX + 1);

Surface block_surface(vec3 albedo)
{
    vec3 light = clamp(v_light, vec3(0.0), vec3(1.0, 1.0, DEEPEST_OCCLUSION));
    Surface surface =
        Surface(v_position, v_normal, albedo, 2.0, 0.04, 0.0, 1.0 - light.z, light.x, light.y);
#if defined(LEAVES)
    surface.translucency = 0.2;
    surface.openness = mix(surface.openness, 1.0, 0.2);
#elif defined(PLANTS)
    surface.translucency = 0.55;
    surface.openness *= mix(1.05, 0.8, saturate(v_texture.y / v_size.y));
#elif defined(GLASS)
    surface.shininess = 96.0;
    surface.reflectance = 0.08;
#endif
    return surface;
}

vec3 glow_of(vec3 albedo)
{
    return EMISSION * albedo * (0.2 + 0.8 * albedo);
}

// A quick night_vision(), for a colour in sRGB that has yet to be lit.
vec3 greyed(vec3 srgb, float colorless)
{
    return mix(srgb, vec3(0.3 * srgb.r + 0.7 * srgb.g), colorless);
}

// 0..1. With distance the holes close into the dark of the crown's inside, so trees never thin.
float leaves_closed()
{
    float reach = float(DETAIL == 1 ? OPEN_LEAVES_REACH : PLAIN_OPEN_LEAVES_REACH);
    return smoothstep(0.45, 1.0, length(v_position) / reach);
}

// What the biome multiplies the colour of growth by.
vec3 biome_tint()
{
    // Whole 256ths add to the tile's corner with no rounding, which would differ from tile to tile.
    vec2 steps = clamp(v_in_chunk, 0.0, float(CHUNK_SIDE)) / float(TINT_STEP);
    vec2 in_tile = 0.5 + round(256.0 * steps) / 256.0;
    return textureLod(u_tints, (v_tints + in_tile) / float(TINT_ATLAS_SIDE), 0.0).rgb /
           TEMPERATE_TINT;
}
