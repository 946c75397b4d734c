// An opaque, upright quad of the map's atlas. These fill the window, so they skip all else that
// ui.frag does.
in vec2 in_image;
flat in float enlargement;

uniform sampler2D u_source;

out vec4 result;

const float TILE_SIDE = float(UI_TILE_SIDE);

void main()
{
    // Enlarged texels keep crisp edges, and a tile takes nothing from its neighbours in the atlas.
    vec2 corner = floor(in_image / TILE_SIDE) * TILE_SIDE;
    vec2 seam = floor(in_image + 0.5);
    vec2 at = seam + clamp((in_image - seam) * max(0.7 * enlargement, 1.0), -0.5, 0.5);

    at = clamp(at, corner + 0.5, corner + TILE_SIDE - 0.5);
    result = texture(u_source, at / vec2(textureSize(u_source, 0)));
}
