// Lines: first the posts, then four for each ring.
#include "frame.glsl"

uniform int u_posts_across;
uniform int u_rings;

flat out vec3 v_color;

const float POST_REACH = 1024.0; // blocks above and below the camera
const float RING_STEP = 4.0;     // blocks

void main()
{
    int line = gl_VertexID >> 1;
    int end = gl_VertexID & 1;
    int posts = u_posts_across * u_posts_across;
    ivec2 corner;
    float y;
    if (line < posts) {
        corner = ivec2(line % u_posts_across, line / u_posts_across) - (u_posts_across / 2 - 1);
        y = frame.camera_in_chunk.y + (end == 0 ? -POST_REACH : POST_REACH);
        v_color = vec3(2.0, 0.1, 0.05);
    } else {
        int turn = (line - posts + end) & 3;
        corner = ivec2((turn ^ (turn >> 1)) & 1, turn >> 1);
        float ring = float((line - posts) / 4 - u_rings / 2);
        y = (floor(frame.camera_in_chunk.y / RING_STEP) + ring) * RING_STEP;
        v_color = vec3(2.0, 1.4, 0.05);
    }
    vec3 position = vec3(corner.x * CHUNK_SIDE, y, corner.y * CHUNK_SIDE) - frame.camera_in_chunk;
    gl_Position = view.to_clip * vec4(position, 1.0);
}
