// One face of a mark per six vertices. passes/marks.c describes the faces.
#include "color.glsl"
#include "output.glsl"

uniform usamplerBuffer u_source;
uniform int u_first_face;
uniform bool u_hidden; // the land is in front

invariant gl_Position; // the depth pre-pass must give the same depth
out vec2 v_point;      // on the face, 0..1
flat out vec4 v_fill;
flat out vec4 v_line;
flat out vec4 v_lining; // just inside the line, in the opposite shade

const float BRIGHTNESS = 1.35; // the tone curve dims white to grey
const float LINING_OPACITY = 0.28;
const float HIDDEN_FILL = 0.45; // shares of the opacity that are left
const float HIDDEN_LINE = 0.6;
const int CORNERS[6] = int[](0, 1, 3, 0, 3, 2);

vec4 unpack_color(uint bytes)
{
    vec4 color = vec4(uvec4(bytes, bytes >> 8, bytes >> 16, bytes >> 24) & 255u) / 255.0;
    return vec4(BRIGHTNESS * to_linear(color.rgb), color.a);
}

void main()
{
    int face = u_first_face + gl_VertexID / 6;
    int corner = CORNERS[gl_VertexID % 6];
    uvec4 first = texelFetch(u_source, 2 * face);
    uvec4 second = texelFetch(u_source, 2 * face + 1);
    vec3 low = uintBitsToFloat(first.xyz);
    vec3 high = uintBitsToFloat(second.xyz);

    v_point = vec2(corner & 1, corner >> 1);
    v_fill = unpack_color(first.w);
    v_line = unpack_color(second.w);
    v_fill.a *= u_hidden ? HIDDEN_FILL : 1.0;
    v_line.a *= u_hidden ? HIDDEN_LINE : 1.0;
    v_lining = vec4(vec3(luminance(v_line.rgb) < 0.1 ? 0.8 : 0.0), LINING_OPACITY * v_line.a);
    v_fill.rgb = output_color(v_fill.rgb);
    v_line.rgb = output_color(v_line.rgb);
    v_lining.rgb = output_color(v_lining.rgb);

    vec3 point = low.x == high.x ? v_point.xxy : low.y == high.y ? v_point.xyy : v_point.xyx;
    gl_Position = view.to_clip * vec4(mix(low, high, greaterThan(point, vec3(0.5))), 1.0);
}
