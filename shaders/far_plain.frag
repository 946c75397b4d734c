// The heightfield at its cheapest: baked colours, and light that far.vert has worked out.
#define VARYING in
#include "far_inputs.glsl"
#include "water.glsl"

out vec4 o_color;

const float WALL_DARK = 24.0; // blocks down a wall at which no daylight is left

void main()
{
    vec4 baked = tile_plane(v_point.xy, FAR_BAKED_COLOR);
    vec3 albedo = baked.rgb * baked.rgb;
    vec3 normal = UP;
    float root = (255.0 * baked.a - 128.0) / 127.0;
    float wet = HAS_WATER == 0 ? 0.0 : HAS_LAND == 0 ? 1.0 : saturate(0.5 + 12.0 * root);
#if HAS_LAND
    vec4 relief = tile_plane(v_point.xy, FAR_BAKED_RELIEF);
    normal = tile_normal(relief.xy);
#if SEASONS
    float brightness = luminance(albedo);
    albedo = max(albedo + brightness * relief.z * v_grass.rgb, 0.0);
    albedo = mix(albedo, brightness * v_leaves.rgb, relief.w * v_leaves.a);
    // Woods hide much of the snow. Evergreen ones are told by being dark.
    float open = min(1.0 - 0.6 * relief.w, clamp(12.0 * brightness - 0.2, 0.2, 1.0));
    albedo =
        mix(albedo, SNOW_COLOR, v_grass.a * saturate(4.0 * normal.y - 1.8) * (1.0 - wet) * open);
#endif
#endif
    float depth = float(FAR_BAKED_DEPTH_MAX) * root * max(root, 0.0) + 0.5 - WATER_DROP;
    // Water dims the sky light on the blocks of a bed, and lighting.glsl takes that for shade.
    float sky = 1.0 - wet * min(0.5 * depth, float(DIMMING_MAX)) / float(LIGHT_MAX);
    vec3 light =
        v_ambient * (0.7 + 0.3 * normal.y) * daylight_share(sky) +
        v_sun * saturate(dot(normal, frame.to_light)) * (DETAIL == 1 ? 1.0 : sunlight_share(sky));
    vec3 color = night_vision(albedo * light, 0.0);

#if HAS_WATER
    // A wall is seen through water blocks, whose own surface reflects and adds SHALLOWS.
    bool is_wall = HAS_LAND == 1 && v_point.z > 0.0;
    float drop = is_wall ? v_point.z : 0.0;
    float path = max(depth - drop, 0.0) * v_glow.a + (is_wall ? 0.0 : SHALLOWS);
    color *= saturate(1.0 - max(drop - depth, 0.0) / WALL_DARK);
    vec3 body = through_water(color, v_glow.rgb, path);
    color = mix(color, is_wall ? body : body * v_mirror.a + v_mirror.rgb, wet);
#endif
    o_color = vec4(output_color(color + v_haze), 1.0);
}
