/* Heights are split into a Laplacian stack: each level is a blur of the last, and their difference
 * is the detail of one size. The summed detail tells ridges from hollows, which gives ambient
 * occlusion. In whole-block heights the faintest detail is just the steps, so it is dropped. */
#include "gen/tools/map/shade.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LANES = FLOAT4_LANES,
    LEVELS = 4, /* each reaches twice as far as the last: 15 pixels, and one more for slopes */
    FLOATS_PER_PIXEL = 6 + 2 * LANES,
    PLANE_COUNT = 8,
};

/* Detail up to this many blocks is taken for terraces, by level. */
static const float TERRACE_DETAIL[LEVELS] = {0.5F, 0.24F, 0.18F, 0.14F};
static const float OPENNESS_WEIGHT[LEVELS] = {0.16F, 0.14F, 0.10F, 0.06F};

static const float EXAGGERATION = 2.2F;  /* of heights, at one block per pixel */
static const float COARSE_SHARE = 0.22F; /* weight of the coarsest level in slopes */
static const float STEEPEST = 1.7F;      /* slopes ease towards this, so cliffs keep their detail */
static const float EDGE_FADE = 5; /* no sky light where a fifth of the surroundings is missing */
static const float SKY_STRENGTH = 0.3F;
static const float SUN_STRENGTH = 0.85F;

/* Multidirectional hill shading: unit vectors to four lights, in the north-west, west by south,
 * north by east, and overhead. The second and third bring out ridges that run towards the first. */
static const struct {
    float x, y, z, share;
} LIGHTS[] = {
    {-0.557F, 0.616F, -0.557F, 0.52F},
    {-0.754F, 0.643F, 0.133F, 0.19F},
    {0.133F, 0.643F, -0.754F, 0.19F},
    {0, 1, 0, 0.10F},
};

/* Returns the next plane of the allocation. The margins let a pass run over whole planes with no
 * bounds checks: what it reads there affects only pixels near the edge. */
static float *take_plane(float **next, size_t floats, size_t margin)
{
    float *plane = *next + margin;

    *next = plane + floats;
    return plane;
}

bool shading_init(Shading *shading, int side, Error *error)
{
    size_t count = (size_t)side * side + LANES;
    size_t margin = (size_t)side * SHADE_REACH;
    float *next = calloc(count * FLOATS_PER_PIXEL + margin * (PLANE_COUNT + 1), sizeof(float));

    shading->memory = next;
    if (!next) {
        return error_no_memory(error);
    }
    shading->surface = take_plane(&next, count, margin);
    shading->light = take_plane(&next, count, margin);
    shading->openness = take_plane(&next, count, margin);
    shading->level = take_plane(&next, count, margin);
    shading->sum = take_plane(&next, count, margin);
    shading->weight = take_plane(&next, count, margin);
    shading->color = (Float4 *)take_plane(&next, count * LANES, margin);
    shading->spare = take_plane(&next, count * LANES, margin);
    return true;
}

void shading_free(Shading *shading)
{
    free(shading->memory);
}

static inline Float4 *at(float *plane, int index)
{
    return (Float4 *)(plane + index);
}

static void blur_along(float *to, float *from, int count, int offset)
{
    for (int i = 0; i < count; i += LANES) {
        *at(to, i) = (*at(from, i - offset) + *at(from, i + offset)) * 0.25F + *at(from, i) * 0.5F;
    }
}

static void blur(Shading *shading, float *plane, int count, int across, int down)
{
    blur_along(shading->spare, plane, count, across);
    blur_along(plane, shading->spare, count, down);
}

void shade_soften(Shading *shading, Grid grid)
{
    blur(shading, (float *)shading->color, grid.width * grid.depth * LANES, LANES,
         grid.width * LANES);
}

/* Missing columns have no weight, so the edge of a world is not shaded as a cliff. */
static void load_heights(Shading *shading, const MapPatch *patch, int count)
{
    const Samples *samples = &patch->samples;

    for (int i = 0; i < count; i++) {
        float weight = samples->biome[i] == BIOME_MISSING ? 0 : 1;
        float height =
            patch->terraced ? (float)samples->height[i] + 0.5F : samples->smooth_height[i];

        shading->weight[i] = weight;
        shading->sum[i] = weight * height;
    }
    memcpy(shading->level, shading->sum, count * sizeof(float));
    memcpy(shading->surface, shading->sum, count * sizeof(float));
    memset(shading->openness, 0, count * sizeof(float));
}

static void extract_detail(Shading *shading, int count, int level, bool terraced)
{
    const float tiny = 1e-9F; /* against 0 / 0; it is lost in any real weight */
    float limit = terraced ? TERRACE_DETAIL[level] : 0;

    for (int i = 0; i < count; i += LANES) {
        Float4 coarser = *at(shading->sum, i) / (*at(shading->weight, i) + tiny);
        Float4 detail = *at(shading->level, i) - coarser;
        Float4 terraces = float4_limit(detail, limit);

        *at(shading->level, i) = coarser;
        *at(shading->surface, i) -= terraces;
        *at(shading->openness, i) += (detail - terraces) * OPENNESS_WEIGHT[level];
    }
}

/* The slope at the edge of a world reads one pixel beyond it. */
static void extend_into_gaps(Shading *shading, const MapPatch *patch, int count)
{
    for (int i = 0; i < count; i++) {
        if (patch->samples.biome[i] == BIOME_MISSING) {
            shading->surface[i] = shading->level[i];
        }
    }
}

/* With ground on one side only, any slope would pass for a ridge or a hollow. */
static void fade_beside_gaps(Shading *shading, int count)
{
    for (int i = 0; i < count; i += LANES) {
        *at(shading->openness, i) *= float4_positive(1 - (1 - *at(shading->weight, i)) * EDGE_FADE);
    }
}

static inline Float4 slope(const Shading *shading, int i, int offset)
{
    Float4 fine = *at(shading->surface, i + offset) - *at(shading->surface, i - offset);
    Float4 coarse = *at(shading->level, i + offset) - *at(shading->level, i - offset);

    return (fine * (1 - COARSE_SHARE) + coarse * COARSE_SHARE) * 0.5F;
}

/* The light on a slope, as a multiple of that on level ground. */
static inline Float4 direct_light(Float4 east, Float4 south)
{
    Float4 steepness = east * east + south * south;
    Float4 up = float4_sqrt(1 + steepness * (1 / (STEEPEST * STEEPEST)));
    Float4 sum = {0};
    float level = 0;

#pragma GCC unroll 4
    for (size_t i = 0; i < sizeof LIGHTS / sizeof *LIGHTS; i++) {
        sum += float4_positive(up * LIGHTS[i].y - east * LIGHTS[i].x - south * LIGHTS[i].z) *
               LIGHTS[i].share;
        level += LIGHTS[i].y * LIGHTS[i].share;
    }
    return sum / (float4_sqrt(up * up + steepness) * level);
}

static void cast_light(Shading *shading, Grid grid)
{
    /* Land is flatter over longer distances, so a smaller map needs more exaggeration. */
    float rise = EXAGGERATION * sqrtf(sqrtf((float)grid.step)) / (float)grid.step;
    int end = (grid.depth - SHADE_REACH) * grid.width;

    for (int i = SHADE_REACH * grid.width; i < end; i += LANES) {
        Float4 sun =
            direct_light(slope(shading, i, 1) * rise, slope(shading, i, grid.width) * rise);
        Float4 sky = float4_ease(*at(shading->openness, i) * (rise / SKY_STRENGTH));

        *at(shading->light, i) = float4_ease((sun - 1) * SUN_STRENGTH + sky * SKY_STRENGTH);
    }
}

void shade_patch(Shading *shading, const MapPatch *patch)
{
    int width = patch->grid.width;
    int count = width * patch->grid.depth;
    bool has_gaps = memchr(patch->samples.biome, BIOME_MISSING, count) != NULL;

    load_heights(shading, patch, count);
    for (int level = 0; level < LEVELS; level++) {
        blur(shading, shading->sum, count, 1 << level, width << level);
        if (has_gaps) {
            blur(shading, shading->weight, count, 1 << level, width << level);
        }
        extract_detail(shading, count, level, patch->terraced);
        if (level == 0 && has_gaps) {
            extend_into_gaps(shading, patch, count);
        }
    }
    if (has_gaps) {
        fade_beside_gaps(shading, count);
    }
    cast_light(shading, patch->grid);
}
