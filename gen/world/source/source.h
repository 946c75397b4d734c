/* Reads the chunks of a world, whether it is stored on disk or generated from a config. */
#ifndef OROGEN_GEN_WORLD_SOURCE_SOURCE_H
#define OROGEN_GEN_WORLD_SOURCE_SOURCE_H

#include "common/store/world.h"
#include "gen/engine/generator.h"
#include "gen/world/source/stored.h"

/* Shared by any number of threads. */
typedef struct Source Source;

/* One thread's open files, caches and buffers, for one source. */
typedef struct SourceReader SourceReader;

/* What happens on reading a chunk that a stored world does not have. */
typedef enum {
    MISSING_REPORT,
    MISSING_GENERATE, /* from the world's own config; nothing is written */
} MissingChunks;

/* Takes ownership of `config`, even on failure. No chunk of such a source is missing. */
Source *source_from_config(Config *config, Error *error);
Source *source_from_world(const char *folder, MissingChunks missing, Error *error);
/* As with MISSING_REPORT, but quicker to open, because source_generator() is NULL. */
Source *source_from_stored_chunks(const char *folder, Error *error);
void source_destroy(Source *source);

/* Lets the monitor cancel generating part way; see generator_watch(). Accepts a NULL source, and
 * returns `source`. */
Source *source_watch(Source *source, const Monitor *monitor);

/* Its block and biome ids are those of the chunks. */
const Config *source_config(const Source *source);

/* The same config's blocks, for adding foreign ones before any reader exists. */
BlockTable *source_block_table(Source *source);

/* For sampling heights and layers. It ignores a stored world's edits. NULL if the source
 * was opened without one. */
const Generator *source_generator(const Source *source);

/* The stored world, or NULL for a config. */
const World *source_world(const Source *source);

static inline bool source_is_stored(const Source *source)
{
    return source_world(source) != NULL;
}

/* Whether `path` is one of the config's files, or the world's MANIFEST_NAME. */
bool source_uses_file(const Source *source, const char *path);

/* The smallest area of whole chunks that holds every stored chunk. Its width is 0 if there is
 * none, as for a config. */
bool source_bounds(const Source *source, Area *out, Error *error);

SourceReader *source_reader_create(const Source *source, Error *error);
void source_reader_destroy(SourceReader *reader);

/* Each read sets `*out` to the reader's own copy, valid until its next read, or to NULL for a
 * missing chunk. Stored bytes are always checked: damage fails with ERROR_DAMAGED. Reads are
 * fastest tile by tile (see TILE_CHUNKS) and region by region. */
bool source_read_chunk(SourceReader *reader, ChunkPos pos, const Chunk **out, Error *error);
bool source_read_surface(SourceReader *reader, ChunkPos pos, const ChunkSurface **out,
                         Error *error);
/* The hash of a chunk's content, which does not cover its position. */
bool source_read_hash(SourceReader *reader, ChunkPos pos, const uint64_t **out, Error *error);

/* As source_read_chunk(), but a missing chunk is a failure too. Returns NULL on failure. */
const Chunk *source_require_chunk(SourceReader *reader, ChunkPos pos, Error *error);

/* Adds a stored chunk's blocks and biomes to `counts`; any other chunk adds nothing. */
bool source_count_stored(SourceReader *reader, ChunkPos pos, ChunkCounts *counts, Error *error);

/* Checks the size of a region's file, which reading its chunks does not do. */
bool source_check_region(SourceReader *reader, RegionPos pos, Error *error);

/* Sets the error for a required chunk that is missing, and returns false. */
bool source_fail_missing(const Source *source, ChunkPos pos, Error *error);

#endif
