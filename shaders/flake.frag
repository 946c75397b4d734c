// A soft snowflake with six points.
#include "output.glsl"

in vec2 v_point;
flat in float v_opacity;
out vec4 o_color;

void main()
{
    float edge = 0.86 + 0.14 * cos(6.0 * atan(v_point.y, abs(v_point.x) + 0.0001));
    float alpha = v_opacity * (1.0 - smoothstep(0.55, 1.0, length(v_point) / edge));
    vec3 light = frame.ambient_color + 0.6 * frame.light_color;
    o_color = vec4(output_color(1.15 * mix(light, vec3(luminance(light)), 0.6)), 1.0) * alpha;
}
