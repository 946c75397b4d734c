// The heightfield: ground, woods and water. Define SMOOTH where it is also seen from near by.
#define VARYING in
#include "far_inputs.glsl"
#include "lighting.glsl"
#include "season.glsl"

out vec4 o_color;

const float CROWN_PATTERN = 80.0; // blocks in which u_noise's billows repeat, as crowns
const float CROWN_SHADE = 0.8;    // a wood is darker than its leaves
const float WALL_DARK = 24.0;     // blocks down a wall at which no daylight is left

struct Land {
    float depth, river;
    vec3 normal;
    float openness, evergreen;
    vec4 ground, canopy;
    float climate;
    vec2 flow;
};

vec4 faded_plane(int plane, float fade)
{
    vec4 own = tile_plane(v_tile, v_grid, plane);
    return fade > 0.0 ? mix(own, tile_plane(v_coarser, v_grid, plane), fade) : own;
}

vec2 signed_steps(vec2 stored)
{
    return 255.0 * stored - 128.0;
}

Land read_land()
{
    float fade = coarseness(v_place.xz, v_patch.x);
    vec4 shape = tile_shape(v_tile, v_grid);
    shape = fade > 0.0 ? mix(shape, tile_shape(v_coarser, v_grid), fade) : shape;
    vec4 relief = faded_plane(FAR_RELIEF, fade);
    vec4 ground = faded_plane(FAR_GROUND, fade);
    vec4 canopy = faded_plane(FAR_CANOPY, fade);
    vec4 climate = tile_plane(v_tile, v_grid, FAR_CLIMATE);
    vec2 lean = signed_steps(relief.xy) / 127.0;

    return Land(shape.y, shape.w, vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.001)), lean.y),
                relief.z, relief.w, vec4(ground.rgb * ground.rgb, ground.a),
                vec4(canopy.rgb * canopy.rgb, canopy.a), climate.x,
                signed_steps(climate.zw) / float(FAR_FLOW_STEPS));
}

// u_noise, repeating after `size` blocks, for a pixel that spans `footprint` blocks.
vec4 noise_at(vec2 place, float size, float footprint)
{
    float level = log2(footprint * float(textureSize(u_noise, 0).x) / size);
    return textureLod(u_noise, pattern_point(place, size, vec2(0.0)), level);
}

#ifdef SMOOTH
// Tufts on what grows, grit on the rest, and ledges where it is steep.
void add_detail(inout Surface surface, Land land, float footprint)
{
    float height = v_place.y + frame.camera_in_pattern.y;
    float steep = smoothstep(0.85, 0.6, land.normal.y);
    vec2 at = v_place.xz + 0.6 * height * vec2(0.7, -1.0);
    vec4 broad = noise_at(at, 40.0, footprint);
    vec4 fine = noise_at(at, 8.0, footprint);
    vec4 grain = noise_at(at, 2.0, footprint);
    float ledges = noise_at(v_place.xz +
                            vec2(9.0, 7.0) * height, 200.0, 8.0 * footprint).x - 0.5;
    float living = land.ground.a;
    float rough = mix(mix(0.45, 1.0, living), 1.3, steep);

    surface.albedo *= 1.0 + rough * (0.45 * (broad.x - 0.5) + 0.55 * (fine.y - 0.5) +
                                     0.8 * (grain.x - 0.5)) + 0.9 * steep * ledges;
    surface.albedo.r *= 1.0 + 0.7 * living * (fine.x - 0.5);
    vec2 bumps = rough * (0.1 * broad.zw + 0.07 * fine.zw + 0.08 * grain.zw);
    surface.normal = normalize(surface.normal + vec3(bumps.x, 0.0, bumps.y));
}
#endif

void add_canopy(inout Surface surface, Land land, float footprint)
{
    float cover = land.canopy.a;
#ifdef SMOOTH
    cover *= smoothstep(0.8, 1.0, length(v_place.xz) / u_trees_reach);
#endif
    if (cover < 0.004) {
        return;
    }
    // Seen from the side, trees hide more ground than they stand over.
    float facing = abs(dot(normalize(view.eye - v_place), land.normal));
    cover = 1.0 - pow(1.0 - 0.95 * cover, 1.0 + 1.3 * (1.0 - facing));

    // Crowns are the tops of billows, until they are too small to tell apart.
    float crown = noise_at(v_place.xz, CROWN_PATTERN, footprint).y - 0.5;
    float lit = noise_at(v_place.xz + 1.5 * frame.to_light.xz, CROWN_PATTERN, footprint).y - 0.5;
    float clumps = noise_at(v_place.xz, 400.0, footprint).y - 0.5;
    float distinct = 1.0 - smoothstep(2.0, 9.0, footprint);
    float rank = 0.5 - 2.6 * crown - 1.2 * clumps;
    float share = mix(cover * (1.0 + 4.0 * clumps * (1.0 - cover)),
                      smoothstep(-0.12, 0.12, 1.3 * cover - 0.15 - rank), distinct);

    float tree = mix(noise_at(v_place.xz, 500.0, footprint).x, season_tree_at(v_place), 0.6 * distinct);
    vec3 broadleaf = season_leaf_color(land.canopy.rgb, HABIT_BROADLEAF, land.climate, tree);
    float fullness = season_leaf_fullness(HABIT_BROADLEAF, land.climate, tree);
    vec3 leaves = mix(mix(TWIG_COLOR, broadleaf, fullness), land.canopy.rgb, land.evergreen);
    leaves = mix(leaves, SNOW_COLOR, 0.2 * season_snow_cover(v_place, land.normal, land.climate));
    leaves *= CROWN_SHADE * max(1.0 + 1.3 * crown + 3.0 * (crown - lit) + 1.2 * clumps, 0.25);

    share = saturate(share) * mix(mix(0.55, 1.0, fullness), 1.0, land.evergreen);
    surface.albedo = mix(surface.albedo * (1.0 - 0.45 * cover), leaves, share);
}

Surface ground_surface(Land land, float footprint)
{
    // The same patches as block_texture.glsl lays over blocks.
    vec2 at = v_place.xz + 0.5 * (v_place.y + frame.camera_in_pattern.y);
    float living = land.ground.a;
    float patches = noise_at(at, 200.0, footprint).x - 0.5;
    vec3 albedo = land.ground.rgb * (1.0 + patches * mix(vec3(0.22), vec3(1.05, 0.6, 0.45), living));
    albedo = mix(albedo, season_ground_color(albedo, land.climate), living);

    Surface surface = Surface(v_place, land.normal, albedo, 2.0, 0.04, 0.0, land.openness,
                              saturate(1.0 - v_drop / WALL_DARK), 0.0);
#ifdef SMOOTH
    add_detail(surface, land, footprint);
#endif
    if (land.depth < 0.0) {
        surface.albedo = mix(surface.albedo, SNOW_COLOR,
                             season_snow_cover(v_place, surface.normal, land.climate));
        add_canopy(surface, land, footprint);
    }
    return surface;
}

vec3 water_color(Land land, vec3 bed, float footprint)
{
    vec3 ray = normalize(v_place - view.eye);
    vec2 slope = 0.03 * noise_at(v_place.xz, 100.0, footprint).zw + 0.04 * noise_at(v_place.xz, 40.0, footprint).zw;
    vec3 normal = normalize(vec3(slope.x, 1.0, slope.y));
    float path = 1.4 + max(land.depth + 0.4, 2.0 * land.river) / max(abs(ray.y), 0.05) * (0.45 + abs(ray.y));
    vec3 color = mix(water_glow(), bed, exp2(-path * (WATER_ABSORPTION + 0.06)));
    vec3 mirrored = reflect(ray, normal);
    mirrored.y = abs(mirrored.y);
    color = mix(color, sky_color(mirrored), 0.85 * fresnel(0.02, -dot(ray, normal)));
    return color + frame.light_color * specular(normal, -ray, 400.0, 0.02);
}

void main()
{
    vec2 spans = vec2(length(dFdx(v_place)), length(dFdy(v_place)));
    float footprint = sqrt(spans.x * spans.y);
    Land land = read_land();
    float shore = saturate(0.5 + land.depth / max(fwidth(land.depth), 0.001));
#ifndef SMOOTH
    if (v_patch.y > 0.0 && is_among_blocks(v_place)) {
        discard;
    }
#endif
    Surface surface = ground_surface(land, footprint);
    vec3 color = shade(surface);
    float wet = frame.under_water ? 0.0 : max(shore, land.river);
    if (wet > 0.0) {
        color = mix(color, water_color(land, color, footprint), wet);
    }
    o_color = vec4(apply_fog(color, v_place, surface.sky_light), 1.0);
}
