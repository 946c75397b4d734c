#include "gen/tools/import/heightmap_fit.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/json_tree.h"
#include "common/base/number.h"
#include "common/image/jpeg_to_png.h"
#include "common/os/file.h"
#include "common/os/path_syntax.h"

enum {
    USUAL_HEIGHT = 256,
    USUAL_SEA_LEVEL = 62,
    HEIGHT_STEP = 16,
    HEADROOM = 32, /* blocks above the peak, for trees */
    SHORE_RISE = 3,
    RELIEF_MIN = 48, /* blocks; with less, rivers cut more than the land's own valleys do */
    RELIEF_EXAGGERATED_MAX = 280,
    TREE_LINE_METRES = 2000,
    SNOW_LINE_METRES = 2900,
    SIDECAR_BYTES_MAX = 64 << 20,
    PNG_DEPTH_OFFSET = 24,
};

static const double MEAN_SLOPE = 0.22; /* that land is exaggerated to */

/* The heightmap.json of the export that the file is part of, or NULL. */
static cJSON *read_sidecar(const char *path)
{
    char sidecar[PATH_SIZE];
    Buffer text = {0};
    Error ignored;
    const bool found = path_parent(sidecar, path, &ignored) &&
                       path_join(sidecar, sidecar, "heightmap.json", &ignored) &&
                       path_is_file(sidecar) &&
                       file_read(sidecar, SIDECAR_BYTES_MAX, &text, &ignored);
    cJSON *json = found ? cJSON_Parse((const char *)text.data) : NULL;
    const cJSON *tiles = json_get(json, "tiles");

    buffer_free(&text);
    for (const cJSON *tile = tiles ? tiles->child : NULL; tile; tile = tile->next) {
        const char *name = cJSON_GetStringValue(json_get(tile, "file"));

        if (name && strcmp(name, path_last_name(path)) == 0) {
            return json;
        }
    }
    cJSON_Delete(json);
    return NULL;
}

static int whole_or(double value, int low, int high, int fallback)
{
    return value >= low && value <= high ? (int)lround(value) : fallback;
}

/* An SRTM tile spans one degree, and is named for its south-west corner: N46E007. */
static void measure_hgt(const char *path, Raster *raster)
{
    const char *name = path_last_name(path);
    const int side = tolower((unsigned char)name[0]);

    if ((side == 'n' || side == 's') && isdigit((unsigned char)name[1]) &&
        isdigit((unsigned char)name[2]) && raster->width > 1) {
        const int degrees = (name[1] - '0') * 10 + name[2] - '0';
        const double step = 1.0 / (raster->width - 1);

        raster_set_degrees(raster, step, step, (side == 'n' ? degrees : -degrees) + 0.5);
    }
}

static bool decode(const HeightmapRequest *request, const cJSON *sidecar, Buffer *file,
                   HeightmapFit *fit, Raster *raster, Error *error)
{
    const cJSON *samples = json_get(sidecar, "samples");
    RasterOptions options = {.pixels_max = RASTER_PIXELS_MAX};
    size_t voids = 0;

    fit->encoding = request->encoding;
    if (!raster_identify(request->path, file, &fit->format, error) ||
        (fit->format == RASTER_JPEG && !jpeg_to_png(file, RASTER_PIXELS_MAX, error)) ||
        (fit->format == RASTER_PNG && request->guess_encoding &&
         !raster_guess_encoding(file, &fit->encoding, error))) {
        return false;
    }
    options.encoding = fit->encoding;
    if (fit->format == RASTER_RAW) {
        const double width = cJSON_GetNumberValue(cJSON_GetArrayItem(samples, 0));
        const double depth = cJSON_GetNumberValue(cJSON_GetArrayItem(samples, 1));

        options.width = request->width ? request->width : whole_or(width, 1, WORLD_LIMIT, 0);
        options.height = request->width ? request->depth : whole_or(depth, 1, WORLD_LIMIT, 0);
    }
    if (!raster_decode(fit->format, file, &options, raster, error)) {
        fit->needs_size = fit->format == RASTER_RAW && !request->width;
        return false;
    }
    if (fit->format == RASTER_HGT) {
        measure_hgt(request->path, raster);
    }
    fit->kind = raster->is_brightness ? HEIGHTMAP_PICTURE : HEIGHTMAP_METRES;
    if (fit->format == RASTER_RAW ||
        (raster->is_brightness && file->data[PNG_DEPTH_OFFSET] == 16)) {
        fit->kind = HEIGHTMAP_BLOCKS;
    }
    return raster_fill_voids(raster, &voids, error);
}

static bool place(const HeightmapRequest *request, const Raster *raster, HeightmapFit *fit,
                  Error *error)
{
    const double ratio = raster->pixel_metres[1] / raster->pixel_metres[0];
    const double aspect = ratio > 0.01 && ratio < 100 ? ratio : 1;

    fit->width = raster->width;
    fit->depth = raster->height;
    /* Rounded as the config shows them. */
    fit->scale_x = round(request->scale * fmax(1 / aspect, 1) * 1e4) / 1e4;
    fit->scale_z = round(request->scale * fmax(aspect, 1) * 1e4) / 1e4;
    const double width = ceil(fit->width * fit->scale_x);
    const double depth = ceil(fit->depth * fit->scale_z);

    if (fmax(request->origin_x + width, request->origin_z + depth) > WORLD_LIMIT) {
        return error_set(error, "the heightmap would pass the edge of the world; use a smaller "
                                "scale or another origin");
    }
    fit->area = (Area){request->origin_x, request->origin_z, (int)width, (int)depth};
    return true;
}

/* Whether every sample is what a whole y gives in a world of this height. */
static bool holds_whole_blocks(const size_t *histogram, int height)
{
    const double per_block = (double)UINT16_MAX / (height - 1);

    for (int value = 0; value <= UINT16_MAX; value++) {
        if (histogram[value] && fabs(round(value / per_block) * per_block - value) > 0.501) {
            return false;
        }
    }
    return true;
}

/* Tries the likeliest heights first. 0 if none fits. */
static int infer_world_height(const size_t *histogram)
{
    if (holds_whole_blocks(histogram, USUAL_HEIGHT)) {
        return USUAL_HEIGHT;
    }
    for (int step = 4 * HEIGHT_STEP; step > 0; step /= 4) {
        for (int height = max_int(step, WORLD_HEIGHT_MIN); height <= WORLD_HEIGHT_MAX;
             height += step) {
            if (holds_whole_blocks(histogram, height)) {
                return height;
            }
        }
    }
    return 0;
}

static bool fit_blocks(const HeightmapRequest *request, const cJSON *sidecar, const Raster *raster,
                       HeightmapFit *fit, Error *error)
{
    const double top = cJSON_GetNumberValue(json_get(sidecar, "height_scale")) * UINT16_MAX;
    size_t *histogram = calloc(UINT16_MAX + 1, sizeof *histogram);
    int height = request->world_height;
    int quartile = 0;

    if (!histogram) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < raster_count(raster); i++) {
        histogram[(int)raster->values[i]]++;
    }
    for (size_t below = histogram[0]; 4 * below < raster_count(raster);) {
        below += histogram[++quartile];
    }
    height = height ? height : whole_or(round(top) + 1, WORLD_HEIGHT_MIN, WORLD_HEIGHT_MAX, 0);
    height = height ? height : infer_world_height(histogram);
    free(histogram);
    fit->height_is_assumed = height == 0;
    fit->world_height = height = height ? height : USUAL_HEIGHT;

    /* With no word of the sea, it covers at most a quarter of the map. */
    const int sea = min_int(USUAL_SEA_LEVEL * height / USUAL_HEIGHT,
                            max_int(quartile * (height - 1) / UINT16_MAX - 1, 0));

    fit->sea_level =
        whole_or(cJSON_GetNumberValue(json_get(sidecar, "sea_level")), 0, height - 1, sea);
    fit->tree_line = fit->sea_level + 0.45 * (height - fit->sea_level);
    fit->snow_line = fit->sea_level + 0.6 * (height - fit->sea_level);
    return true;
}

/* Of the land, in the file's units per block. */
static double mean_slope(const Raster *raster, const HeightmapFit *fit)
{
    const size_t width = (size_t)raster->width;
    const float *at = raster->values;
    double sum = 0;
    double count = 0;

    for (size_t i = width; i < raster_count(raster); i++) {
        if (i % width > 0 && (!fit->has_sea || at[i] > 0)) {
            sum +=
                hypot((at[i] - at[i - 1]) / fit->scale_x, (at[i] - at[i - width]) / fit->scale_z);
            count++;
        }
    }
    return count > 0 ? sum / count : 0;
}

/* Blocks from the lowest land to the highest, which are `span` apart in the file. Land at its true
 * scale looks flat when a block stands for many metres, so gentle land is exaggerated. */
static double choose_relief(const Raster *raster, const HeightmapFit *fit, double span)
{
    const double slope = mean_slope(raster, fit);
    const double wanted = slope > 0 ? span * MEAN_SLOPE / slope : 0;
    const double true_scale =
        raster->pixel_metres[0] > 0 ? span * fit->scale_x / raster->pixel_metres[0] : 0;

    return span > 0 ? fmax(fmin(fmax(wanted, RELIEF_MIN), RELIEF_EXAGGERATED_MAX), true_scale) : 0;
}

static bool fit_relief(const HeightmapRequest *request, const Raster *raster, HeightmapFit *fit,
                       Error *error)
{
    const bool metres = fit->kind == HEIGHTMAP_METRES;
    const int limit = request->world_height ? request->world_height : WORLD_HEIGHT_MAX;
    float lowest = 0;
    float highest = 0;

    raster_extremes(raster, &lowest, &highest);
    fit->has_sea = lowest <= 0 && highest > 0;
    fit->lowest = metres ? lowest : lowest / raster->white;
    fit->highest = metres ? highest : highest / raster->white;
    fit->sea_level = min_int(USUAL_SEA_LEVEL, limit / 4);
    fit->land_y = fit->sea_level + (fit->has_sea ? 1 : SHORE_RISE);

    const double base = fit->has_sea ? 0 : lowest;
    const double span = highest - base;
    const double room = limit - min_int(HEADROOM, limit / 8) - fit->land_y;
    const double relief = request->blocks_per_metre > 0
                              ? span * request->blocks_per_metre
                              : fmin(choose_relief(raster, fit, span), room);

    if (fit->land_y + relief >= limit) {
        return error_set(error,
                         "the land would be %.0f blocks high, in a world of %d; use a "
                         "vertical scale of at most %.3g",
                         relief, limit, room / span);
    }
    fit->peak_y = fit->land_y + relief;
    fit->world_height =
        clamp_int((int)ceil((fit->peak_y + HEADROOM) / HEIGHT_STEP) * HEIGHT_STEP,
                  request->world_height ? limit : min_int(USUAL_HEIGHT, limit), limit);
    /* A high plateau keeps its lower parts green. */
    const double tree_share =
        metres && span > 0 ? fmax((TREE_LINE_METRES - base) / span, 0.4) : 0.7;
    const double snow_share =
        metres && span > 0 ? fmax((SNOW_LINE_METRES - base) / span, 0.65) : 0.88;

    fit->tree_line = fmin(fit->land_y + fmax(relief, RELIEF_MIN) * tree_share, WORLD_HEIGHT_MAX);
    fit->snow_line = fmin(fit->land_y + fmax(relief, RELIEF_MIN) * snow_share, WORLD_HEIGHT_MAX);
    return true;
}

bool heightmap_fit(const HeightmapRequest *request, HeightmapFit *fit, Error *error)
{
    Buffer file = {0};
    Raster raster = {0};

    *fit = (HeightmapFit){0};
    if (!file_read(request->path, RASTER_BYTES_MAX, &file, error)) {
        buffer_free(&file);
        return false;
    }
    cJSON *sidecar = read_sidecar(request->path);
    bool ok =
        decode(request, sidecar, &file, fit, &raster, error) && place(request, &raster, fit, error);

    if (ok && request->blocks_per_metre > 0 && fit->kind != HEIGHTMAP_METRES) {
        ok = error_set(error, "the file is not in metres, so it has no vertical scale; set the "
                              "world's height instead");
    }
    ok = ok && (fit->kind == HEIGHTMAP_BLOCKS ? fit_blocks(request, sidecar, &raster, fit, error)
                                              : fit_relief(request, &raster, fit, error));
    cJSON_Delete(sidecar);
    buffer_free(&file);
    free(raster.values);
    return ok || error_prefix(error, "%s", request->path);
}
