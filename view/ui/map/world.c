#include "view/ui/map/world.h"

#include <stdlib.h>

#include "gen/engine/config/load.h"

enum {
    WIDEST_EXACT_VIEW = 32768 /* blocks; sizes the generator's cache */
};

bool private_source_open(PrivateSource *own, const Config *config, Error *error)
{
    Config *copy = config_derive(config, config->seed, error);

    own->cancel = false;
    own->monitor = (Monitor){.cancel = &own->cancel};
    own->source = copy ? source_watch(source_from_config(copy, error), &own->monitor) : NULL;
    return own->source != NULL;
}

void private_source_close(PrivateSource *own)
{
    source_destroy(own->source);
    own->source = NULL;
}

bool map_world_open(MapWorld *world, const Source *source, Error *error)
{
    world->blocks = source;
    world->unsaved = (SurfaceOverlay){0};
    if (!private_source_open(&world->fields, source_config(source), error)) {
        return false;
    }
    generator_expect_sweep(source_generator(world->fields.source), WIDEST_EXACT_VIEW, 0);
    return true;
}

bool map_world_copy_loaded(MapWorld *world, ChunkRange range, LoadedSurface *surface, void *context,
                           Error *error)
{
    int width = range.max.x - range.min.x + 1;
    int count = width * (range.max.z - range.min.z + 1);
    OverlayChunk *chunks = calloc((size_t)count, sizeof *chunks);

    if (!chunks) {
        return error_no_memory(error);
    }
    for (int i = 0; i < count; i++) {
        const ChunkSurface *loaded =
            surface(context, (ChunkPos){range.min.x + i % width, range.min.z + i / width});

        if (loaded) {
            chunks[i] = (OverlayChunk){true, *loaded};
        }
    }
    world->unsaved = (SurfaceOverlay){range, chunks};
    return true;
}

void map_world_close(MapWorld *world)
{
    private_source_close(&world->fields);
    free(world->unsaved.chunks);
    world->unsaved = (SurfaceOverlay){0};
}

int map_layer_count(const Config *config)
{
    return MAP_FIELD + config->layer_count;
}

Map map_of_layer(const Config *config, int layer)
{
    return (Map){.config = config,
                 .layer = (MapLayer)min_int(layer, MAP_FIELD),
                 .field = max_int(layer - MAP_FIELD, 0)};
}
