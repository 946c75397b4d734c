// A vertex of any layer of a chunk's mesh. Define LEAVES, PLANTS, BOX_CUTOUT, GLASS or WATER, or
// none.
#include "quad.glsl"
#define VARYING out
#include "block_inputs.glsl"

const float OVERLAP = 0.03; // pixels by which quads grow, to close their T-junctions

// A block's id for hashing, from its plane and texture position; the same in any merged quad.
vec3 origin_of(Vertex vertex)
{
    vec3 number = block_number(vertex, ceil(vertex.in_chunk));
    vec2 forwards = texture_point(vertex, vec2(1.0)) - texture_point(vertex, vec2(0.0));
    vec2 on_plane = vec2(dot(number, vertex.across), dot(number, vertex.along)) * sign(forwards);
    return vec3(on_plane - texture_point(vertex, ceil(vertex.side)), dot(number, vertex.normal));
}

void main()
{
    Vertex vertex = pull_vertex();
    FaceInfo info = face_info_of(vertex);

    vec2 growth = vec2(0.0);
#if !defined(PLANTS) && !defined(GLASS)
    vec3 sight = vertex.position - view.eye;
    float slant = max(abs(dot(safe_normalize(sight), vertex.normal)), 0.1);
    growth = (2.0 * vertex.corner - 1.0) * OVERLAP * view.pixel_angle * length(sight) / slant;
#endif
    v_position = vertex.position + vertex.across * growth.x + vertex.along * growth.y;
    v_texture = texture_point(vertex, vertex.side + growth / vertex.size);
    v_in_chunk = vertex.in_chunk.xz;
    v_tints = vec2(vertex.page.zw);
    v_light = vec3(vertex.light, frame.ao ? vertex.occlusion : 0.0);
    v_normal = vertex.normal;
    v_size = vertex.size;
    v_face_info = vec3(info.layer, info.lay, info.emissive);
#ifdef PLANTS
    v_face_info.y = float(vertex.shape == SHAPE_TIP);
#endif
    v_origin = origin_of(vertex);
    gl_Position = view.to_clip * vec4(v_position, 1.0);
}
