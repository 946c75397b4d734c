// What lies between the eye and a surface: haze, mist, or water. With DETAIL, for fragment
// shaders only.
#include "output.glsl"
#include "sky.glsl"

uniform sampler2D u_backdrop; // the sky and clouds behind each pixel

const float HAZE = 0.00024;       // halvings per block, at sea level
const float HAZE_HEIGHT = 400.0;  // blocks in which haze thins to a half
const float MIST = 0.0003;        // likewise
const float MIST_HEIGHT = 22.0;   // blocks in which mist thins to a half
const float EDGE_FRACTION = 0.32; // of the view distance, over which the world fades at its edge,
const float EDGE_WIDTH = 500.0;   // but no more blocks than this
const vec3 WATER_ABSORPTION = vec3(0.55, 0.13, 0.085); // halvings per block
const vec3 WATER_SCATTER = vec3(0.006, 0.065, 0.14);
// A diver sees further than one who looks in from above, and the eyes adapt to the lack of red.
const vec3 DIVING_ABSORPTION = vec3(0.075, 0.05, 0.04);
const vec3 DIVING_TINT = vec3(0.62, 0.9, 1.0);

// The sky at a point of the picture, and in alpha the fraction of it that clouds let through.
vec4 backdrop_at(vec2 point, vec3 ray)
{
#if CLOUDS
    return textureLod(u_backdrop, point, 0.0);
#else
    return vec4(SKYBOX == 1 ? skybox_color(ray, 0.0) : sky_color(ray), 1.0);
#endif
}

// The colour of deep water, from the daylight that falls on it.
vec3 water_glow()
{
    return WATER_SCATTER * (frame.ambient_color + 0.6 * frame.light_color * frame.to_light.y);
}

vec3 underwater_color(vec3 ray)
{
    float open = mix(0.03, 1.0, saturate(2.0 * frame.camera_sky_light));
    return water_glow() * vec3(1.2, 1.7, 1.45) * exp2(1.3 * ray.y) * open;
}

// What shows where nothing is loaded, given the sky there.
vec3 beyond_the_world(vec3 sky, vec3 ray)
{
    if (UNDER_WATER == 1) {
        return mix(underwater_color(ray), sky, smoothstep(0.15, 0.5, ray.y));
    }
    // From a cave, a tunnel that leads out of the loaded world must not end in daylight.
    return sky * max(saturate(4.0 * frame.camera_sky_light), smoothstep(-0.05, 0.1, ray.y));
}

// The fraction of a surface's light that haze replaces.
float haze_fraction(vec3 position, float dist)
{
    if (frame.linear_fog) {
        float span = max(frame.fog_end - frame.fog_start, 0.001);
        return saturate((dist / frame.view_distance - frame.fog_start) / span);
    }
    // Both thin with height, so take their means between the two ends of the ray.
    vec2 scales = 1.0 / vec2(HAZE_HEIGHT, MIST_HEIGHT);
    vec2 heights = max(vec2(view.eye.y, position.y) - frame.sea_height, 0.0);
    vec2 span = abs(heights.x - heights.y) * scales + 0.01;
    vec2 mean = exp2(-min(heights.x, heights.y) * scales) * (1.0 - exp2(-span)) / (span * log(2.0));
    return 1.0 - exp2(-dist * frame.fog_density * dot(mean, vec2(HAZE, MIST * frame.mist)));
}

// A surface is seen as its own light times `kept`, plus `added`.
struct Fog {
    vec3 kept;
    vec3 added;
};

// `sky_light` is the surface's own, 0..1: the air of a cave has no daylight to scatter.
Fog fog_before(vec3 position, float sky_light)
{
    float dist = distance(position, view.eye);
    vec3 ray = safe_normalize(position - view.eye);
    float fading = clamp(EDGE_FRACTION * frame.view_distance, 0.001, EDGE_WIDTH);
    float edge = square(smoothstep(-fading, 0.0, length(position.xz) - frame.view_distance));
#if UNDER_WATER
    vec3 clear = exp2(-dist * (DIVING_ABSORPTION + 0.02)) * (1.0 - edge);
    return Fog(clear, underwater_color(ray) * (1.0 - clear));
#else
    float lit = max(sky_light, frame.camera_sky_light * smoothstep(16.0, 96.0, dist));
    float fraction = frame.fog ? haze_fraction(position, dist) : 0.0;
    edge = frame.fog ? edge : 0.0;
    // Thin haze is blue, as the sky is higher up. Only thick haze takes the horizon's colour.
    float lift = 0.25 * (1.0 - fraction) * (DETAIL == 1 ? 1.0 : 1.0 - min(4.0 * edge, 1.0));
    vec3 sky = sky_color(safe_normalize(vec3(ray.x, max(ray.y, lift), ray.z)));
#if DETAIL
    vec3 behind = backdrop_at(gl_FragCoord.xy / vec2(view.width, view.height), ray).rgb;
#else
    vec3 behind = sky;
#endif
    return Fog(vec3((1.0 - fraction) * (1.0 - edge)),
               mix(sky * (lit * fraction), beyond_the_world(behind, ray), edge));
#endif
}

// What to write for a surface that sends this light.
vec3 apply_fog(vec3 color, vec3 position, float sky_light)
{
    Fog fog = fog_before(position, sky_light);
    return output_color(color * fog.kept + fog.added);
}
