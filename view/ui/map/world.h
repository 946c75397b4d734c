/* The world as the map's threads read it. It does not change while they run. */
#ifndef OROGEN_VIEW_UI_MAP_WORLD_H
#define OROGEN_VIEW_UI_MAP_WORLD_H

#include "gen/tools/map/map.h"

/* A generator of its own for the same config, so that its work can be cancelled part way and does
 * not push the player's surroundings out of the cache. It must not be moved. */
typedef struct {
    Source *source;
    atomic_bool cancel;
    Monitor monitor;
} PrivateSource;

/* `config` must outlive it. */
bool private_source_open(PrivateSource *own, const Config *config, Error *error);
void private_source_close(PrivateSource *own);

typedef struct {
    const Source *blocks;   /* the session's: it has a stored world's edits */
    SurfaceOverlay unsaved; /* the loaded chunks, if they have edits that `blocks` lacks */
    PrivateSource fields;
} MapWorld;

typedef const ChunkSurface *LoadedSurface(void *context, ChunkPos pos);

/* Call map_world_close() after a failure of either, too. */
bool map_world_open(MapWorld *world, const Source *source, Error *error);
bool map_world_copy_loaded(MapWorld *world, ChunkRange range, LoadedSurface *surface, void *context,
                           Error *error);
void map_world_close(MapWorld *world);

/* The map's layers are numbered: the built-in ones by MapLayer, and then the config's. */
int map_layer_count(const Config *config);
Map map_of_layer(const Config *config, int layer);

#endif
