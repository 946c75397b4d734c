#include "view/scenery/far/builder.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "gen/tools/map/river_lines.h"
#include "view/mesh/quad.h"
#include "view/scenery/far/mesh.h"
#include "view/scenery/far/samples.h"

enum {
    BLEND_REACH = FAR_APRON, /* blocks over which colours run into each other */
    SPAN = FAR_SAMPLE_SPAN,
    WOOD_SIDE = FAR_MESH_SIDE + 1, /* woods are sampled at every other texel */
    RIVER_LINE_STEP = 4,           /* blocks between samples from which rivers break up */
    SIGNED_ZERO = 128,
    SLIM_BOX_RISE = 3, /* blocks, as a mean over its cell */
};

static const float MEAN_STEP = 0.5F; /* from the smooth height up to the blocks' tops */
static const float WATER_TOP = 1 - WATER_DROP;
static const float INLAND_DEPTH = -2;    /* blocks, where no water is near */
static const float SHORE_MARGIN = 0.05F; /* blocks of depth that tell wet from dry */
static const float HOLLOW_SHADE = 0.7F;  /* light lost for each unit of slope towards a texel */
static const float OPENNESS_MIN = 0.65F;

struct FarBuilder {
    const FarLand *land;
    Scratch *scratch, *fast_scratch;
    SourceReader *reader; /* NULL for the bare land */
    FarSamples samples;
    float river[FAR_TILE_TEXELS];
    Wood woods[WOOD_SIDE * WOOD_SIDE];
    FarCanopy canopies[WOOD_SIDE * WOOD_SIDE];
};

FarBuilder *far_builder_create(const FarLand *land, Error *error)
{
    FarBuilder *builder = calloc(1, sizeof *builder);

    if (!builder) {
        (void)error_no_memory(error);
        return NULL;
    }
    builder->land = land;
    builder->scratch = scratch_create(land->gen, error);
    builder->fast_scratch =
        builder->scratch ? scratch_create_fast(land->gen, TRUNKS_IF_VISIBLE, error) : NULL;
    if (builder->fast_scratch && land->source) {
        builder->reader = source_reader_create(land->source, error);
    }
    if (!builder->fast_scratch || (land->source && !builder->reader)) {
        far_builder_destroy(builder);
        return NULL;
    }
    return builder;
}

void far_builder_destroy(FarBuilder *builder)
{
    if (builder) {
        scratch_destroy(builder->scratch);
        scratch_destroy(builder->fast_scratch);
        source_reader_destroy(builder->reader);
        free(builder);
    }
}

static bool sample(FarBuilder *builder, FarSquare square, Error *error)
{
    const FarLand *land = builder->land;
    int step = far_texel_step(square.level);
    int32_t x = square.x * far_side(square.level);
    int32_t z = square.z * far_side(square.level);
    Grid wide = far_samples_grid(square);
    Grid texels = {x, z, step, FAR_TILE_SIDE, FAR_TILE_SIDE};
    Grid woods = {x, z, 2 * step, WOOD_SIDE, WOOD_SIDE};
    Samples samples = {.smooth_height = builder->samples.height,
                       .water = builder->samples.water,
                       .biome = builder->samples.biome,
                       .ground = builder->samples.ground};
    RiverLines rivers = {land->config, land->gen, square.level >= FAR_FAST_LEVEL};
    Scratch *scratch = rivers.fast ? builder->fast_scratch : builder->scratch;
    bool lines = step >= RIVER_LINE_STEP && river_lines_apply(rivers, step);

    builder->samples.grid = wide;
    memset(builder->river, 0, sizeof builder->river);
    return generator_sample(land->gen, wide, scratch, &samples, error) &&
           far_samples_add_changes(&builder->samples, land, builder->reader, square.level, error) &&
           generator_sample_woods(land->gen, woods, scratch, builder->woods, error) &&
           (!lines || river_lines_draw(rivers, texels, builder->river, error));
}

static uint8_t unit_byte(float value)
{
    return (uint8_t)(clamp_float(value, 0, 1) * UINT8_MAX + 0.5F);
}

static uint8_t signed_byte(float steps)
{
    return (uint8_t)clamp_float(steps + SIGNED_ZERO + 0.5F, 0, UINT8_MAX);
}

static uint16_t height_word(float blocks, float zero)
{
    return (uint16_t)clamp_float(blocks * FAR_HEIGHT_STEPS + zero + 0.5F, 0, UINT16_MAX);
}

static void put_rgb(uint8_t out[3], Float4 color)
{
    for (int i = 0; i < 3; i++) {
        out[i] = unit_byte(sqrtf(max_float(color[i], 0)));
    }
}

static void put_color(uint8_t out[4], Float4 color, float fourth)
{
    put_rgb(out, color);
    out[3] = unit_byte(fourth);
}

static int highest_water_around(const FarBuilder *builder, int at)
{
    int level = NO_WATER;

    for (int row = at - SPAN; row <= at + SPAN; row += SPAN) {
        for (int i = row - 1; i <= row + 1; i++) {
            level = max_int(level, builder->samples.water[i]);
        }
    }
    return level;
}

/* Depth runs on below zero into the bank, so that a shore lies between texels as a smooth line. */
static FarShape shape_at(const FarBuilder *builder, int at)
{
    float height = builder->samples.height[at];
    float surface = height + MEAN_STEP;
    float depth = INLAND_DEPTH;

    if (builder->samples.water[at] != NO_WATER) {
        surface = (float)builder->samples.water[at] + WATER_TOP;
        depth = max_float((float)builder->samples.water[at] - height, SHORE_MARGIN);
    } else {
        int level = highest_water_around(builder, at);

        if (level != NO_WATER) {
            surface = clamp_float((float)level + WATER_TOP, surface, height + WATER_TOP);
            depth = min_float((float)level - height, -SHORE_MARGIN);
        }
    }
    return (FarShape){height_word(surface, 0), height_word(depth, FAR_DEPTH_ZERO), 0, 0};
}

static Float4 color_at(const FarBuilder *builder, int at)
{
    int reach = BLEND_REACH / builder->samples.grid.step;
    Float4 sum = {0};
    float total = 0;

    for (int j = -reach; j <= reach; j++) {
        for (int i = -reach; i <= reach; i++) {
            int from = at + j * SPAN + i;
            float weight = 1.0F / (float)(1 + (i * i + j * j) * builder->samples.grid.step *
                                                  builder->samples.grid.step);

            sum += weight * far_land_color(builder->land, builder->samples.ground[from],
                                           builder->samples.biome[from]);
            total += weight;
        }
    }
    return sum / total;
}

static FarCanopy canopy_at(const FarBuilder *builder, int i, int j)
{
    FarCanopy sum = {0};

    for (int corner = 0; corner < 4; corner++) {
        const FarCanopy *part =
            &builder->canopies[(j + corner / 2) / 2 * WOOD_SIDE + (i + corner % 2) / 2];

        sum.color += part->color * part->cover;
        sum.cover += part->cover;
        sum.height += part->height * part->cover;
    }
    return (FarCanopy){sum.color / sum.cover, sum.cover / 4, sum.height / sum.cover};
}

static void fill_texel(const FarBuilder *builder, int i, int j, FarTexels *out)
{
    int at = (j + FAR_APRON) * SPAN + i + FAR_APRON;
    int texel = j * FAR_TILE_SIDE + i;
    const float *height = &builder->samples.height[at];
    float run = 2 * (float)builder->samples.grid.step;
    float east = (height[1] - height[-1]) / run;
    float south = (height[SPAN] - height[-SPAN]) / run;
    float steepness = east * east + south * south;
    float to_normal = -(SIGNED_ZERO - 1) / sqrtf(1 + steepness);
    float rim = (height[2] + height[-2] + height[2 * SPAN] + height[-2 * SPAN]) / 4;
    float openness = clamp_float(1 - HOLLOW_SHADE * (rim - *height) / run, OPENNESS_MIN, 1);
    float climate = builder->land->climate[builder->samples.biome[at]];
    Float4 color = color_at(builder, at);
    FarCanopy canopy = canopy_at(builder, i, j);
    FarChanges changes = builder->samples.changes[at];
    float columns = (float)(builder->samples.grid.step * builder->samples.grid.step);

    color += (changes.color - changes.columns * color) / columns;
    canopy.cover *= 1 - (changes.columns - changes.room_for_trees) / columns;
    out->shape[texel] = shape_at(builder, at);
    out->shape[texel].canopy = height_word(canopy.height, 0);
    out->shape[texel].river = (uint16_t)(builder->river[texel] * UINT16_MAX);
    memcpy(out->planes[FAR_RELIEF][texel],
           (uint8_t[]){signed_byte(east * to_normal), signed_byte(south * to_normal),
                       unit_byte(climate), unit_byte(canopy.color[3])},
           4);
    put_color(out->planes[FAR_GROUND][texel], color * openness, color[3]);
    put_color(out->planes[FAR_CANOPY][texel], canopy.color,
              builder->samples.water[at] == NO_WATER ? canopy.cover : 0);
}

/* Half of the cell is raised, or a smaller part by so much that it shows as well. */
static bool is_box(const FarRaised *cell, int step)
{
    return 2 * cell->columns >= step * step || cell->rise >= SLIM_BOX_RISE * step * step;
}

/* The walls in and around a cell, since one under the eaves may have none of its own. */
static Float4 side_color_at(const FarSamples *samples, int i, int j)
{
    const FarRaised *own = &samples->raised[j * FAR_TILE_STEPS + i];
    Float4 sum = {0};

    for (int z = max_int(j - 1, 0); z <= min_int(j + 1, FAR_TILE_STEPS - 1); z++) {
        for (int x = max_int(i - 1, 0); x <= min_int(i + 1, FAR_TILE_STEPS - 1); x++) {
            sum += samples->raised[z * FAR_TILE_STEPS + x].side_color;
        }
    }
    return sum[3] > 0 ? sum / sum[3] : own->top_color / (float)own->columns;
}

static bool has_boxes(const FarSamples *samples)
{
    for (int at = 0; at < FAR_TILE_CELLS; at++) {
        if (is_box(&samples->raised[at], samples->grid.step)) {
            return true;
        }
    }
    return false;
}

static void fill_boxes(const FarSamples *samples, FarTile *tile)
{
    for (int at = 0; at < FAR_TILE_CELLS; at++) {
        const FarRaised *cell = &samples->raised[at];
        FarBox *box = &tile->boxes[at];

        *box = (FarBox){0};
        if (is_box(cell, samples->grid.step)) {
            box->top = (uint16_t)((cell->top + cell->columns / 2) / cell->columns);
            put_rgb(box->top_color, cell->top_color / (float)cell->columns);
            put_rgb(box->side_color,
                    side_color_at(samples, at % FAR_TILE_STEPS, at / FAR_TILE_STEPS));
            tile->high = max_float(tile->high, box->top);
        }
    }
    tile->stamp = XXH3_64bits_withSeed(tile->boxes, FAR_TILE_CELLS * sizeof(FarBox), tile->stamp);
}

static void measure(FarTile *tile)
{
    int low = UINT16_MAX;
    int high = 0;

    for (int i = 0; i < FAR_TILE_TEXELS; i++) {
        FarShape shape = tile->texels.shape[i];

        low = min_int(low, shape.surface - max_int(shape.depth - FAR_DEPTH_ZERO, 0));
        high = max_int(high, shape.surface + 2 * shape.canopy);
    }
    tile->low = (float)low / FAR_HEIGHT_STEPS;
    tile->high = (float)high / FAR_HEIGHT_STEPS;
    tile->stamp = XXH3_64bits(&tile->texels, sizeof tile->texels);
}

FarTile *far_tile_build(FarBuilder *builder, FarSquare square, Error *error)
{
    uint64_t revision = builder->land->edits ? far_edits_revision(builder->land->edits) : 0;

    if (!sample(builder, square, error)) {
        return NULL;
    }
    bool boxes = has_boxes(&builder->samples);
    FarTile *tile = malloc(sizeof *tile + (boxes ? FAR_TILE_CELLS * sizeof(FarBox) : 0));

    if (!tile) {
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < WOOD_SIDE * WOOD_SIDE; i++) {
        builder->canopies[i] = far_land_canopy(builder->land, &builder->woods[i]);
    }
    for (int j = 0; j < FAR_TILE_SIDE; j++) {
        for (int i = 0; i < FAR_TILE_SIDE; i++) {
            fill_texel(builder, i, j, &tile->texels);
        }
    }
    tile->square = square;
    tile->revision = revision;
    measure(tile);
    far_mesh_measure_errors(tile);
    tile->has_boxes = boxes;
    if (boxes) {
        fill_boxes(&builder->samples, tile);
    }
    return tile;
}
