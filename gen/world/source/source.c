#include "gen/world/source/source.h"

#include <stdlib.h>

#include "common/os/path.h"
#include "gen/engine/config/load.h"
#include "gen/world/source/maker.h"
#include "gen/world/source/stored.h"
#include "gen/world/source/tiles.h"

/* A reader keeps 2 x 2 regions open, so that reading around a region corner reopens no file. */
enum {
    REGION_CACHE_SIDE = 2
};

struct Source {
    Config *config;
    Generator *generator;
    World *world; /* NULL for a config */
    MissingChunks missing;
};

struct SourceReader {
    const Source *source;
    ChunkMaker maker;
    Region *regions[REGION_CACHE_SIDE * REGION_CACHE_SIDE];
    const Region *region; /* the one that `stored` came from */
    StoredChunk stored;
    bool holds_generated; /* `maker.chunk` is as generated, so it can be reused */
    ChunkSurface surface;
    uint64_t hash;
};

/* Where a fetched chunk came from. */
typedef enum {
    ORIGIN_MISSING,
    ORIGIN_STORED,    /* in SourceReader.stored */
    ORIGIN_GENERATED, /* in SourceReader.maker.chunk */
} ChunkOrigin;

/* Takes ownership of `config`, even on failure. */
static Source *source_create(Config *config, Error *error)
{
    Source *source = calloc(1, sizeof *source);

    if (!source) {
        config_free(config);
        (void)error_no_memory(error);
        return NULL;
    }
    source->config = config;
    return source;
}

/* Takes ownership of `source`, which may be NULL. */
static Source *with_generator(Source *source, MissingChunks missing, Error *error)
{
    if (source) {
        source->missing = missing;
        source->generator = generator_create(source->config, error);
    }
    if (source && !source->generator) {
        source_destroy(source);
        return NULL;
    }
    return source;
}

Source *source_from_config(Config *config, Error *error)
{
    return with_generator(source_create(config, error), MISSING_GENERATE, error);
}

Source *source_from_stored_chunks(const char *folder, Error *error)
{
    World *world = world_open(folder, error);
    Config *config = world ? stored_config(world, NULL, error) : NULL;
    Source *source = config ? source_create(config, error) : NULL;

    if (!source) {
        world_close(world);
        return NULL;
    }
    source->world = world;
    source->missing = MISSING_REPORT;
    return source;
}

Source *source_from_world(const char *folder, MissingChunks missing, Error *error)
{
    return with_generator(source_from_stored_chunks(folder, error), missing, error);
}

void source_destroy(Source *source)
{
    if (source) {
        generator_destroy(source->generator);
        config_free(source->config);
        world_close(source->world);
        free(source);
    }
}

Source *source_watch(Source *source, const Monitor *monitor)
{
    if (source && source->generator) {
        generator_watch(source->generator, monitor);
    }
    return source;
}

const Config *source_config(const Source *source)
{
    return source->config;
}

BlockTable *source_block_table(Source *source)
{
    return &source->config->blocks;
}

const Generator *source_generator(const Source *source)
{
    return source->generator;
}

const World *source_world(const Source *source)
{
    return source->world;
}

bool source_uses_file(const Source *source, const char *path)
{
    char manifest[PATH_SIZE];
    Error ignored; /* the world was opened through this very path */

    return config_uses_file(source->config, path) ||
           (source->world &&
            path_join(manifest, world_path(source->world), MANIFEST_NAME, &ignored) &&
            path_same_file(path, manifest));
}

bool source_bounds(const Source *source, Area *out, Error *error)
{
    WorldStats stats = {0};

    if (source->world && !world_stats_read(source->world, &stats, error)) {
        return false;
    }
    *out = stats.chunks ? chunk_range_area(stats.bounds) : (Area){0};
    return true;
}

bool source_fail_missing(const Source *source, ChunkPos pos, Error *error)
{
    return error_with_remedy(error, ERROR_BAD_INPUT, REMEDY_GENERATE_AREA,
                             "%s: the chunk at x = %d, z = %d has not been generated",
                             world_path(source->world), pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE);
}

SourceReader *source_reader_create(const Source *source, Error *error)
{
    SourceReader *reader = calloc(1, sizeof *reader);

    if (reader) {
        reader->source = source;
        reader->maker = (ChunkMaker){.config = source->config, .gen = source->generator};
    }
    if (!reader || !maker_prepare(&reader->maker, error)) {
        source_reader_destroy(reader);
        (void)error_no_memory(error);
        return NULL;
    }
    return reader;
}

void source_reader_destroy(SourceReader *reader)
{
    if (!reader) {
        return;
    }
    for (int i = 0; i < REGION_CACHE_SIDE * REGION_CACHE_SIDE; i++) {
        region_close(reader->regions[i]);
    }
    maker_free(&reader->maker);
    buffer_free(&reader->stored.bytes);
    free(reader);
}

/* Sets SourceReader.region. */
static bool open_region(SourceReader *reader, RegionPos pos, Error *error)
{
    Region **open = &reader->regions[(pos.z & (REGION_CACHE_SIDE - 1)) * REGION_CACHE_SIDE +
                                     (pos.x & (REGION_CACHE_SIDE - 1))];

    if (!*open || (*open)->pos.x != pos.x || (*open)->pos.z != pos.z) {
        region_close(*open);
        *open = world_open_region(reader->source->world, pos, error);
    }
    reader->region = *open;
    return *open != NULL;
}

static bool fetch_stored(SourceReader *reader, ChunkPos pos, ChunkOrigin *origin, Error *error)
{
    *origin = ORIGIN_MISSING;
    if (!reader->source->world) {
        return true;
    }
    if (!open_region(reader, region_of_chunk(pos), error)) {
        return false;
    }
    if (!region_has_chunk(reader->region, region_slot(pos))) {
        return true;
    }
    *origin = ORIGIN_STORED;
    return region_read_chunk(reader->region, region_slot(pos), &reader->stored, error);
}

static bool fetch(SourceReader *reader, ChunkPos pos, ChunkOrigin *origin, Error *error)
{
    if (!fetch_stored(reader, pos, origin, error)) {
        return false;
    }
    if (*origin == ORIGIN_STORED || reader->source->missing == MISSING_REPORT) {
        return true;
    }
    *origin = ORIGIN_GENERATED;
    reader->holds_generated =
        (reader->holds_generated && chunk_pos_equal(reader->maker.chunk->pos, pos)) ||
        maker_make(&reader->maker, pos, NULL, error);
    return reader->holds_generated;
}

/* Adds the file and position to the codec's error. */
static bool fail_decoding(const SourceReader *reader, ChunkPos pos, Error *error)
{
    return error_prefix(error, "%s: the chunk at x = %d, z = %d", reader->region->path,
                        pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE);
}

bool source_read_chunk(SourceReader *reader, ChunkPos pos, const Chunk **out, Error *error)
{
    ChunkOrigin origin;

    if (!fetch(reader, pos, &origin, error)) {
        return false;
    }
    reader->holds_generated = origin == ORIGIN_GENERATED;
    if (origin == ORIGIN_STORED &&
        !codec_decode(reader->maker.codec, &reader->stored, reader->maker.chunk, error)) {
        return fail_decoding(reader, pos, error);
    }
    reader->maker.chunk->pos = pos;
    *out = origin == ORIGIN_MISSING ? NULL : reader->maker.chunk;
    return true;
}

const Chunk *source_require_chunk(SourceReader *reader, ChunkPos pos, Error *error)
{
    const Chunk *chunk = NULL;

    if (source_read_chunk(reader, pos, &chunk, error) && !chunk) {
        (void)source_fail_missing(reader->source, pos, error);
    }
    return chunk;
}

bool source_read_surface(SourceReader *reader, ChunkPos pos, const ChunkSurface **out, Error *error)
{
    ChunkOrigin origin;

    if (!fetch(reader, pos, &origin, error)) {
        return false;
    }
    if (origin == ORIGIN_STORED &&
        !codec_surface(reader->maker.codec, &reader->stored, &reader->surface, error)) {
        return fail_decoding(reader, pos, error);
    }
    if (origin == ORIGIN_GENERATED) {
        chunk_surface(reader->maker.chunk, &reader->source->config->blocks, &reader->surface);
    }
    *out = origin == ORIGIN_MISSING ? NULL : &reader->surface;
    return true;
}

bool source_read_hash(SourceReader *reader, ChunkPos pos, const uint64_t **out, Error *error)
{
    ChunkOrigin origin;

    if (!fetch(reader, pos, &origin, error)) {
        return false;
    }
    reader->hash = origin == ORIGIN_GENERATED ? codec_hash(reader->maker.codec, reader->maker.chunk)
                                              : reader->stored.hash;
    *out = origin == ORIGIN_MISSING ? NULL : &reader->hash;
    return true;
}

bool source_count_stored(SourceReader *reader, ChunkPos pos, ChunkCounts *counts, Error *error)
{
    ChunkOrigin origin;

    if (!fetch_stored(reader, pos, &origin, error)) {
        return false;
    }
    if (origin == ORIGIN_STORED &&
        !codec_count(reader->maker.codec, &reader->stored, counts, error)) {
        return fail_decoding(reader, pos, error);
    }
    return true;
}

bool source_check_region(SourceReader *reader, RegionPos pos, Error *error)
{
    return !reader->source->world ||
           (open_region(reader, pos, error) && region_check_size(reader->region, error));
}
