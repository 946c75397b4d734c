#include "gen/tools/export/heightmap_report.h"

#include <math.h>
#include <string.h>

#include "common/voxel/area_json.h"
#include "gen/engine/config/load.h"

#define SIDECAR_NAME "heightmap.json"

enum {
    CENTIMETRES = 100,   /* per block */
    UNREAL_ZERO = 32768, /* the value at a landscape's own height */
    UNREAL_STEPS = 128,  /* values per centimetre, at a scale of 1 */
    UNITY_SIDE_MIN = 33,
    UNITY_SIDE_MAX = 4097,
    TERRAIN3D_SIDE_MAX = 16384,
    TERRAIN3D_POSITION_MAX = 8192, /* metres from the origin */
    TERRAIN3D_REGION_MIN = 256,    /* vertices per side; the default */
    TERRAIN3D_REGION_MAX = 2048,
    TERRAIN3D_REGIONS = 16, /* on each side of the origin */
};

static const double TERRAIN3D_SPACING_MIN = 0.25;
static const double TERRAIN3D_SPACING_MAX = 100;

/* Where Terrain3D puts a heightmap along one axis, in metres. */
typedef struct {
    int typed;     /* the import position, a whole number that it snaps down to `corner` */
    double corner; /* of a region */
    bool fits;
    bool recentred; /* its own place was out of reach */
} Terrain3dAxis;

typedef struct {
    int region_size;
    Terrain3dAxis x, z;
} Terrain3dPlacement;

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

/* Unreal's import panel takes the centre of all tiles; the actor then stands at the corner. */
static bool add_unreal(const HeightmapPlan *plan, cJSON *json)
{
    double step = relief_spacing(&plan->grid) * CENTIMETRES;
    double x = (double)plan->grid.area.x * CENTIMETRES;
    double y = (double)plan->grid.area.z * CENTIMETRES;
    double z = unreal_z_scale(plan) * UNREAL_ZERO / UNREAL_STEPS;

    return add_vector(json, "scale", step, step, unreal_z_scale(plan)) &&
           add_vector(json, "location", x, y, z) &&
           add_vector(json, "center", x + step * plan->across * (plan->width - 1) / 2,
                      y + step * plan->down * (plan->depth - 1) / 2, z);
}

/* Unity alone has z running north. */
static bool add_unity(const HeightmapPlan *plan, cJSON *json)
{
    Area area = plan->grid.area;
    double spacing = relief_spacing(&plan->grid);
    double length = spacing * (plan->depth - 1);

    return cJSON_AddBoolToObject(json, "fits", fits_unity(plan) && !plan->is_png) &&
           add_vector(json, "terrain_size", spacing * (plan->width - 1), top_y(plan), length) &&
           add_vector(json, "position", area.x, 0, -(double)area.z - length) &&
           cJSON_AddStringToObject(json, "byte_order", "Windows") &&
           cJSON_AddTrueToObject(json, "flip_vertically");
}

/* At the region that holds `start` if it can be, and otherwise around the origin. */
static Terrain3dAxis place_axis(int start, int samples, double spacing, int region_size)
{
    double step = spacing * region_size;
    /* A fractional spacing is inexact, so aim up to a metre past the region's corner. */
    int margin = spacing != floor(spacing);
    double first = fmax(-TERRAIN3D_REGIONS, ceil(-TERRAIN3D_POSITION_MAX / step));
    double last = fmin(TERRAIN3D_REGIONS - ceil((samples + margin / spacing) / region_size),
                       floor((TERRAIN3D_POSITION_MAX - margin) / step));
    double region = floor(start / step);
    bool recentred = region < first || region > last;

    if (recentred) {
        region = fmax(first, fmin(last, 0 - round(samples / (2.0 * region_size))));
    }
    return (Terrain3dAxis){(int)floor(region * step) + margin, region * step + 0, first <= last,
                           recentred};
}

/* With the smallest regions that hold the heightmap. */
static Terrain3dPlacement place_in_terrain3d(const HeightmapPlan *plan)
{
    double spacing = relief_spacing(&plan->grid);

    for (int size = TERRAIN3D_REGION_MIN;; size *= 2) {
        Terrain3dPlacement place = {size, place_axis(plan->grid.area.x, plan->width, spacing, size),
                                    place_axis(plan->grid.area.z, plan->depth, spacing, size)};

        if ((place.x.fits && place.z.fits) || size == TERRAIN3D_REGION_MAX) {
            return place;
        }
    }
}

static bool size_fits_terrain3d(const HeightmapPlan *plan)
{
    return max_int(plan->width, plan->depth) <= TERRAIN3D_SIDE_MAX;
}

static bool spacing_fits_terrain3d(double spacing)
{
    return spacing >= TERRAIN3D_SPACING_MIN && spacing <= TERRAIN3D_SPACING_MAX;
}

static bool add_godot(const HeightmapPlan *plan, cJSON *json)
{
    Area area = plan->grid.area;
    double spacing = relief_spacing(&plan->grid);
    Terrain3dPlacement place = place_in_terrain3d(plan);
    bool fits = !plan->is_png && size_fits_terrain3d(plan) && spacing_fits_terrain3d(spacing);

    return cJSON_AddBoolToObject(json, "fits", fits) &&
           add_pair(json, "r16_size", plan->width, plan->depth) &&
           add_pair(json, "r16_range", 0, plan->config->height - 1) &&
           cJSON_AddNumberToObject(json, "vertex_spacing", spacing) &&
           cJSON_AddNumberToObject(json, "region_size", place.region_size) &&
           add_pair(json, "import_position", place.x.typed, place.z.typed) &&
           add_vector(json, "position", area.x, 0, area.z) &&
           add_vector(json, "offset", place.x.corner - area.x, 0, place.z.corner - area.z);
}

static bool add_engines(const HeightmapPlan *plan, cJSON *json)
{
    return add_unreal(plan, cJSON_AddObjectToObject(json, "unreal")) &&
           add_unity(plan, cJSON_AddObjectToObject(json, "unity")) &&
           add_godot(plan, cJSON_AddObjectToObject(json, "godot"));
}

/* Only of r16, since the other formats are meant for other engines. */
static bool check_terrain3d(const HeightmapPlan *plan, Error *error)
{
    const ExportRequest *request = plan->request;
    double spacing = relief_spacing(&plan->grid);
    Terrain3dPlacement place = place_in_terrain3d(plan);

    if (strcmp(request->format->name, "r16") != 0) {
        return true;
    }
    if (!size_fits_terrain3d(plan)) {
        return export_warn(request, error,
                           "Godot's Terrain3D imports at most %d samples per side, and this has "
                           "%d x %d; for that engine, lower the resolution",
                           TERRAIN3D_SIDE_MAX, plan->width, plan->depth);
    }
    if (!spacing_fits_terrain3d(spacing)) {
        return export_warn(request, error,
                           "Godot's Terrain3D takes a vertex spacing of %g to %g, and this has %g; "
                           "for that engine, change the resolution",
                           TERRAIN3D_SPACING_MIN, TERRAIN3D_SPACING_MAX, spacing);
    }
    return !(place.x.recentred || place.z.recentred) ||
           export_warn(request, error,
                       "Godot's Terrain3D cannot place this area so far from the origin; "
                       "godot.import_position moves it to %d,%d, by godot.offset",
                       place.x.typed, place.z.typed);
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
           (!request->tile || note_tiles(plan, error)) && check_terrain3d(plan, error) &&
           export_note(request, error,
                       "%d x %d samples with a spacing of %g; 0 to 65535 is y = 0 to %g.",
                       plan->width, plan->depth, spacing, top_y(plan)) &&
           (plan->single_file || export_note(request, error, HEIGHTMAP_ENGINE_NOTE, SIDECAR_NAME));
}
