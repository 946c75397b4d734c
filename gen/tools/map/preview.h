/* The pictures in a world's preview/ folder, collected while its chunks are made. */
#ifndef OROGEN_GEN_TOOLS_MAP_PREVIEW_H
#define OROGEN_GEN_TOOLS_MAP_PREVIEW_H

#include "common/base/error.h"
#include "gen/engine/generator.h"

#define PREVIEW_FOLDER "preview"

typedef struct Preview Preview;

enum {
    PREVIEW_SIDE_MAX = 2048 /* pixels */
};

/* For pictures of `area`, at the fewest blocks per pixel that fit PREVIEW_SIDE_MAX, which bounds
 * the memory. `config` must outlive it. */
Preview *preview_create(const Config *config, Area area, Error *error);
void preview_destroy(Preview *preview);

/* Whether any pixel comes from this chunk. A stored chunk that gives none need not be read. */
bool preview_wants(const Preview *preview, ChunkPos pos);

/* Safe from any number of threads at once, for different chunks, in any order. Chunks outside the
 * area are ignored; those never added are shown as missing. */
void preview_add(Preview *preview, ChunkPos pos, const ChunkSurface *surface);

/* Writes height.png, biome.png and relief.png into `world_path`/preview, which it creates. Each is
 * replaced atomically, and its bytes do not depend on `threads`. `gen` made the chunks. */
bool preview_write(const Preview *preview, const Generator *gen, const char *world_path,
                   int threads, Error *error);

/* Removes those pictures, for a world that they no longer show. */
bool preview_remove(const char *world_path, Error *error);

#endif
