#include "gen/engine/terrain/caves.h"

#include <string.h>

#include "common/base/random.h"

enum {
    PIECE = 16,       /* blocks of a column that are carved at once */
    FOOTING_RISE = 2, /* of a gentle slope, from one column to the next */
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

void carver_init(CaveCarver *carver, const Config *config, SimdPath path)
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
    return max_int(config_highest_fluid(config) + 1, config->caves.min_y - 1);
}

void carver_measure_roofs(const CaveCarver *carver, const Columns *columns, Roofs *roofs)
{
    const Heightfield *heightfield = &columns->heightfield;
    const float *wetness = heightfield_field(heightfield, FIELD_WETNESS);
    const int first = columns->first;
    const int end = first + columns->count;
    const int lowest = lowest_mouth(carver->config);

    memset(roofs->thickness + first, ROOF_THICKNESS, (size_t)columns->count);
    if (!carver->config->caves.enabled || carver->config->caves.entrances == 0) {
        return;
    }
    noise_sample(&carver->entrances,
                 (Points){columns->count, heightfield->x + first, heightfield->z + first},
                 roofs->noise + first);
    for (int at = first; at < end; at++) {
        float thickness = (carver->entrance_threshold - roofs->noise[at]) * ROOF_PER_NOISE + 1;

        if (thickness < ROOF_THICKNESS) {
            bool closed = wetness[at] > 0 || columns->ground[at] <= lowest ||
                          columns->overhangs[at].count > 0;

            roofs->thickness[at] = (uint8_t)max_int((int)thickness, closed);
        }
    }
}

static int mouth_floor(const CaveCarver *carver, int ground)
{
    return max_int(ground - MOUTH_DEPTH_MAX, lowest_mouth(carver->config));
}

/* A roof that is too thin falls in. */
static int top_under_mouth(const uint16_t *hollow, int bit, int ground, int floor)
{
    for (int y = ground; y > floor && ground - y < ROOF_THICKNESS_MIN; y--) {
        if (hollow[y] >> bit & 1) {
            ground = y - 1;
        }
    }
    return ground;
}

int carver_top(const CaveCarver *carver, CaveCache *cache, const Columns *columns,
               const Roofs *roofs, int at)
{
    int ground = columns->ground[at];
    BlockPos floor = {columns->heightfield.x[at], mouth_floor(carver, ground),
                      columns->heightfield.z[at]};
    uint16_t hollow[WORLD_HEIGHT_MAX];

    if (roofs->thickness[at] > 0) {
        return ground;
    }
    cave_field_hollows(&carver->field, cache, floor, ground, hollow);
    return top_under_mouth(hollow, cave_field_bit(floor.x, floor.z), ground, floor.y);
}

bool carver_spares_ground(const CaveCarver *carver, CaveCache *cache, const Columns *columns,
                          const Roofs *roofs, int at)
{
    const int low = max_int(columns->ground[at] - FOOTING_RISE - ROOF_THICKNESS_MIN + 1, 0);
    const int high = min_int(columns->ground[at] + FOOTING_RISE, carver->config->height - 1);
    uint16_t hollow[WORLD_HEIGHT_MAX];

    /* Roofs thin by less than one block per column. */
    if (roofs->thickness[at] > 1) {
        return true;
    }
    for (int i = 0; i < 9; i++) {
        BlockPos beside = {columns->heightfield.x[at] + i % 3 - 1, low,
                           columns->heightfield.z[at] + i / 3 - 1};

        cave_field_hollows(&carver->field, cache, beside, high, hollow);
        for (int y = low; y <= high; y++) {
            if (hollow[y] >> cave_field_bit(beside.x, beside.z) & 1) {
                return false;
            }
        }
    }
    return true;
}

/* The 4 x 4 columns of one lattice cell. */
typedef struct {
    int at, at_stride; /* the index in Columns of the first, and from a row to the next */
    BlockId *blocks;   /* the first's */
    int block_stride;  /* from a column to the next */
    int highest;       /* ground */
    uint16_t hollow[WORLD_HEIGHT_MAX + PIECE];
} CaveCell;

/* `bit` is a cave_field_bit(). */
static int column_at(const CaveCell *cell, unsigned bit)
{
    return cell->at + (int)(bit / CAVE_STEP) * cell->at_stride + (int)(bit % CAVE_STEP);
}

static BlockId *column_blocks(const CaveCell *cell, unsigned bit)
{
    return cell->blocks + (bit / CAVE_STEP * CHUNK_SIDE + bit % CAVE_STEP) * cell->block_stride;
}

static void keep_solid(CaveCell *cell, int bit, int low, int high)
{
    for (int y = max_int(low, 0); y <= high; y++) {
        cell->hollow[y] &= (uint16_t) ~(1U << bit);
    }
}

/* Takes out of `hollow` what must stay: roofs, seals, and the floors of shafts. */
static void protect_column(const CaveCarver *carver, const Columns *columns, int roof,
                           CaveCell *cell, int bit)
{
    int at = column_at(cell, bit);
    int ground = columns->ground[at];

    if (roof == 0) {
        int top = top_under_mouth(cell->hollow, bit, ground, mouth_floor(carver, ground));

        keep_solid(cell, bit, top - ROOF_THICKNESS_MIN + 1, top);
        for (int y = top + 1; y <= ground; y++) {
            cell->hollow[y] |= (uint16_t)(1U << bit);
        }
    } else {
        roof = max_int(roof, ROOF_THICKNESS_MIN);
    }
    keep_solid(cell, bit, ground - roof + 1, cell->highest);
    keep_solid(cell, bit, columns->seal_low[at], min_int(columns->seal_high[at], ground));
}

/* Without a branch, so that it becomes a few vector instructions. */
static void empty_piece(BlockId *restrict blocks, const uint16_t *restrict hollow,
                        const BlockId *restrict filling, uint16_t column)
{
    for (int i = 0; i < PIECE; i++) {
        BlockId keep = (uint16_t)(hollow[i] & column) == 0 ? UINT16_MAX : 0;

        blocks[i] = (BlockId)((blocks[i] & keep) | (filling[i] & ~keep));
    }
}

static void empty_cell(const CaveCarver *carver, CaveCell *cell)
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
            empty_piece(column_blocks(cell, __builtin_ctz(bits)) + y, hollow, carver->filling + y,
                        (uint16_t)(bits & -bits));
        }
    }
}

static void carve_cell(const CaveCarver *carver, const Roofs *roofs, const Columns *columns,
                       int lowest_protected, CaveCell *cell)
{
    unsigned near_surface = 0;

    for (int y = max_int(lowest_protected, carver->config->caves.min_y); y <= cell->highest; y++) {
        near_surface |= cell->hollow[y];
    }
    for (; near_surface; near_surface &= near_surface - 1) {
        int bit = __builtin_ctz(near_surface);

        protect_column(carver, columns, roofs->thickness[column_at(cell, bit)], cell, bit);
    }
    empty_cell(carver, cell);
}

/* For each cell in a row of them: the highest ground, and a y below all that must stay solid. */
static void measure_cells(const Columns *columns, int first, int *highest, int *lowest_protected)
{
    int high[CHUNK_SIDE] = {0};
    int low[CHUNK_SIDE];

    memcpy(low, columns->ground + first, sizeof low);
    for (int j = 0; j < CAVE_STEP; j++) {
        const int32_t *ground = columns->ground + first + j * columns->stride;
        const int32_t *seal = columns->seal_low + first + j * columns->stride;

        for (int i = 0; i < CHUNK_SIDE; i++) {
            high[i] = max_int(high[i], ground[i]);
            low[i] = min_int(low[i], min_int(seal[i], ground[i]));
        }
    }
    for (int i = 0; i < CAVE_CHUNK_CELLS; i++) {
        const int *h = high + i * CAVE_STEP;
        const int *l = low + i * CAVE_STEP;

        highest[i] = max_int(max_int(h[0], h[1]), max_int(h[2], h[3]));
        lowest_protected[i] = min_int(min_int(l[0], l[1]), min_int(l[2], l[3])) - ROOF_THICKNESS;
    }
}

void carver_carve(const CaveCarver *carver, CaveCache *cache, const Roofs *roofs,
                  const ChunkView *view)
{
    int highest[CAVE_CHUNK_CELLS * CAVE_CHUNK_CELLS];
    int lowest_protected[CAVE_CHUNK_CELLS * CAVE_CHUNK_CELLS];
    CaveCell cell;

    if (!carver->config->caves.enabled) {
        return;
    }
    for (int j = 0; j < CAVE_CHUNK_CELLS; j++) {
        measure_cells(view->columns, chunk_view_at(view, column_index(0, j * CAVE_STEP)),
                      highest + j * CAVE_CHUNK_CELLS, lowest_protected + j * CAVE_CHUNK_CELLS);
    }
    cave_field_prepare(&carver->field, cache, view->chunk->pos, highest);
    cell.at_stride = view->columns->stride;
    cell.block_stride = view->chunk->stride;
    for (int i = 0; i < CAVE_CHUNK_CELLS * CAVE_CHUNK_CELLS; i++) {
        BlockPos bottom = {view->x + i % CAVE_CHUNK_CELLS * CAVE_STEP, 0,
                           view->z + i / CAVE_CHUNK_CELLS * CAVE_STEP};

        cell.at = chunk_view_at(view, column_index(bottom.x, bottom.z));
        cell.blocks = chunk_column(view->chunk, column_index(bottom.x, bottom.z));
        cell.highest = highest[i];
        cave_field_hollows(&carver->field, cache, bottom, cell.highest, cell.hollow);
        carve_cell(carver, roofs, view->columns, lowest_protected[i], &cell);
    }
}
