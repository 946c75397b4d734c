#include "gen/map/preview.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/file.h"
#include "gen/map/write.h"

struct Preview {
    const Config *config;
    Patch patch;
};

Preview *preview_create(const Config *config, Area area, Error *error)
{
    Grid grid = map_grid(area, (max_int(area.width, area.depth) - 1) / PREVIEW_SIDE_MAX + 1);
    Preview *preview = malloc(sizeof *preview);

    if (!preview) {
        (void)error_no_memory(error);
        return NULL;
    }
    preview->config = config;
    if (!patch_init(&preview->patch, PATCH_GROUND, (size_t)grid.width * grid.depth, error)) {
        preview_destroy(preview);
        return NULL;
    }
    patch_clear(&preview->patch, grid);
    return preview;
}

void preview_destroy(Preview *preview)
{
    if (preview) {
        patch_free(&preview->patch);
        free(preview);
    }
}

bool preview_wants(const Preview *preview, ChunkPos pos)
{
    return patch_touches(&preview->patch, pos);
}

void preview_add(Preview *preview, ChunkPos pos, const ChunkSurface *surface)
{
    patch_add_surface(&preview->patch, pos, surface, &preview->config->blocks);
}

bool preview_write(const Preview *preview, const char *world_path, int threads, Error *error)
{
    static const MapLayer layers[] = {MAP_HEIGHT, MAP_BIOME, MAP_RELIEF};
    Map map = {preview->config, .collected = &preview->patch, .grid = preview->patch.grid};
    MapOptions options = {.threads = threads};
    char folder[PATH_SIZE];

    if (!path_join(folder, world_path, "preview", error) || !folder_create(folder, error)) {
        return false;
    }
    for (size_t i = 0; i < sizeof layers / sizeof *layers; i++) {
        char name[NAME_SIZE];
        char path[PATH_SIZE];
        MapTally tally;

        map.layer = layers[i];
        snprintf(name, sizeof name, "%s.png", map_layer_name(&map));
        if (!path_join(path, folder, name, error) ||
            !map_write(&map, path, &options, &tally, error)) {
            return false;
        }
    }
    return true;
}
