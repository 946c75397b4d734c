/* Land as a sheet. There is a vertex over the middle of each column, and a rim of them on the
 * area's edge, which stand for the columns just outside it. */
#include <stdlib.h>

#include "gen/tools/export/gltf/tract.h"

enum {
    MARGIN = 2, /* a piece reaches the next one's first column, whose normal needs one more */
    SHEET_SIDE = TILE_SIDE + 2 * MARGIN,
    SHEET_COLUMNS = SHEET_SIDE * SHEET_SIDE,
};

static const float WATER_DROP = 0.125F;   /* blocks: keeps water under banks of its own level */
static const float SHORE_OPACITY = 0.45F; /* of water with no depth */
static const float HALF_HIDDEN = 2.5F;    /* blocks of water that halve what shows of the bed */

typedef struct {
    float ground_y, liquid_y;
    BlockId ground, liquid; /* the liquid is air where there is none */
    BiomeId biome;
} Spot;

typedef struct {
    const Tract *tract;
    GltfPart *parts;
    Area known; /* the columns of the next three arrays */
    int16_t generated_y[SHEET_COLUMNS];
    float smooth_y[SHEET_COLUMNS];
    Spot spots[SHEET_COLUMNS];
    Area points; /* the columns that have vertices */
    /* For ground and for liquid in each part: a vertex's index plus 1, or 0 until it is made. */
    uint32_t made[2][TRACT_PART_COUNT][SHEET_COLUMNS];
} Sheet;

static int known_index(const Sheet *sheet, int x, int z)
{
    Area known = sheet->known;

    return clamp_int(z - known.z, 0, known.depth - 1) * known.width +
           clamp_int(x - known.x, 0, known.width - 1);
}

static const Spot *spot_at(const Sheet *sheet, int x, int z)
{
    return &sheet->spots[known_index(sheet, x, z)];
}

static void survey_columns(void *context, const Chunk *chunk, Area columns)
{
    Sheet *sheet = context;
    ChunkSurface surface;

    chunk_surface(chunk, &sheet->tract->config->blocks, &surface);
    for (int z = columns.z; z < columns.z + columns.depth; z++) {
        for (int x = columns.x; x < columns.x + columns.width; x++) {
            int column = column_index(x, z);
            int i = known_index(sheet, x, z);
            int water = surface.water[column];
            bool edited = surface.height[column] != sheet->generated_y[i];

            sheet->spots[i] = (Spot){
                .ground_y = (edited ? (float)surface.height[column] : sheet->smooth_y[i]) + 1,
                .liquid_y = (float)water + 1 - WATER_DROP,
                .ground = surface.ground[column],
                .liquid = water == NO_WATER ? BLOCK_AIR : chunk_column(chunk, column)[water],
                .biome = surface.biomes[column]};
        }
    }
}

static GltfVertex vertex_at(const Sheet *sheet, int x, float y, int z)
{
    Area area = sheet->tract->area;

    return (GltfVertex){.position = {clamp_float((float)(x - area.x) + 0.5F, 0, (float)area.width),
                                     y,
                                     clamp_float((float)(z - area.z) + 0.5F, 0, (float)area.depth)},
                        .normal = {0, 1, 0}};
}

static GltfVertex ground_vertex(const Sheet *sheet, int x, int z)
{
    const Spot *spot = spot_at(sheet, x, z);
    GltfVertex vertex = vertex_at(sheet, x, spot->ground_y, z);
    float east = (spot_at(sheet, x - 1, z)->ground_y - spot_at(sheet, x + 1, z)->ground_y) / 2;
    float south = (spot_at(sheet, x, z - 1)->ground_y - spot_at(sheet, x, z + 1)->ground_y) / 2;
    float length = sqrtf(east * east + 1 + south * south);

    vertex.normal[0] = east / length;
    vertex.normal[1] = 1 / length;
    vertex.normal[2] = south / length;
    vertex.color = tract_color(sheet->tract, spot->ground, spot->biome);
    vertex.color.a = 1;
    return vertex;
}

/* The spot itself if it is wet, and else the neighbour with the highest liquid. */
static const Spot *wet_spot_near(const Sheet *sheet, int x, int z)
{
    const Spot *best = spot_at(sheet, x, z);

    if (best->liquid != BLOCK_AIR) {
        return best;
    }
    for (int i = 0; i < 3 * 3; i++) {
        const Spot *near = spot_at(sheet, x + i % 3 - 1, z + i / 3 - 1);

        best = near->liquid_y > best->liquid_y ? near : best;
    }
    return best;
}

/* Liquid runs on under the first dry column, so the shore is where it cuts the ground. */
static GltfVertex liquid_vertex(const Sheet *sheet, int x, int z)
{
    const Spot *spot = spot_at(sheet, x, z);
    const Spot *wet = wet_spot_near(sheet, x, z);
    float y = wet == spot ? wet->liquid_y : min_float(wet->liquid_y, spot->ground_y - WATER_DROP);
    float depth = max_float(y - spot->ground_y, 0);
    GltfVertex vertex = vertex_at(sheet, x, y, z);

    vertex.color = tract_color(sheet->tract, wet->liquid, wet->biome);
    if (vertex.color.a < 1) {
        vertex.color.a = 1 - (1 - SHORE_OPACITY) * HALF_HIDDEN / (HALF_HIDDEN + depth);
    }
    return vertex;
}

/* Counter-clockwise from above. */
static const int CORNERS[4][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};

static bool add_cell(Sheet *sheet, bool liquid, TractPart kind, int x, int z, Error *error)
{
    GltfPart *part = &sheet->parts[kind];
    uint32_t indices[4];
    float y[4];

    for (int i = 0; i < 4; i++) {
        int at_x = x + CORNERS[i][0];
        int at_z = z + CORNERS[i][1];
        int point = (at_z - sheet->points.z) * sheet->points.width + at_x - sheet->points.x;
        uint32_t *made = &sheet->made[liquid][kind][point];

        if (!*made) {
            GltfVertex vertex = (liquid ? liquid_vertex : ground_vertex)(sheet, at_x, at_z);

            if (!gltf_part_add_vertex(part, &vertex, error)) {
                return false;
            }
            *made = part->vertex_count;
        }
        indices[i] = *made - 1;
        y[i] = spot_at(sheet, at_x, at_z)->ground_y;
    }
    /* The more level diagonal follows the contour, where the other would notch a cliff. */
    int first = fabsf(y[0] - y[2]) > fabsf(y[1] - y[3]);

    return gltf_part_join(part, indices[first], indices[first + 1], indices[first + 2],
                          indices[(first + 3) % 4], error);
}

static BlockId liquid_in_cell(const Sheet *sheet, int x, int z)
{
    BlockId liquid = BLOCK_AIR;

    for (int i = 0; i < 4 && liquid == BLOCK_AIR; i++) {
        liquid = spot_at(sheet, x + CORNERS[i][0], z + CORNERS[i][1])->liquid;
    }
    return liquid;
}

static bool add_cells(Sheet *sheet, Error *error)
{
    Area points = sheet->points;

    for (int z = points.z; z < points.z + points.depth - 1; z++) {
        for (int x = points.x; x < points.x + points.width - 1; x++) {
            BlockId liquid = liquid_in_cell(sheet, x, z);

            if (!add_cell(sheet, false, TRACT_SOLID, x, z, error) ||
                (liquid != BLOCK_AIR &&
                 !add_cell(sheet, true, tract_part_of(sheet->tract, liquid), x, z, error))) {
                return false;
            }
        }
    }
    return true;
}

bool tract_mesh_smooth(const Tract *tract, const TractWorker *worker, Area piece,
                       GltfPart parts[TRACT_PART_COUNT], Error *error)
{
    Sheet *sheet = calloc(1, sizeof *sheet);
    Area known = tract_around(tract, piece, MARGIN);
    int west_rim = piece.x == tract->area.x;
    int north_rim = piece.z == tract->area.z;

    if (!sheet) {
        return error_no_memory(error);
    }
    sheet->tract = tract;
    sheet->parts = parts;
    sheet->known = known;
    sheet->points = (Area){piece.x - west_rim, piece.z - north_rim, piece.width + west_rim + 1,
                           piece.depth + north_rim + 1};

    Grid grid = {known.x, known.z, 1, known.width, known.depth};
    Samples samples = {.height = sheet->generated_y, .smooth_height = sheet->smooth_y};
    bool ok =
        generator_sample(source_generator(tract->source), grid, worker->scratch, &samples, error) &&
        tract_read(worker->reader, known, survey_columns, sheet, error) && add_cells(sheet, error);

    free(sheet);
    return ok;
}
