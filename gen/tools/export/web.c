/* A zoomable map that opens from disk: the page in web/, Leaflet, the tiles, and world.js. */
#include <stdio.h>

#include "common/base/embedded.h"
#include "common/base/text.h"
#include "common/os/process.h"
#include "common/voxel/area_json.h"
#include "gen/engine/config/load.h"
#include "gen/tools/export/web_tiles.h"
#include "gen/tools/map/colors.h"
#include "gen/tools/map/render.h"
#include "gen/tools/places/place_json.h"

#define PAGE_NAME "index.html"
#define LEAFLET_VARIABLE "OROGEN_LEAFLET"

enum {
    LEAFLET_FILE_MAX = 16 << 20,
    BYTES_PER_PIXEL = 6,     /* of all layers and levels, on rugged land */
    SIDE_MAX = 1 << 20,      /* pixels */
    FAST_SIDE_MAX = 1 << 28, /* blocks */
    RAMP_STOPS = 64,
};

static const struct {
    const char *name, *debian_path, *copy;
} LEAFLET_FILES[] = {
    {"leaflet.js", "/usr/share/javascript/leaflet/leaflet.min.js", "leaflet/leaflet.js"},
    {"leaflet.css", "/usr/share/javascript/leaflet/leaflet.css", "leaflet/leaflet.css"},
    {"LICENSE", "/usr/share/doc/libjs-leaflet/copyright", "leaflet/LICENSE"},
};

static bool copy_leaflet(const ExportRequest *request, Error *error)
{
    const char *folder = process_environment(LEAFLET_VARIABLE);
    bool is_debian = !folder || !folder[0];
    Buffer bytes = {0};
    bool ok = true;

    for (size_t i = 0; ok && i < sizeof LEAFLET_FILES / sizeof *LEAFLET_FILES; i++) {
        char path[PATH_SIZE];

        ok = path_join(path, is_debian ? "" : folder,
                       is_debian ? LEAFLET_FILES[i].debian_path : LEAFLET_FILES[i].name, error);
        if (ok && !path_exists(path)) {
            ok = error_of_kind(error, ERROR_IO,
                               "the web map needs Leaflet, but %s is missing; install the package "
                               "libjs-leaflet, or set " LEAFLET_VARIABLE
                               " to a folder with leaflet.js, leaflet.css and LICENSE",
                               path);
        }
        ok = ok && file_read(path, LEAFLET_FILE_MAX, &bytes, error) &&
             export_put_file(request, LEAFLET_FILES[i].copy, bytes.data, bytes.size, error);
    }
    buffer_free(&bytes);
    return ok;
}

static bool copy_page(const ExportRequest *request, Error *error)
{
    for (const EmbeddedFile *file = EMBEDDED_WEB_PAGE; file->name; file++) {
        if (!export_put_file(request, file->name, file->data, file->size, error)) {
            return false;
        }
    }
    return true;
}

static cJSON *color_json(Color color)
{
    char text[sizeof "#rrggbb"];

    (void)snprintf(text, sizeof text, "#%02x%02x%02x", color.r, color.g, color.b);
    return cJSON_CreateString(text);
}

static bool add_shares(cJSON *list, const WebTiles *tiles, WebLayer layer)
{
    MapShare shares[MAP_CLASSES];
    int count = map_shares(&tiles->maps[layer], &tiles->tallies[layer], shares);
    bool ok = list != NULL;

    for (int i = 0; ok && i < count && shares[i].share > 0; i++) {
        cJSON *entry = cJSON_CreateObject();

        ok = cJSON_AddItemToArray(list, entry) &&
             cJSON_AddStringToObject(entry, "name", shares[i].name) &&
             cJSON_AddItemToObject(entry, "color", color_json(shares[i].color)) &&
             cJSON_AddNumberToObject(entry, "share", shares[i].share);
    }
    return ok;
}

/* The relief's colours at even steps from the bottom of the world to its top. */
static bool add_ramp(cJSON *list, const Config *config)
{
    MapColors colors;
    bool ok = list != NULL;

    map_colors_init(&colors, config);
    for (int i = 0; ok && i < RAMP_STOPS; i++) {
        int y = i * (config->height - 1) / (RAMP_STOPS - 1);

        ok = cJSON_AddItemToArray(list, color_json(relief_color(&colors, config, (float)y)));
    }
    return ok;
}

static bool add_biome_names(cJSON *list, const Config *config)
{
    bool ok = list != NULL;

    for (int id = 0; ok && id < config->biome_count; id++) {
        ok = cJSON_AddItemToArray(list, cJSON_CreateString(config->biomes[id].name));
    }
    return ok;
}

/* A fast map has none: they need exact terrain. */
static bool add_places(const ExportRequest *request, const WebTiles *tiles, cJSON *json,
                       Error *error)
{
    const Config *config = source_config(request->source);
    const Monitor cancel = {.cancel = request->monitor ? request->monitor->cancel : NULL};
    const PlaceQuery query = {config, source_generator(request->source), ANY_LANDMARK,
                              request->threads, &cancel};
    cJSON *settlements = cJSON_AddArrayToObject(json, "settlements");
    PlaceList places = {0};
    bool ok = settlements != NULL;

    for (int i = 0; ok && i < config->structure_count; i++) {
        ok = config->structures[i].type != STRUCTURE_SETTLEMENT ||
             cJSON_AddItemToArray(settlements, cJSON_CreateString(config->structures[i].name));
    }
    if (!ok) {
        return error_no_memory(error);
    }
    ok = (tiles->maps->fast || places_list(&query, request->area, &places, error)) &&
         (places_add_json(cJSON_AddArrayToObject(json, "places"), config, &places) ||
          error_no_memory(error));
    buffer_free(&places.items);
    return ok;
}

/* Users' names appear only here. This is a separate file, so no name can close a <script> tag. */
static bool write_world_script(const ExportRequest *request, const WebTiles *tiles, Error *error)
{
    const Config *config = source_config(request->source);
    cJSON *json = cJSON_CreateObject();
    bool built = cJSON_AddStringToObject(json, "seed", config_seed_text(config)) &&
                 json_add_area(json, "area", request->area) &&
                 cJSON_AddNumberToObject(json, "height", config->height) &&
                 cJSON_AddNumberToObject(json, "seaLevel", config->sea_level) &&
                 cJSON_AddNumberToObject(json, "tileSide", MAP_TILE_SIDE) &&
                 cJSON_AddNumberToObject(json, "topLevel", tiles->top_level) &&
                 cJSON_AddNumberToObject(json, "bottomLevel", tiles->bottom_level) &&
                 cJSON_AddBoolToObject(json, "fast", tiles->maps->fast) &&
                 add_biome_names(cJSON_AddArrayToObject(json, "biomeNames"), config) &&
                 add_ramp(cJSON_AddArrayToObject(json, "ramp"), config) &&
                 add_shares(cJSON_AddArrayToObject(json, "biomes"), tiles, WEB_BIOME) &&
                 add_shares(cJSON_AddArrayToObject(json, "blocks"), tiles, WEB_TOP);
    bool ok = built ? add_places(request, tiles, json, error) &&
                          export_put_json(request, "world.js", "const WORLD = ", json, error)
                    : error_no_memory(error);

    cJSON_Delete(json);
    return ok;
}

static bool report(const ExportRequest *request, const WebTiles *tiles, Error *error)
{
    int64_t missing = tiles->tallies[WEB_BIOME].missing;
    char page[PATH_SIZE];

    if (!path_join(page, request->target, PAGE_NAME, error)) {
        return false;
    }
    if (!cJSON_AddStringToObject(request->report->fields, "page", page) ||
        !cJSON_AddNumberToObject(request->report->fields, "scale", tiles->maps->grid.step) ||
        !cJSON_AddNumberToObject(request->report->fields, "missing_columns", (double)missing)) {
        return error_no_memory(error);
    }
    return export_note(request, error, "Open %s in a browser.", page);
}

static bool write_web(const ExportRequest *request, Error *error)
{
    const Area area = request->area;
    const Grid pixels = map_grid(area, web_tiles_scale(request));
    const int side_max =
        pixels.step < FAST_SIDE_MAX / SIDE_MAX ? pixels.step * SIDE_MAX : FAST_SIDE_MAX;
    WebTiles tiles;

    if (max_int(area.width, area.depth) > side_max) {
        return export_refuse(request, EXPORT_AREA_TOO_LARGE, error,
                             "a web map is at most %s blocks per side", text_count(side_max).text);
    }
    return export_check_space(request->target,
                              (double)pixels.width * pixels.depth * BYTES_PER_PIXEL, error) &&
           copy_leaflet(request, error) && copy_page(request, error) &&
           web_tiles_write(request, &tiles, error) && write_world_script(request, &tiles, error) &&
           report(request, &tiles, error);
}

const ExportFormat FORMAT_WEB = {
    .name = "web", .options = EXPORT_FAST | EXPORT_SCALE, .write = write_web};
