// The surface of water blocks, from above or below. It replaces the picture behind it.
#include "block_texture.glsl"
#include "water.glsl"

uniform sampler2D u_scene_color;
uniform sampler2D u_scene_depth;

out vec4 o_color;

const float REFRACTION = 1.33;
const float REFRACTION_SHIFT = 0.9; // blocks by which a slope of 1 moves a bed one block down
const int MARCH_STEPS = 20;
const int MARCH_HALVINGS = 4;
const float MARCH_GROWTH = 1.38;

ivec2 pixel_of(vec2 point)
{
    ivec2 size = textureSize(u_scene_depth, 0);
    return clamp(ivec2(point * vec2(size)), ivec2(0), size - 1);
}

// Blocks along the line of sight to what the pixel shows behind the water.
float scene_distance(ivec2 pixel)
{
    return VIEW_NEAR / max(texelFetch(u_scene_depth, pixel, 0).x, 1e-7);
}

// Blocks from the surface to what lies behind it. Something in front, at the edge of an object
// that shares the pixel, counts as deep: that leaves no bright rim around it.
float blocks_behind(ivec2 pixel, vec3 ray)
{
    return abs(scene_distance(pixel) / dot(ray, view.forward) - distance(v_position, view.eye));
}

// Whether part of a pixel shows far water, which has its own reflection and fog already.
bool has_far_water(ivec2 pixel)
{
    return texelFetch(u_scene_color, pixel, 0).a > OPAQUE;
}

// The pixel that ripples bend into this one. It is never one that shows something on this side of
// the surface, which would leak into the water round it.
ivec2 refracted_pixel(vec3 ray, vec3 plane, vec3 normal)
{
    ivec2 own = ivec2(gl_FragCoord.xy);
    if (DETAIL == 0) {
        return own;
    }
    // Where the blocks end, a pixel is shared with far water. One nearer the eye shows only the
    // bed.
    own.y = has_far_water(own) ? max(own.y - 2, 0) : own.y;
    vec3 shift = (plane - normal) * REFRACTION_SHIFT * min(blocks_behind(own, ray), 3.0);
    vec2 point = picture_point(vec4(v_position + shift, 1.0));
    ivec2 pixel = pixel_of(point);
    vec3 sight = ray_through(point);
    vec3 shown = view.eye + sight * scene_distance(pixel) / dot(sight, view.forward);
    return dot(shown - v_position, plane) < -0.1 && !has_far_water(pixel) ? pixel : own;
}

// Blocks by which a position lies behind what the picture shows there.
float hidden_by(vec3 position)
{
    vec2 point = picture_point(vec4(position, 1.0));
    return dot(position - view.eye, view.forward) - scene_distance(pixel_of(point));
}

// Screen-space reflection, for water away from the mirror plane. Returns `sky` on a miss.
vec3 screen_space_reflection(vec3 ray, vec3 sky)
{
    float near = 0.0;
    float far = 0.4 + 0.01 * length(v_position);
    int steps = 0;
    for (; steps < MARCH_STEPS && hidden_by(v_position + ray * far) < 0.0; steps++) {
        near = far;
        far *= MARCH_GROWTH;
    }
    if (steps == MARCH_STEPS) {
        return sky;
    }
    for (int i = 0; i < MARCH_HALVINGS; i++) {
        float middle = 0.5 * (near + far);
        bool hidden = hidden_by(v_position + ray * middle) > 0.0;
        near = hidden ? near : middle;
        far = hidden ? middle : far;
    }
    vec3 met = v_position + ray * far;
    vec2 point = picture_point(vec4(met, 1.0));
    // A ray that passes far behind something has not met it.
    float sure = inside_picture(point) * (1.0 - smoothstep(0.5, 1.0, hidden_by(met) / (3.0 + far)));
    return mix(sky, texelFetch(u_scene_color, pixel_of(point), 0).rgb, sure);
}

vec3 reflection_of(vec3 plane, vec3 normal, float through, float daylight)
{
    float fit = plane.y > 0.0 ? mirror_fit(v_position) : 0.0;
    vec3 color = reflected_sky(reflected_ray(v_position, normal)) * daylight;
    if (REFLECTIONS == 1 && fit < 1.0 && plane.y > 0.0) {
        color = screen_space_reflection(
            reflected_ray(v_position, safe_normalize(mix(plane, normal, 0.5))), color);
    }
    if (fit > 0.0) {
        color = mix(color, mirror_image(v_position, normal, saturate(0.15 * through)), fit);
    }
    return color;
}

vec3 from_above(vec3 ray, Ripples ripples, vec3 picture, vec2 light)
{
    float daylight = square(light.x);
    float sunlit = daylight * shadow_visibility(v_position, v_normal);
    ivec2 pixel = refracted_pixel(ray, v_normal, ripples.normal);
    float through = blocks_behind(pixel, ray);
    vec3 bed = light_of_output(texelFetch(u_scene_color, pixel, 0).rgb);
    vec3 body = water_body(ray, bed, through, daylight, sunlit);

    // The block's own picture shows near by only, since distant terrain has none.
    Surface film =
        Surface(v_position, ripples.normal, picture, 2.0, 0.0, 0.0, 1.0, light.x, light.y);
    float pictured = v_normal.y == 0.0 ? 0.35 : 0.08 * saturate(1.0 - length(v_position) / 32.0);
#if DETAIL
    body = mix(body, picture * ambient_light(film), pictured);
#else
    body = mix(body, 0.6 * picture * v_lit, pictured);
#endif

    vec3 reflection = reflection_of(v_normal, ripples.normal, through, daylight);
    return water_surface(v_position, ripples, body, reflection, light, sunlit);
}

// The world above shows in a circle overhead. Outside that, the surface mirrors the depths.
vec3 from_below(vec3 ray, vec3 normal)
{
    ivec2 pixel = refracted_pixel(ray, -v_normal, normal);
    vec3 behind = light_of_output(texelFetch(u_scene_color, pixel, 0).rgb);
    float sine_squared = square(REFRACTION) * (1.0 - square(dot(ray, normal)));
    float window = 1.0 - smoothstep(0.7, 1.3, sine_squared);
    vec3 mirrored = underwater_color(ray) * (1.3 + 7.0 * dot(normal.xz, ray.xz));
    return mix(max(mirrored, 0.0), behind * vec3(0.6, 0.9, 0.95), window);
}

void main()
{
    vec3 ray = safe_normalize(v_position - view.eye);
    float growth;
#if DETAIL
    vec3 picture = block_color(growth).rgb;
#else
    vec3 picture = to_linear_quickly(block_texel(growth).rgb);
#endif
    vec2 light = clamp(v_light.xy, 0.0, 1.0);
    Ripples ripples = ripples_at(v_position);
    if (v_normal.y == 0.0) {
        ripples = DETAIL == 1 ? fall_at(v_position, v_normal) : Ripples(v_normal, 0.0, 1.0);
    }
    ripples.normal *= v_normal.y < 0.0 ? -1.0 : 1.0;

    // From the air, the back of a face is seen only through an open side, where it looks the same.
    vec3 color = UNDER_WATER == 1 && !gl_FrontFacing ? from_below(ray, -ripples.normal)
                                                     : from_above(ray, ripples, picture, light);
#if !DETAIL
    o_color = vec4(output_color(color * v_haze.a + v_haze.rgb), 1.0);
#else
    o_color = vec4(apply_fog(color, v_position, light.x), 1.0);
#endif
}
