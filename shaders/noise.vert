// One triangle over the whole texture. It runs before there is a view.

out vec2 v_point;

void main()
{
    v_point = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * v_point - 1.0, 0.5, 1.0);
}
