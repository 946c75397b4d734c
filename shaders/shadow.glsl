// Cascaded shadows of the sun or the moon.
#include "frame.glsl"

uniform sampler2DArrayShadow u_shadows;

const float CASCADE_BLEND = 0.15; // of a cascade's reach
const float NORMAL_BIAS = 2.1;    // texels, on a surface that the light grazes
const float LIGHT_BIAS = 0.7;     // texels

float shadow_tap(vec2 point, int cascade, float depth)
{
    // A gradient of nothing, since this runs in branches where there is none to be had.
    return textureGrad(u_shadows, vec4(point, cascade, depth), vec2(0.0), vec2(0.0));
}

float cascade_light(int cascade, vec3 place, vec3 normal)
{
    float texel = frame.cascades[cascade].y;
    float size = frame.cascades[cascade].z;
    float slope = sqrt(saturate(1.0 - square(dot(normal, frame.to_light))));
    vec3 biased = place + texel * (NORMAL_BIAS * slope * normal + LIGHT_BIAS * frame.to_light);
    vec3 point = (frame.to_shadow[cascade] * vec4(biased, 1.0)).xyz;

    // 3 x 3 filtered comparisons with weights 1 2 1 are four, if each is placed and weighted well.
    vec2 at = (0.5 * point.xy + 0.5) * size + 0.5;
    vec2 within = fract(at);
    vec2 low_weight = 3.0 - 2.0 * within;
    vec2 high_weight = 1.0 + 2.0 * within;
    vec2 low = (floor(at) - 1.5 + (2.0 - within) / low_weight) / size;
    vec2 high = (floor(at) + 0.5 + within / high_weight) / size;
    return (low_weight.y * (low_weight.x * shadow_tap(low, cascade, point.z) +
                            high_weight.x * shadow_tap(vec2(high.x, low.y), cascade, point.z)) +
            high_weight.y * (low_weight.x * shadow_tap(vec2(low.x, high.y), cascade, point.z) +
                             high_weight.x * shadow_tap(high, cascade, point.z))) /
           16.0;
}

// The share of the direct light that reaches a place.
float unshadowed(vec3 place, vec3 normal)
{
    float away = length(place);
    float light = 0.0;
    float left = 1.0;
    if (frame.shadows) {
        for (int i = 0; i < CASCADE_COUNT; i++) {
            float share = left * saturate((1.0 - away / frame.cascades[i].x) / CASCADE_BLEND);
            if (share > 0.0) {
                light += share * cascade_light(i, place, normal);
                left -= share;
            }
        }
    }
    return light + left;
}
