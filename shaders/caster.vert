// A chunk's vertex in a shadow map. Define LEAVES or PLANTS for a cut-out.
#include "quad.glsl"
#include "season.glsl"

out vec3 v_texture;
out vec3 v_position;
flat out vec3 v_normal;

const float TWIG_SHADE = 0.2; // the fraction of a bare crown's faces that cast a coarse shadow

// Coarse cascades draw leaves with no cut-out, so there a crown thins by whole faces.
bool has_fallen(Vertex vertex, int foliage_kind)
{
    if (SEASONS == 0 || season.bare == 0.0 || foliage_kind == FOLIAGE_EVERGREEN) {
        return false;
    }
    vec2 extent = vertex.side * vertex.size;
    vec3 back = vertex.across * extent.x + vertex.along * extent.y;
    vec3 corner = vertex.position - back;
    float fullness =
        season_leaf_fullness(foliage_kind, season_climate_at(corner), season_tree_at(corner));
    float own = hash4(ivec3(block_number(vertex, round(vertex.in_chunk - back)))).x;
    return own > mix(TWIG_SHADE, 1.0, fullness);
}

void main()
{
    Vertex vertex = pull_vertex();
    v_texture = vec3(texture_point(vertex, vertex.side), face_info_of(vertex).layer);
    gl_Position = view.to_clip * vec4(vertex.position, 1.0);
    v_position = vertex.position;
    v_normal = vertex.normal;
#if !defined(LEAVES) && !defined(PLANTS)
    if (has_fallen(vertex, season_foliage_kind(v_texture.z))) {
        gl_Position = CLIPPED_VERTEX;
    }
#endif
}
