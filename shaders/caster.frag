// Only depth is kept. Define LEAVES or PLANTS for a cut-out.
#include "foliage.glsl"

uniform sampler2DArray u_albedo;

in vec3 v_texture;
in vec3 v_position;
flat in vec3 v_normal;

// Whether the season leaves anything here, where summer has a leaf or a hole.
bool is_left(bool in_summer)
{
    int foliage_kind = season_foliage_kind(v_texture.z);
    if (SEASONS == 0 || foliage_kind == FOLIAGE_EVERGREEN) {
        return in_summer;
    }
    float climate = season_climate_at(v_position);
    float own = season_tree_at(v_position);
#ifdef PLANTS
    float gone =
        season_plant_loss(foliage_kind, climate, own, season_plant_burial(v_position, climate));
    return in_summer && fract(v_texture.y) >= gone;
#else
    float fullness = season_leaf_fullness(foliage_kind, climate, own);
    ivec3 texel = texel_number(v_position, v_normal);
    return (in_summer && leaf_is_left(texel, fullness)) ||
           (fullness < 0.8 && twig_distance(texel, v_normal) < TWIG_WIDTH);
#endif
}

void main()
{
#if defined(LEAVES) || defined(PLANTS)
    ivec2 texel = ivec2(fract(v_texture.xy) * vec2(textureSize(u_albedo, 0).xy));
    float alpha = texelFetch(u_albedo, ivec3(texel, v_texture.z + 0.5), 0).a;
    if (!is_left(255.0 * alpha >= float(TEXTURE_CUTOUT))) {
        discard;
    }
#endif
}
