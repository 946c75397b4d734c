#include "view/mesh/light.h"

#include <stdlib.h>
#include <string.h>

/* The field is all nine chunks. A cell of it is its column << CELL_Y_BITS | y. */
enum {
    FIELD_SIDE = 3 * CHUNK_SIDE,
    FIELD_COLUMNS = FIELD_SIDE * FIELD_SIDE,
    CELL_Y_BITS = 10,
    CELL_Y_MASK = (1 << CELL_Y_BITS) - 1,
    BLOCKS_PER_DIMMING = 2,
    SIDE_COUNT = 4,
    PREFETCH_COLUMNS = 12,
};

_Static_assert(WORLD_HEIGHT_MAX <= 1 << CELL_Y_BITS, "y fits in a cell");
_Static_assert((int)LIGHT_MAX < (int)CHUNK_SIDE, "a step from any lit column stays in the field");

static const int SIDE_STEPS[SIDE_COUNT] = {-1, 1, -FIELD_SIDE, FIELD_SIDE};

typedef struct {
    const BlockId *blocks;
    int16_t ceiling;
    int16_t roof;     /* the lowest y with nothing that is opaque or shades at or above it */
    int16_t distance; /* in steps to the slab's columns: dimmer light than this cannot matter */
    int16_t dimming;  /* under the roof; kept for the slab's columns only */
} FieldColumn;

struct MeshLight {
    const BlockTraits *traits;
    ColumnScanner *scan;
    int height;
    int stride;      /* of `levels` */
    uint8_t *levels; /* [slab_column() * stride + 1 + y] */
    FieldColumn field[FIELD_COLUMNS];
    uint64_t *seen;  /* one bit per cell, see seen_word(); clear between floods */
    uint32_t *queue; /* the cells of a flood, brightest first */
    size_t queued;
};

static int steps_to_slab(int along)
{
    return max_int(0, max_int(CHUNK_SIDE - 1 - along, along - 2 * CHUNK_SIDE));
}

MeshLight *light_create(const BlockTraits *traits, ColumnScanner *scan, int height)
{
    MeshLight *light = calloc(1, sizeof *light);

    if (!light) {
        return NULL;
    }
    light->traits = traits;
    light->scan = scan;
    light->height = height;
    light->stride = height + SLAB_ROWS;
    light->levels = calloc(SLAB_COLUMNS, (size_t)light->stride);
    light->seen = calloc(FIELD_COLUMNS * (size_t)(height / 64 + 1), sizeof *light->seen);
    light->queue = malloc(FIELD_COLUMNS * (size_t)height * sizeof *light->queue);
    if (!light->levels || !light->seen || !light->queue) {
        light_destroy(light);
        return NULL;
    }
    for (int i = 0; i < FIELD_COLUMNS; i++) {
        light->field[i].distance = steps_to_slab(i % FIELD_SIDE) + steps_to_slab(i / FIELD_SIDE);
    }
    return light;
}

void light_destroy(MeshLight *light)
{
    if (light) {
        free(light->levels);
        free(light->seen);
        free(light->queue);
        free(light);
    }
}

/* Steps down from `y` past the blocks that have none of these traits. Returns the y above the first
 * that has one, or 0. Runs of one block, such as air, are skipped 4 at a time. */
static int descend_to(const BlockId *blocks, int y, const BlockTraits *traits, int wanted)
{
    while (y > 0 && !(traits->of[blocks[y - 1]] & wanted)) {
        uint64_t difference = 0;

        if (y < 4) {
            y--;
            continue;
        }
        memcpy(&difference, blocks + y - 4, sizeof difference);
        difference ^= blocks[y - 1] * 0x0001000100010001ULL;
        y -= difference ? __builtin_clzll(difference) / 16 : 4;
    }
    return y;
}

static inline uint64_t *seen_word(const MeshLight *light, int index, int y)
{
    return &light->seen[(y >> 6) * FIELD_COLUMNS + index];
}

static inline void enqueue(MeshLight *light, int index, int y)
{
    *seen_word(light, index, y) |= 1ULL << (y & 63);
    light->queue[light->queued++] = (uint32_t)(index << CELL_Y_BITS | y);
}

static void scan_column(MeshLight *light, int index)
{
    FieldColumn *column = &light->field[index];
    uint32_t lamps[WORLD_HEIGHT_MAX / SCAN_ROWS];
    ColumnScan found = light->scan(column->blocks, column->ceiling, light->traits, lamps);

    column->roof = (int16_t)found.roof;
    for (uint32_t words = found.lamp_words; words; words &= words - 1) {
        int word = __builtin_ctz(words);

        for (uint32_t rows = lamps[word]; rows; rows &= rows - 1) {
            enqueue(light, index, word * SCAN_ROWS + __builtin_ctz(rows));
        }
    }
}

/* Finds the roofs, and queues the emissive blocks while their columns are in the cache. */
static void scan_field(MeshLight *light, const ChunkNeighbourhood *around)
{
    for (int z = 0; z < FIELD_SIDE; z++) {
        for (int x = 0; x < FIELD_SIDE; x++) {
            const Chunk *chunk = around->chunks[z / CHUNK_SIDE][x / CHUNK_SIDE];
            FieldColumn *column = &light->field[z * FIELD_SIDE + x];

            column->blocks = chunk_column(chunk, column_index(x, z));
            column->ceiling =
                column->distance < LIGHT_MAX ? min_int(chunk->ceiling, light->height) : 0;
        }
    }
    for (int index = 0; index < FIELD_COLUMNS; index++) {
        const FieldColumn *soon =
            &light->field[min_int(index + PREFETCH_COLUMNS, FIELD_COLUMNS - 1)];

        /* Waiting for memory would otherwise be most of light's cost. */
        for (int y = 0; y < soon->ceiling; y += SCAN_ROWS) {
            __builtin_prefetch(soon->blocks + y);
        }
        scan_column(light, index);
    }
}

/* The light level at y = 0 of a field column, which must lie within the slab. */
static uint8_t *column_levels(const MeshLight *light, int index)
{
    int column = slab_column(index % FIELD_SIDE - CHUNK_SIDE, index / FIELD_SIDE - CHUNK_SIDE);

    return light->levels + column * light->stride + 1;
}

/* Sets a column's levels below `top` to the light that comes straight down. */
static void fill_direct_sky_light(MeshLight *light, int index, int top)
{
    FieldColumn *column = &light->field[index];
    uint8_t *levels = column_levels(light, index);
    int y = max_int(column->ceiling, top);
    int passed = 0;
    int dimming = 0;

    while (y > column->roof) {
        int stop = column->roof;

        if (dimming < DIMMING_MAX) {
            stop = descend_to(column->blocks, min_int(y, column->ceiling), light->traits,
                              TRAIT_OPAQUE | TRAIT_LEAVES | TRAIT_WATER);
        }
        memset(levels + stop, LIGHT_MAX - dimming, (size_t)(y - stop));
        y = stop;
        if (y > column->roof) {
            dimming = passed++ / BLOCKS_PER_DIMMING + 1;
            levels[--y] = LIGHT_MAX - dimming;
        }
    }
    memset(levels, 0, (size_t)column->roof);
    if (column->roof > 0 && light->traits->of[column->blocks[column->roof - 1]] & TRAIT_SHADES) {
        levels[column->roof - 1] = LIGHT_MAX - dimming;
    }
    column->dimming = dimming;
}

/* Lights a cell that passes no light on. It is never queued, so it may be reached many times. */
__attribute__((cold)) static void shade_cell(const MeshLight *light, int index, int y, int level,
                                             bool sky)
{
    const FieldColumn *column = &light->field[index];

    if (column->distance == 0) {
        uint8_t *cell = &column_levels(light, index)[y];
        int sky_level = max_int(*cell & LIGHT_MAX, sky ? level - column->dimming : 0);
        int lamp_level = max_int(*cell >> QUAD_LAMP_SHIFT, sky ? 0 : level);

        *cell = (uint8_t)(sky_level | lamp_level << QUAD_LAMP_SHIFT);
    }
}

/* Queues a cell if light of this level can enter it. Above the roof, sky light is full already. */
static inline void visit(MeshLight *light, int index, int y, int level, bool sky)
{
    const FieldColumn *column = &light->field[index];

    if (level <= column->distance || y < 0 || y >= (sky ? column->roof : light->height) ||
        *seen_word(light, index, y) >> (y & 63) & 1) {
        return;
    }
    const int traits = light->traits->of[column->blocks[y]];

    if (!(traits & (TRAIT_OPAQUE | TRAIT_SHADES))) {
        enqueue(light, index, y);
    } else if (traits & TRAIT_SHADES) {
        shade_cell(light, index, y, level, sky);
    }
}

static inline void record(const MeshLight *light, int index, int y, int level, bool sky)
{
    const FieldColumn *column = &light->field[index];

    if (column->distance == 0) {
        column_levels(light, index)[y] |=
            sky ? max_int(level - column->dimming, 0) : level << QUAD_LAMP_SHIFT;
    }
}

/* Spreads light from the queued cells, which all have this level, and empties the queue. */
static void flood(MeshLight *light, int level, bool sky)
{
    for (size_t next = 0; next < light->queued; level--) {
        for (size_t end = light->queued; next < end; next++) {
            int index = (int)(light->queue[next] >> CELL_Y_BITS);
            int y = (int)(light->queue[next] & CELL_Y_MASK);

            record(light, index, y, level, sky);
            visit(light, index, y - 1, level - 1, sky);
            visit(light, index, y + 1, level - 1, sky);
            for (int side = 0; side < SIDE_COUNT; side++) {
                visit(light, index + SIDE_STEPS[side], y, level - 1, sky);
            }
        }
    }
    for (size_t i = 0; i < light->queued; i++) {
        *seen_word(light, (int)(light->queue[i] >> CELL_Y_BITS),
                   (int)(light->queue[i] & CELL_Y_MASK)) = 0;
    }
    light->queued = 0;
}

/* Queues the cells under a roof that have open sky beside them. */
static void seed_sky(MeshLight *light)
{
    for (int index = 0; index < FIELD_COLUMNS; index++) {
        const FieldColumn *column = &light->field[index];
        int lowest = column->roof;

        if (column->distance >= LIGHT_MAX - 1) {
            continue;
        }
        for (int side = 0; side < SIDE_COUNT; side++) {
            lowest = min_int(lowest, light->field[index + SIDE_STEPS[side]].roof);
        }
        for (int y = lowest; y < column->roof - 1; y++) {
            visit(light, index, y, LIGHT_MAX - 1, true);
        }
    }
}

void light_spread(MeshLight *light, const ChunkNeighbourhood *around)
{
    int top = min_int(around->chunks[1][1]->ceiling, light->height) + 1;

    scan_field(light, around);
    for (int index = 0; index < FIELD_COLUMNS; index++) {
        if (light->field[index].distance == 0) {
            fill_direct_sky_light(light, index, top);
        }
    }
    flood(light, LIGHT_MAX, false);
    seed_sky(light);
    flood(light, LIGHT_MAX - 1, true);
}

void light_fill_slab(const MeshLight *light, PaddedSlab *slab)
{
    for (int column = 0; column < SLAB_COLUMNS; column++) {
        memcpy(slab->light + column * SLAB_ROWS, light->levels + column * light->stride + slab->y,
               SLAB_ROWS);
    }
}
