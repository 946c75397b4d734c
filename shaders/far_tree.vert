// A corner of a distant tree's billboard: a card that far_tree.frag cuts it out of, or with PLAIN a
// solid shape that is shaded here. Define CASTER for a shadow map.
#include "far_vertex_light.glsl"
#define VARYING out
#include "far_tree_inputs.glsl"

layout(location = 0) in vec4 a_place; // FarTree: x, y, z, height
layout(location = 1) in vec4 a_color; // and the climate
layout(location = 2) in vec4 a_kind;  // is_evergreen, is_pointed, random

uniform vec3 u_corner;       // x and z of the patch's corner
uniform float u_trees_reach; // blocks within which something else draws the trees

const float TRUNK = 2.2; // the card's foot, in half crowns below the crown's middle

// Of a plain tree: a hexagon, and after it the three corners of its trunk.
vec2 outline(int index, vec2 corner, float pointed)
{
    vec2 ball = corner.y == 0.0 ? vec2(0.95, -0.05) : vec2(0.6 + 0.08 * -corner.y, 0.82 * corner.y);
    vec2 cone = corner.y == 0.0 ? vec2(0.9, -0.7) : vec2(0.2 + 0.14 * -corner.y, corner.y);
    vec2 trunk = index == 8 ? vec2(0.0, 0.6) : vec2(0.16, -TRUNK);
    return (index < 6 ? mix(ball, cone, pointed) : trunk) * vec2(corner.x, 1.0);
}

void main()
{
    vec4 place = a_place / float(FAR_HEIGHT_STEPS);
    vec3 foot = place.xyz + vec3(u_corner.x, -frame.camera_in_pattern.y, u_corner.y);
    vec2 random = a_kind.zw / 255.0;
    float evergreen = a_kind.x;
    float tall = place.w * (1.0 - square(woods_merged(foot.xz)));
    tall *= step(u_trees_reach, length(foot.xz));
    float radius = tall * mix(0.6, 0.36, evergreen);
    vec3 middle = foot + vec3(0.0, tall * 0.8, 0.0);
#ifdef CASTER
    vec3 to_eye = -view.forward;
#else
    vec3 to_eye = safe_normalize(view.eye - middle);
#endif
    vec3 right = safe_normalize(vec3(to_eye.z, 0.0, 1e-5 - to_eye.x));
    vec3 up = cross(to_eye, right);
    int index = gl_VertexID % FAR_TREE_CORNERS;
    vec2 corner = vec2((index & 1) * 2 - 1, (index >> 1) - 1);
    vec4 stored = a_color / 255.0;
    float climate = stored.a;
    float fullness = max(season_leaf_fullness(FOLIAGE_BROADLEAF, climate, random.x), evergreen);
    float pointed = a_kind.y * square(up.y);
#ifdef PLAIN
    vec2 point = outline(index, corner, pointed);
    point *= index < 6 ? vec2(0.45 + 0.55 * fullness, 1.0) : vec2(1.0, up.y);
#else
    vec2 point = vec2(corner.x, corner.y < 0.0 ? -TRUNK * up.y - 1.0 : 1.0);
#endif
    float half_height = mix(radius, tall * mix(0.46, 0.68, evergreen), up.y);
    vec3 position = middle + right * point.x * radius + up * point.y * half_height;
    position -= index < 6 ? vec3(0.0) : 0.1 * tall * to_eye; // a trunk stands behind its crown

    vec3 color = crown_color(stored.rgb * stored.rgb, evergreen, climate, random.x,
                             season_snow_cover(foot, UP, climate)) *
                 0.85 * (0.85 + 0.3 * random.y);
    vec3 to_light = frame.to_light * mat3(right, up, to_eye);
    VertexLight light = vertex_light(middle);
#ifdef PLAIN
    float facing = dot(safe_normalize(vec3(point, 0.7)), to_light);
    float openness = index < 6 ? 0.72 + 0.2 * point.y : 0.45;
    vec3 lit =
        light.ambient * openness + light.sun * (0.15 + 0.7 * saturate(facing)) * (0.2 + openness);
    color = night_vision((index < 6 ? color : TWIG_COLOR) * lit, 0.0);
    v_color = seen_color(color, Fog(vec3(1.0), light.fog.added));
    // Clumps finer than a pixel would glitter.
    float contrast = saturate(1.0 - 1.5 * view.pixel_angle * length(middle)) * light.fog.kept.g;
    v_clumps =
        vec3(point * vec2(radius, half_height) * 1.3 + 40.0 * random, index < 6 ? contrast : 0.0);
#else
    v_position = position;
    v_point = point;
    v_crown = vec4(color, fullness);
    v_form = vec4(radius, pointed, random.y, up.y);
    v_to_light = to_light;
    v_sun = light.sun;
    v_ambient = light.ambient;
    v_haze = light.fog.added;
#endif
    gl_Position = view.to_clip * vec4(position, 1.0);
}
