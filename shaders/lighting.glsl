// Ambient, Lambert and normalised Blinn-Phong with Schlick's Fresnel term.
#include "fog.glsl"
#include "pattern.glsl"
#include "season.glsl"
#include "shadow.glsl"

struct Surface {
    vec3 position;
    vec3 normal;
    vec3 albedo;
    float shininess;
    float reflectance;  // head on
    float translucency; // the fraction of light from behind that comes through
    float openness;     // 1 where nothing near by occludes it
    float sky_light;    // 0..1
    float lamp_light;   // 0..1
};

const vec3 LAMP_COLOR = vec3(2.6, 1.5, 0.65);
const vec3 CAVE_LIGHT = vec3(0.03, 0.038, 0.06);
const vec3 EYE_LIGHT = vec3(0.12, 0.105, 0.085); // lets one find the way in the dark
const vec3 GROUND_BOUNCE = vec3(0.2, 0.19, 0.13);
const float LEAF_DEPTH = 0.7; // blocks that light travels into foliage

float fresnel(float reflectance, float cosine)
{
    float grazing = saturate(1.0 - cosine);
    return mix(reflectance, 1.0, grazing * square(square(grazing)));
}

float specular(vec3 normal, vec3 to_eye, float shininess, float reflectance)
{
    vec3 halfway = safe_normalize(to_eye + frame.to_light);
    float lobe = pow(clamp(dot(normal, halfway), 0.0001, 1.0), shininess) * (shininess + 2.0) / 8.0;
    float facing = saturate(dot(normal, frame.to_light));
    return lobe * fresnel(reflectance, dot(halfway, to_eye)) * facing;
}

// Keeps the sides of blocks apart where no direct light does: 1.2 up, 1 along z, 0.92 along x and
// 0.7 down, over 1.2.
float face_shade(vec3 normal)
{
    return dot(normal * normal, vec3(0.92, normal.y > 0.0 ? 1.2 : 0.7, 1.0)) / 1.2;
}

// The fraction of the sky's light that reaches a surface with this much sky light.
float daylight_share(float sky_light)
{
    return sky_light * mix(sky_light, 1.0, 0.25);
}

// The same for the sun's. With no shadow map, only the sky light says what is under cover.
float sunlight_share(float sky_light)
{
    return square(square(sky_light));
}

vec3 ambient_light(Surface surface)
{
    vec3 normal = surface.normal;
    float downward = 0.5 - 0.5 * normal.y;
    vec3 bounce = GROUND_BOUNCE * frame.light_color * (1.3 * frame.to_light.y);
    vec3 glow = 0.2 * max(frame.glow_color - frame.horizon_color, 0.0) *
                saturate(0.1 + 0.9 * dot(normal, frame.to_sun));
    vec3 sky = frame.ambient_color * (1.0 - 0.25 * downward) + bounce * safe_sqrt(downward) + glow;

    float daylight = daylight_share(surface.sky_light);
    float lamp = square(surface.lamp_light) * mix(square(surface.lamp_light), 1.0, 0.15);
    vec3 dark = CAVE_LIGHT + EYE_LIGHT / (1.0 + 0.008 * dot(surface.position, surface.position));
    float outshone = 0.7 * saturate(2.0 * luminance(sky) * daylight);
    vec3 light = mix(dark, sky, daylight) + LAMP_COLOR * lamp * (1.0 - outshone);
    return light * face_shade(normal) * surface.openness;
}

// The net of bright lines that ripples throw on what lies under them.
float caustics(vec3 position)
{
    vec2 at = position.xz - position.y * frame.to_light.xz;
    float a = textureLod(u_noise, pattern_point(at, 25.0, vec2(0.3, 0.1)), 1.0).z;
    float b = textureLod(u_noise, pattern_point(at, 20.0, vec2(-0.2, 0.2)), 1.0).w;
    return 0.6 + 1.5 * square(square(saturate(1.0 - abs(a + b))));
}

// The winter sun is weaker and whiter.
vec3 sunlight()
{
    float pale = season.pale_sun * season_strength(season.camera_climate);
    return mix(frame.light_color, vec3(0.7 * luminance(frame.light_color)), 0.4 * pale);
}

vec3 direct_light(Surface surface)
{
    float facing = dot(surface.normal, frame.to_light);
    float daylit = smoothstep(0.0, 0.25, surface.sky_light);
    if (daylit == 0.0 || (facing <= 0.0 && surface.translucency == 0.0)) {
        return vec3(0.0);
    }
    vec3 to_eye = safe_normalize(view.eye - surface.position);
    float backlit = halo(dot(to_eye, -frame.to_light), 0.5);
    float diffuse = mix(saturate(facing), 0.75 + 1.6 * backlit, surface.translucency);
    vec3 color = surface.albedo * diffuse;
#if DETAIL
    color += 0.35 * surface.openness *
             specular(surface.normal, to_eye, surface.shininess, surface.reflectance);
#endif

    vec3 probe = surface.position;
#ifdef LEAVES
    probe += frame.to_light * (facing > 0.0 ? 0.05 : LEAF_DEPTH);
#endif
    float reached = SHADOWS == 1 ? daylit * shadow_visibility(probe, surface.normal)
                                 : sunlight_share(surface.sky_light);
    if (UNDER_WATER == 1 && DETAIL == 1) {
        reached *= caustics(surface.position);
    }
    return color * sunlight() * reached * mix(surface.openness, 1.0, 0.55);
}

// What is left of the light at a position, for a camera under water.
vec3 diving_light(vec3 position)
{
    float depth = 2.0 + max(frame.sea_height - position.y, 0.0);
    return DIVING_TINT * exp2(-0.5 * DIVING_ABSORPTION * depth);
}

vec3 reflected_light(Surface surface)
{
    vec3 color = surface.albedo * ambient_light(surface) + direct_light(surface);
    return UNDER_WATER == 1 ? color * diving_light(surface.position) : color;
}

// The fraction of colour that eyes lose by moonlight.
float night_blindness(float lamp_light)
{
    return 0.55 * frame.night * (1.0 - lamp_light);
}

vec3 night_vision(vec3 color, float lamp_light)
{
    return mix(color, luminance(color) * vec3(0.6, 0.98, 1.9), night_blindness(lamp_light));
}

vec3 shade(Surface surface)
{
    return night_vision(reflected_light(surface), surface.lamp_light);
}
