// The heightfield: ground, woods and water. Define SMOOTH where it is also seen from near by.
#define VARYING in
#include "far_inputs.glsl"
#include "water.glsl"

out vec4 o_color;

const float CROWN_SHADE = 0.62; // a wood is darker than its leaves
const float WALL_DARK = 24.0;   // blocks down a wall at which no daylight is left
const float SKIRT_GAP = 0.05;   // blocks that a skirt keeps away from the blocks
const vec3 SOIL_COLOR = vec3(0.075, 0.075, 0.022); // of a step in grass, with its fringe
const float RIVER_DEPTH = 2.0;                     // blocks, of one that is drawn as a line

struct Land {
    float height, depth, river;
    vec3 normal;
    float climate, evergreen;
    vec4 ground, canopy;
    vec4 crags; // of u_noise
};

// u_noise, repeating after `size` blocks, for a pixel that spans `footprint` blocks.
vec4 noise_at(vec2 position, float size, float footprint)
{
    return wave_noise(position, size, vec2(0.0), footprint);
}

// The same with triplanar mapping, so that cliffs have no streaks.
vec4 triplanar_noise(vec3 normal, float size, float footprint)
{
    vec3 weights = max(normal * normal - 0.2, 0.0);
    vec2 height = v_position.y + frame.camera_in_pattern.y - frame.camera_in_pattern.xz;
    vec4 mean = vec4(0.5, 0.5, 0.0, 0.0);
    vec4 sum = weights.y * (noise_at(v_position.xz, size, footprint) - mean);
    if (weights.x + weights.z > 0.0) {
        sum += weights.x * (noise_at(vec2(height.x, v_position.z), size, footprint) - mean) +
               weights.z * (noise_at(vec2(v_position.x, height.y), size, footprint) - mean);
    }
    return mean + sum / length(weights);
}

vec4 faded_plane(int plane, vec2 grid, float fade)
{
    vec4 own = tile_plane(v_tile, grid, plane);
    return fade > 0.0 ? mix(own, tile_plane(v_coarser, grid, plane), fade) : own;
}

Land read_land(float footprint)
{
    float fade = coarseness(v_position.xz, v_patch.x);
    vec4 shape = tile_shape(v_tile, v_grid);
    shape = fade > 0.0 ? mix(shape, tile_shape(v_coarser, v_grid), fade) : shape;
    vec4 relief = faded_plane(FAR_RELIEF, v_grid, fade);
    vec2 lean = (255.0 * relief.xy - 128.0) / 127.0;
    vec3 normal = vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.001)), lean.y);
    vec4 crags = triplanar_noise(normal, 125.0, footprint);
    // Reading a little aside frays the edges of snow, rock and sand.
    vec4 ground = faded_plane(FAR_GROUND, v_grid + 0.25 * crags.zw, fade);
    vec4 canopy = faded_plane(FAR_CANOPY, v_grid, fade);

    return Land(shape.x, shape.y, shape.w, normal, relief.z, relief.w,
                vec4(ground.rgb * ground.rgb, ground.a), vec4(canopy.rgb * canopy.rgb, canopy.a),
                crags);
}

#ifdef SMOOTH
// Tufts on what grows, and grit on the rest.
void add_detail(inout Surface surface, Land land, float footprint)
{
    vec4 broad = triplanar_noise(land.normal, 40.0, footprint);
    vec4 fine = triplanar_noise(land.normal, 8.0, footprint);
    vec4 grain = triplanar_noise(land.normal, 2.0, footprint);
    float living = land.ground.a;
    float rough = mix(mix(0.35, 0.9, living), 1.3, 1.0 - smoothstep(0.6, 0.85, land.normal.y));

    surface.albedo *=
        1.0 + rough * (0.4 * (broad.x - 0.5) + 0.4 * (fine.y - 0.5) + 0.9 * (grain.x - 0.5));
    surface.albedo.r *= 1.0 + 0.3 * living * (fine.x - 0.5);
    surface.albedo =
        mix(surface.albedo, luminance(surface.albedo) * vec3(0.9, 0.8, 0.35), 0.18 * living);
    surface.albedo *= mix(0.65, 1.0, saturate(-3.0 * land.depth)); // damp by the water
    vec2 bumps = rough * (0.04 * broad.zw + 0.05 * fine.zw + 0.08 * grain.zw);
    surface.normal = safe_normalize(surface.normal + vec3(bumps.x, 0.0, bumps.y));
}
#else
// The steps that blocks would make: lines near by, and further off only their mean.
void add_steps(inout Surface surface, Land land, float rise_in_pixel)
{
    vec3 to_eye = safe_normalize(view.eye - v_position);
    float risers = max(dot(land.normal.xz, to_eye.xz), 0.0);
    float fraction = min(risers / (risers + land.normal.y * max(to_eye.y, 0.0) + 0.03), 0.55);
    float within = abs(fract(land.height) - 0.5);
    float line = saturate((0.5 * fraction - within) / max(rise_in_pixel, 0.001) + 0.5);
    float mean = fraction * mix(0.8, 0.35, saturate(length(v_position) / 900.0));

    fraction = mix(line * saturate(30.0 * fraction), mean, smoothstep(0.25, 0.7, rise_in_pixel));
    vec3 side = mix(0.75 * surface.albedo, SOIL_COLOR, 0.9 * land.ground.a);
    surface.albedo = mix(surface.albedo, side, fraction);
    surface.openness *= 1.0 - 0.35 * fraction;
}
#endif

// Crags on steep, bare ground, finer than its tile knows.
void add_crags(inout Surface surface, Land land)
{
    float rock = (1.0 - land.ground.a) * (1.0 - smoothstep(0.6, 0.92, land.normal.y));
    surface.normal.xz += 0.16 * rock * land.crags.zw;
    surface.normal = safe_normalize(surface.normal);
    surface.albedo *= 1.0 + 0.7 * rock * (land.crags.y - 0.5);
}

// The floor of a wood under single trees, and further off its roof.
void add_canopy(inout Surface surface, Land land, float footprint)
{
    float merged = woods_merged(v_position.xz);
    float shaded = smoothstep(0.5, 1.0, length(v_position) / frame.cascades[CASCADE_COUNT - 1].x);
    surface.albedo *= 1.0 - land.canopy.a * mix(0.15, 0.55, shaded);
    if (merged == 0.0 || land.canopy.a == 0.0) {
        return;
    }
    // Seen from the side, trees hide more ground than they stand over.
    float facing = abs(dot(safe_normalize(view.eye - v_position), land.normal));
    float cover = 1.0 - pow(1.0 - 0.95 * saturate(land.canopy.a), 1.0 + 2.0 * (1.0 - facing));
    vec2 clumps = noise_at(v_position.xz, 400.0, 0.5 * footprint).xy;
    vec3 leaves = crown_color(land.canopy.rgb, land.evergreen, land.climate,
                              saturate(0.5 + 2.0 * (clumps.x - 0.5)), v_position);

    cover = saturate(cover * (1.0 + 6.0 * (clumps.y - 0.5) * (1.0 - cover)));
    surface.albedo = mix(surface.albedo, leaves * CROWN_SHADE * 2.0 * clumps.y, cover * merged);
}

vec3 water_over(vec3 bed, Land land, float footprint)
{
    float depth = max(land.depth, RIVER_DEPTH * land.river);
#ifdef SMOOTH
    // Very shallow water is clear.
    return mix(bed, shade_water(v_position, bed, depth), saturate(0.3 + 2.0 * depth + footprint));
#else
    depth += 0.5 - WATER_DROP; // the bed's blocks lie below its smooth height
    if (v_patch.z > 0.0) {
        // A wall is seen through water blocks, whose own surface reflects and adds SHALLOWS.
        vec3 ray = safe_normalize(v_position - view.eye);
        float through = max(depth - v_drop, 0.0) / max(abs(ray.y), 0.02);
        return mix(bed, water_body(ray, bed, through, 1.0, 1.0), saturate(0.5 * through));
    }
    return shade_water(v_position, bed, depth);
#endif
}

// Whether blocks stand in for this fragment, whose pixel spans `reach` blocks each way.
bool is_replaced_by_blocks(vec3 reach)
{
    bool is_skirt = v_drop != 0.0 && v_patch.z == 0.0;
    if (v_patch.y == 0.0 && !is_skirt) {
        return false;
    }
    reach += is_skirt ? SKIRT_GAP : 0.0;
    vec3 across = reach * vec3(1.0, 0.0, -1.0);
    bvec4 among = bvec4(is_among_blocks(v_position - reach), is_among_blocks(v_position + reach),
                        is_among_blocks(v_position - across), is_among_blocks(v_position + across));
    // Ground that they cover only in part is kept, or some of the pixel's samples would be empty.
    // A skirt would stick out of the wall there, or lie in it, and show through water.
    return is_skirt ? any(among) : all(among);
}

void main()
{
    float footprint = sqrt(length(dFdx(v_position)) * length(dFdy(v_position)));
    Land land = read_land(footprint);
    float shore = saturate(0.5 + land.depth / max(fwidth(land.depth), 0.001));
    float rise_in_pixel = fwidth(land.height);
    // The water that a mirrored view looks out of is no part of that view.
    bool is_mirror = view.mirrored && shore > 0.0 && v_position.y < water.mirror_height + 0.5;
    vec3 pixel = 0.7 * fwidth(v_position);
    if (is_mirror || is_replaced_by_blocks(pixel)) {
        discard;
    }

    float living = land.ground.a;
    vec3 patches = patchiness(v_position, living, pattern_level(PATCHINESS_SIZE, footprint));
    vec3 albedo = land.ground.rgb * patches;
    albedo = mix(albedo, season_ground_color(albedo, land.climate), living);
    // A skirt or a wall is lit as its top is, but for what a cave would show of it.
    float buried = max(v_drop - max(land.depth, 0.0), 0.0);
    Surface surface = Surface(v_position + vec3(0.0, v_drop, 0.0), land.normal, albedo, 2.0, 0.04,
                              0.0, 1.0, saturate(1.0 - buried / WALL_DARK), 0.0);

    add_crags(surface, land);
#ifdef SMOOTH
    add_detail(surface, land, footprint);
#endif
    float snow = season_snow_cover(v_position, surface.normal, land.climate);
    surface.albedo = mix(surface.albedo, SNOW_COLOR, snow * (1.0 - shore));
#ifndef SMOOTH
    add_steps(surface, land, shore > 0.0 ? 1.0 : rise_in_pixel);
#endif
    add_canopy(surface, land, footprint);

    vec3 color = shade(surface);
    float wet = frame.under_water ? 0.0 : max(shore, land.river);
    if (wet > 0.0) {
        color = mix(color, water_over(color, land, footprint), wet);
    }
    float top = v_drop > 0.0 ? 0.0 : 1.0;
    o_color = vec4(apply_fog(color, v_position, surface.sky_light), OPAQUE + top * wet);
}
