// Cascaded shadows of the sun or the moon.
#include "frame.glsl"
#include "hash.glsl"

uniform sampler2DArrayShadow u_shadows;

const float CASCADE_BLEND = 0.15; // of a cascade's reach
const float NORMAL_BIAS = 2.1;    // texels, on a surface that the light grazes
const float LIGHT_BIAS = 0.7;     // texels

float shadow_tap(vec2 point, int cascade, float depth)
{
    // An explicit zero gradient, since derivatives are undefined in the branches that call this.
    return textureGrad(u_shadows, vec4(point, cascade, depth), vec2(0.0), vec2(0.0));
}

// A software renderer chooses among values much faster than it indexes an array.
vec4 of_cascade(int cascade, vec4 first, vec4 second, vec4 third)
{
    return cascade == 0 ? first : cascade == 1 ? second : third;
}

float cascade_light(int cascade, vec3 position, vec3 normal)
{
    float texel = of_cascade(cascade, frame.cascades[0], frame.cascades[1], frame.cascades[2]).y;
    float size = frame.cascades[0].z;
    float slope = sqrt(saturate(1.0 - square(dot(normal, frame.to_light))));
    vec3 biased = position + texel * (NORMAL_BIAS * slope * normal + LIGHT_BIAS * frame.to_light);
    vec4 lifted = vec4(biased, 1.0);
    vec3 point = of_cascade(cascade, frame.to_shadow[0] * lifted, frame.to_shadow[1] * lifted,
                            frame.to_shadow[2] * lifted)
                     .xyz;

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
#if SHADOWS
    vec3 reaches = vec3(frame.cascades[0].x, frame.cascades[1].x, frame.cascades[2].x);
    vec3 shares = clamp((1.0 - length(position) / reaches) / CASCADE_BLEND, 0.0, 1.0);
    // Where two cascades blend, each pixel reads one of them.
    vec2 passed = step(shares.xy, vec2(dither(gl_FragCoord.xy)));
    return mix(1.0, cascade_light(int(passed.x + passed.y), position, normal), shares.z);
#else
    return 1.0;
#endif
}
