#include "view/scenery/far/samples.h"

#include <string.h>

#include "view/scenery/far/changed_chunks.h"

enum {
    STRUCTURE_LEVEL_MAX = 4, /* beyond it a house is smaller than a texel */
    BOX_RISE_MIN = 3,        /* blocks above the bare land */
    HEIGHT_SLACK = 1,        /* blocks of difference within which the smooth height is kept */
};

/* A chunk with this fraction under leaves is taken to have all the trees of the bare land. */
static const float WOODED = 0.25F;
static const float BOX_SHADE = 0.6F;

typedef struct {
    FarSamples *samples;
    const FarLand *land;
} FarOverlay;

Grid far_samples_grid(FarSquare square)
{
    int step = far_texel_step(square.level);

    return (Grid){square.x * far_side(square.level) - FAR_APRON * step,
                  square.z * far_side(square.level) - FAR_APRON * step, step, FAR_SAMPLE_SPAN,
                  FAR_SAMPLE_SPAN};
}

static float room_for_trees(const BlockTable *blocks, const ChunkSurface *surface)
{
    int leaves = 0;

    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        leaves += blocks->info[surface->top[column]].kind == BLOCK_KIND_LEAVES;
    }
    return min_float((float)leaves / CHUNK_COLUMNS / WOODED, 1);
}

/* A column of a changed chunk. */
typedef struct {
    int x, z; /* from the first sample */
    int y, water;
    BlockId block; /* at y */
    BiomeId biome;
    const BlockId *blocks; /* or NULL */
} FarChangedColumn;

/* The highest of the four samples around a place, or of those that there are. */
static int bare_top_at(const FarSamples *samples, int x, int z)
{
    int step = samples->grid.step;
    float top = 0;

    for (int corner = 0; corner < 4; corner++) {
        int i = clamp_int(floor_div(x, step) + corner % 2, 0, FAR_SAMPLE_SPAN - 1);
        int j = clamp_int(floor_div(z, step) + corner / 2, 0, FAR_SAMPLE_SPAN - 1);

        top = max_float(top, samples->bare_top[j * FAR_SAMPLE_SPAN + i]);
    }
    return (int)top;
}

static Float4 sum_side_colors(const FarLand *land, FarChangedColumn column, int ground)
{
    Float4 sum = {0};

    /* A floor and a roof are not of the walls' blocks. */
    for (int y = ground + 2; column.blocks && y < column.y - 1; y++) {
        BlockKind kind = land->config->blocks.info[column.blocks[y]].kind;

        if (kind == BLOCK_KIND_SOLID || kind == BLOCK_KIND_LOG) {
            Float4 color = land->top[column.blocks[y]];

            sum += (Float4){color[0], color[1], color[2], 1};
        }
    }
    return sum;
}

static FarRaised *cell_at(FarSamples *samples, int x, int z)
{
    int i = floor_div(x, samples->grid.step) - FAR_APRON;
    int j = floor_div(z, samples->grid.step) - FAR_APRON;
    bool inside = i >= 0 && j >= 0 && i < FAR_TILE_STEPS && j < FAR_TILE_STEPS;

    return inside ? &samples->raised[j * FAR_TILE_STEPS + i] : NULL;
}

/* Adds the column to its cell's box and returns true, if it is too high to pass for ground. */
static bool add_to_box(const FarOverlay *overlay, FarChangedColumn column, Float4 color)
{
    FarSamples *samples = overlay->samples;
    int ground = bare_top_at(samples, column.x, column.z);
    FarRaised *cell = cell_at(samples, column.x, column.z);

    /* The further apart the samples, the more the land itself rises between them. */
    if (column.y - ground < BOX_RISE_MIN + samples->grid.step / 8) {
        return false;
    }
    if (cell) {
        cell->top_color += color;
        cell->side_color += sum_side_colors(overlay->land, column, ground);
        cell->columns++;
        cell->top += column.y + 1;
        cell->rise += column.y - ground;
    }
    return true;
}

static void add_column(const FarOverlay *overlay, FarChangedColumn column, float room)
{
    FarSamples *samples = overlay->samples;
    int step = samples->grid.step;
    int i = floor_div(column.x + step / 2, step);
    int j = floor_div(column.z + step / 2, step);

    if (i < 0 || j < 0 || i >= FAR_SAMPLE_SPAN || j >= FAR_SAMPLE_SPAN) {
        return;
    }
    int at = j * FAR_SAMPLE_SPAN + i;
    Float4 color = far_land_color(overlay->land, column.block, column.biome);
    bool boxed = add_to_box(overlay, column, color);

    /* A roof's colour would run out over the ground round its box, which is better in shade. */
    if (boxed) {
        color = BOX_SHADE * far_land_color(overlay->land, samples->ground[at], column.biome);
    }
    samples->changes[at].color += color;
    samples->changes[at].columns++;
    samples->changes[at].room_for_trees += !boxed && column.block == samples->ground[at] ? room : 0;
    if (!boxed && column.x == i * step && column.z == j * step) {
        bool moved = fabsf((float)column.y - floorf(samples->height[at])) > HEIGHT_SLACK;

        samples->height[at] = moved ? (float)column.y + 0.5F : samples->height[at];
        samples->water[at] = (int16_t)(column.water > column.y ? column.water : NO_WATER);
    }
}

static void overlay_chunk(void *context, ChunkPos pos, const ChunkSurface *surface,
                          const Chunk *chunk)
{
    const FarOverlay *overlay = context;
    const BlockTable *blocks = &overlay->land->config->blocks;
    float room = room_for_trees(blocks, surface);

    for (int at = 0; at < CHUNK_COLUMNS; at++) {
        /* Roofs and bridges are often of stairs and slabs, which do not count as ground. */
        bool roofed = blocks->info[surface->top[at]].kind == BLOCK_KIND_FIXTURE;
        FarChangedColumn column = {
            .x = pos.x * CHUNK_SIDE + at % CHUNK_SIDE - overlay->samples->grid.x,
            .z = pos.z * CHUNK_SIDE + at / CHUNK_SIDE - overlay->samples->grid.z,
            .y = roofed ? surface->top_y[at] : surface->height[at],
            .water = surface->water[at],
            .block = roofed ? surface->top[at] : surface->ground[at],
            .biome = surface->biomes[at],
            .blocks = chunk ? chunk_column(chunk, at) : NULL,
        };

        add_column(overlay, column, room);
    }
}

bool far_samples_add_changes(FarSamples *samples, const FarLand *land, SourceReader *reader,
                             int level, Error *error)
{
    Grid grid = samples->grid;
    FarChunkSearch search = {
        .land = land,
        .reader = reader,
        .area = {grid.x - grid.step / 2, grid.z - grid.step / 2, grid.width * grid.step,
                 grid.depth * grid.step},
        .structures = level <= STRUCTURE_LEVEL_MAX,
        .visit = overlay_chunk,
        .context = &(FarOverlay){samples, land},
    };

    memset(samples->changes, 0, sizeof samples->changes);
    memset(samples->raised, 0, sizeof samples->raised);
    for (int at = 0; at < FAR_SAMPLES; at++) {
        samples->bare_top[at] = max_float(samples->height[at], samples->water[at]);
    }
    return !reader || level > FAR_EDIT_LEVEL_MAX || far_visit_changed_chunks(&search, error);
}
