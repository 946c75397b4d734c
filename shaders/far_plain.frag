// The heightfield at its cheapest: baked colours, and light that far.vert has worked out.
#define VARYING in
#include "far_inputs.glsl"
#include "water.glsl"

out vec4 o_color;

const int BAKED_COLOR = 0, BAKED_RELIEF = 1; // view/scenery/far/bake.h
const float DEPTH_MAX = 16.0;
const float WALL_DARK = 24.0; // blocks down a wall at which no daylight is left

void main()
{
    vec4 baked = tile_plane(v_point.xy, BAKED_COLOR);
    vec3 albedo = baked.rgb * baked.rgb;
    vec3 normal = UP;
    float root = (255.0 * baked.a - 128.0) / 127.0;
    float wet = HAS_WATER == 0 ? 0.0 : HAS_LAND == 0 ? 1.0 : saturate(0.5 + 12.0 * root);
#if HAS_LAND
    vec4 relief = tile_plane(v_point.xy, BAKED_RELIEF);
    normal = tile_normal(relief.xy);
#if SEASONS
    albedo = max(albedo + luminance(albedo) * (relief.z * v_grass.rgb + relief.w * v_leaves), 0.0);
    float snow = v_grass.a * saturate(4.0 * normal.y - 1.8) * (1.0 - wet);
    albedo = mix(albedo, SNOW_COLOR, snow * (1.0 - 0.7 * relief.w));
#endif
#endif
    vec3 light = v_ambient * (0.7 + 0.3 * normal.y) + v_sun * saturate(dot(normal, frame.to_light));
    vec3 color = night_vision(albedo * light, 0.0);

#if HAS_WATER
    float depth = DEPTH_MAX * root * max(root, 0.0) + 0.5 - WATER_DROP;
    // A wall is seen through water blocks, whose own surface reflects and adds SHALLOWS.
    bool is_wall = HAS_LAND == 1 && v_point.z > 0.0;
    float drop = is_wall ? v_point.z : 0.0;
    float path = max(depth - drop, 0.0) * v_glow.a + (is_wall ? 0.0 : SHALLOWS);
    color *= saturate(1.0 - max(drop - depth, 0.0) / WALL_DARK);
    vec3 body = mix(v_glow.rgb, color, exp2(-path * (WATER_ABSORPTION + 0.06)));
    color = mix(color, is_wall ? body : body * v_mirror.a + v_mirror.rgb, wet);
#endif
    o_color = vec4(output_color(color + v_haze), 1.0);
}
