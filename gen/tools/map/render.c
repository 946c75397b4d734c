#include "gen/tools/map/render.h"

#include <stdlib.h>
#include <string.h>

#include "gen/tools/map/paint.h"
#include "gen/tools/map/river_lines.h"

enum {
    STRIPE_WIDTH = 8 /* pixels, on missing chunks */
};

typedef struct {
    PixelFormat format;
    PatchFields fields;
    int before, after; /* margins in pixels, to the north-west and the south-east */
    void (*paint)(const PaintRow *row, uint8_t *out);
    void (*prepare)(Shading *shading, const MapPatch *patch, const MapColors *colors);
    void (*palette)(const Config *config, Color *out);
} LayerPainter;

static const LayerPainter PAINTERS[] = {
    [MAP_BIOME] = {PIXELS_PALETTE, PATCH_BIOME, .paint = paint_biome, .palette = biome_palette},
    [MAP_HEIGHT] = {PIXELS_GREY16, PATCH_HEIGHT, .paint = paint_height},
    [MAP_RELIEF] = {PIXELS_RGB, PATCH_GROUND | PATCH_BIOME, SHADE_REACH, SHADE_REACH, paint_relief,
                    .prepare = prepare_relief},
    [MAP_TOP] = {PIXELS_RGB, PATCH_GROUND | PATCH_TOP, TOP_REACH, 0, paint_top,
                 .prepare = prepare_top},
    [MAP_RIVERS] = {PIXELS_PALETTE, PATCH_GROUND, SHADE_REACH, SHADE_REACH, paint_rivers,
                    prepare_rivers, rivers_palette},
    [MAP_FIELD] = {PIXELS_PALETTE, PATCH_VALUES, .paint = paint_field, .palette = field_palette},
    [MAP_FIELD_GREY] = {PIXELS_GREY16, PATCH_VALUES, .paint = paint_field},
};

struct MapRenderer {
    const Map *map;
    const LayerPainter *painter;
    SourceReader *reader; /* if the columns come from chunks */
    Scratch *scratch;     /* if any come from the generator's fields */
    MapPatch patch;
    const Generator *rivers; /* if the layer may show lines for them */
    float *river_lines;
    Shading shading;
    MapColors colors;
    Color palette[PALETTE_SIZE];
    MapTally tally;
};

PixelFormat map_format(const Map *map)
{
    return PAINTERS[map->layer].format;
}

void map_palette(const Map *map, Color out[PALETTE_SIZE])
{
    memset(out, 0, PALETTE_SIZE * sizeof *out);
    memcpy(out + MISSING_INDEX, MISSING_COLORS, sizeof MISSING_COLORS);
    if (PAINTERS[map->layer].palette) {
        PAINTERS[map->layer].palette(map->config, out);
    }
}

double map_fast_saving(const Map *map)
{
    const double pixel_seconds = 1e-7;
    const int margins = PAINTERS[map->layer].before + PAINTERS[map->layer].after;
    const Grid sampled = {
        .step = map->grid.step, map->grid.width + margins, map->grid.depth + margins};

    if (map->fast || map->layer == MAP_TOP ||
        (source_is_stored(map->source) && !map_is_field(map))) {
        return 0;
    }

    const double planning = generator_planning_seconds(source_generator(map->source), sampled,
                                                       map_is_field(map) ? map->field : -1);

    return planning > pixel_seconds * map->grid.width * map->grid.depth ? planning : 0;
}

static int patch_side(const LayerPainter *painter)
{
    return painter->before + MAP_TILE_SIDE + painter->after;
}

static bool open_source(MapRenderer *renderer, Error *error)
{
    const Map *map = renderer->map;
    bool blocks = map->layer == MAP_TOP || (source_is_stored(map->source) && !map_is_field(map));

    if (map->fast) {
        /* The shaded layers are drawn for their valleys and rivers, so those are worth more time.
         */
        TrunkDetail detail = renderer->painter->prepare ? TRUNKS_IF_VISIBLE : TRUNKS_IF_CHEAP;

        renderer->scratch = scratch_create_fast(source_generator(map->source),
                                                map->draft ? TRUNKS_NEVER : detail, error);
        return renderer->scratch != NULL;
    }
    if (blocks) {
        renderer->reader = source_reader_create(map->source, error);
        if (!renderer->reader) {
            return false;
        }
    }
    if (!blocks || map->layer == MAP_RIVERS) {
        renderer->scratch = scratch_create(source_generator(map->source), error);
        return renderer->scratch != NULL;
    }
    return true;
}

static bool open_river_lines(MapRenderer *renderer, Error *error)
{
    const Map *map = renderer->map;
    size_t side = (size_t)patch_side(renderer->painter);

    if (map->draft || (map->layer != MAP_RELIEF && map->layer != MAP_RIVERS)) {
        return true;
    }
    renderer->rivers = map->collected ? map->rivers : source_generator(map->source);
    renderer->river_lines = calloc(side * side, sizeof *renderer->river_lines);
    return renderer->river_lines || error_no_memory(error);
}

MapRenderer *map_renderer_create(const Map *map, Error *error)
{
    const LayerPainter *painter = &PAINTERS[map->layer];
    int side = patch_side(painter);
    MapRenderer *renderer = calloc(1, sizeof *renderer);

    if (!renderer) {
        (void)error_no_memory(error);
        return NULL;
    }
    renderer->map = map;
    renderer->painter = painter;
    renderer->tally = map_tally_empty();
    map_colors_init(&renderer->colors, map->config);
    map_palette(map, renderer->palette);
    if (!patch_init(&renderer->patch, painter->fields | map->extra, (size_t)side * side, error) ||
        (painter->prepare && !shading_init(&renderer->shading, side, error)) ||
        (!map->collected && !open_source(renderer, error)) || !open_river_lines(renderer, error)) {
        map_renderer_destroy(renderer);
        return NULL;
    }
    renderer->patch.overlay = map->overlay;
    return renderer;
}

void map_renderer_destroy(MapRenderer *renderer)
{
    if (!renderer) {
        return;
    }
    source_reader_destroy(renderer->reader);
    scratch_destroy(renderer->scratch);
    patch_free(&renderer->patch);
    shading_free(&renderer->shading);
    free(renderer->river_lines);
    free(renderer);
}

const MapTally *map_renderer_tally(const MapRenderer *renderer)
{
    return &renderer->tally;
}

MapColumn map_renderer_column(const MapRenderer *renderer, int i, int j)
{
    const MapPatch *patch = &renderer->patch;
    int margin = renderer->painter->before;
    int at = (margin + j) * patch->grid.width + margin + i;
    bool whole = patch->terraced || patch->fields & PATCH_HEIGHT;
    float top = (float)(renderer->map->config->height - 1);

    return (MapColumn){whole ? patch->samples.height[at]
                             : (int)clamp_float(patch->samples.smooth_height[at], 0, top),
                       patch->samples.biome[at], patch->values ? patch->values[at] : 0};
}

static bool fill_patch(MapRenderer *renderer, Grid grid, Error *error)
{
    const Map *map = renderer->map;
    MapPatch *patch = &renderer->patch;

    if (map->collected) {
        patch_copy(patch, grid, map->collected);
        return true;
    }
    const Generator *gen = source_generator(map->source);

    if (map_is_field(map)) {
        patch->grid = grid;
        return generator_sample_layer(gen, grid, map->field, renderer->scratch, patch->values,
                                      error) &&
               (!map->extra || patch_sample(patch, grid, gen, renderer->scratch, error));
    }
    if (!renderer->reader) {
        return patch_sample(patch, grid, gen, renderer->scratch, error);
    }
    Samples kinds = {.water_kind = patch->samples.water_kind}; /* not stored with blocks */

    return patch_read(patch, grid, map->source, renderer->reader, error) &&
           (!renderer->scratch || generator_sample(gen, grid, renderer->scratch, &kinds, error));
}

/* Rivers are traced only where there are columns, which in a stored world may be a small part. */
static bool add_river_lines(MapRenderer *renderer, Error *error)
{
    MapPatch *patch = &renderer->patch;
    RiverLines lines = {renderer->map->config, renderer->rivers, renderer->map->fast};
    bool wanted = lines.gen && river_lines_apply(lines, patch->grid.step) && !patch_is_empty(patch);

    patch->river_lines = wanted ? renderer->river_lines : NULL;
    return !wanted || river_lines_draw(lines, patch->grid, patch->river_lines, error);
}

/* `diagonal` is the sum of the first pixel's two coordinates. */
static void paint_missing(MapRenderer *renderer, const PaintRow *row, unsigned diagonal,
                          uint8_t *out)
{
    const BiomeId *biomes = renderer->patch.samples.biome + row->begin;
    int count = row->end - row->begin;

    if (!memchr(biomes, BIOME_MISSING, count)) {
        return;
    }
    for (int i = 0; i < count; i++) {
        unsigned stripe = (diagonal + i) / STRIPE_WIDTH % 2;

        if (biomes[i] != BIOME_MISSING) {
            continue;
        }
        renderer->tally.missing++;
        if (renderer->painter->format == PIXELS_PALETTE) {
            out[i] = (uint8_t)(MISSING_INDEX + stripe);
        } else if (renderer->painter->format == PIXELS_GREY16) {
            put_grey16(out + 2 * i, MISSING_GREY);
        } else {
            ((Color *)out)[i] = MISSING_COLORS[stripe];
        }
    }
}

/* Expands palette indices to colours in place, so it works backwards. */
static void expand_palette(uint8_t *pixels, int count, const Color *palette)
{
    for (int i = count - 1; i >= 0; i--) {
        memcpy(pixels + i * sizeof(Color), &palette[pixels[i]], sizeof(Color));
    }
}

bool map_render(MapRenderer *renderer, Rect tile, PixelFormat format, uint8_t *out, size_t stride,
                Error *error)
{
    const LayerPainter *painter = renderer->painter;
    Grid whole = renderer->map->grid;
    int margins = painter->before + painter->after;
    Grid grid = {(int32_t)(whole.x + (int64_t)(tile.x - painter->before) * whole.step),
                 (int32_t)(whole.z + (int64_t)(tile.y - painter->before) * whole.step), whole.step,
                 tile.width + margins, tile.height + margins};
    PaintRow row = {renderer->map, &renderer->colors, &renderer->patch, &renderer->shading,
                    .tally = &renderer->tally};

    if (!fill_patch(renderer, grid, error) || !add_river_lines(renderer, error)) {
        return false;
    }
    if (painter->prepare) {
        painter->prepare(&renderer->shading, &renderer->patch, &renderer->colors);
    }
    for (int j = 0; j < tile.height; j++, out += stride) {
        row.begin = (painter->before + j) * grid.width + painter->before;
        row.end = row.begin + tile.width;
        painter->paint(&row, out);
        paint_missing(renderer, &row, (unsigned)(tile.x + tile.y + j), out);
        if (format != painter->format) {
            expand_palette(out, tile.width, renderer->palette);
        }
    }
    return true;
}
