// Reads the pictures of gen/tools/tree_mesh/tree_texture.h.
#define VARYING in
#include "tree_inputs.glsl"

uniform sampler2DArray u_tree_pictures;

const float SPRAY_CUTOUT = 0.5;

vec4 tree_texel()
{
    return texture(u_tree_pictures, vec3(v_texture, v_spray.x));
}

bool has_leaf(vec4 texel)
{
    return v_spray.y > 0.99 * texel.g;
}

// Thin shapes fade in the smaller mipmaps, so those count for more and crowns keep their bulk.
float spray_cover(vec4 texel)
{
    float blur = min(length(fwidth(v_texture)), 0.12);
    return has_leaf(texel) ? texel.a * (1.0 + 4.0 * blur) : texel.b * (1.0 + 16.0 * blur);
}
