#include "gen/tools/import/heightmap_config.h"

#include <cJSON.h>
#include <math.h>
#include <string.h>

#include "common/base/number.h"
#include "common/os/path.h"
#include "common/os/path_syntax.h"
#include "gen/engine/config/config.h"

enum {
    SHELF_DEPTH = 5, /* blocks of water where a file has its sea at exactly 0 */
    SPRING_PIXELS = 500,
    SPRING_AREA_MIN = 2000,
    SPRING_AREA_MAX = 60000,
};

/* clang-format off */
static const char BIOMES[] =
    "  // The first biome whose \"when\" holds wins.\n"
    "  \"biomes\": [\n"
    "    { \"name\": \"ocean\", \"when\": \"height < sea_level && ground < sea_level\", \"color\": \"#2b5fa8\",\n"
    "      \"surface\": [\"sand\", \"sand\", \"gravel\"] },\n"
    "    { \"name\": \"river\", \"when\": \"water_depth > 0\", \"color\": \"#4f93d6\", \"surface\": [\"gravel\", \"clay\"] },\n"
    "    { \"name\": \"beach\", \"when\": \"ground < sea_level + 1.5\", \"color\": \"#e8d9a0\", \"surface\": [\"sand\", \"sand\"] },\n"
    "    { \"name\": \"snowy_peaks\", \"when\": \"height + 12 * patches > snow_line\", \"climate\": \"cold\",\n"
    "      \"color\": \"#ffffff\", \"surface\": [\"snow\", \"snow\"], \"cliff\": { \"slope\": 1.4 } },\n"
    "    { \"name\": \"mountains\", \"when\": \"height + 12 * patches > tree_line\", \"climate\": \"cold\",\n"
    "      \"color\": \"#8d8a86\", \"tint\": \"#93b070\", \"surface\": [\"grass\", \"dirt\"], \"cliff\": { \"slope\": 0.8 } },\n"
    "    { \"name\": \"taiga\", \"when\": \"height + 20 * patches > mix(sea_level, tree_line, 0.65)\", \"climate\": \"cold\",\n"
    "      \"color\": \"#3f6b55\", \"tint\": \"#6aa064\", \"surface\": [\"grass\", \"dirt\", \"dirt\"], \"cliff\": { \"slope\": 1.3 },\n"
    "      \"trees\": [{ \"tree\": \"spruce\", \"density\": 0.01 }], \"plants\": [{ \"block\": \"fern\", \"density\": 0.06 }] },\n"
    "    { \"name\": \"forest\", \"when\": \"patches + 0.5 * slope > 0.25\",\n"
    "      \"color\": \"#3c7d3a\", \"tint\": \"#66b04c\", \"surface\": [\"grass\", \"dirt\", \"dirt\"], \"cliff\": { \"slope\": 1.5 },\n"
    "      \"trees\": [{ \"tree\": \"oak\", \"density\": 0.007 }, { \"tree\": \"birch\", \"density\": 0.002 }],\n"
    "      \"plants\": [{ \"block\": \"tall_grass\", \"density\": 0.07 }] },\n"
    "    { \"name\": \"plains\", \"color\": \"#79c05a\", \"surface\": [\"grass\", \"dirt\", \"dirt\"], \"cliff\": { \"slope\": 1.5 },\n"
    "      \"trees\": [{ \"tree\": \"oak\", \"density\": 0.003, \"where\": \"0.08 + wetness\" }],\n"
    "      \"plants\": [{ \"block\": [\"poppy\", \"dandelion\"], \"density\": 0.01 }, { \"block\": \"tall_grass\", \"density\": 0.12 }] }\n"
    "  ]\n"
    "}\n";
/* clang-format on */

/* The way from the config's folder to the heightmap. Folders that share only the root are unlikely
 * to move together, so then it is absolute. */
static bool relative_path(const HeightmapRequest *request, Buffer *out, Error *error)
{
    char folder[PATH_SIZE];
    char from[PATH_SIZE];
    char to[PATH_SIZE];
    size_t shared = 0;
    bool ok = true;

    if (!path_parent(folder, request->config_path, error)) {
        return false;
    }
    if (!path_resolve(from, folder)) {
        return error_errno(error, "%s", folder);
    }
    if (!path_parent(folder, request->path, error)) {
        return false;
    }
    if (!path_resolve(to, folder)) {
        return error_errno(error, "%s", folder);
    }
    if (!path_join(to, to, path_last_name(request->path), error) ||
        !path_join(from, from, ".", error)) {
        return false;
    }
    for (size_t i = 0; from[i] && from[i] == to[i]; i++) {
        shared = from[i] == '/' && i >= path_root_length(from) ? i + 1 : shared;
    }
    for (const char *at = from + shared; ok && shared > 0 && *at; at++) {
        ok = *at != '/' || buffer_printf(out, error, "../");
    }
    return ok && buffer_printf(out, error, "%s", to + shared);
}

static bool write_file_keys(const HeightmapRequest *request, const HeightmapFit *fit, Buffer *out,
                            Error *error)
{
    Buffer path = {0};

    if (!relative_path(request, &path, error)) {
        buffer_free(&path);
        return false;
    }
    cJSON *name = cJSON_CreateString((const char *)path.data);
    char *quoted = name ? cJSON_PrintUnformatted(name) : NULL;
    const bool ok =
        quoted ? buffer_printf(out, error, "      \"image\": %s,", quoted) : error_no_memory(error);

    cJSON_free(quoted);
    cJSON_Delete(name);
    buffer_free(&path);
    return ok &&
           (fit->format != RASTER_RAW ||
            buffer_printf(out, error, " \"size\": [%d, %d],", fit->width, fit->depth)) &&
           ((fit->encoding == COLORS_BRIGHTNESS && request->guess_encoding) ||
            buffer_printf(out, error, " \"encoding\": \"%s\",", COLOR_ENCODINGS[fit->encoding])) &&
           buffer_printf(
               out, error,
               "\n      // Blocks per pixel, in x and in z.\n"
               "      \"scale\": [%.10g, %.10g], \"origin\": [%d, %d], \"sampling\": \"smooth\"",
               fit->scale_x, fit->scale_z, fit->area.x, fit->area.z);
}

static bool write_block_heights(const HeightmapRequest *request, const HeightmapFit *fit,
                                Buffer *out, Error *error)
{
    const double top = fit->world_height - 1;
    const double lift = 0.51 * top / UINT16_MAX;

    return buffer_printf(out, error, "    \"land\": {\n") &&
           write_file_keys(request, fit, out, error) &&
           buffer_printf(
               out, error,
               ",\n      // Black is y = 0 and white y = %.0f. Heights are rounded down, so "
               "half a 16-bit step is added.\n"
               "      \"range\": [%.6f, %.6f]\n    },\n",
               top, lift, top + lift);
}

static bool write_elevation(const HeightmapRequest *request, const HeightmapFit *fit, Buffer *out,
                            Error *error)
{
    const char *unit = fit->kind == HEIGHTMAP_METRES ? "metres" : "brightness";
    const double span = fit->highest - (fit->has_sea ? 0 : fit->lowest);
    const double shelf = max_int(fit->sea_level - SHELF_DEPTH, 1);
    const double deepest =
        fmax(shelf + fit->lowest * (fit->peak_y - fit->land_y) / span, shelf / 4);
    const bool ok =
        buffer_printf(out, error, "    // In %s, from %.6g to %.6g.\n    \"elevation\": {\n", unit,
                      fit->lowest, fit->highest) &&
        write_file_keys(request, fit, out, error) &&
        buffer_printf(
            out, error,
            "\n    },\n    // Pairs of %s and y. Change the last y for higher or lower hills.\n"
            "    \"land\": { \"spline\": \"elevation\", \"points\": [",
            unit);

    if (!ok || (fit->has_sea && fit->lowest < 0 &&
                !buffer_printf(out, error, "[%.9g, %.1f], ", fit->lowest, deepest))) {
        return false;
    }
    /* Many files give the whole sea as 0, so the ground steps down there. */
    return (!fit->has_sea || buffer_printf(out, error, "[0, %.1f], ", shelf)) &&
           buffer_printf(out, error, "[%.9g, %.1f], [%.9g, %.1f]] },\n",
                         fit->has_sea ? fmin(span / 256, 0.5) : fit->lowest, fit->land_y,
                         span > 0 ? fit->highest : fit->lowest + fabs(fit->lowest) + 1,
                         fit->peak_y);
}

static bool write_ground(const HeightmapFit *fit, Buffer *out, Error *error)
{
    const Area area = fit->area;

    return buffer_printf(
        out, error,
        "    // Beyond the map the land falls to the sea, so that rivers have somewhere to end.\n"
        "    \"beyond\": { \"expr\": \"max(%d - x, x - %d, %d - z, z - %d, 0)\" },\n"
        "    \"ground\": { \"expr\": \"max(land - 0.5 * beyond, min(land, sea_level - 12))\" },\n\n"
        "    \"tree_line\": { \"expr\": %.0f },\n"
        "    \"snow_line\": { \"expr\": %.0f },\n"
        "    \"patches\": { \"noise\": \"perlin\", \"frequency\": 0.008, \"octaves\": 4 }\n"
        "  },\n\n"
        "  \"terrain\": { \"height\": \"ground\", \"bedrock\": true },\n\n",
        area.x, area.x + area.width - 1, area.z, area.z + area.depth - 1, fit->tree_line,
        fit->snow_line);
}

static bool write_rivers(const HeightmapFit *fit, bool enabled, Buffer *out, Error *error)
{
    /* The smallest basin that holds the map follows its valleys most closely. */
    const int side = max_int(fit->area.width, fit->area.depth);
    const int basin_size = min_int(side / BASIN_SIZE_UNIT + 1, 128) * BASIN_SIZE_UNIT;
    const double spring_area =
        fmin(fmax(SPRING_PIXELS * fit->scale_x * fit->scale_z, SPRING_AREA_MIN), SPRING_AREA_MAX);

    return buffer_printf(
        out, error,
        "  // %s A smaller spring_area gives more streams.\n"
        "  %s\"rivers\": { \"type\": \"drainage\", \"basin_size\": %d, \"spring_area\": %.0f, "
        "\"rain\": \"beyond == 0\", \"meander\": 0, \"lake_depth\": 0 },\n\n",
        enabled ? "Rivers follow the map's own valleys."
                : "Rivers would change the heights, so they are off.",
        enabled ? "" : "// ", basin_size, spring_area);
}

bool heightmap_config_write(const HeightmapRequest *request, const HeightmapFit *fit, Buffer *out,
                            Error *error)
{
    const bool in_blocks = fit->kind == HEIGHTMAP_BLOCKS;

    return buffer_printf(out, error,
                         "// A world from a heightmap of %d x %d samples, which covers the area "
                         "%d,%d,%d,%d.\n"
                         "{\n  \"version\": 1,\n"
                         "  \"world\": { \"height\": %d, \"sea_level\": %d },\n\n  \"layers\": {\n",
                         fit->width, fit->depth, fit->area.x, fit->area.z, fit->area.width,
                         fit->area.depth, fit->world_height, fit->sea_level) &&
           (in_blocks ? write_block_heights : write_elevation)(request, fit, out, error) &&
           write_ground(fit, out, error) &&
           write_rivers(fit, !in_blocks || request->rivers, out, error) &&
           buffer_append(out, BIOMES, strlen(BIOMES), error);
}
