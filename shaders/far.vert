// A vertex of a patch of the heightfield, of its skirt, or of a wall that joins it to blocks.
// From under water it lies on the bed, unless CEILING is defined.
#define VARYING out
#include "far_inputs.glsl"

layout(location = 0) in vec4 a_patch; // FarInstance
layout(location = 1) in vec4 a_tile;
layout(location = 2) in vec4 a_coarser;
layout(location = 3) in vec4 a_wall;

const int GRID_SIDE = FAR_MESH_SIDE + 3;
const float SKIRT_STEPS = 2.0; // a skirt's drop, in steps between vertices

float height_at(vec2 grid, float canopy)
{
    vec4 shape = tile_shape(a_tile, grid);
    float woods = canopy > 0.0 ? canopy * shape.z * tile_plane(a_tile, grid, FAR_CANOPY).a : 0.0;
#ifdef CEILING
    return shape.x;
#else
    return shape.x + woods - (frame.under_water ? max(shape.y, 0.0) : 0.0);
#endif
}

void main()
{
    ivec2 index = ivec2(gl_VertexID % GRID_SIDE, gl_VertexID / GRID_SIDE);
    vec2 grid = clamp(vec2(index - 1), 0.0, float(FAR_MESH_SIDE));
    v_drop = grid == vec2(index - 1) ? 0.0 : min(SKIRT_STEPS * a_patch.z, float(FAR_WALL_DROP));
    if (index.y >= GRID_SIDE) {
        grid = a_wall.xy + min(vec2(index.x), a_wall.zw);
        v_drop = index.y > GRID_SIDE ? float(FAR_WALL_DROP) : 0.0;
    }
    vec2 position = a_patch.xy + grid * a_patch.z;
    float canopy = woods_merged(position);
    float height = height_at(grid, canopy);

    // Geomorphing: odd vertices move onto the coarser level's triangles, to hide cracks and pops.
    vec2 odd = mod(grid, 2.0);
    float between = 0.5 * (height_at(grid - odd, canopy) + height_at(grid + odd, canopy));
    height = mix(height, between, coarseness(position, a_patch.z));

    v_position = vec3(position.x, height - v_drop - frame.camera_in_pattern.y, position.y);
    v_grid = grid;
    v_tile = a_tile;
    v_coarser = a_coarser;
    v_patch = vec3(a_patch.zw, index.y >= GRID_SIDE);
    gl_Position = view.to_clip * vec4(v_position, 1.0);
}
