// The surface of water, from above or below: what lies behind it, dimmed by depth, and the sky.
#include "block_texture.glsl"
#include "lighting.glsl"

uniform sampler2D u_scene_color;
uniform sampler2D u_scene_depth;

out vec4 o_color;

const float REFLECTANCE = 0.02;
const float SHININESS = 400.0;
const float REFRACTION = 1.33;
const float SHALLOWS = 1.4; // blocks added to every depth, so that a puddle has a colour

vec3 ripple_normal(vec3 plane)
{
    // Down a waterfall the pattern slides with height and time.
    vec2 at = v_place.xz + (1.0 - abs(plane.y)) * 0.25 * (v_place.y + frame.camera_in_pattern.y);
    vec2 slope = 0.03 * texture(u_noise, pattern_point(at, 100.0, vec2(0.5, 0.3))).zw +
                 0.04 * texture(u_noise, pattern_point(at, 40.0, vec2(-0.3, 0.2))).zw +
                 0.035 * texture(u_noise, pattern_point(at, 12.5, vec2(0.1, -0.25))).zw;
    return normalize(plane + vec3(slope.x, 0.0, slope.y));
}

// Blocks from the surface to what lies behind it. Something in front, at the edge of an object
// that shares the pixel, counts as deep: that leaves no bright rim around it.
float blocks_behind(vec3 ray)
{
    float depth = texelFetch(u_scene_depth, ivec2(gl_FragCoord.xy), 0).x;
    float away = VIEW_NEAR / max(depth, 1e-7) / dot(ray, view.forward);
    return abs(away - distance(v_place, view.eye));
}

vec3 from_above(vec3 behind, vec3 ray, vec3 normal, vec3 picture, float sky_light)
{
    float daylight = square(sky_light);
    // Light goes down to the bed and comes back, and bends towards the vertical as it does.
    float through = blocks_behind(ray);
    float path = SHALLOWS + through * (0.45 + abs(ray.y));
    float lamp_light = saturate(v_light.y);
    Surface film = Surface(v_place, normal, picture, 2.0, 0.0, 0.0, 1.0, sky_light, lamp_light);
    float sunlit = daylight * unshadowed(v_place, v_normal);
    vec3 body = water_glow() * daylight * mix(0.7, 1.0, sunlit);
    vec3 color = mix(body, behind, exp2(-path * (WATER_ABSORPTION + 0.06)));
    color = mix(color, picture * ambient_light(film), v_normal.y == 0.0 ? 0.5 : 0.08);

    vec3 mirrored = reflect(ray, normal);
    mirrored.y = abs(mirrored.y);
    float mirror = 0.85 * fresnel(REFLECTANCE, -dot(ray, normal));
    color = mix(color, sky_color(mirrored) * daylight, mirror);
    return color + frame.light_color * sunlit * specular(normal, -ray, SHININESS, REFLECTANCE);
}

// The world above shows in a circle overhead. Outside that, the surface mirrors the depths.
vec3 from_below(vec3 behind, vec3 ray, vec3 normal)
{
    float sine_squared = square(REFRACTION) * (1.0 - square(dot(ray, normal)));
    float window = 1.0 - smoothstep(0.7, 1.3, sine_squared);
    vec3 mirrored = murk_color(ray) * (1.3 + 7.0 * dot(normal.xz, ray.xz));
    return mix(max(mirrored, 0.0), behind * vec3(0.6, 0.9, 0.95), window);
}

void main()
{
    vec3 ray = normalize(v_place - view.eye);
    vec3 normal = ripple_normal(gl_FrontFacing ? v_normal : -v_normal);
    vec3 picture = block_color().rgb;
    vec3 behind = texelFetch(u_scene_color, ivec2(gl_FragCoord.xy), 0).rgb;
    float sky_light = saturate(v_light.x);

    vec3 color = gl_FrontFacing ? from_above(behind, ray, normal, picture, sky_light)
                                : from_below(behind, ray, normal);
    o_color = vec4(apply_fog(color, v_place, sky_light), 1.0);
}
