// The plane y = 0, as two triangles under the camera.
#include "frame.glsl"

out vec3 v_position;

void main()
{
    int corner = gl_VertexID < 3 ? gl_VertexID : gl_VertexID - 2;
    vec2 side = (2.0 * vec2(corner & 1, corner >> 1) - 1.0) * frame.view_distance;
    v_position = vec3(side.x, -frame.camera_in_pattern.y, side.y);
    gl_Position = view.to_clip * vec4(v_position, 1.0);
}
