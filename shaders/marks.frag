// A dark line with a pale one inside it, so that the outline shows on snow and in a cave.
#include "frame.glsl"

uniform float u_glow;

in vec2 v_point;
out vec4 o_color; // premultiplied

const vec3 GOLD = vec3(1.0, 0.638, 0.171); // 1, 0.82, 0.45 in sRGB
const float LINES_PER_PICTURE = 480.0;     // a line's width, against the picture's height

void main()
{
    vec2 to_edges = min(v_point, 1.0 - v_point) / max(fwidth(v_point), 1e-6);
    float pixels = min(to_edges.x, to_edges.y);
    float width = max(view.height / LINES_PER_PICTURE, 1.0);
    float dark = 0.9 * saturate(width + 0.5 - pixels);
    float pale = 0.25 * saturate(2.0 * width + 0.5 - pixels);

    vec4 color = u_glow * vec4(GOLD * 1.5 * u_glow, u_glow);
    color = mix(color, vec4(0.8, 0.8, 0.8, 1.0), pale);
    o_color = mix(color, vec4(0.0, 0.0, 0.0, 1.0), dark);
}
