// Cascaded shadows of the sun or the moon.
#include "frame.glsl"

uniform sampler2DArrayShadow u_shadows;

const float CASCADE_BLEND = 0.15; // of a cascade's reach
const float NORMAL_BIAS = 2.1;    // texels, on a surface that the light grazes
const float LIGHT_BIAS = 0.7;     // texels

float shadow_tap(vec2 point, int cascade, float depth)
{
    // An explicit zero gradient, since derivatives are undefined in the branches that call this.
    return textureGrad(u_shadows, vec4(point, cascade, depth), vec2(0.0), vec2(0.0));
}

float cascade_light(int cascade, vec3 position, vec3 normal)
{
    float texel = frame.cascades[cascade].y;
    float size = frame.cascades[cascade].z;
    float slope = sqrt(saturate(1.0 - square(dot(normal, frame.to_light))));
    vec3 biased = position + texel * (NORMAL_BIAS * slope * normal + LIGHT_BIAS * frame.to_light);
    vec3 point = (frame.to_shadow[cascade] * vec4(biased, 1.0)).xyz;

    // 3 x 3 percentage-closer filtering with weights 1 2 1, done in four bilinear taps.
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

// The fraction of the direct light that reaches a position.
float shadow_visibility(vec3 position, vec3 normal)
{
    float dist = length(position);
    float light = 0.0;
    float left = 1.0;
    if (frame.shadows) {
        for (int i = 0; i < CASCADE_COUNT; i++) {
            float fraction = left * saturate((1.0 - dist / frame.cascades[i].x) / CASCADE_BLEND);
            if (fraction > 0.0) {
                light += fraction * cascade_light(i, position, normal);
                left -= fraction;
            }
        }
    }
    return light + left;
}
