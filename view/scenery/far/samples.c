#include "view/scenery/far/samples.h"

#include <string.h>

#include "view/scenery/far/changed_chunks.h"

enum {
    STRUCTURE_LEVEL_MAX = 4, /* beyond it a house is smaller than a texel */
    HEIGHT_SLACK = 1,        /* blocks of difference within which the smooth height is kept */
};

/* A chunk with this fraction under leaves is taken to have all the trees of the bare land. */
static const float WOODED = 0.25F;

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

static void overlay_chunk(void *context, ChunkPos pos, const ChunkSurface *surface)
{
    const FarOverlay *overlay = context;
    const BlockTable *blocks = &overlay->land->config->blocks;
    FarSamples *samples = overlay->samples;
    Grid grid = samples->grid;
    float room = room_for_trees(blocks, surface);

    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        int x = pos.x * CHUNK_SIDE + column % CHUNK_SIDE - grid.x;
        int z = pos.z * CHUNK_SIDE + column / CHUNK_SIDE - grid.z;
        int i = floor_div(x + grid.step / 2, grid.step);
        int j = floor_div(z + grid.step / 2, grid.step);

        if (i < 0 || j < 0 || i >= grid.width || j >= grid.depth) {
            continue;
        }
        /* Roofs and bridges are often of stairs and slabs, which do not count as ground. */
        bool roofed = blocks->info[surface->top[column]].kind == BLOCK_KIND_FIXTURE;
        BlockId block = roofed ? surface->top[column] : surface->ground[column];
        int y = roofed ? surface->top_y[column] : surface->height[column];
        int at = j * grid.width + i;

        samples->changes[at].color += far_land_color(overlay->land, block, surface->biomes[column]);
        samples->changes[at].columns++;
        samples->changes[at].room_for_trees += block == samples->ground[at] ? room : 0;
        if (x == i * grid.step && z == j * grid.step) {
            bool moved = fabsf((float)y - floorf(samples->height[at])) > HEIGHT_SLACK;

            samples->height[at] = moved ? (float)y + 0.5F : samples->height[at];
            samples->water[at] =
                (int16_t)(surface->water[column] > y ? surface->water[column] : NO_WATER);
        }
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
    return !reader || level > FAR_EDIT_LEVEL_MAX || far_visit_changed_chunks(&search, error);
}
