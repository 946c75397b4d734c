// The tile being drawn, which view/scenery/far/tile.h describes. A `texel` counts from its corner.
#include "season.glsl"

uniform sampler2DArray u_far_shapes;
uniform sampler2DArray u_far_planes; // FarPlanes, or for the plain shaders FarBakedPlanes
uniform float u_woods_reach;         // blocks at which the last single trees end

vec2 tile_point(vec2 texel)
{
    return (texel + 0.5) / float(FAR_TILE_SIDE);
}

// The surface's y, the water's depth and the canopy's height, in blocks, and the river's fraction.
vec4 tile_shape(vec2 point)
{
    vec4 shape = textureLod(u_far_shapes, vec3(point, 0.0), 0.0);
    vec3 steps = 65535.0 * shape.xyz - vec3(0, FAR_DEPTH_ZERO, 0);
    return vec4(steps / float(FAR_HEIGHT_STEPS), shape.w);
}

vec4 tile_plane(vec2 point, int plane)
{
    return textureLod(u_far_planes, vec3(point, plane), 0.0);
}

// From the first two channels of a relief.
vec3 tile_normal(vec2 stored)
{
    vec2 lean = (255.0 * stored - 128.0) / 127.0;
    return vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.001)), lean.y);
}

// 0 where woods are single trees, and 1 where they have merged into one sheet of canopy.
float woods_merged(vec2 position)
{
    return smoothstep(0.65, 1.0, length(position) / u_woods_reach);
}

// A crown at this time of year, from outside. `tree` is as in season.glsl, and `snow` is the
// fraction of level ground that snow covers there.
vec3 crown_color(vec3 summer, float evergreen, float climate, float tree, float snow)
{
    vec3 broadleaf = season_leaf_color(summer, FOLIAGE_BROADLEAF, climate, tree);
    float fullness = season_leaf_fullness(FOLIAGE_BROADLEAF, climate, tree);
    vec3 color = mix(mix(TWIG_COLOR, broadleaf, fullness), summer, evergreen);
    return mix(color, SNOW_COLOR, 0.2 * snow);
}
