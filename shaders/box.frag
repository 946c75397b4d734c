// A face of a box model. With CASTER defined, only depth is kept.
#include "lighting.glsl"
#define VARYING in
#include "box_inputs.glsl"

uniform sampler2DArray u_skins;

const float HIDE_SHININESS = 32.0;
const float GLASS_SHININESS = 128.0;
const float GLOW = 4.0;

// Texels keep hard edges, one pixel soft, and the filter never reaches beyond the face.
vec4 skin_color()
{
    vec2 size = vec2(textureSize(u_skins, 0).xy);
    float scale = size.x / float(SKIN_WIDTH);
    vec2 at = v_on_skin * scale;
    vec2 pixel = max(fwidth(at), 0.001);
    float level = clamp(log2(max(pixel.x, pixel.y)), 0.0, log2(max(scale, 1.0)));
    float margin = 0.5 * exp2(ceil(level));
    vec2 sharp = round(at) + clamp((at - round(at)) / min(pixel, 1.0), -0.5, 0.5);
    vec2 inside = clamp(sharp, v_face.xy * scale + margin, v_face.zw * scale - margin);
    vec4 texel = textureLod(u_skins, vec3(inside / size, v_paint.a), level);
    return v_paint.a > 0.0 ? texel : vec4(1.0);
}

#ifdef CASTER
void main()
{
    if (skin_color().a < 0.5) {
        discard;
    }
}
#else
out vec4 o_color;

void main()
{
    vec4 texel = skin_color();
    if (texel.a < 0.5) {
        discard;
    }
    float gloss = v_finish.x;
    Surface surface = Surface(v_position, v_normal, texel.rgb * v_paint.rgb,
                              mix(HIDE_SHININESS, GLASS_SHININESS, gloss), mix(0.04, 0.08, gloss),
                              0.0, 1.0, v_finish.z, v_finish.w);
    vec3 ray = safe_normalize(v_position - view.eye);
    vec3 sky = sky_color(reflect(ray, v_normal)) * square(surface.sky_light);
    float mirror = square(gloss) * fresnel(0.15, -dot(ray, v_normal));
    vec3 color = mix(shade(surface), sky, mirror) + GLOW * v_finish.y * surface.albedo;
    o_color = vec4(apply_fog(color, v_position, surface.sky_light), 1.0);
}
#endif
