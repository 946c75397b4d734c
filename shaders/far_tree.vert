// A corner of a distant tree's billboard. Each cell of a world grid may hold one, with a chance set
// by the canopy cover. They resemble the generator's trees, but stand elsewhere.
#include "hash.glsl"
#define VARYING out
#include "far_tree_inputs.glsl"

layout(location = 0) in vec4 a_patch; // FarInstance
layout(location = 1) in vec4 a_tile;

const float SPACING = float(FAR_TREE_SPACING);
const float TRUNK = 2.2; // the card's foot, in half crowns below the crown's middle

void main()
{
    int across = FAR_MESH_SIDE * int(a_patch.z) / FAR_TREE_SPACING;
    int index = gl_VertexID >> 2;
    vec2 in_patch = vec2(index % across, index / across) * SPACING;
    ivec2 cell = ivec2(round((a_patch.xy + in_patch + frame.camera_in_chunk.xz) / SPACING)) +
                 frame.camera_chunk * (CHUNK_SIDE / FAR_TREE_SPACING);
    vec4 random = hash4(ivec3(cell, 0));
    vec4 traits = hash4(ivec3(cell, 1));
    vec2 grid = (in_patch + SPACING * (0.05 + 0.9 * random.xy)) / a_patch.z;
    vec4 canopy = tile_plane(a_tile, grid, FAR_CANOPY);
    vec4 shape = tile_shape(a_tile, grid);
    vec3 foot = vec3(a_patch.xy + grid * a_patch.z, shape.x - frame.camera_in_pattern.y).xzy;

    vec4 relief = tile_plane(a_tile, grid, FAR_RELIEF);
    float conical = step(traits.x + 0.002, relief.w);
    float tall = shape.z * (0.8 + 0.4 * traits.y) * (1.0 - square(woods_merged(foot.xz)));
    float radius = tall * mix(0.6, 0.36, conical);
    float chance =
        canopy.a * square(SPACING) / max(PI * square(shape.z * mix(0.5, 0.3, conical)), 1e-6);
    if (random.z + random.w / 255.0 >= chance || shape.y > -0.3 || shape.w > 0.3 ||
        length(foot.xz) < u_trees_reach || is_among_blocks(foot)) {
        gl_Position = CLIPPED_VERTEX;
        return;
    }
    vec3 middle = foot + vec3(0.0, tall * 0.8, 0.0);
#ifdef CASTER
    vec3 to_eye = -view.forward;
#else
    vec3 to_eye = safe_normalize(view.eye - middle);
#endif
    v_right = safe_normalize(vec3(to_eye.z, 0.0, 1e-5 - to_eye.x));
    v_up = cross(to_eye, v_right);
    v_point = vec2((gl_VertexID & 1) * 2 - 1, (gl_VertexID & 2) == 0 ? -TRUNK * v_up.y - 1.0 : 1.0);
    float half_height = mix(radius, tall * mix(0.46, 0.68, conical), v_up.y);
    v_position = middle + v_right * v_point.x * radius + v_up * v_point.y * half_height;

    float climate = relief.z;
    vec3 color = crown_color(canopy.rgb * canopy.rgb, conical, climate, traits.z, foot);
    float fullness = max(season_leaf_fullness(FOLIAGE_BROADLEAF, climate, traits.z), conical);
    v_crown = vec4(color * (0.85 + 0.3 * traits.w), fullness);
    // An evergreen on bare ground is taken for a palm, unless it is cold there.
    float pointed = conical * step(0.75, climate + tile_plane(a_tile, grid, FAR_GROUND).a);
    v_form = vec3(radius, pointed * square(v_up.y), traits.w);
    gl_Position = view.to_clip * vec4(v_position, 1.0);
}
