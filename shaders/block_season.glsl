// Applies the season to a block's fragment.
#include "block_texture.glsl"
#include "foliage.glsl"

const vec3 BLOSSOM_COLOR = vec3(0.85, 0.42, 0.55);

#if DETAIL
#define climate_here season_climate_at
#define tree_here season_tree_at
#else
#define climate_here(position) v_season.x
#define tree_here(position) v_season.y
#endif

// The middle of the texel that this fragment is in, so that edges follow the textures' grain.
vec3 texel_position()
{
    vec3 from_corner = (v_position + frame.camera_in_chunk) * GRAIN - 0.5 * v_normal;
    return (floor(from_corner) + 0.5) / GRAIN - frame.camera_in_chunk;
}

// 1 where a texel is larger than a pixel, falling to 0 where grain would only sparkle.
float graininess()
{
    return 1.0 - smoothstep(1.0, 3.0, GRAIN * view.pixel_angle * length(v_position));
}

float snow_at(vec3 position, float climate, float random)
{
    float ragged = 0.07 * (random - 0.5) * graininess();
    return smoothstep(0.02, 0.04, season_snow_depth(position, climate) + ragged);
}

void lay_snow(inout Surface surface, float fraction, float random)
{
    surface.albedo =
        mix(surface.albedo, SNOW_COLOR * (1.0 - 0.07 * random * graininess()), fraction);
}

// `tinted` is how much of the texel is growth.
void apply_season_to_solid(inout Surface surface, float tinted)
{
    vec3 position = texel_position();
    ivec3 number = texel_number(v_position, v_normal);
    vec4 random = hash4(number);
    float climate = climate_here(position);
    float lit = step(0.7, surface.sky_light);
    surface.albedo = mix(surface.albedo, season_ground_color(surface.albedo, climate), tinted);

    float dry = step(frame.sea_height, position.y + 0.5);
    float open = 0.0;
    if (DETAIL == 0) {
        // Sky light stands in for the map of what is covered, and a fringe of grass for the edge.
        open = step(0.85, surface.sky_light) * dry * (v_normal.y > 0.5 ? 1.0 : tinted);
    } else if (v_normal.y > 0.5) {
        open = season_under_sky(position + 0.5 * v_normal, lit * dry);
        // Only crowns dim the light under an open sky, so that is where their leaves lie.
        float crowned = open * saturate(12.0 * (0.99 - surface.sky_light));
        float litter = crowned * tinted * season.turned * (0.2 + season.bare);
        if (hash4(number >> 1).y < 0.5 * litter * season_strength(climate)) {
            surface.albedo = season_leaf_color(vec3(0.1), FOLIAGE_BROADLEAF, climate, random.z);
        }
    } else if (v_normal.y > -0.5) {
        // Snow hangs over the edge of the top block, and further as it deepens.
        vec3 inside = position - 0.4 * v_normal;
        float deep = saturate(2.0 * season_snow_depth(position, climate));
        float hang = floor(3.0 + 7.0 * deep + 3.0 * hash4(number * ivec3(1, 0, 1)).x) / GRAIN;
        open = season_under_sky(inside + vec3(0.0, hang, 0.0), lit * tinted) *
               (1.0 - season_under_sky(inside - vec3(0.0, 0.1, 0.0), 0.0) * (1.0 - tinted));
    }
    lay_snow(surface, open * snow_at(position, climate, random.x), random.y);
}

// Twigs that are thinner than a pixel are drawn wider and fainter, which makes far crowns a haze.
float twig_coverage(ivec3 number)
{
    float pixel = GRAIN * view.pixel_angle * length(v_position);
    float width = MULTISAMPLED == 1 ? clamp(0.7 * pixel, TWIG_WIDTH, 2.2) : TWIG_WIDTH;
    return twig_distance(number, v_normal) < width ? max(TWIG_WIDTH / width, 0.5) : 0.0;
}

// Returns how much of the fragment is left, of the `alpha` that it has in summer.
float apply_season_to_leaves(inout Surface surface, float alpha)
{
    vec3 position = texel_position();
    ivec3 number = texel_number(v_position, v_normal);
    vec4 random = hash4(number);
    int foliage_kind = v_foliage_kind;
    float climate = climate_here(position);
    float tree = tree_here(position);
    float fullness = season_leaf_fullness(foliage_kind, climate, tree);
    float snow = snow_at(position, climate, random.x) * season_under_sky(position, 1.0);
    float upper = v_normal.y > 0.5 ? 1.0 : 0.0;

    float mottle = 0.16 * (hash4(number >> 4).x - 0.5) + 0.14 * (random.w - 0.5) * graininess();
    surface.albedo =
        season_leaf_color(surface.albedo, foliage_kind, climate, saturate(tree + mottle));
    if (foliage_kind == FOLIAGE_BROADLEAF) {
        float due = square(season.fresh) * season_strength(climate);
        float blossom = due * smoothstep(0.7, 0.85, tree);
        float petal = mix(blossom, step(1.0 - random.y, 0.99 * blossom), graininess());
        surface.albedo = mix(surface.albedo, BLOSSOM_COLOR * (0.7 + 0.3 * random.x), 0.85 * petal);
    }
    if (fullness < 1.0 && (alpha < 0.5 || !leaf_is_left(number, fullness))) {
        surface.albedo = TWIG_COLOR * (0.8 + 0.7 * tree + 0.3 * random.y * graininess());
        lay_snow(surface, snow * mix(0.06, 0.6, upper), random.y);
        return random.z * 0.3 < 1.0 - fullness ? twig_coverage(number) : 0.0;
    }
    bool laden = v_normal.y == 0.0 && v_texture.y * GRAIN < 1.5 + 3.0 * random.z;
    lay_snow(surface, snow * float(gl_FrontFacing) * max(upper, float(laden)), random.y);
    return alpha;
}

// Flowers die down, and grass withers and is buried. Returns how much of the fragment is left.
float apply_season_to_plant(inout Surface surface, float alpha)
{
    if (surface.sky_light < 0.2) {
        return alpha; // caves have no seasons
    }
    int foliage_kind = v_foliage_kind;
    float climate = climate_here(v_position);
    float own = tree_here(v_position);
    float height = 1.0 - v_texture.y / v_size.y + v_face_info.y;
    float buried = season_plant_burial(v_position, climate);
    float gone = season_plant_loss(foliage_kind, climate, own, buried);

    if (foliage_kind == FOLIAGE_FLOWER) {
        surface.albedo = mix(surface.albedo, 2.0 * TWIG_COLOR, saturate(2.0 * gone));
    } else if (foliage_kind == FOLIAGE_GRASS) {
        surface.albedo = season_ground_color(surface.albedo, climate);
        lay_snow(surface, 0.25 * buried, 0.0);
    }
    return gone > 0.0 && height >= 1.0 - 1.05 * gone ? 0.0 : alpha;
}
