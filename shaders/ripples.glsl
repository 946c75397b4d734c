// The shape of water's surface, and its foam, carried along by the rivers' flow.
#include "pattern.glsl"

// Round the camera, a texel for each column: the flow's x and z in blocks per second, the surface's
// y, and 1. All four are 0 over dry land, so a filtered value is divided by the last.
uniform sampler2D u_flow;

// passes/water.c fills this.
layout(std140) uniform Water
{
    vec2 camera_in_flow; // blocks from the corner of u_flow, which repeats
    float flow_reach;    // blocks within which u_flow holds this place's rivers
    float mirror_height; // above the camera
    float mirror_share;  // 0 while u_mirror holds nothing
}
water;

struct Ripples {
    vec3 normal;
    float foam;      // 0..1
    float roughness; // 0..1: how much of the ripples is too small to see from here
};

const float FLOW_CYCLE = 2.0; // seconds for which a pattern is carried before it starts again
const float FALL_SPEED = 4.0; // blocks per second
const float GLINT_SPAN = 0.6; // blocks in a pixel at which half of the ripples are lost

vec4 river_at(vec2 position)
{
    vec2 point = (position + water.camera_in_flow) / vec2(textureSize(u_flow, 0));
    return textureLod(u_flow, point, 0.0);
}

// How far the surface there stands above `level`, up to a block.
float step_up(vec2 position, float level)
{
    vec4 river = river_at(position);
    return saturate(river.z - level * river.w);
}

// The flow at a position on the surface, and in z how churned the water is, 0..1.
vec3 current_at(vec3 position)
{
    float known = saturate(4.0 * (1.0 - length(position.xz) / max(water.flow_reach, 1.0)));
    vec4 river = river_at(position.xz);
    float speed = length(river.xy);
    if (known == 0.0 || speed < 0.01 || river.w <= 0.0) {
        return vec3(0.0);
    }
    // Water in a cave below a river, or in a tank above it, is no part of it.
    float level = position.y + frame.camera_in_pattern.y + WATER_DROP;
    known *= 1.0 - smoothstep(3.0, 5.0, abs(river.z / river.w - level));

    vec2 way = river.xy / speed;
    float churn = 0.25 * step_up(position.xz - 1.0 * way, level) +
                  0.2 * step_up(position.xz - 2.8 * way, level) +
                  0.3 * step_up(position.xz - 5.0 * way, level) +
                  0.4 * smoothstep(0.7, 2.5, speed / river.w);
    return known * vec3(river.xy / sqrt(river.w), min(churn, 0.8));
}

// `blur` is the blocks that a pixel spans. It chooses the level, so this works in any branch.
vec4 wave_noise(vec2 at, float size, vec2 drift, float blur)
{
    return textureLod(u_noise, pattern_point(at, size, drift), pattern_level(size, blur));
}

// A net of lines between bubbles, around 0, from a texel of u_noise.
float foam_pattern(vec4 noise)
{
    return 1.3 * (0.52 - noise.y) + 0.6 * (noise.x - 0.5);
}

// Flow mapping. Returns the slope in xy, and in z a foam pattern around 0. Two copies move half a
// cycle apart, and each fades out as it resets. Phase noise stops the whole river pulsing at once.
vec3 flowing_pattern(vec2 at, vec2 flow, float blur)
{
    float lag = 2.0 * wave_noise(at, 125.0, vec2(0.0), 1.0).x;
    vec2 phase = fract(fract(frame.seconds / FLOW_CYCLE) + lag + vec2(0.0, 0.5)) - 0.5;
    vec2 weight = 1.0 - 2.0 * abs(phase);
    vec4 a = wave_noise(at - flow * phase.x * FLOW_CYCLE, 12.5, vec2(0.0), blur);
    vec4 b = wave_noise(at - flow * phase.y * FLOW_CYCLE + 5.3, 10.0, vec2(0.0), blur);
    // Unrelated patterns add as squares, so this keeps the contrast even.
    return (weight.x * vec3(a.zw, foam_pattern(a)) + weight.y * vec3(b.zw, foam_pattern(b))) /
           length(weight);
}

float foam_of(float churn, float pattern)
{
    return smoothstep(0.3, 1.05, churn + 2.0 * pattern) * saturate(5.0 * churn);
}

float pixel_span(vec3 position, vec3 plane)
{
    vec3 sight = position - view.eye;
    float slant = max(abs(dot(safe_normalize(sight), plane)), 0.02);
    return length(sight) * view.pixel_angle / sqrt(slant);
}

// Of level water, seen from above.
Ripples ripples_at(vec3 position)
{
    float blur = pixel_span(position, UP);
#if !DETAIL
    vec2 ripple = 0.035 * saturate(1.2 - 2.0 * blur) *
                  textureLod(u_noise, pattern_point(position.xz, 25.0, vec2(0.1, -0.25)), 1.0).zw;
    return Ripples(safe_normalize(UP + vec3(ripple.x, 0.0, ripple.y)), 0.0,
                   blur / (blur + GLINT_SPAN));
#else
    vec3 current = current_at(position);
    float running = saturate(2.5 * length(current.xy));

    // Wind ruffles still water in patches, and leaves others calm.
    float gusts = wave_noise(position.xz, 1000.0, vec2(1.0, 0.6), blur).x;
    vec2 slope = 0.012 * wave_noise(position.xz, 125.0, vec2(0.5, 0.3), blur).zw +
                 0.022 * wave_noise(position.xz, 40.0, vec2(-0.3, 0.2), blur).zw +
                 0.03 * wave_noise(position.xz, 12.5, vec2(0.1, -0.25), blur).zw;
    slope *= mix(0.55, 1.35, smoothstep(0.35, 0.7, gusts));
    float foam = 0.0;
    if (running > 0.0) {
        vec3 pattern = flowing_pattern(position.xz, current.xy, blur);
        slope = mix(slope, pattern.xy * (0.065 + 0.16 * current.z), running);
        foam = foam_of(current.z, pattern.z);
    }
    return Ripples(safe_normalize(UP + vec3(slope.x, 0.0, slope.y)), foam,
                   blur / (blur + GLINT_SPAN));
#endif
}

// Of an upright face, down which water runs in streaks.
Ripples fall_at(vec3 position, vec3 plane)
{
    const float STRETCH = 5.0;
    float blur = pixel_span(position, plane);
    vec3 world_position = position + frame.camera_in_pattern;
    vec2 at = vec2(world_position.x + world_position.z, world_position.y / STRETCH);
    vec4 streaks =
        wave_noise(at - frame.camera_in_pattern.xz, 10.0, vec2(0.0, -FALL_SPEED / STRETCH), blur);
    vec3 tilt = 0.12 * (streaks.z * plane.zyx + vec3(0.0, streaks.w, 0.0));
    float churn = 0.55 + 0.25 * saturate(length(river_at(position.xz).xy));
    float foam = foam_of(churn, 0.7 * foam_pattern(streaks));
    return Ripples(safe_normalize(plane + tilt), foam, blur / (blur + GLINT_SPAN));
}
