// A corner of a box on the heightfield, shaded here. view/scenery/far/boxes.h describes it.
#include "far_vertex_light.glsl"

layout(location = 0) in vec4 a_place; // FarBoxVertex: i, j, facing
layout(location = 1) in vec4 a_color; // and the climate
layout(location = 2) in float a_y;

uniform vec3 u_corner; // x and z of the tile's corner, and blocks between texels

out vec3 v_color;

void main()
{
    vec3 position =
        vec3(u_corner.xy + a_place.xy * u_corner.z, a_y - frame.camera_in_pattern.y).xzy;
    vec4 side = vec4(equal(a_place.zzzz, vec4(0.0, 1.0, 2.0, 3.0)));
    vec3 normal = vec3(side.z - side.x, a_place.z == 4.0, side.y - side.w);
    vec4 stored = a_color / 255.0;
    vec3 albedo =
        mix(stored.rgb * stored.rgb, SNOW_COLOR, season_snow_cover(position, normal, stored.a));

    v_color = seen_color(
        shade(Surface(position, normal, albedo, 2.0, 0.0, 0.0, 0.8 + 0.2 * normal.y, 1.0, 0.0)),
        fog_before(position, 1.0));
    gl_Position = view.to_clip * vec4(position, 1.0);
}
