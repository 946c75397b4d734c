// One of the 36 vertices of a box, which is an instance; see view/scenery/creatures/box.h.
#include "color.glsl"
#include "frame.glsl"
#define VARYING out
#include "box_inputs.glsl"

layout(location = 0) in vec3 a_corners[8];
layout(location = 8) in vec4 a_finish;
layout(location = 9) in vec4 a_paint;
layout(location = 10) in vec2 a_unwrap_corner;
layout(location = 11) in vec3 a_unwrap_size;

// Faces are in the unwrap's order: top, bottom, right, front, left, back. Each has the corner that
// lies at its top left on the skin, and the directions in which the skin runs across and down.
const vec3 STARTS[6] = vec3[](vec3(1, 1, 1), vec3(1, 0, 1), vec3(1, 1, 1), vec3(1, 1, 0),
                              vec3(0, 1, 0), vec3(0, 1, 1));
const vec3 ACROSS[6] = vec3[](vec3(-1, 0, 0), vec3(-1, 0, 0), vec3(0, 0, -1), vec3(-1, 0, 0),
                              vec3(0, 0, 1), vec3(1, 0, 0));
const vec2 POINTS[6] =
    vec2[](vec2(0, 0), vec2(0, 1), vec2(1, 1), vec2(0, 0), vec2(1, 1), vec2(1, 0));
const int BOTTOM = 1;

vec3 corner(vec3 at)
{
    return mix(
        mix(mix(a_corners[0], a_corners[1], at.x), mix(a_corners[2], a_corners[3], at.x), at.y),
        mix(mix(a_corners[4], a_corners[5], at.x), mix(a_corners[6], a_corners[7], at.x), at.y),
        at.z);
}

vec2 face_on_skin(int face)
{
    float width = a_unwrap_size.x;
    float depth = a_unwrap_size.z;
    if (face <= BOTTOM) {
        return a_unwrap_corner + vec2(depth + float(face) * width, 0.0);
    }
    float left = float((face - 1) / 2) * depth + float(face / 2 - 1) * width;
    return a_unwrap_corner + vec2(left, depth);
}

void main()
{
    int face = gl_VertexID / 6;
    vec3 start = STARTS[face];
    vec3 across = ACROSS[face];
    vec3 down = face <= BOTTOM ? vec3(0, 0, -1) : vec3(0, -1, 0);
    // The bottom lies on the skin as seen from above, so it is wound the other way.
    vec2 point = face == BOTTOM ? POINTS[gl_VertexID % 6].yx : POINTS[gl_VertexID % 6];
    vec3 normal = cross(corner(start + down) - corner(start + across),
                        corner(start + across + down) - corner(start));
    vec2 size = vec2(dot(abs(across), a_unwrap_size), dot(abs(down), a_unwrap_size));

    v_position = corner(start + point.x * across + point.y * down);
    v_face = face_on_skin(face).xyxy + vec4(0.0, 0.0, size);
    v_on_skin = v_face.xy + point * size;
    v_normal = safe_normalize(face == BOTTOM ? -normal : normal);
    v_paint = vec4(to_linear(a_paint.rgb / 255.0), a_paint.a);
    v_finish = a_finish;
    gl_Position = view.to_clip * vec4(v_position, 1.0);
}
