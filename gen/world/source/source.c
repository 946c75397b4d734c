#include "gen/world/source/source.h"

#include <stdlib.h>

#include "common/os/path.h"
#include "gen/engine/config/load.h"
#include "gen/world/source/stored.h"
#include "gen/world/source/tiles.h"

/* A reader keeps a square of this many regions a side open, so that a corner costs no more. */
enum {
    OPEN_SIDE = 2
};

struct Source {
    Config *config;
    Generator *generator;
    World *world; /* NULL for a config */
    MissingChunks missing;
};

struct SourceReader {
    const Source *source;
    ChunkCodec *codec;
    Scratch *scratch; /* made when first needed */
    Region *regions[OPEN_SIDE * OPEN_SIDE];
    const Region *region; /* that `stored` came from */
    StoredChunk stored;
    Chunk *chunk;
    bool holds_generated; /* `chunk` is what the generator made for its position */
    ChunkSurface surface;
    uint64_t hash;
};

/* Where a fetched chunk lies. */
typedef enum {
    FETCHED_NOTHING,
    FETCHED_STORED,    /* in SourceReader.stored */
    FETCHED_GENERATED, /* in SourceReader.chunk */
} Fetched;

/* Takes over `config`, even on failure. */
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

/* Takes over `source`, which may be NULL. */
static Source *with_generator(Source *source, MissingChunks missing, Error *error)
{
    if (!source) {
        return NULL;
    }
    source->missing = missing;
    source->generator = generator_create(source->config, error);
    if (!source->generator) {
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

const Config *source_config(const Source *source)
{
    return source->config;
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
    Census census = {0};

    if (source->world && !census_take(source->world, &census, error)) {
        return false;
    }
    *out = census.chunks ? chunk_range_area(census.bounds) : (Area){0};
    return true;
}

bool source_fail_missing(const Source *source, ChunkPos pos, Error *error)
{
    return error_set(error,
                     "%s: the chunk at x = %d, z = %d has not been generated; extend the "
                     "world with 'orogen generate --area', or stay within it",
                     world_path(source->world), pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE);
}

SourceReader *source_reader_create(const Source *source, Error *error)
{
    SourceReader *reader = calloc(1, sizeof *reader);
    ChunkSchema schema = config_schema(source->config);

    if (reader) {
        reader->source = source;
        reader->codec = codec_create(&schema, error);
        reader->chunk = chunk_create(schema.height);
    }
    if (!reader || !reader->codec || !reader->chunk) {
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
    for (int i = 0; i < OPEN_SIDE * OPEN_SIDE; i++) {
        region_close(reader->regions[i]);
    }
    scratch_destroy(reader->scratch);
    codec_destroy(reader->codec);
    chunk_destroy(reader->chunk);
    buffer_free(&reader->stored.bytes);
    free(reader);
}

/* Sets SourceReader.region. */
static bool open_region(SourceReader *reader, RegionPos pos, Error *error)
{
    Region **open =
        &reader->regions[(pos.z & (OPEN_SIDE - 1)) * OPEN_SIDE + (pos.x & (OPEN_SIDE - 1))];

    if (!*open || (*open)->pos.x != pos.x || (*open)->pos.z != pos.z) {
        region_close(*open);
        *open = world_open_region(reader->source->world, pos, error);
    }
    reader->region = *open;
    return *open != NULL;
}

static bool fetch_stored(SourceReader *reader, ChunkPos pos, Fetched *fetched, Error *error)
{
    *fetched = FETCHED_NOTHING;
    if (!reader->source->world) {
        return true;
    }
    if (!open_region(reader, region_of_chunk(pos), error)) {
        return false;
    }
    if (!region_has_chunk(reader->region, region_slot(pos))) {
        return true;
    }
    *fetched = FETCHED_STORED;
    return region_read_chunk(reader->region, region_slot(pos), &reader->stored, error);
}

static bool fetch(SourceReader *reader, ChunkPos pos, Fetched *fetched, Error *error)
{
    const Source *source = reader->source;

    if (!fetch_stored(reader, pos, fetched, error)) {
        return false;
    }
    if (*fetched == FETCHED_STORED || source->missing == MISSING_REPORT) {
        return true;
    }
    *fetched = FETCHED_GENERATED;
    if (reader->holds_generated && chunk_pos_equal(reader->chunk->pos, pos)) {
        return true;
    }
    if (!reader->scratch) {
        reader->scratch = scratch_create(source->generator, error);
    }
    reader->holds_generated =
        reader->scratch &&
        generator_fill_chunk(source->generator, pos, reader->scratch, reader->chunk, error);
    return reader->holds_generated;
}

/* The codec does not know where its bytes came from. */
static bool fail_decoding(const SourceReader *reader, ChunkPos pos, Error *error)
{
    return error_prefix(error, "%s: the chunk at x = %d, z = %d", reader->region->path,
                        pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE);
}

bool source_read_chunk(SourceReader *reader, ChunkPos pos, const Chunk **out, Error *error)
{
    Fetched fetched;

    if (!fetch(reader, pos, &fetched, error)) {
        return false;
    }
    reader->holds_generated = fetched == FETCHED_GENERATED;
    if (fetched == FETCHED_STORED &&
        !codec_decode(reader->codec, &reader->stored, reader->chunk, error)) {
        return fail_decoding(reader, pos, error);
    }
    reader->chunk->pos = pos;
    *out = fetched == FETCHED_NOTHING ? NULL : reader->chunk;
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
    Fetched fetched;

    if (!fetch(reader, pos, &fetched, error)) {
        return false;
    }
    if (fetched == FETCHED_STORED &&
        !codec_surface(reader->codec, &reader->stored, &reader->surface, error)) {
        return fail_decoding(reader, pos, error);
    }
    if (fetched == FETCHED_GENERATED) {
        chunk_surface(reader->chunk, &reader->source->config->blocks, &reader->surface);
    }
    *out = fetched == FETCHED_NOTHING ? NULL : &reader->surface;
    return true;
}

bool source_read_hash(SourceReader *reader, ChunkPos pos, const uint64_t **out, Error *error)
{
    Fetched fetched;

    if (!fetch(reader, pos, &fetched, error)) {
        return false;
    }
    reader->hash = fetched == FETCHED_GENERATED ? codec_hash(reader->codec, reader->chunk)
                                                : reader->stored.hash;
    *out = fetched == FETCHED_NOTHING ? NULL : &reader->hash;
    return true;
}

bool source_count_stored(SourceReader *reader, ChunkPos pos, ChunkCounts *counts, Error *error)
{
    Fetched fetched;

    if (!fetch_stored(reader, pos, &fetched, error)) {
        return false;
    }
    if (fetched == FETCHED_STORED && !codec_count(reader->codec, &reader->stored, counts, error)) {
        return fail_decoding(reader, pos, error);
    }
    return true;
}

bool source_check_region(SourceReader *reader, RegionPos pos, Error *error)
{
    return !reader->source->world ||
           (open_region(reader, pos, error) && region_check_size(reader->region, error));
}
