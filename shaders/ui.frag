// A rounded rectangle, from its distance field. Alpha is premultiplied.
// Define PICTURES to fill it with part of u_source.
in vec2 from_centre;
in vec2 on_screen;
in vec2 in_image;
flat in vec2 half_size;
flat in vec4 clip_corners;
flat in vec3 edge; // radius, outline, softness
flat in vec4 tint;

uniform sampler2D u_source;

out vec4 result;

void main()
{
    float radius = min(edge.x, min(half_size.x, half_size.y));
    vec2 beyond = abs(from_centre) - half_size + radius;
    float outside = length(max(beyond, 0.0)) + min(max(beyond.x, beyond.y), 0.0) - radius;
    float fade = max(edge.z, 0.5);
    float cover = 1.0 - smoothstep(-fade, fade, outside);

    if (edge.y > 0.0) {
        cover *= smoothstep(-fade, fade, outside + edge.y);
    }
    vec2 within = step(clip_corners.xy, on_screen) * step(on_screen, clip_corners.zw);
    result = tint * (cover * within.x * within.y);
#ifdef PICTURES
    result *= textureLod(u_source, in_image / vec2(textureSize(u_source, 0)), 0.0);
#endif
}
