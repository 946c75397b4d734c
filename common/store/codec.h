/* Chunks to stored bytes and back, and their content hashes. docs/format.md has the format. */
#ifndef OROGEN_COMMON_STORE_CODEC_H
#define OROGEN_COMMON_STORE_CODEC_H

#include "common/base/buffer.h"
#include "common/voxel/chunk.h"

/* What a world's ids mean. Functions that take one copy what they keep. */
typedef struct {
    int height;
    const BlockTable *blocks;
    int biome_count;
    const char *biome_names[BIOME_ID_COUNT];

} ChunkSchema;

/* A chunk as a region file holds it. Zero it before its first use, and free `bytes`. */
typedef struct {
    Buffer bytes;  /* empty for no chunk */
    uint64_t hash; /* of the content */
    bool edited;
} StoredChunk;

/* One thread's working memory, for chunks of one schema. */
typedef struct ChunkCodec ChunkCodec;

ChunkCodec *codec_create(const ChunkSchema *schema, Error *error);
void codec_destroy(ChunkCodec *codec);

/* The content hash: of the height and of block and biome names, not of ids or the position. */
uint64_t codec_hash(ChunkCodec *codec, const Chunk *chunk);

/* Sets the bytes and hash of `out`, and leaves `edited`. Fails only when out of memory. */
bool codec_encode(ChunkCodec *codec, const Chunk *chunk, StoredChunk *out, Error *error);

/* The next three are safe on any bytes, and fail with ERROR_DAMAGED on any that are not a valid
 * chunk of the schema. The caller adds the file and the position to the message. */

/* Sets all of `out` but its position. */
bool codec_decode(ChunkCodec *codec, const StoredChunk *stored, Chunk *out, Error *error);

/* What chunk_surface() would give, without unpacking the blocks. */
bool codec_surface(ChunkCodec *codec, const StoredChunk *stored, ChunkSurface *out, Error *error);

typedef struct {
    uint64_t blocks[BLOCK_ID_COUNT]; /* air too */
    uint64_t biomes[BIOME_ID_COUNT]; /* columns */
} ChunkCounts;

/* Adds the chunk to `counts`, without unpacking the blocks. */
bool codec_count(ChunkCodec *codec, const StoredChunk *stored, ChunkCounts *counts, Error *error);

#endif
