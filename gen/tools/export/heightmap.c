/* Heightmaps for game engines, as raw 16-bit samples or PNG, with a weight mask for each biome. */
#include <stdlib.h>
#include <string.h>

#include "common/image/png_writer.h"
#include "gen/tools/export/heightmap_report.h"

enum {
    BAND_BYTES = 32 << 20, /* limit on the samples in memory, but at least one row */
};

typedef struct {
    HeightmapPlan plan;
    ReliefSampler *samplers[JOBS_THREADS_MAX]; /* by worker, made when first needed */
    int piece_side;
    int band_rows;
    ReliefBand band;
    int64_t samples_done;
    /* The files of the current tile. */
    FileWriter *raw;
    PngWriter *png;
    PngWriter *masks[CONFIG_BIOMES_MAX];
} HeightmapExport;

static size_t band_samples(const HeightmapExport *map)
{
    return (size_t)map->band.rect.width * (size_t)map->band.rect.height;
}

static bool sample_piece(void *context, int64_t item, int worker, Error *error)
{
    HeightmapExport *map = context;
    Rect piece = map->band.rect;
    int skipped = (int)item * map->piece_side;

    piece.x += skipped;
    piece.width = min_int(map->piece_side, piece.width - skipped);
    if (!map->samplers[worker]) {
        map->samplers[worker] = relief_sampler_create(map->plan.request->source, error);
    }
    return map->samplers[worker] && monitor_check(map->plan.request->monitor, error) &&
           relief_sample(map->samplers[worker], &map->plan.grid, piece, &map->band, error);
}

/* Converts the band's heights to the file's byte order in place, and writes them. */
static bool add_heights(const HeightmapExport *map, Error *error)
{
    uint8_t *bytes = (uint8_t *)map->band.heights;
    size_t count = band_samples(map);

    for (size_t i = 0; i < count; i++) {
        uint16_t value = map->band.heights[i];

        put_grey16(bytes + i * sizeof value, map->png ? value : __builtin_bswap16(value));
    }
    return map->png ? png_writer_add(map->png, bytes, map->band.rect.height, error)
                    : file_writer_write(map->raw, bytes, count * sizeof(uint16_t), error);
}

/* Item 0 is the heights, and the masks follow. */
static bool add_to_file(void *context, int64_t item, int worker, Error *error)
{
    const HeightmapExport *map = context;

    (void)worker;
    if (item == 0) {
        return add_heights(map, error);
    }
    size_t biome = (size_t)item - 1;

    return png_writer_add(map->masks[biome], map->band.weights + biome * band_samples(map),
                          map->band.rect.height, error);
}

static bool write_band(HeightmapExport *map, Rect rect, Error *error)
{
    const HeightmapPlan *plan = &map->plan;
    const ExportRequest *request = plan->request;
    int biomes = plan->config->biome_count;
    Jobs sample = {(rect.width - 1) / map->piece_side + 1, request->threads, sample_piece, map,
                   NULL};
    Jobs add = {1 + plan->mask_count, request->threads, add_to_file, map, NULL};

    map->band.rect = rect;
    memset(map->band.weights, 0, band_samples(map) * (size_t)biomes);
    if (!jobs_run(&sample, error) || !jobs_run(&add, error)) {
        return false;
    }
    map->samples_done += (int64_t)band_samples(map);
    export_progress(request, map->samples_done,
                    (int64_t)plan->across * plan->down * plan->width * plan->depth);
    return true;
}

static bool open_files(HeightmapExport *map, int tile, Error *error)
{
    const HeightmapPlan *plan = &map->plan;
    const char *folder = plan->request->path;
    PngLayout layout = {plan->width, plan->depth, PIXELS_GREY16, .threads = plan->request->threads};
    PngLayout mask = {plan->width, plan->depth, PIXELS_GREY8, .threads = 1}; /* each is a job */
    char path[PATH_SIZE];

    if (!plan->single_file && !path_join(path, folder, heightmap_name(plan, tile).text, error)) {
        return false;
    }
    const char *heights = plan->single_file ? plan->request->path : path;

    if (plan->is_png) {
        map->png = png_writer_open(heights, &layout, error);
    } else {
        map->raw = file_writer_open(heights, error);
    }
    bool ok = map->png || map->raw;

    for (int id = 0; ok && id < plan->mask_count; id++) {
        if (path_join(path, folder, heightmap_mask_name(plan, tile, id).text, error)) {
            map->masks[id] = png_writer_open(path, &mask, error);
        }
        ok = map->masks[id] != NULL;
    }
    return ok;
}

/* Commits the files if all is `ok` so far. */
static bool close_files(HeightmapExport *map, bool ok, Error *error)
{
    for (int id = 0; id < map->plan.mask_count; id++) {
        if (ok) {
            ok = png_writer_commit(map->masks[id], error);
        } else {
            png_writer_abort(map->masks[id]);
        }
        map->masks[id] = NULL;
    }
    if (ok) {
        ok = map->png ? png_writer_commit(map->png, error) : file_writer_commit(map->raw, error);
    } else {
        png_writer_abort(map->png);
        file_writer_abort(map->raw);
    }
    map->png = NULL;
    map->raw = NULL;
    return ok;
}

static bool write_tile(HeightmapExport *map, int tile, Error *error)
{
    Rect rect = heightmap_tile(&map->plan, tile);
    bool ok = open_files(map, tile, error);

    for (int row = 0; ok && row < rect.height; row += map->band_rows) {
        ok = write_band(
            map,
            (Rect){rect.x, rect.y + row, rect.width, min_int(map->band_rows, rect.height - row)},
            error);
    }
    return close_files(map, ok, error);
}

static bool write_tiles(HeightmapExport *map, Error *error)
{
    const HeightmapPlan *plan = &map->plan;
    size_t biomes = (size_t)plan->config->biome_count;
    size_t width = (size_t)plan->width;

    map->piece_side = relief_piece_side(&plan->grid);
    map->band_rows =
        clamp_int((int)(BAND_BYTES / (width * (sizeof(uint16_t) + biomes))), 1, map->piece_side);
    map->band.heights = calloc(width * (size_t)map->band_rows, sizeof(uint16_t));
    map->band.weights = calloc(width * (size_t)map->band_rows, biomes);
    if (!map->band.heights || !map->band.weights) {
        return error_no_memory(error);
    }
    bool ok = plan->single_file || export_put_folder(plan->request, MASK_FOLDER, error);

    for (int tile = 0; ok && tile < plan->across * plan->down; tile++) {
        ok = write_tile(map, tile, error);
    }
    return ok;
}

static bool write_heightmap(const ExportRequest *request, Error *error)
{
    HeightmapExport *map = calloc(1, sizeof *map);

    if (!map) {
        return error_no_memory(error);
    }
    bool ok = heightmap_plan(&map->plan, request, error) && write_tiles(map, error) &&
              heightmap_describe(&map->plan, error);

    for (int worker = 0; worker < request->threads; worker++) {
        relief_sampler_destroy(map->samplers[worker]);
    }
    free(map->band.heights);
    free(map->band.weights);
    free(map);
    return ok;
}

static const ExportFormat R16_FILES[] = {
    {"r16", ".r16", .write = write_heightmap}, {"r16", ".raw", .write = write_heightmap}, {0}};
static const ExportFormat RAW_FILES[] = {{"raw", ".raw", .write = write_heightmap}, {0}};
static const ExportFormat PNG16_FILES[] = {{"png16", ".png", .write = write_heightmap}, {0}};

const ExportFormat FORMAT_R16 = {.name = "r16",
                                 .options = EXPORT_RESOLUTION | EXPORT_TILE,
                                 .write = write_heightmap,
                                 .files = R16_FILES};
/* The same bytes as r16, under the only ending that Unity's import dialog lists. */
const ExportFormat FORMAT_RAW = {.name = "raw",
                                 .options = EXPORT_RESOLUTION | EXPORT_TILE,
                                 .write = write_heightmap,
                                 .files = RAW_FILES};
const ExportFormat FORMAT_PNG16 = {.name = "png16",
                                   .options = EXPORT_RESOLUTION | EXPORT_TILE,
                                   .write = write_heightmap,
                                   .files = PNG16_FILES};
