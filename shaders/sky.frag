// The backdrop, with the sun, the moon and the stars behind its clouds.
#include "fog.glsl"
#include "hash.glsl"
#include "pattern.glsl"

in vec2 v_point;
out vec4 o_color;

const float MOON_RADIUS = 0.032; // radians
const float STAR_CELLS = 70.0;   // along a radius of the sky

float disc(vec3 ray, vec3 center, float radius)
{
    return saturate((radius - distance(ray, center)) / view.pixel_angle + 0.5);
}

vec3 sun(vec3 ray)
{
    return disc(ray, frame.to_sun, SUN_RADIUS) * sun_color();
}

vec3 moon(vec3 ray)
{
    vec3 off = (ray - frame.to_moon) / MOON_RADIUS;
    vec2 face = vec2(dot(off, cross(frame.pole, frame.to_moon)), dot(off, frame.pole));
    float seas = smoothstep(0.38, 0.6, textureLod(u_noise, 0.16 * face + 0.3, 1.0).x);
    return vec3(1.25, 1.35, 1.5) * mix(0.4, 1.0, seas) * (1.0 - 0.25 * saturate(dot(face, face)));
}

// `ray` is fixed to the turning sky. A star is never drawn smaller than a pixel, or it would blink.
vec3 stars(vec3 ray)
{
    ivec3 cell = ivec3(floor(ray * STAR_CELLS));
    vec4 random = hash4(cell);
    vec3 star = (vec3(cell) + 0.3 + 0.4 * random.xyz) / STAR_CELLS;
    float on_sphere = step(abs(length(star) - 1.0), 0.15 / STAR_CELLS);
    float radius = clamp(0.6 * view.pixel_angle, 0.0005, 0.15 / STAR_CELLS);
    float spot = exp2(-1.5 * square(distance(safe_normalize(star), ray) / radius));
    float brightness = 0.004 / (0.003 + 0.1 * random.w) - 0.03;
    float twinkle = 1.0 + 0.2 * sin(frame.seconds * PI + 40.0 * random.y);
    vec3 color = mix(vec3(1.0, 0.8, 0.6), vec3(0.65, 0.8, 1.0), sqrt(random.x));

    float band = exp2(-30.0 * square(dot(ray, vec3(0.48, 0.6, 0.64))));
    float dust = textureLod(u_noise, 0.3 * (ray.xy + ray.zx * vec2(0.6, -0.4)), 0.0).x;
    vec3 galaxy = vec3(0.035, 0.035, 0.055) * band * square(saturate(1.4 * dust));
    return on_sphere * spot * brightness * twinkle * (1.0 + band) * color + galaxy;
}

vec3 night_sky(vec3 ray)
{
    vec3 east = vec3(1.0, 0.0, 0.0);
    vec2 around = vec2(ray.x, dot(ray, cross(east, frame.pole)));
    vec2 turn = vec2(cos(frame.sky_turn), sin(frame.sky_turn));
    vec3 fixed_ray =
        vec3(dot(around, turn), dot(around, vec2(-turn.y, turn.x)), dot(ray, frame.pole));
    vec3 color = stars(fixed_ray) * frame.night * smoothstep(0.0, 0.25, ray.y);
    float on_moon = disc(ray, frame.to_moon, MOON_RADIUS);
    return mix(color, moon(ray) * smoothstep(-0.1, 0.1, -frame.to_sun.y), on_moon);
}

void main()
{
    vec3 ray = ray_through(v_point);
    vec4 backdrop = backdrop_at(v_point, ray);
    vec3 color = backdrop.rgb;
#if !SKYBOX
    // On water the sun is drawn as glints.
    vec3 lights = view.mirrored ? vec3(0.0) : sun(ray);
#ifdef STARS
    lights += night_sky(ray);
#endif
    color += lights * square(backdrop.a) * smoothstep(-0.005, 0.03, ray.y);
#endif
    o_color = vec4(output_color(beyond_the_world(color, ray)), 1.0);
#if !DETAIL
    o_color.rgb += (dither(gl_FragCoord.xy) - 0.5) / 255.0; // or the sky would show bands
#endif
}
