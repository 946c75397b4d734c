// What a fragment shader writes, and reads back from the picture.
#include "color.glsl"
#include "frame.glsl"
#include "tone.glsl"

// Without DETAIL there is no later pass, so this does the tone mapping, with a quick fit to sRGB.
vec3 output_color(vec3 light)
{
#if DETAIL
    return light;
#else
    return to_srgb_quickly(tone_map(max(light * frame.exposure, 0.0)));
#endif
}

// The inverse.
vec3 light_of_output(vec3 color)
{
#if DETAIL
    return color;
#else
    vec3 root = (1.135 - sqrt(1.135 * 1.135 - 0.54 * color)) / 0.27;
    return tone_unmap(max(color / 12.92, root * root)) / frame.exposure;
#endif
}
