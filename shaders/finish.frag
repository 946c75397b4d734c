// From linear light to sRGB bytes.
#include "color.glsl"
#include "frame.glsl"
#include "hash.glsl"
#include "tone.glsl"

uniform sampler2D u_scene_color;
uniform sampler2D u_source; // the scene, blurred
uniform float u_bloom;

in vec2 v_point;
out vec4 o_color;

void main()
{
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 blurred = textureLod(u_source, v_point, 0.0).rgb;
    vec3 light = mix(texelFetch(u_scene_color, pixel, 0).rgb, blurred, u_bloom);
    vec3 color = to_srgb(tone_map(max(light * frame.exposure, 1e-6)));
    // Noise of less than one level keeps the sky from banding.
    o_color = vec4(color + (hash4(ivec3(pixel, 0)).x - 0.5) / 255.0, 1.0);
}
