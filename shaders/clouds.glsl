// A drifting layer of cloud. It keeps above the camera, however high that climbs.
#include "hash.glsl"
#include "pattern.glsl"
#include "sky.glsl"

const float CLOUD_BASE = 520.0;      // blocks above the sea
const float CLOUD_CLEARANCE = 260.0; // the least, above the camera
const float CLOUD_DEPTH = 190.0;
const float CLOUD_FADE = 6500.0; // blocks in which haze takes half of a cloud
const int CLOUD_STEPS = 24;

// `rise` is 0 at the layer's base and 1 at its top. Heaps narrow as they rise.
float cloud_density(vec2 position, float rise, float level)
{
    float heaps = textureLod(u_noise, pattern_point(position, 5000.0, vec2(3.0, 1.0)), level).x;
    vec2 leaning = position + rise * vec2(70.0, 40.0);
    float billows = textureLod(u_noise, pattern_point(leaning, 2500.0, vec2(4.0, 0.5)), level).y;
    float pulse = 0.008 * sin(frame.seconds * (2.0 * PI / 50.0));
    float threshold = mix(0.88, 0.28, frame.cloud_cover) + pulse;
    float narrowing = 0.3 * rise * rise + 0.12 * square(saturate(1.0 - 5.0 * rise));
    return saturate(7.0 * (heaps + 0.3 * (billows - 0.5) - threshold - narrowing));
}

// The light that clouds add along a ray, and in alpha the fraction of the sky that they let
// through.
vec4 clouds(vec3 ray, vec3 sky)
{
    if (frame.cloud_cover == 0.0 || ray.y < 0.01) {
        return vec4(0.0, 0.0, 0.0, 1.0);
    }
    // The layer curves down to the horizon, which keeps distant heaps from becoming streaks.
    float climb = sqrt(square(ray.y) + 0.004);
    float base = max(frame.sea_height + CLOUD_BASE, CLOUD_CLEARANCE) / climb;
    float through = CLOUD_DEPTH / max(climb, 0.22);
    float level = max(log2(base * view.pixel_angle / 5.0), 0.0);

    float lightward = dot(ray, frame.to_light);
    vec3 lit = frame.cloud_color * (0.8 + 1.3 * halo(lightward, 0.2));
    vec3 shade = 0.62 * frame.ambient_color + 0.07 * frame.cloud_color + 0.12 * sky;
    vec3 to_light = 110.0 * frame.to_light;

    vec3 light = vec3(0.0);
    float clear = 1.0;
    for (int i = 0; i < CLOUD_STEPS && clear > 0.02; i++) {
        float rise = (float(i) + dither(gl_FragCoord.xy)) / float(CLOUD_STEPS);
        vec2 position = ray.xz * (base + rise * through);
        float density = cloud_density(position, rise, level);
        if (density > 0.0) {
            float above =
                cloud_density(position + to_light.xz, rise + to_light.y / CLOUD_DEPTH, level + 1.5);
            float sunlit = exp2(-2.4 * above - 1.3 * density * (1.0 - rise));
            float caught = clear * (1.0 - exp2(-density * 11.0 / float(CLOUD_STEPS)));
            light += caught * mix(shade, lit, sunlit);
            clear -= caught;
        }
    }
    float seen = exp2(-square(base / CLOUD_FADE) - 0.1) * smoothstep(0.01, 0.09, ray.y);
    return vec4(light * seen, mix(1.0, clear, seen));
}
