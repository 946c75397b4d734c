#include "gen/terrain/caves.h"

#include <string.h>

#include "common/random.h"

enum {
    MOUTH_DEPTH_MAX = 24, /* an open shaft gets a floor this far down */
    PIECE = 16,           /* blocks of a column that are carved at once */
    FOOTING_RISE = 2,     /* of a gentle slope, from one column to the next */
};

static const double ENTRANCE_FREQUENCY = 0.011;
static const float ROOF_PER_NOISE = 25; /* blocks that the roof thickens as the noise falls by 1 */

/* Roughly the value that one octave of Perlin noise passes on this share of the plane. */
static float noise_quantile(double share)
{
    double t = 1 - 2 * share;
    double t4 = t * t * t * t;

    return (float)(t * (0.5 + t4 * (0.1 + 0.41 * t4 * t4 * t4 * t4)));
}

void carver_init(Carver *carver, const Config *config, SimdPath path)
{
    NoiseSpec spec = {.kind = NOISE_PERLIN,
                      .octaves = 1,
                      .frequency = ENTRANCE_FREQUENCY,
                      .salt = random_named(1, "cave entrances")};

    carver->config = config;
    if (config->caves.enabled) {
        for (int y = 0; y < WORLD_HEIGHT_MAX; y++) {
            carver->filling[y] = y <= config->caves.lava_level ? BLOCK_LAVA : BLOCK_AIR;
        }
        cave_field_init(&carver->field, config, path);
        noise_init(&carver->entrances, &spec, config->seed, path);
        carver->entrance_threshold = noise_quantile(config->caves.entrances);
    }
}

/* Entrances stay above every seal, so a column's top does not depend on its neighbours. */
static int lowest_mouth(const Config *config)
{
    return max_int(max_int(config->sea_level, config->caves.lava_level) + 1,
                   config->caves.min_y - 1);
}

void carver_measure_roofs(const Carver *carver, const Columns *columns, Roofs *roofs)
{
    const Relief *relief = &columns->relief;
    const float *wetness = relief_field(relief, FIELD_WETNESS);
    const int first = columns->first;
    const int end = first + columns->count;
    const int lowest = lowest_mouth(carver->config);

    memset(roofs->thickness + first, ROOF_THICKNESS, (size_t)columns->count);
    if (!carver->config->caves.enabled || carver->config->caves.entrances == 0) {
        return;
    }
    noise_sample(&carver->entrances, (Points){columns->count, relief->x + first, relief->z + first},
                 roofs->noise + first);
    for (int at = first; at < end; at++) {
        float thickness = (carver->entrance_threshold - roofs->noise[at]) * ROOF_PER_NOISE + 1;

        if (thickness < ROOF_THICKNESS) {
            bool closed = wetness[at] > 0 || columns->ground[at] <= lowest ||
                          columns->undercuts[at].count > 0;

            roofs->thickness[at] = (uint8_t)max_int((int)thickness, closed);
        }
    }
}

static int mouth_floor(const Carver *carver, int ground)
{
    return max_int(ground - MOUTH_DEPTH_MAX, lowest_mouth(carver->config));
}

/* A roof that is too thin falls in. */
static int top_under_mouth(const uint16_t *hollow, int bit, int ground, int floor)
{
    for (int y = ground; y > floor && ground - y < ROOF_THINNEST; y--) {
        if (hollow[y] >> bit & 1) {
            ground = y - 1;
        }
    }
    return ground;
}

int carver_top(const Carver *carver, CaveCache *cache, const Columns *columns, const Roofs *roofs,
               int at)
{
    int ground = columns->ground[at];
    BlockPos floor = {columns->relief.x[at], mouth_floor(carver, ground), columns->relief.z[at]};
    uint16_t hollow[WORLD_HEIGHT_MAX];

    if (roofs->thickness[at] > 0) {
        return ground;
    }
    cave_field_hollows(&carver->field, cache, floor, ground, hollow);
    return top_under_mouth(hollow, cave_field_bit(floor.x, floor.z), ground, floor.y);
}

bool carver_spares(const Carver *carver, CaveCache *cache, const Columns *columns,
                   const Roofs *roofs, int at)
{
    const int low = max_int(columns->ground[at] - FOOTING_RISE - ROOF_THINNEST + 1, 0);
    const int high = min_int(columns->ground[at] + FOOTING_RISE, carver->config->height - 1);
    uint16_t hollow[WORLD_HEIGHT_MAX];

    /* Roofs thin by less than a block a column. */
    if (roofs->thickness[at] > 1) {
        return true;
    }
    for (int i = 0; i < 9; i++) {
        BlockPos beside = {columns->relief.x[at] + i % 3 - 1, low,
                           columns->relief.z[at] + i / 3 - 1};

        cave_field_hollows(&carver->field, cache, beside, high, hollow);
        for (int y = low; y <= high; y++) {
            if (hollow[y] >> cave_field_bit(beside.x, beside.z) & 1) {
                return false;
            }
        }
    }
    return true;
}

/* The 4 x 4 columns of one lattice cell, by cave_field_bit(). */
typedef struct {
    int at[CAVE_CELL_COLUMNS];
    BlockId *blocks[CAVE_CELL_COLUMNS];
    int highest; /* ground */
    uint16_t hollow[WORLD_HEIGHT_MAX + PIECE];
} CaveCell;

static void keep_solid(CaveCell *cell, int bit, int low, int high)
{
    for (int y = max_int(low, 0); y <= high; y++) {
        cell->hollow[y] &= (uint16_t) ~(1U << bit);
    }
}

/* Takes out of `hollow` what must stay: roofs, seals, and the floors of shafts. */
static void protect_column(const Carver *carver, const Columns *columns, int roof, CaveCell *cell,
                           int bit)
{
    int at = cell->at[bit];
    int ground = columns->ground[at];

    if (roof == 0) {
        int top = top_under_mouth(cell->hollow, bit, ground, mouth_floor(carver, ground));

        keep_solid(cell, bit, top - ROOF_THINNEST + 1, top);
        for (int y = top + 1; y <= ground; y++) {
            cell->hollow[y] |= (uint16_t)(1U << bit);
        }
    } else {
        roof = max_int(roof, ROOF_THINNEST);
    }
    keep_solid(cell, bit, ground - roof + 1, cell->highest);
    keep_solid(cell, bit, columns->seal_low[at], min_int(columns->seal_high[at], ground));
}

/* Without a branch, so that it becomes a few vector instructions. */
static void empty_piece(BlockId *restrict blocks, const uint16_t *restrict hollow,
                        const BlockId *restrict filling, uint16_t column)
{
    for (int i = 0; i < PIECE; i++) {
        BlockId keep = (uint16_t)(hollow[i] & column) == 0 ? UINT8_MAX : 0;

        blocks[i] = (BlockId)((blocks[i] & keep) | (filling[i] & ~keep));
    }
}

static void empty_cell(const Carver *carver, CaveCell *cell)
{
    const int end = cell->highest + 1;

    memset(cell->hollow, 0, (size_t)carver->config->caves.min_y * sizeof *cell->hollow);
    memset(cell->hollow + end, 0, PIECE * sizeof *cell->hollow);
    for (int y = 0; y < end; y += PIECE) {
        const uint16_t *hollow = cell->hollow + y;
        uint16_t any = 0;

        for (int i = 0; i < PIECE; i++) {
            any |= hollow[i];
        }
        for (unsigned bits = any; bits; bits &= bits - 1) {
            empty_piece(cell->blocks[__builtin_ctz(bits)] + y, hollow, carver->filling + y,
                        (uint16_t)(bits & -bits));
        }
    }
}

static void carve_cell(const Carver *carver, const Roofs *roofs, const Columns *columns,
                       CaveCell *cell)
{
    const Caves *caves = &carver->config->caves;
    int lowest_protected = cell->highest;
    unsigned near_surface = 0;

    for (int bit = 0; bit < CAVE_CELL_COLUMNS; bit++) {
        int at = cell->at[bit];

        lowest_protected = min_int(
            lowest_protected, min_int(columns->seal_low[at], columns->ground[at]) - ROOF_THICKNESS);
    }
    for (int y = max_int(lowest_protected, caves->min_y); y <= cell->highest; y++) {
        near_surface |= cell->hollow[y];
    }
    for (; near_surface; near_surface &= near_surface - 1) {
        int bit = __builtin_ctz(near_surface);

        protect_column(carver, columns, roofs->thickness[cell->at[bit]], cell, bit);
    }
    empty_cell(carver, cell);
}

void carver_carve(const Carver *carver, CaveCache *cache, const Roofs *roofs, const ChunkView *view)
{
    const Caves *caves = &carver->config->caves;
    CaveCell cell;

    for (int z = 0; z < CHUNK_SIDE && caves->enabled; z += CAVE_STEP) {
        for (int x = 0; x < CHUNK_SIDE; x += CAVE_STEP) {
            BlockPos bottom = {view->x + x, 0, view->z + z};

            cell.highest = 0;
            for (int bit = 0; bit < CAVE_CELL_COLUMNS; bit++) {
                int column = column_index(x + bit % CAVE_STEP, z + bit / CAVE_STEP);

                cell.at[bit] = chunk_view_at(view, column);
                cell.blocks[bit] = chunk_column(view->chunk, column);
                cell.highest = max_int(cell.highest, view->columns->ground[cell.at[bit]]);
            }
            cave_field_hollows(&carver->field, cache, bottom, cell.highest, cell.hollow);
            carve_cell(carver, roofs, view->columns, &cell);
        }
    }
}
