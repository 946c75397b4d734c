#include "gen/tools/export/heightmap_plan.h"

#include <stdio.h>
#include <string.h>

#include "common/image/png_writer.h"
#include "common/voxel/area_json.h"
#include "gen/engine/config/load.h"

#define SIDECAR_NAME "heightmap.json"

enum {
    TILES_MAX = 4096,
    SUFFIX_SIZE = 32,
    CENTIMETRES = 100,   /* per block */
    UNREAL_ZERO = 32768, /* the value at a landscape's own height */
    UNREAL_STEPS = 128,  /* values per centimetre, at a scale of 1 */
    UNITY_SIDE_MIN = 33,
    UNITY_SIDE_MAX = 4097,
};

/* Lower-case letters and digits, with one "_" for any run of other bytes between them. */
static void simplify(const char *name, char out[NAME_SIZE])
{
    size_t length = 0;
    bool gap = false;

    for (; *name; name++) {
        int c = *name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name;
        bool plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9');

        if (plain && gap && length > 0) {
            out[length++] = '_';
        }
        if (plain) {
            out[length++] = (char)c;
        }
        gap = !plain;
    }
    out[length] = '\0';
}

/* The biome's number separates names that simplify alike, and avoids names that Windows reserves.
 */
static void name_masks(HeightmapPlan *plan)
{
    for (int id = 0; id < plan->config->biome_count; id++) {
        char simple[NAME_SIZE];

        simplify(plan->config->biomes[id].name, simple);
        (void)snprintf(plan->stems[id], MASK_STEM_SIZE, "%02d_%s", id,
                       simple[0] ? simple : "biome");
    }
}

static int count_tiles(int samples, int tile)
{
    return tile ? max_int(samples - 2, 0) / (tile - 1) + 1 : 1;
}

bool heightmap_plan(HeightmapPlan *plan, const ExportRequest *request, Error *error)
{
    const int tile = request->tile;

    if (request->resolution && max_int(request->area.width, request->area.depth) < 2) {
        return error_set(error, "resampling needs an area of more than one column");
    }
    plan->request = request;
    plan->is_png = strcmp(request->format->name, FORMAT_PNG16.name) == 0;
    plan->single_file = request->format->extension != NULL;
    plan->config = source_config(request->source);
    plan->mask_count = plan->single_file ? 0 : plan->config->biome_count;
    plan->grid = relief_grid(request->area, request->resolution);
    plan->width = tile ? tile : plan->grid.width;
    plan->depth = tile ? tile : plan->grid.depth;
    plan->across = count_tiles(plan->grid.width, tile);
    plan->down = count_tiles(plan->grid.depth, tile);
    name_masks(plan);

    double tiles = (double)plan->across * plan->down;

    if (max_int(plan->width, plan->depth) > PNG_SIDE_MAX) {
        return export_refuse(request, EXPORT_TOO_MANY_SAMPLES, error,
                             "a heightmap has at most %d samples per side", PNG_SIDE_MAX);
    }
    if (tiles > TILES_MAX) {
        return export_refuse(request, EXPORT_TOO_MANY_TILES, error,
                             "a tile size of %d makes %.0f tiles, and the limit is %d", tile, tiles,
                             TILES_MAX);
    }
    return export_check_space(request->target, tiles * plan->width * plan->depth * sizeof(uint16_t),
                              error);
}

Rect heightmap_tile(const HeightmapPlan *plan, int tile)
{
    return (Rect){tile % plan->across * (plan->width - 1), tile / plan->across * (plan->depth - 1),
                  plan->width, plan->depth};
}

/* Tiles are named as Unreal looks for them. */
static HeightmapName name_file(const HeightmapPlan *plan, int tile, const char *folder,
                               const char *stem, const char *extension)
{
    char suffix[SUFFIX_SIZE] = "";
    HeightmapName name;

    if (plan->request->tile) {
        (void)snprintf(suffix, sizeof suffix, "_x%d_y%d", tile % plan->across, tile / plan->across);
    }
    (void)snprintf(name.text, sizeof name.text, "%s%s%s.%s", folder, stem, suffix, extension);
    return name;
}

HeightmapName heightmap_name(const HeightmapPlan *plan, int tile)
{
    return name_file(plan, tile, "", "height", plan->is_png ? "png" : "r16");
}

HeightmapName heightmap_mask_name(const HeightmapPlan *plan, int tile, int biome)
{
    return name_file(plan, tile, MASK_FOLDER "/", plan->stems[biome], "png");
}

static double top_y(const HeightmapPlan *plan)
{
    return plan->config->height - 1;
}

static double unreal_z_scale(const HeightmapPlan *plan)
{
    return top_y(plan) / UINT16_MAX * CENTIMETRES * UNREAL_STEPS;
}

static bool fits_unity(const HeightmapPlan *plan)
{
    int side = plan->width;

    return side == plan->depth && side >= UNITY_SIDE_MIN && side <= UNITY_SIDE_MAX &&
           ((side - 1) & (side - 2)) == 0;
}

static bool add_vector(cJSON *object, const char *key, double x, double y, double z)
{
    return cJSON_AddItemToObject(object, key, cJSON_CreateDoubleArray((double[]){x, y, z}, 3));
}

static bool add_pair(cJSON *object, const char *key, int first, int second)
{
    return cJSON_AddItemToObject(object, key, cJSON_CreateIntArray((int[]){first, second}, 2));
}

/* Positions are those of the first tile. Unity alone has z running north. */
static bool add_engines(const HeightmapPlan *plan, cJSON *json)
{
    double x = plan->grid.area.x;
    double z = plan->grid.area.z;
    double spacing = relief_spacing(&plan->grid);
    double length = spacing * (plan->depth - 1);
    cJSON *unreal = cJSON_AddObjectToObject(json, "unreal");
    cJSON *unity = cJSON_AddObjectToObject(json, "unity");
    cJSON *godot = cJSON_AddObjectToObject(json, "godot");

    return add_vector(unreal, "scale", spacing * CENTIMETRES, spacing * CENTIMETRES,
                      unreal_z_scale(plan)) &&
           add_vector(unreal, "location", x * CENTIMETRES, z * CENTIMETRES,
                      unreal_z_scale(plan) * UNREAL_ZERO / UNREAL_STEPS) &&
           cJSON_AddBoolToObject(unity, "fits", fits_unity(plan) && !plan->is_png) &&
           add_vector(unity, "terrain_size", spacing * (plan->width - 1), top_y(plan), length) &&
           add_vector(unity, "position", x, 0, -z - length) &&
           cJSON_AddStringToObject(unity, "byte_order", "Windows") &&
           cJSON_AddTrueToObject(unity, "flip_vertically") &&
           add_pair(godot, "r16_size", plan->width, plan->depth) &&
           add_pair(godot, "r16_range", 0, plan->config->height - 1) &&
           cJSON_AddNumberToObject(godot, "vertex_spacing", spacing) &&
           add_vector(godot, "position", x, 0, z);
}

static bool add_tile(const HeightmapPlan *plan, int tile, cJSON *list)
{
    Rect rect = heightmap_tile(plan, tile);
    double spacing = relief_spacing(&plan->grid);
    cJSON *json = cJSON_CreateObject();
    bool ok = cJSON_AddItemToArray(list, json) &&
              cJSON_AddStringToObject(json, "file", heightmap_name(plan, tile).text) &&
              cJSON_AddNumberToObject(json, "x", plan->grid.area.x + rect.x * spacing) &&
              cJSON_AddNumberToObject(json, "z", plan->grid.area.z + rect.y * spacing);
    cJSON *masks = ok ? cJSON_AddObjectToObject(json, "masks") : NULL;

    for (int id = 0; ok && id < plan->config->biome_count; id++) {
        ok = cJSON_AddStringToObject(masks, plan->config->biomes[id].name,
                                     heightmap_mask_name(plan, tile, id).text);
    }
    return ok;
}

static bool add_measures(const HeightmapPlan *plan, cJSON *json)
{
    return add_pair(json, "samples", plan->width, plan->depth) &&
           add_pair(json, "tile_counts", plan->across, plan->down) &&
           cJSON_AddNumberToObject(json, "spacing", relief_spacing(&plan->grid)) &&
           cJSON_AddNumberToObject(json, "height_scale", top_y(plan) / UINT16_MAX) &&
           cJSON_AddNumberToObject(json, "sea_level", plan->config->sea_level) &&
           add_engines(plan, json);
}

static bool write_sidecar(const HeightmapPlan *plan, Error *error)
{
    cJSON *json = cJSON_CreateObject();
    bool ok = cJSON_AddStringToObject(json, "seed", config_seed_text(plan->config)) &&
              json_add_area(json, "area", plan->grid.area) && add_measures(plan, json);
    cJSON *tiles = cJSON_AddArrayToObject(json, "tiles");

    for (int tile = 0; ok && tiles && tile < plan->across * plan->down; tile++) {
        ok = add_tile(plan, tile, tiles);
    }
    ok = ok && tiles ? export_put_json(plan->request, SIDECAR_NAME, "", json, error)
                     : error_no_memory(error);
    cJSON_Delete(json);
    return ok;
}

static bool note_tiles(const HeightmapPlan *plan, Error *error)
{
    Rect last = heightmap_tile(plan, plan->across * plan->down - 1);
    int spare_x = last.x + last.width - plan->grid.width;
    int spare_z = last.y + last.height - plan->grid.depth;

    return export_note(plan->request, error, "%d x %d tiles, which share their borders.",
                       plan->across, plan->down) &&
           ((spare_x == 0 && spare_z == 0) ||
            export_warn(
                plan->request, error,
                "the tiles pass the area by %d samples in x and %d in z, which repeat its edge; "
                "a square area fills them at a resolution of %d",
                spare_x, spare_z, max_int(last.x, last.y) + last.width));
}

bool heightmap_describe(const HeightmapPlan *plan, Error *error)
{
    const ExportRequest *request = plan->request;
    double spacing = relief_spacing(&plan->grid);

    if (!add_measures(plan, request->report->fields)) {
        return error_no_memory(error);
    }
    return (plan->single_file || write_sidecar(plan, error)) &&
           (!request->tile || note_tiles(plan, error)) &&
           export_note(request, error,
                       "%d x %d samples with a spacing of %g; 0 to 65535 is y = 0 to %g.",
                       plan->width, plan->depth, spacing, top_y(plan)) &&
           (plan->single_file || export_note(request, error, HEIGHTMAP_ENGINE_NOTE, SIDECAR_NAME));
}
