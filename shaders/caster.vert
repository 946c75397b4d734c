// A chunk's vertex in a shadow map. Define LEAVES or PLANTS for a cut-out.
#include "quad.glsl"

out vec3 v_texture;

void main()
{
    Vertex vertex = pull_vertex();
    v_texture = vec3(texture_point(vertex, vertex.side), look_of(vertex).layer);
    gl_Position = view.to_clip * vec4(vertex.place, 1.0);
}
