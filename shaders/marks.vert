// A box just around one block.
#include "frame.glsl"

uniform vec3 u_corner;
uniform vec3 u_low; // of the block's shape, from that corner
uniform vec3 u_high;

out vec2 v_point; // on a face, 0..1

const float MARGIN = 0.003; // blocks
const int CORNERS[6] = int[](0, 1, 3, 0, 3, 2);

void main()
{
    int face = gl_VertexID / 6;
    int corner = CORNERS[gl_VertexID % 6];
    v_point = vec2(corner & 1, corner >> 1);

    vec3 point = (face & 1) == 1 ? vec3(v_point, 1.0) : vec3(v_point.yx, 0.0);
    point = face < 2 ? point : face < 4 ? point.zxy : point.yzx;
    vec3 position = u_corner + mix(u_low - MARGIN, u_high + MARGIN, point);
    gl_Position = view.to_clip * vec4(position, 1.0);
}
