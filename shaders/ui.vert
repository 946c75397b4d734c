// One instance for each UiQuad of view/ui/draw_list.h.
layout(location = 0) in vec4 rect;
layout(location = 1) in vec4 source;
layout(location = 2) in vec4 clip;
layout(location = 3) in vec4 shape; // radius, outline, softness, angle
layout(location = 4) in vec4 color;

uniform vec2 screen_size;

out vec2 from_centre;
out vec2 on_screen;
out vec2 in_image;
flat out vec2 half_size;
flat out vec4 clip_corners;
flat out vec3 edge;
flat out vec4 tint;
flat out float enlargement;

void main()
{
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    float angle = shape.w;
    // Room for the fading edge. An upright quad lies on whole pixels and needs none of its own.
    float margin = shape.z + (angle == 0.0 ? 0.0 : 1.0);

    half_size = rect.zw * 0.5;
    from_centre = corner * (half_size + margin);
    on_screen =
        rect.xy + half_size + mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) * from_centre;
    in_image = source.xy + (from_centre / max(rect.zw, 1e-6) + 0.5) * source.zw;
    clip_corners = vec4(clip.xy, clip.xy + clip.zw);
    edge = shape.xyz;
    tint = vec4(color.rgb * color.a, color.a);
    enlargement = rect.z / max(source.z, 1e-6);
    gl_Position = vec4((on_screen / screen_size * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
