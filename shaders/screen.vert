// One triangle over the whole picture, at the furthest depth.
#include "frame.glsl"

out vec2 v_point;

void main()
{
    v_point = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * v_point - 1.0, view.furthest_z, 1.0);
}
