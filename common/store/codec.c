#include "common/store/codec.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <xxhash.h>

#include "common/image/deflate.h"
#include "common/store/bytes.h"
#include "common/store/column_delta.h"

enum {
    /* Before compression a chunk is the size of each stream, the biomes, then the streams. */
    STREAM_SIZE_BYTES = 3,
    BIOMES_OFFSET = STREAM_COUNT * STREAM_SIZE_BYTES,
    STREAMS_OFFSET = BIOMES_OFFSET + CHUNK_COLUMNS,
};

static const uint8_t ZLIB_HEADER[] = {0x78, 0x01};
static const uint8_t LAST_BLOCK[] = {0x03, 0x00}; /* an empty one */

struct ChunkCodec {
    int biome_count;
    uint64_t biome_hashes[BIOME_ID_COUNT]; /* of the names */
    uint64_t block_hashes[BLOCK_ID_COUNT];
    bool block_named[BLOCK_ID_COUNT];
    BlockKind block_kinds[BLOCK_ID_COUNT];

    ChunkRuns runs;
    uint64_t *hash_words;
    uint8_t *plain; /* a chunk before compression */
    size_t plain_capacity;
    uint8_t *packed; /* and after */
    struct libdeflate_decompressor *decompressor;
};

static uint64_t hash_name(const char *name)
{
    return XXH3_64bits(name, strlen(name));
}

static void copy_schema(ChunkCodec *codec, const ChunkSchema *schema)
{
    codec->biome_count = schema->biome_count;
    for (int id = 0; id < schema->biome_count; id++) {
        codec->biome_hashes[id] = hash_name(schema->biome_names[id]);
    }
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &schema->blocks->info[id];

        codec->block_hashes[id] = hash_name(info->name);
        codec->block_named[id] = info->name[0] != '\0';
        codec->block_kinds[id] = info->kind;
    }
}

/* Sized for the worst case. Pages that are never touched cost no memory. */
static bool allocate(ChunkCodec *codec, int height, Error *error)
{
    codec->hash_words = malloc((CHUNK_COLUMNS + runs_capacity(height)) * sizeof(uint64_t));
    codec->plain_capacity = STREAMS_OFFSET + STREAM_COUNT * stream_capacity(height);
    codec->plain = malloc(codec->plain_capacity);
    codec->packed = malloc(sizeof ZLIB_HEADER + deflate_piece_bound(codec->plain_capacity) +
                           sizeof LAST_BLOCK + sizeof(uint32_t));
    codec->decompressor = libdeflate_alloc_decompressor();
    if (!codec->hash_words || !codec->plain || !codec->packed || !codec->decompressor) {
        return error_no_memory(error);
    }
    return runs_init(&codec->runs, height, error);
}

ChunkCodec *codec_create(const ChunkSchema *schema, Error *error)
{
    ChunkCodec *codec = calloc(1, sizeof *codec);

    if (!codec) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (!allocate(codec, schema->height, error)) {
        codec_destroy(codec);
        return NULL;
    }
    copy_schema(codec, schema);
    return codec;
}

void codec_destroy(ChunkCodec *codec)
{
    if (codec) {
        runs_free(&codec->runs);
        free(codec->hash_words);
        free(codec->plain);
        free(codec->packed);
        libdeflate_free_decompressor(codec->decompressor);
        free(codec);
    }
}

/* Leaves the chunk's runs in the codec. */
uint64_t codec_hash(ChunkCodec *codec, const Chunk *chunk)
{
    uint64_t *word = codec->hash_words;

    runs_from_chunk(&codec->runs, chunk);
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        *word++ = little_endian64(codec->biome_hashes[chunk->biomes[i]]);
    }
    const BlockRun *end = codec->runs.columns[CHUNK_COLUMNS];

    for (const BlockRun *run = codec->runs.columns[0]; run < end; run++) {
        *word++ = little_endian64(codec->block_hashes[run_block(*run)] + (uint64_t)run_end(*run));
    }
    size_t size = (size_t)(word - codec->hash_words) * sizeof *word;

    return XXH3_64bits_withSeed(codec->hash_words, size, (uint64_t)chunk->height);
}

/* Lays out the codec's runs in its plain bytes, and returns how many those are. */
static size_t write_plain(ChunkCodec *codec, const BiomeId biomes[CHUNK_COLUMNS])
{
    uint8_t *end = codec->plain + STREAMS_OFFSET;
    ColumnDeltas deltas;

    for (int i = 0; i < STREAM_COUNT; i++) {
        deltas.streams[i].start = end + i * stream_capacity(codec->runs.height);
    }
    column_delta_encode(&codec->runs, &deltas);
    memcpy(codec->plain + BIOMES_OFFSET, biomes, CHUNK_COLUMNS);
    for (int i = 0; i < STREAM_COUNT; i++) {
        size_t size = (size_t)(deltas.streams[i].end - deltas.streams[i].start);

        bytes_store(codec->plain + i * STREAM_SIZE_BYTES, STREAM_SIZE_BYTES, size);
        memmove(end, deltas.streams[i].start, size);
        end += size;
    }
    return (size_t)(end - codec->plain);
}

/* Writes a zlib stream. deflate.h compares this encoder with libdeflate's. */
static size_t compress(const uint8_t *plain, size_t size, uint8_t *out)
{
    const uint32_t checksum = big_endian32(libdeflate_adler32(1, plain, size));
    uint8_t *end = mempcpy(out, ZLIB_HEADER, sizeof ZLIB_HEADER);

    end += deflate_piece(plain, size, end);
    end = mempcpy(end, LAST_BLOCK, sizeof LAST_BLOCK);
    end = mempcpy(end, &checksum, sizeof checksum);
    return (size_t)(end - out);
}

/* Compresses into the codec's memory first, so that `out` grows only to the size that it needs. */
bool codec_encode(ChunkCodec *codec, const Chunk *chunk, StoredChunk *out, Error *error)
{
    out->hash = codec_hash(codec, chunk);
    out->bytes.size = 0;
    return buffer_append(&out->bytes, codec->packed,
                         compress(codec->plain, write_plain(codec, chunk->biomes), codec->packed),
                         error);
}

static bool find_streams(uint8_t *plain, size_t size, ColumnDeltas *deltas)
{
    size_t offset = STREAMS_OFFSET;

    if (size < offset) {
        return false;
    }
    for (int i = 0; i < STREAM_COUNT; i++) {
        size_t length = bytes_load(plain + i * STREAM_SIZE_BYTES, STREAM_SIZE_BYTES);

        if (length > size - offset) {
            return false;
        }
        deltas->streams[i] = (DeltaStream){plain + offset, plain + offset + length};
        offset += length;
    }
    return offset == size;
}

static bool check_ids(const ChunkCodec *codec, DeltaStream blocks, const BiomeId *biomes,
                      Error *error)
{
    BiomeId highest = 0;

    for (const uint8_t *id = blocks.start; id < blocks.end; id++) {
        if (!codec->block_named[*id]) {
            return error_damaged(error, "holds block %d, which the world does not name", *id);
        }
    }
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        highest = biomes[i] > highest ? biomes[i] : highest;
    }
    return highest < codec->biome_count ||
           error_damaged(error, "holds biome %d, which the world does not name", highest);
}

/* Leaves the chunk's runs in the codec. */
static bool unpack(ChunkCodec *codec, const StoredChunk *stored, BiomeId biomes[CHUNK_COLUMNS],
                   Error *error)
{
    size_t used = 0;
    size_t size = 0;
    ColumnDeltas deltas;

    if (stored->bytes.size == 0 ||
        libdeflate_zlib_decompress_ex(codec->decompressor, stored->bytes.data, stored->bytes.size,
                                      codec->plain, codec->plain_capacity, &used,
                                      &size) != LIBDEFLATE_SUCCESS ||
        used != stored->bytes.size) {
        return error_damaged(error, "the compressed data is damaged");
    }
    if (!find_streams(codec->plain, size, &deltas) || !column_delta_decode(&deltas, &codec->runs)) {
        return error_damaged(error, "the data is not that of a chunk %d blocks high",
                             codec->runs.height);
    }
    memcpy(biomes, codec->plain + BIOMES_OFFSET, CHUNK_COLUMNS);
    return check_ids(codec, deltas.streams[STREAM_BLOCKS], biomes, error);
}

bool codec_decode(ChunkCodec *codec, const StoredChunk *stored, Chunk *out, Error *error)
{
    if (!unpack(codec, stored, out->biomes, error)) {
        return false;
    }
    runs_to_chunk(&codec->runs, out);
    return true;
}

bool codec_surface(ChunkCodec *codec, const StoredChunk *stored, ChunkSurface *out, Error *error)
{
    if (!unpack(codec, stored, out->biomes, error)) {
        return false;
    }
    runs_surface(&codec->runs, codec->block_kinds, out);
    return true;
}

bool codec_count(ChunkCodec *codec, const StoredChunk *stored, ChunkCounts *counts, Error *error)
{
    BiomeId biomes[CHUNK_COLUMNS];

    if (!unpack(codec, stored, biomes, error)) {
        return false;
    }
    runs_count(&codec->runs, counts);
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        counts->biomes[biomes[i]]++;
    }
    return true;
}
