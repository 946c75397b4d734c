/* Terrain as a heightfield mesh. There is one vertex over the middle of each column, and a rim of
 * vertices on the area's edge for the columns just outside it. */
#include <stdlib.h>

#include "gen/tools/export/gltf/terrain_mesh.h"

enum {
    MARGIN = 2, /* a piece reaches the next one's first column, whose normal needs one more */
    FIELD_SIDE = TILE_SIDE + 2 * MARGIN,
    FIELD_COLUMNS = FIELD_SIDE * FIELD_SIDE,
};

static const float WATER_DROP = 0.125F;   /* blocks: keeps water under banks of its own level */
static const float SHORE_OPACITY = 0.45F; /* of water with no depth */
static const float HALF_HIDDEN = 2.5F;    /* blocks of water that halve what shows of the bed */

typedef struct {
    float ground_y, liquid_y;
    BlockId ground, liquid; /* the liquid is air where there is none */
    BiomeId biome;
} SmoothColumn;

typedef struct {
    const TerrainMesh *mesh;
    GltfPart *parts;
    Area known; /* the columns of the next three arrays */
    int16_t generated_y[FIELD_COLUMNS];
    float smooth_y[FIELD_COLUMNS];
    SmoothColumn columns[FIELD_COLUMNS];
    Area points; /* the columns that have vertices */
    /* For ground and for liquid in each part: a vertex's index plus 1, or 0 until it is made. */
    uint32_t made[2][TERRAIN_PART_COUNT][FIELD_COLUMNS];
} SmoothSurface;

static int known_index(const SmoothSurface *field, int x, int z)
{
    Area known = field->known;

    return clamp_int(z - known.z, 0, known.depth - 1) * known.width +
           clamp_int(x - known.x, 0, known.width - 1);
}

static const SmoothColumn *column_at(const SmoothSurface *field, int x, int z)
{
    return &field->columns[known_index(field, x, z)];
}

static BlockId liquid_of(const SmoothSurface *field, BlockId block)
{
    return field->mesh->config->blocks.info[block].waterlogged ? BLOCK_WATER : block;
}

static void read_columns(void *context, const Chunk *chunk, Area columns)
{
    SmoothSurface *field = context;
    ChunkSurface surface;

    chunk_surface(chunk, &field->mesh->config->blocks, &surface);
    for (int z = columns.z; z < columns.z + columns.depth; z++) {
        for (int x = columns.x; x < columns.x + columns.width; x++) {
            int column = column_index(x, z);
            int i = known_index(field, x, z);
            int water = surface.water[column];
            bool edited = surface.height[column] != field->generated_y[i];

            field->columns[i] = (SmoothColumn){
                .ground_y = (edited ? (float)surface.height[column] : field->smooth_y[i]) + 1,
                .liquid_y = (float)water + 1 - WATER_DROP,
                .ground = surface.ground[column],
                .liquid = water == NO_WATER ? BLOCK_AIR
                                            : liquid_of(field, chunk_column(chunk, column)[water]),
                .biome = surface.biomes[column]};
        }
    }
}

static GltfVertex vertex_at(const SmoothSurface *field, int x, float y, int z)
{
    Area area = field->mesh->area;

    return (GltfVertex){.position = {clamp_float((float)(x - area.x) + 0.5F, 0, (float)area.width),
                                     y,
                                     clamp_float((float)(z - area.z) + 0.5F, 0, (float)area.depth)},
                        .normal = {0, 1, 0}};
}

static GltfVertex ground_vertex(const SmoothSurface *field, int x, int z)
{
    const SmoothColumn *here = column_at(field, x, z);
    GltfVertex vertex = vertex_at(field, x, here->ground_y, z);
    float east = (column_at(field, x - 1, z)->ground_y - column_at(field, x + 1, z)->ground_y) / 2;
    float south = (column_at(field, x, z - 1)->ground_y - column_at(field, x, z + 1)->ground_y) / 2;
    float length = sqrtf(east * east + 1 + south * south);

    vertex.normal[0] = east / length;
    vertex.normal[1] = 1 / length;
    vertex.normal[2] = south / length;
    vertex.color = terrain_mesh_color(field->mesh, here->ground, here->biome);
    vertex.color.a = 1;
    return vertex;
}

/* The column itself if it is wet, and otherwise the neighbour with the highest liquid. */
static const SmoothColumn *wet_column_near(const SmoothSurface *field, int x, int z)
{
    const SmoothColumn *best = column_at(field, x, z);

    if (best->liquid != BLOCK_AIR) {
        return best;
    }
    for (int i = 0; i < 3 * 3; i++) {
        const SmoothColumn *near = column_at(field, x + i % 3 - 1, z + i / 3 - 1);

        best = near->liquid_y > best->liquid_y ? near : best;
    }
    return best;
}

/* Liquid runs on under the first dry column, so the shore is where it cuts the ground. */
static GltfVertex liquid_vertex(const SmoothSurface *field, int x, int z)
{
    const SmoothColumn *here = column_at(field, x, z);
    const SmoothColumn *wet = wet_column_near(field, x, z);
    float y = wet == here ? wet->liquid_y : min_float(wet->liquid_y, here->ground_y - WATER_DROP);
    float depth = max_float(y - here->ground_y, 0);
    GltfVertex vertex = vertex_at(field, x, y, z);

    vertex.color = terrain_mesh_color(field->mesh, wet->liquid, wet->biome);
    if (vertex.color.a < 1) {
        vertex.color.a = 1 - (1 - SHORE_OPACITY) * HALF_HIDDEN / (HALF_HIDDEN + depth);
    }
    return vertex;
}

/* Counter-clockwise from above. */
static const int CORNERS[4][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};

static bool add_cell(SmoothSurface *field, bool liquid, TerrainPart kind, int x, int z,
                     Error *error)
{
    GltfPart *part = &field->parts[kind];
    uint32_t indices[4];
    float y[4];

    for (int i = 0; i < 4; i++) {
        int at_x = x + CORNERS[i][0];
        int at_z = z + CORNERS[i][1];
        int point = (at_z - field->points.z) * field->points.width + at_x - field->points.x;
        uint32_t *made = &field->made[liquid][kind][point];

        if (!*made) {
            GltfVertex vertex = (liquid ? liquid_vertex : ground_vertex)(field, at_x, at_z);

            if (!gltf_part_add_vertex(part, &vertex, error)) {
                return false;
            }
            *made = part->vertex_count;
        }
        indices[i] = *made - 1;
        y[i] = column_at(field, at_x, at_z)->ground_y;
    }
    /* The more level diagonal follows the contour, where the other would notch a cliff. */
    int first = fabsf(y[0] - y[2]) > fabsf(y[1] - y[3]);

    return gltf_part_join(part, indices[first], indices[first + 1], indices[first + 2],
                          indices[(first + 3) % 4], error);
}

static BlockId liquid_in_cell(const SmoothSurface *field, int x, int z)
{
    BlockId liquid = BLOCK_AIR;

    for (int i = 0; i < 4 && liquid == BLOCK_AIR; i++) {
        liquid = column_at(field, x + CORNERS[i][0], z + CORNERS[i][1])->liquid;
    }
    return liquid;
}

static bool add_cells(SmoothSurface *field, Error *error)
{
    Area points = field->points;

    for (int z = points.z; z < points.z + points.depth - 1; z++) {
        for (int x = points.x; x < points.x + points.width - 1; x++) {
            BlockId liquid = liquid_in_cell(field, x, z);

            if (!add_cell(field, false, TERRAIN_SOLID, x, z, error) ||
                (liquid != BLOCK_AIR &&
                 !add_cell(field, true, terrain_mesh_part_of(field->mesh, liquid), x, z, error))) {
                return false;
            }
        }
    }
    return true;
}

bool terrain_mesh_smooth(const TerrainMesh *mesh, const TerrainMeshWorker *worker, Area piece,
                         GltfPart parts[TERRAIN_PART_COUNT], Error *error)
{
    SmoothSurface *field = calloc(1, sizeof *field);
    Area known = terrain_mesh_around(mesh, piece, MARGIN);
    int west_rim = piece.x == mesh->area.x;
    int north_rim = piece.z == mesh->area.z;

    if (!field) {
        return error_no_memory(error);
    }
    field->mesh = mesh;
    field->parts = parts;
    field->known = known;
    field->points = (Area){piece.x - west_rim, piece.z - north_rim, piece.width + west_rim + 1,
                           piece.depth + north_rim + 1};

    Grid grid = {known.x, known.z, 1, known.width, known.depth};
    Samples samples = {.height = field->generated_y, .smooth_height = field->smooth_y};
    bool ok =
        generator_sample(source_generator(mesh->source), grid, worker->scratch, &samples, error) &&
        terrain_mesh_read(worker->reader, known, read_columns, field, error) &&
        add_cells(field, error);

    free(field);
    return ok;
}
