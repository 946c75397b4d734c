// Water shading, shared by blocks and far terrain so that no seam shows between them. For fragment
// shaders, in any branch. Terrain needs only shade_water(), at the end.
#include "lighting.glsl"
#include "ripples.glsl"

uniform sampler2D u_mirror; // the scene mirrored in one level of water, pixel for pixel

const float WATER_REFLECTANCE = 0.02;
const float REFLECTION_BOOST = 0.45; // lifts the Fresnel term at middling angles
const float SHALLOWS = 1.2;          // blocks added to every depth, so that a puddle has a colour
const vec3 FOAM_ALBEDO = vec3(0.9, 0.95, 0.95);
// Far water adds its share of a pixel to this alpha, so that water blocks can tell it from a bed.
const float OPAQUE = 1.0;

// Where a position, or with w = 0 a direction, falls in the picture, whose corners are 0 and 1.
vec2 picture_point(vec4 position)
{
    vec4 clip = view.to_clip * position;
    return 0.5 + 0.5 * clip.xy / max(clip.w, 1e-4);
}

// 1 well inside the picture, and 0 from its edge on.
float inside_picture(vec2 point)
{
    vec2 margin = min(point, 1.0 - point);
    return saturate(30.0 * margin.x + 0.5) * saturate(10.0 * margin.y);
}

vec3 reflected_ray(vec3 position, vec3 normal)
{
    vec3 ray = reflect(safe_normalize(position - view.eye), normal);
    return vec3(ray.x, abs(ray.y), ray.z);
}

// With its clouds, where the picture shows them.
vec3 reflected_sky(vec3 ray)
{
#if REFLECTIONS && CLOUDS
    vec2 point = picture_point(vec4(ray, 0.0));
    return mix(sky_color(ray), backdrop_at(point, ray).rgb, inside_picture(point));
#else
    return sky_color(ray);
#endif
}

// How well u_mirror serves water at this place, 0..1. From afar, a few blocks make no difference.
float mirror_fit(vec3 position)
{
    float off = abs(position.y - water.mirror_height) / (1.0 + 0.004 * length(position));
    return REFLECTIONS == 0 || view.mirrored
               ? 0.0
               : water.mirror_share * (1.0 - smoothstep(0.4, 0.95, off));
}

// `freedom`, 0..1, scales how far ripples shift the image: at a bank they would fetch it from land.
vec3 mirror_image(vec3 position, vec3 normal, float freedom)
{
    vec3 ray = safe_normalize(position - view.eye);
    vec3 bent = reflected_ray(position, normal) * vec3(1.0, -1.0, 1.0);
    // Near the horizon a full shift would cross it.
    float fraction = 0.22 * freedom * saturate(0.1 - 3.0 * ray.y);
    vec3 sideways = 0.09 * freedom * vec3(normal.x, 0.0, normal.z);
    vec2 point = picture_point(vec4(mix(ray, bent, fraction) + sideways, 0.0));
    return textureLod(u_mirror, point, 0.0).rgb;
}

// Blocks of the light's path per block of the ray's. Light goes down to the bed and comes back, and
// bends towards the vertical as it does.
float path_per_block(vec3 ray)
{
    return 0.45 + abs(ray.y);
}

// The bed's light after a path of this many blocks, where deep water would show `glow`.
vec3 through_water(vec3 bed, vec3 glow, float path)
{
    return mix(glow, bed, exp2(-path * (WATER_ABSORPTION + 0.06)));
}

// What comes up through the surface from a lit `bed`, which is `through` blocks along the ray.
vec3 water_body(vec3 ray, vec3 bed, float through, float daylight, float sunlit)
{
    vec3 glow = water_glow() * daylight * mix(0.7, 1.0, sunlit);
    return through_water(bed, glow, SHALLOWS + through * path_per_block(ray));
}

// Puts the reflection, the sun's glints and foam over the body's colour.
vec3 water_surface(vec3 position, Ripples ripples, vec3 body, vec3 reflection, vec2 light,
                   float sunlit)
{
    vec3 to_eye = safe_normalize(view.eye - position);
    float facing = saturate(dot(to_eye, ripples.normal));
    float mirror = mix(fresnel(WATER_REFLECTANCE, facing), square(1.0 - facing), REFLECTION_BOOST);
    vec3 color = mix(body, reflection, 0.9 * max(mirror, WATER_REFLECTANCE));

    // Ripples too small to see spread the glints into a path.
    float shininess = exp2(mix(11.0, 7.5, ripples.roughness));
    float glint = specular(ripples.normal, to_eye, shininess, WATER_REFLECTANCE);
    color += frame.light_color * sunlit * min(glint, 8.0);
    if (ripples.foam > 0.0) {
        Surface foam =
            Surface(position, ripples.normal, FOAM_ALBEDO, 2.0, 0.0, 0.0, 1.0, light.x, light.y);
        vec3 sun = frame.light_color * sunlit * (0.2 + 0.5 * frame.to_light.y);
        color = mix(color, FOAM_ALBEDO * (1.3 * ambient_light(foam) + sun), 0.85 * ripples.foam);
    }
    return color;
}

// Level water under the open sky, before fog. `position` is on its surface, which is WATER_DROP
// below the top of its highest block, and `bed` is the lit colour of the ground `depth` blocks
// below.
vec3 shade_water(vec3 position, vec3 bed, float depth)
{
    vec3 ray = safe_normalize(position - view.eye);
    Ripples ripples = ripples_at(position);
    float sunlit = shadow_visibility(position, UP);
    float through = depth / max(abs(ray.y), 0.02);
    vec3 reflection = reflected_sky(reflected_ray(position, ripples.normal));
    float fit = mirror_fit(position);
    if (fit > 0.0) {
        vec3 image = mirror_image(position, ripples.normal, saturate(0.15 * through));
        reflection = mix(reflection, image, fit);
    }
    vec3 body = water_body(ray, bed, through, 1.0, sunlit);
    return water_surface(position, ripples, body, reflection, vec2(1.0, 0.0), sunlit);
}
