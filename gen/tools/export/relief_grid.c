#include "gen/tools/export/relief_grid.h"

#include <stdlib.h>

#include "gen/tools/map/patch.h"

enum {
    PIECE_SIDE = 256,            /* columns or samples, whichever are more */
    PATCH_SIDE = PIECE_SIDE + 2, /* with the columns that the outer samples blend */
    COLUMNS_PER_STEP = 4,        /* columns read per sample spacing, when samples are far apart */
    CORNERS = 4,
};

struct ReliefSampler {
    const Source *source;
    Scratch *scratch;
    SourceReader *reader; /* for a stored world only */
    MapPatch stored;      /* the columns that `reader` read */
    int16_t generated[PATCH_SIDE * PATCH_SIDE];
    float heights[PATCH_SIDE * PATCH_SIDE];
    BiomeId biomes[PATCH_SIDE * PATCH_SIDE];
};

/* Where a sample lies along one side, counted in strides. */
typedef struct {
    int before, after;
    double share; /* of `after` */
} SamplePosition;

static int count_samples(const ReliefGrid *grid, int blocks)
{
    return (int)(((int64_t)(blocks - 1) * grid->steps + grid->blocks / 2) / grid->blocks) + 1;
}

ReliefGrid relief_grid(Area area, int resolution)
{
    ReliefGrid grid = {area, .blocks = 1, .steps = 1};

    if (resolution) {
        grid.blocks = max_int(area.width, area.depth) - 1;
        grid.steps = resolution - 1;
    }
    grid.width = count_samples(&grid, area.width);
    grid.depth = count_samples(&grid, area.depth);
    grid.stride = max_int(1, grid.blocks / grid.steps / COLUMNS_PER_STEP);
    return grid;
}

int relief_piece_side(const ReliefGrid *grid)
{
    int64_t side = (int64_t)PIECE_SIDE * grid->stride * grid->steps / grid->blocks;

    return side < PIECE_SIDE ? (int)side : PIECE_SIDE;
}

ReliefSampler *relief_sampler_create(const Source *source, Error *error)
{
    ReliefSampler *sampler = calloc(1, sizeof *sampler);

    if (!sampler) {
        (void)error_no_memory(error);
        return NULL;
    }
    sampler->source = source;
    sampler->scratch = scratch_create(source_generator(source), error);

    bool ok = sampler->scratch != NULL;

    if (ok && source_is_stored(source)) {
        sampler->reader = source_reader_create(source, error);
        ok = sampler->reader &&
             patch_init(&sampler->stored, PATCH_HEIGHT, (size_t)PATCH_SIDE * PATCH_SIDE, error);
    }
    if (!ok) {
        relief_sampler_destroy(sampler);
        return NULL;
    }
    return sampler;
}

void relief_sampler_destroy(ReliefSampler *sampler)
{
    if (!sampler) {
        return;
    }
    source_reader_destroy(sampler->reader);
    scratch_destroy(sampler->scratch);
    patch_free(&sampler->stored);
    free(sampler);
}

/* In integers, so that a sample that falls on a column is that column exactly. */
static SamplePosition locate(const ReliefGrid *grid, int sample, int side_blocks)
{
    int last = (side_blocks - 1) / grid->stride;
    int64_t position = (int64_t)sample * grid->blocks;
    int64_t unit = (int64_t)grid->steps * grid->stride;

    if (position / unit >= last) {
        return (SamplePosition){last, last, 0};
    }
    int before = (int)(position / unit);
    int64_t rest = position % unit;

    return (SamplePosition){before, before + (rest > 0), (double)rest / (double)unit};
}

/* Stored heights are whole numbers, so one replaces the smooth height only where it was edited. */
static bool apply_edits(ReliefSampler *sampler, Grid columns, Error *error)
{
    const Samples *stored = &sampler->stored.samples;

    if (!patch_read(&sampler->stored, columns, sampler->source, sampler->reader, error)) {
        return false;
    }
    for (int i = 0; i < columns.width * columns.depth; i++) {
        if (stored->biome[i] == BIOME_MISSING) {
            ChunkPos pos = chunk_of_column(columns.x + i % columns.width * columns.step,
                                           columns.z + i / columns.width * columns.step);

            return source_fail_missing(sampler->source, pos, error);
        }
        if (stored->height[i] != sampler->generated[i]) {
            sampler->heights[i] = stored->height[i];
        }
    }
    return true;
}

static bool read_columns(ReliefSampler *sampler, Grid columns, Error *error)
{
    Samples wanted = {.smooth_height = sampler->heights,
                      .biome = sampler->biomes,
                      .height = sampler->reader ? sampler->generated : NULL};

    return generator_sample(source_generator(sampler->source), columns, sampler->scratch, &wanted,
                            error) &&
           (!sampler->reader || apply_edits(sampler, columns, error));
}

static void blend(const ReliefSampler *sampler, const int corners[CORNERS],
                  const double shares[CORNERS], double top, const ReliefBand *band, size_t at)
{
    size_t plane = (size_t)band->rect.width * (size_t)band->rect.height;
    double height = 0;
    double covered = 0;
    int given = 0;

    for (int k = 0; k < CORNERS; k++) {
        height += shares[k] * clamp_float(sampler->heights[corners[k]], 0, (float)top);
        covered += shares[k];

        /* Rounding the running total, and not each share, makes the sum exact. */
        double total = covered * UINT8_MAX + 0.5;

        band->weights[sampler->biomes[corners[k]] * plane + at] += (uint8_t)((int)total - given);
        given = (int)total;
    }
    /* A column's height just under a whole block must not round up to it: it would be read back a
     * block higher. */
    const int rounded = (int)(height * UINT16_MAX / top + 0.5);
    const int next_block = (int)(((int)height + 1) * (double)UINT16_MAX / top + 0.5);

    band->heights[at] = (uint16_t)(shares[0] == 1 ? min_int(rounded, next_block - 1) : rounded);
}

bool relief_sample(ReliefSampler *sampler, const ReliefGrid *grid, Rect piece,
                   const ReliefBand *band, Error *error)
{
    Area area = grid->area;
    double top = source_config(sampler->source)->height - 1;
    int left = locate(grid, piece.x, area.width).before;
    int north = locate(grid, piece.y, area.depth).before;
    Grid columns = {area.x + left * grid->stride, area.z + north * grid->stride, grid->stride,
                    locate(grid, piece.x + piece.width - 1, area.width).after - left + 1,
                    locate(grid, piece.y + piece.height - 1, area.depth).after - north + 1};

    if (!read_columns(sampler, columns, error)) {
        return false;
    }
    for (int j = piece.y; j < piece.y + piece.height; j++) {
        SamplePosition z = locate(grid, j, area.depth);
        int upper = (z.before - north) * columns.width - left;
        int lower = (z.after - north) * columns.width - left;
        size_t row = (size_t)(j - band->rect.y) * (size_t)band->rect.width;

        for (int i = piece.x; i < piece.x + piece.width; i++) {
            SamplePosition x = locate(grid, i, area.width);
            int corners[] = {upper + x.before, upper + x.after, lower + x.before, lower + x.after};
            double shares[] = {(1 - x.share) * (1 - z.share), x.share * (1 - z.share),
                               (1 - x.share) * z.share, x.share * z.share};

            blend(sampler, corners, shares, top, band, row + (size_t)(i - band->rect.x));
        }
    }
    return true;
}
