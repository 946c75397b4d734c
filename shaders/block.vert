// A vertex of any layer of a chunk's mesh. Define LEAVES, PLANTS, BOX_CUTOUT, GLASS or WATER, or
// none.
#include "quad.glsl"
#include "season.glsl"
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

#if !DETAIL
#include "block_surface.glsl"

// Does here what block.frag otherwise does per pixel.
void shade_vertex(FaceInfo info)
{
    Surface surface = block_surface(vec3(1.0));
    Fog fog = fog_before(v_position, surface.sky_light);
    vec3 lit = info.emissive > 0.0 ? vec3(0.7 * EMISSION) : reflected_light(surface);
    v_lit = vec4(lit * fog.kept, max(surface.lamp_light, info.emissive));
    v_haze = fog.added;
    v_season = vec2(season_climate_at(v_position), season_tree_at(v_position));
    v_tint = vec4(biome_tint() * patchiness(v_position, 1.0, 4.0), leaves_closed());
#ifdef WATER
    v_tint.w = fog.kept.g;
#endif

    uint way = uint(info.lay + 0.5);
    vec2 point = (way & 1u) == 0u ? v_texture : v_texture.yx;
    v_texel = vec3(point * (1.0 - 2.0 * vec2((uvec2(way) >> uvec2(1, 2)) & 1u)), info.layer);
}
#endif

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
    v_foliage_kind = season_foliage_kind(info.layer);
    v_origin = origin_of(vertex);
#if !DETAIL
    shade_vertex(info);
#endif
    gl_Position = view.to_clip * vec4(v_position, 1.0);
}
