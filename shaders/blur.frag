// Four filtered samples, for bloom's way down to small pictures and back up.

uniform sampler2D u_source;

in vec2 v_point;
out vec4 o_color;

const float BRIGHTEST = 64.0;

void main()
{
    vec2 reach = 0.9 / vec2(textureSize(u_source, 0));
    vec2 crossed = vec2(reach.x, -reach.y);
    o_color = 0.25 * (textureLod(u_source, v_point + reach, 0.0) +
                      textureLod(u_source, v_point - reach, 0.0) +
                      textureLod(u_source, v_point + crossed, 0.0) +
                      textureLod(u_source, v_point - crossed, 0.0));
    // One wild pixel must not flood the picture.
    o_color = min(o_color, BRIGHTEST);
}
