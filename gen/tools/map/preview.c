#include "gen/tools/map/preview.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/os/file.h"
#include "gen/tools/map/write.h"

static const MapLayer LAYERS[] = {MAP_HEIGHT, MAP_BIOME, MAP_RELIEF};

struct Preview {
    const Config *config;
    MapPatch patch;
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

static bool picture_path(char out[PATH_SIZE], const char *world_path, MapLayer layer, Error *error)
{
    char name[NAME_SIZE];

    (void)snprintf(name, sizeof name, PREVIEW_FOLDER "/%s.png",
                   map_layer_name(&(Map){.layer = layer}));
    return path_join(out, world_path, name, error);
}

bool preview_write(const Preview *preview, const Generator *gen, const char *world_path,
                   int threads, Error *error)
{
    Map map = {preview->config, .collected = &preview->patch, .grid = preview->patch.grid,
               .rivers = gen};
    MapOptions options = {.threads = threads};
    char path[PATH_SIZE];
    bool ok = path_join(path, world_path, PREVIEW_FOLDER, error) && folder_create(path, error);

    for (size_t i = 0; ok && i < sizeof LAYERS / sizeof *LAYERS; i++) {
        MapTally tally;

        map.layer = LAYERS[i];
        ok = picture_path(path, world_path, map.layer, error) &&
             map_write(&map, path, &options, &tally, error);
    }
    return ok;
}

bool preview_remove(const char *world_path, Error *error)
{
    char path[PATH_SIZE];
    bool ok = true;

    for (size_t i = 0; ok && i < sizeof LAYERS / sizeof *LAYERS; i++) {
        ok = picture_path(path, world_path, LAYERS[i], error) && file_remove(path, error);
    }
    return ok;
}
