// The heightfield: ground, woods and water. Define SMOOTH where it is also seen from near by.
#define VARYING in
#include "far_inputs.glsl"
#include "water.glsl"

out vec4 o_color;

const vec3 SOIL_COLOR = vec3(0.075, 0.075, 0.022); // of a step in grass, with its fringe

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

// Open water needs only its depth and the colour of its bed.
Land read_land(float footprint)
{
    vec4 shape = tile_shape(v_point.xy);
    vec4 relief = HAS_LAND == 1 ? tile_plane(v_point.xy, FAR_RELIEF) : vec4(0.5);
    vec3 normal = tile_normal(relief.xy);
    vec4 crags =
        HAS_LAND == 1 ? triplanar_noise(normal, 125.0, footprint) : vec4(0.5, 0.5, 0.0, 0.0);
    // Reading a little aside frays the edges of snow, rock and sand.
    vec4 ground = tile_plane(v_point.xy + 0.5 / float(FAR_TILE_SIDE) * crags.zw, FAR_GROUND);
    vec4 canopy = tile_plane(v_point.xy, FAR_CANOPY);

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
void add_canopy(inout Surface surface, Land land, float footprint, float snow)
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
                              saturate(0.5 + 2.0 * (clumps.x - 0.5)), snow);

    cover = saturate(cover * (1.0 + 6.0 * (clumps.y - 0.5) * (1.0 - cover)));
    surface.albedo = mix(surface.albedo, leaves * FAR_CROWN_SHADE * 2.0 * clumps.y, cover * merged);
}

vec3 water_over(vec3 bed, Land land, float footprint)
{
    float depth = max(land.depth, float(FAR_RIVER_DEPTH) * land.river);
    // The mesh may stray from the water's level by a bank, and the mirror would not fit it there.
    vec3 position = vec3(v_position.x, land.height - frame.camera_in_pattern.y, v_position.z);
#ifdef SMOOTH
    // Very shallow water is clear.
    return mix(bed, shade_water(position, bed, depth), saturate(0.3 + 2.0 * depth + footprint));
#else
    depth += 0.5 - WATER_DROP; // the bed's blocks lie below its smooth height
    return shade_water(position, bed, depth);
#endif
}

void main()
{
    float footprint = sqrt(length(dFdx(v_position)) * length(dFdy(v_position)));
    Land land = read_land(footprint);
    float shore = saturate(0.5 + land.depth / max(fwidth(land.depth), 0.001));
    shore = HAS_LAND == 0 ? 1.0 : shore;

    float living = land.ground.a;
    vec3 albedo = mix(land.ground.rgb, season_ground_color(land.ground.rgb, land.climate), living);
    Surface surface = Surface(v_position, land.normal, albedo, 2.0, 0.04, 0.0, 1.0, 1.0, 0.0);
#ifdef SMOOTH
    add_detail(surface, land, footprint);
#endif
#if HAS_LAND
    surface.albedo *= patchiness(v_position, living, pattern_level(PATCHINESS_SIZE, footprint));
    add_crags(surface, land);
    float snow = season_snow_cover(v_position, UP, land.climate);
    surface.albedo = mix(surface.albedo, SNOW_COLOR,
                         snow * smoothstep(0.45, 0.7, surface.normal.y) * (1.0 - shore));
#ifndef SMOOTH
    float rise_in_pixel = fwidth(land.height);
    add_steps(surface, land, shore > 0.0 ? 1.0 : rise_in_pixel);
#endif
    add_canopy(surface, land, footprint, snow);
#endif

    vec3 color = shade(surface);
    float wet = HAS_WATER == 1 ? max(shore, land.river) : 0.0;
#if HAS_WATER
    color = mix(color, water_over(color, land, footprint), wet);
#endif
    o_color = vec4(apply_fog(color, v_position, surface.sky_light), OPAQUE + wet);
}
