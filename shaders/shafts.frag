// Adds light by how much open sky lies on the way from this pixel to the sun.
#include "fog.glsl"
#include "hash.glsl"

uniform sampler2D u_scene_depth;
uniform float u_strength;

in vec2 v_point;
out vec4 o_color;

const int STEPS = 20;
const float BRIGHTNESS = 0.2;
const float FULL_AT = 25.0; // blocks of air before a surface

void main()
{
    vec4 clip = view.to_clip * vec4(frame.to_sun, 0.0);
    vec2 sun = 0.5 + 0.5 * clip.xy / max(clip.w, 1e-4);
    float offset = dither(gl_FragCoord.xy);

    float open = 0.0;
    for (int i = 0; i < STEPS; i++) {
        vec2 point = mix(sun, v_point, square((float(i) + offset) / float(STEPS)));
        open += float(textureLod(u_scene_depth, point, 0.0).x == 0.0);
    }
    float depth = textureLod(u_scene_depth, v_point, 0.0).x;
    float air = 1.0 - exp2(-VIEW_NEAR / max(depth, 1e-7) / FULL_AT);
    float unclouded = mix(0.3, 1.0, backdrop_at(sun, frame.to_sun).a);
    float sunward = halo(dot(ray_through(v_point), frame.to_sun), 0.09);
    float light = square(open / float(STEPS)) * air * unclouded * sunward;
    light *= saturate(2.0 * frame.camera_sky_light);
    o_color = vec4(frame.light_color * (u_strength * BRIGHTNESS * light), 0.0);
}
