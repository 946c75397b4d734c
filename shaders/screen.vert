// One triangle over the whole picture, at the furthest depth. Define NO_VIEW if none is set yet.
#include "frame.glsl"

out vec2 v_point;

void main()
{
    v_point = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * v_point - 1.0, 0.5, 1.0);
#ifndef NO_VIEW
    gl_Position.z = view.furthest_z;
#endif
}
