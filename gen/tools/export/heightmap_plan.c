#include "gen/tools/export/heightmap_plan.h"

#include <stdio.h>
#include <string.h>

#include "common/image/png_writer.h"

enum {
    TILES_MAX = 4096,
    SUFFIX_SIZE = 32,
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
    return name_file(plan, tile, "", "height", plan->is_png ? "png" : plan->request->format->name);
}

HeightmapName heightmap_mask_name(const HeightmapPlan *plan, int tile, int biome)
{
    return name_file(plan, tile, MASK_FOLDER "/", plan->stems[biome], "png");
}
