// Between sRGB and linear light, both 0..1, and how a biome colours what grows in it.

const vec3 TEMPERATE_TINT = vec3(0.191, 0.527, 0.102); // #79c05a, which textures are painted in

vec3 to_linear(vec3 srgb)
{
    return mix(srgb / 12.92, pow(max(srgb + 0.055, 0.0) / 1.055, vec3(2.4)), step(0.04045, srgb));
}

// A fit to it that needs no power, within 0.004.
vec3 to_linear_quickly(vec3 srgb)
{
    return srgb * (0.0125 + srgb * (0.682 + 0.3055 * srgb));
}

vec3 to_srgb_quickly(vec3 color)
{
    return min(12.92 * color, 1.135 * sqrt(color) - 0.135 * color);
}

vec3 to_srgb(vec3 color)
{
    return mix(12.92 * color, 1.055 * pow(max(color, 0.0), vec3(1.0 / 2.4)) - 0.055,
               step(0.0031308, color));
}
