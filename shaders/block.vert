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

#ifndef WATER
uniform sampler2DArray u_plain;

// What block.frag would write for a texel, with DETAIL, less what the fog adds, per unit of sRGB.
vec3 gain_at(vec3 srgb, vec3 lit, Fog fog, FaceInfo info)
{
    vec3 albedo = to_linear_quickly(srgb);
    vec3 light = info.emissive > 0.0 ? glow_of(albedo) : albedo * lit;
    return (output_color(light * fog.kept + fog.added) - v_constant) / srgb;
}

// The parabola is exact for black and for the texture's mean colour. Its bend is that of green,
// between a dark grey and a pale one.
void fit_parabola(Surface surface, Fog fog, FaceInfo info)
{
    const float DARK = 0.35;
    const float PALE = 0.8;
    const float LAST_LEVEL = 16.0;
    vec3 lit = shade(surface);

    v_constant = output_color(fog.added);
    v_colorless = night_blindness(max(surface.lamp_light, info.emissive));

    float dark = gain_at(vec3(DARK), lit, fog, info).g;
    float pale = gain_at(vec3(PALE), lit, fog, info).g;
    float ratio = min((pale + 1e-4) / (dark + 1e-4), 1.4);
    v_bend = max((ratio - 1.0) / (PALE - ratio * DARK), -0.6); // or white would be darker than grey

    vec3 mean = textureLod(u_plain, vec3(0.5, 0.5, info.layer), LAST_LEVEL).rgb;
    mean = max(greyed(mean, v_colorless), DARK);
    v_linear = gain_at(mean, lit, fog, info) / (1.0 + v_bend * mean);
    v_closed = leaves_closed();
}
#endif

// Does here what the fragment shader otherwise does per pixel.
void shade_vertex(FaceInfo info)
{
    Surface surface = block_surface(vec3(1.0));
    Fog fog = fog_before(v_position, surface.sky_light);
#ifdef WATER
    v_lit = shade(surface);
    v_haze = vec4(fog.added, fog.kept.g);
#else
    fit_parabola(surface, fog, info);
#endif
    v_season = vec2(season_climate_at(v_position), season_tree_at(v_position));
    v_tint = sqrt(mix(vec3(1.0), biome_tint(), TINT_STRENGTH) * patchiness(v_position, 1.0, 4.0));

    uint way = uint(info.lay + 0.5);
    vec2 point = (way & 1u) == 0u ? v_texture : v_texture.yx;
    v_texel = point * (1.0 - 2.0 * vec2((uvec2(way) >> uvec2(1, 2)) & 1u));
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
