// A translucent face with an outline. The outline has a lining in the opposite shade, so that it
// shows on snow and in a cave.
#include "frame.glsl"

in vec2 v_point;
flat in vec4 v_fill;
flat in vec4 v_line;
flat in vec4 v_lining;
out vec4 o_color; // premultiplied

const float LINES_PER_PICTURE = 480.0; // a line's width, against the picture's height
const float LINED_SIDE = 12.0;         // line widths; the lining would cover a smaller face

void main()
{
#ifdef DEPTH_ONLY
    o_color = vec4(0.0);
#else
    vec2 pixel = max(fwidth(v_point), 1e-6);
    vec2 to_edges = min(v_point, 1.0 - v_point) / pixel;
    float pixels = min(to_edges.x, to_edges.y);
    float width = max(view.height / LINES_PER_PICTURE, 1.0);
    float room = saturate(2.0 / (min(pixel.x, pixel.y) * LINED_SIDE * width) - 1.0);
    float line = v_line.a * saturate(width * (0.5 + 0.5 * room) + 0.5 - pixels);
    float lining = v_lining.a * room * saturate(2.0 * width + 0.5 - pixels);

    vec4 color = v_fill.a * vec4(v_fill.rgb, 1.0);
    color = mix(color, vec4(v_lining.rgb, 1.0), lining);
    o_color = mix(color, vec4(v_line.rgb, 1.0), line);
#endif
}
