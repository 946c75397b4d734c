#include "view/stream/packer.h"

#include <stdlib.h>
#include <string.h>

#include "gen/world/source/stored.h"

/* A square of chunks that holds a tile with its border. */
enum {
    CACHE_SIDE = 8
};

typedef struct {
    Chunk *chunk; /* made when first needed */
    uint64_t hash;
    bool filled;
} Unpacked;

struct Packer {
    const Config *config;
    ChunkCodec *codec;
    StoredChunk roomy; /* the codec's output, before it is cut to size */
    Unpacked cache[CACHE_SIDE * CACHE_SIDE];
};

static int cache_index(ChunkPos pos)
{
    return (pos.z & (CACHE_SIDE - 1)) * CACHE_SIDE + (pos.x & (CACHE_SIDE - 1));
}

Packer *packer_create(const Config *config, Error *error)
{
    Packer *packer = calloc(1, sizeof *packer);
    ChunkSchema schema = config_schema(config);

    if (!packer) {
        (void)error_no_memory(error);
        return NULL;
    }
    packer->config = config;
    packer->codec = codec_create(&schema, error);
    if (!packer->codec) {
        free(packer);
        return NULL;
    }
    return packer;
}

void packer_destroy(Packer *packer)
{
    if (!packer) {
        return;
    }
    for (int i = 0; i < CACHE_SIDE * CACHE_SIDE; i++) {
        chunk_destroy(packer->cache[i].chunk);
    }
    buffer_free(&packer->roomy.bytes);
    codec_destroy(packer->codec);
    free(packer);
}

bool packer_pack(Packer *packer, const Chunk *chunk, PackedChunk *out, Error *error)
{
    if (!codec_encode(packer->codec, chunk, &packer->roomy, error)) {
        return false;
    }
    size_t size = packer->roomy.bytes.size;
    uint8_t *bytes = malloc(size);

    if (!bytes) {
        return error_no_memory(error);
    }
    memcpy(bytes, packer->roomy.bytes.data, size);
    out->stored = (StoredChunk){.bytes = {bytes, size, size}, .hash = packer->roomy.hash};
    chunk_surface(chunk, &packer->config->blocks, &out->surface);
    return true;
}

const Chunk *packer_find(const Packer *packer, ChunkPos pos, uint64_t hash)
{
    const Unpacked *entry = &packer->cache[cache_index(pos)];
    bool found = entry->filled && entry->hash == hash && chunk_pos_equal(entry->chunk->pos, pos);

    return found ? entry->chunk : NULL;
}

const Chunk *packer_unpack(Packer *packer, ChunkPos pos, const StoredChunk *stored, Error *error)
{
    Unpacked *entry = &packer->cache[cache_index(pos)];

    if (packer_find(packer, pos, stored->hash)) {
        return entry->chunk;
    }
    if (!entry->chunk) {
        entry->chunk = chunk_create(packer->config->height);
    }
    if (!entry->chunk) {
        (void)error_no_memory(error);
        return NULL;
    }
    entry->filled = codec_decode(packer->codec, stored, entry->chunk, error);
    entry->hash = stored->hash;
    entry->chunk->pos = pos;
    return entry->filled ? entry->chunk : NULL;
}

bool packer_edit(Packer *packer, const StoredChunk *stored, BlockPos pos, BlockId block,
                 PackedChunk *out, Error *error)
{
    ChunkPos chunk_pos = chunk_of_column(pos.x, pos.z);
    Unpacked *entry = &packer->cache[cache_index(chunk_pos)];

    if (!packer_unpack(packer, chunk_pos, stored, error)) {
        return false;
    }
    chunk_set(entry->chunk, pos, block);
    entry->filled = packer_pack(packer, entry->chunk, out, error);
    entry->hash = packer->roomy.hash;
    return entry->filled;
}
