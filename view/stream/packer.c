#include "view/stream/packer.h"

#include <stdlib.h>
#include <string.h>

#include "gen/world/source/source.h"

/* A square of chunks that holds a tile with its border. */
enum {
    CACHE_SIDE = 8
};

typedef struct {
    Chunk *chunk; /* made when first needed */
    uint64_t hash;
    bool filled;
} UnpackedChunk;

struct ChunkPacker {
    const Config *config;
    ChunkCodec *codec;
    StoredChunk encoded; /* the codec's output, before it is copied to an exact-size buffer */
    UnpackedChunk cache[CACHE_SIDE * CACHE_SIDE];
};

static int cache_index(ChunkPos pos)
{
    return (pos.z & (CACHE_SIDE - 1)) * CACHE_SIDE + (pos.x & (CACHE_SIDE - 1));
}

ChunkPacker *packer_create(const Config *config, Error *error)
{
    ChunkPacker *packer = calloc(1, sizeof *packer);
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

void packer_destroy(ChunkPacker *packer)
{
    if (packer) {
        for (int i = 0; i < CACHE_SIDE * CACHE_SIDE; i++) {
            chunk_destroy(packer->cache[i].chunk);
        }
        buffer_free(&packer->encoded.bytes);
        codec_destroy(packer->codec);
        free(packer);
    }
}

bool packer_pack(ChunkPacker *packer, const Chunk *chunk, PackedChunk *out, Error *error)
{
    if (!codec_encode(packer->codec, chunk, &packer->encoded, error)) {
        return false;
    }
    size_t size = packer->encoded.bytes.size;
    uint8_t *bytes = malloc(size);

    if (!bytes) {
        return error_no_memory(error);
    }
    memcpy(bytes, packer->encoded.bytes.data, size);
    out->stored = (StoredChunk){.bytes = {bytes, size, size}, .hash = packer->encoded.hash};
    chunk_surface(chunk, &packer->config->blocks, &out->surface);
    return true;
}

const Chunk *packer_find(const ChunkPacker *packer, ChunkPos pos, uint64_t hash)
{
    const UnpackedChunk *entry = &packer->cache[cache_index(pos)];
    bool found = entry->filled && entry->hash == hash && chunk_pos_equal(entry->chunk->pos, pos);

    return found ? entry->chunk : NULL;
}

const Chunk *packer_unpack(ChunkPacker *packer, ChunkPos pos, const StoredChunk *stored,
                           Error *error)
{
    UnpackedChunk *entry = &packer->cache[cache_index(pos)];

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

bool packer_edit(ChunkPacker *packer, const StoredChunk *stored, const ChunkPatch *patch,
                 PackedChunk *out, Error *error)
{
    UnpackedChunk *entry = &packer->cache[cache_index(patch->pos)];

    if (!packer_unpack(packer, patch->pos, stored, error)) {
        return false;
    }
    patch_apply(patch, entry->chunk);
    entry->filled = packer_pack(packer, entry->chunk, out, error);
    entry->hash = packer->encoded.hash;
    return entry->filled;
}
