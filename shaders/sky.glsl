// The colour of the clear sky, which haze and reflections take too.
#include "frame.glsl"
#include "tone.glsl"

uniform samplerCube u_skybox;

const float SUN_RADIUS = 0.026; // radians
const float SKYBOX_AT_NIGHT = 0.04;
const float SKYBOX_HAZE_TEXELS = 4.0; // across a face, in the level that colours haze

vec3 skybox_color(vec3 ray, float level)
{
    // Cube maps are left-handed. Flipping z shows the pictures unmirrored, with +z in the north.
    vec3 shown = textureLod(u_skybox, ray * vec3(1.0, 1.0, -1.0), level).rgb;
    return tone_unmap(shown) * mix(1.0, SKYBOX_AT_NIGHT, frame.night);
}

// 1 where `cosine` is 1, and a half where it is about 0.4 * width less.
float halo(float cosine, float width)
{
    return square(width / (width + 1.0 - cosine));
}

vec3 sun_color()
{
    return 14.0 * (frame.light_color + frame.glow_color);
}

vec3 sky_color(vec3 ray)
{
    if (SKYBOX == 1) {
        return skybox_color(ray, log2(float(textureSize(u_skybox, 0).x) / SKYBOX_HAZE_TEXELS));
    }
    float height = sqrt(square(max(ray.y, 0.0)) + 0.0004) - 0.02;
    float low = exp2(-5.5 * height);
    float sunward = dot(vec3(ray.x, max(ray.y, 0.0), ray.z), frame.to_sun);

    // Red light is scattered least, so the glow climbs less high in red than in green.
    float side = square(0.5 + 0.5 * sunward);
    vec3 glow = side * (0.35 + 0.65 * side) * exp2(-height * vec3(7.5, 5.5, 6.5));
    vec3 color = mix(mix(frame.zenith_color, frame.horizon_color, low), frame.glow_color, glow);

    float risen = smoothstep(-0.16, 0.04, frame.to_sun.y);
    color += frame.glow_color * risen * (0.09 * halo(sunward, 0.1) + 1.0 * halo(sunward, 0.006));
    float moonward = dot(ray, frame.to_moon);
    return color + frame.night * vec3(0.05, 0.07, 0.12) *
                       (0.5 * halo(moonward, 0.1) + 2.0 * halo(moonward, 0.004));
}
