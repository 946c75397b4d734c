#include "common/store/codec.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <xxhash.h>

#include "common/image/deflate.h"
#include "common/store/bytes.h"
#include "common/store/column_delta.h"

enum {
    /* Before compression a chunk is the sizes of the first three streams, the biomes, and then
     * those streams. Flags above the first size announce what follows them in format version 2. */
    SIZED_STREAMS = STREAM_BLOCKS_HIGH,
    STREAM_SIZE_BYTES = 3,
    BIOMES_OFFSET = SIZED_STREAMS * STREAM_SIZE_BYTES,
    STREAMS_OFFSET = BIOMES_OFFSET + CHUNK_COLUMNS,
    FLAG_WIDE_IDS = 1 << 23,
    FLAG_CELLS = 1 << 22,
    CELLS_MAX = BIOME_CELL_COLUMNS * BIOME_CELL_LEVELS,
};

static const uint8_t ZLIB_HEADER[] = {0x78, 0x01};
static const uint8_t LAST_BLOCK[] = {0x03, 0x00}; /* an empty one */

struct ChunkCodec {
    int biome_count;
    uint64_t biome_hashes[BIOME_ID_COUNT]; /* of the names */
    uint64_t block_hashes[BLOCK_ID_COUNT];
    bool block_named[BLOCK_ID_COUNT];
    uint8_t block_kinds[BLOCK_ID_COUNT]; /* a waterlogged block counts as a liquid */

    ChunkRuns runs;
    const uint8_t *cells; /* in `plain`, after unpacking; or NULL */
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
    for (int id = 0; id < schema->blocks->id_limit; id++) {
        const BlockInfo *info = &schema->blocks->info[id];

        if (info->name[0]) {
            codec->block_hashes[id] = hash_name(info->name);
            codec->block_named[id] = true;
            codec->block_kinds[id] = block_holds_liquid(info) ? BLOCK_KIND_LIQUID : info->kind;
        }
    }
}

/* Sized for the worst case. Pages that are never touched cost no memory. */
static bool allocate(ChunkCodec *codec, int height, Error *error)
{
    codec->hash_words =
        malloc((CHUNK_COLUMNS + runs_capacity(height) + CELLS_MAX) * sizeof(uint64_t));
    codec->plain_capacity = STREAMS_OFFSET + STREAM_COUNT * stream_capacity(height) + CELLS_MAX;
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

/* Adds a word wherever the cave biome changes going up, so that cells that are all 0 add none. */
static uint64_t *hash_cells(const ChunkCodec *codec, const Chunk *chunk, uint64_t *word)
{
    for (int column = 0; chunk->has_cells && column < BIOME_CELL_COLUMNS; column++) {
        for (int level = 0, below = 0; level < biome_cell_levels(chunk->height); level++) {
            const int cell = chunk->cells[column][level];

            if (cell != below) {
                *word++ = little_endian64((cell ? codec->biome_hashes[cell - 1] : 0) +
                                          (uint64_t)(column * BIOME_CELL_LEVELS + level));
            }
            below = cell;
        }
    }
    return word;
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
    word = hash_cells(codec, chunk, word);

    size_t size = (size_t)(word - codec->hash_words) * sizeof *word;

    return XXH3_64bits_withSeed(codec->hash_words, size, (uint64_t)chunk->height);
}

static bool is_zero(const uint8_t *start, const uint8_t *end)
{
    uint8_t any = 0;

    for (; start < end; start++) {
        any |= *start;
    }
    return any == 0;
}

/* Lays out the codec's runs and the chunk's biomes in its plain bytes, and returns how many those
 * are. */
static size_t write_plain(ChunkCodec *codec, const Chunk *chunk)
{
    const size_t levels = (size_t)biome_cell_levels(chunk->height);
    uint8_t *end = codec->plain + STREAMS_OFFSET;
    uint64_t flags = 0;
    ColumnDeltas deltas;

    for (int i = 0; i < STREAM_COUNT; i++) {
        deltas.streams[i].start = end + i * stream_capacity(codec->runs.height);
    }
    column_delta_encode(&codec->runs, &deltas);
    memcpy(codec->plain + BIOMES_OFFSET, chunk->biomes, CHUNK_COLUMNS);
    for (int i = 0; i < STREAM_COUNT; i++) {
        const DeltaStream stream = deltas.streams[i];
        const size_t size = (size_t)(stream.end - stream.start);

        if (i < SIZED_STREAMS) {
            bytes_store(codec->plain + i * STREAM_SIZE_BYTES, STREAM_SIZE_BYTES, size);
        } else if (is_zero(stream.start, stream.end)) {
            break;
        } else {
            flags |= FLAG_WIDE_IDS;
        }
        memmove(end, stream.start, size);
        end += size;
    }
    for (int i = 0; chunk->has_cells && i < BIOME_CELL_COLUMNS; i++) {
        memcpy(end + i * levels, chunk->cells[i], levels);
    }
    if (chunk->has_cells && !is_zero(end, end + BIOME_CELL_COLUMNS * levels)) {
        flags |= FLAG_CELLS;
        end += BIOME_CELL_COLUMNS * levels;
    }
    bytes_store(codec->plain, STREAM_SIZE_BYTES,
                bytes_load(codec->plain, STREAM_SIZE_BYTES) | flags);
    return (size_t)(end - codec->plain);
}

/* Writes a zlib stream. deflate.h compares this encoder with libdeflate's. */
static size_t compress(const uint8_t *plain, size_t size, uint8_t *out)
{
    const uint32_t checksum = big_endian32(libdeflate_adler32(1, plain, size));
    uint8_t *end = out + sizeof ZLIB_HEADER;

    memcpy(out, ZLIB_HEADER, sizeof ZLIB_HEADER);
    end += deflate_piece(plain, size, end);
    memcpy(end, LAST_BLOCK, sizeof LAST_BLOCK);
    memcpy(end + sizeof LAST_BLOCK, &checksum, sizeof checksum);
    return (size_t)(end - out) + sizeof LAST_BLOCK + sizeof checksum;
}

/* Compresses into the codec's memory first, so that `out` grows only to the size that it needs. */
bool codec_encode(ChunkCodec *codec, const Chunk *chunk, StoredChunk *out, Error *error)
{
    out->hash = codec_hash(codec, chunk);
    out->bytes.size = 0;
    return buffer_append(&out->bytes, codec->packed,
                         compress(codec->plain, write_plain(codec, chunk), codec->packed), error);
}

static size_t cell_count(const ChunkCodec *codec)
{
    return (size_t)BIOME_CELL_COLUMNS * (size_t)biome_cell_levels(codec->runs.height);
}

/* Sets the codec's `cells` too. */
static bool find_streams(ChunkCodec *codec, size_t size, ColumnDeltas *deltas)
{
    uint8_t *plain = codec->plain;
    size_t offset = STREAMS_OFFSET;
    size_t length = 0;

    if (size < offset) {
        return false;
    }

    const uint64_t flags = bytes_load(plain, STREAM_SIZE_BYTES) & (FLAG_WIDE_IDS | FLAG_CELLS);

    for (int i = 0; i < STREAM_COUNT; i++) {
        if (i < SIZED_STREAMS) {
            length = bytes_load(plain + i * STREAM_SIZE_BYTES, STREAM_SIZE_BYTES) - (i ? 0 : flags);
        } else if (!(flags & FLAG_WIDE_IDS)) {
            length = 0;
        }
        if (length > size - offset) {
            return false;
        }
        deltas->streams[i] = (DeltaStream){plain + offset, plain + offset + length};
        offset += length;
    }
    codec->cells = flags & FLAG_CELLS ? plain + offset : NULL;
    return offset + (codec->cells ? cell_count(codec) : 0) == size;
}

static bool check_ids(const ChunkCodec *codec, const ColumnDeltas *deltas, const BiomeId *biomes,
                      Error *error)
{
    const DeltaStream low = deltas->streams[STREAM_BLOCKS];
    const DeltaStream high = deltas->streams[STREAM_BLOCKS_HIGH];
    int highest = 0;

    for (ptrdiff_t i = 0; i < low.end - low.start; i++) {
        const int id = low.start[i] | (high.start < high.end ? high.start[i] << 8 : 0);

        if (id >= BLOCK_ID_COUNT || !codec->block_named[id]) {
            return error_damaged(error, "holds block %d, which the world does not name", id);
        }
    }
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        highest = max_int(highest, biomes[i]);
    }
    for (size_t i = 0; codec->cells && i < cell_count(codec); i++) {
        highest = max_int(highest, codec->cells[i] - 1);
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
    if (!find_streams(codec, size, &deltas) || !column_delta_decode(&deltas, &codec->runs)) {
        return error_damaged(error, "the data is not that of a chunk %d blocks high",
                             codec->runs.height);
    }
    memcpy(biomes, codec->plain + BIOMES_OFFSET, CHUNK_COLUMNS);
    return check_ids(codec, &deltas, biomes, error);
}

bool codec_decode(ChunkCodec *codec, const StoredChunk *stored, Chunk *out, Error *error)
{
    if (!unpack(codec, stored, out->biomes, error)) {
        return false;
    }
    runs_to_chunk(&codec->runs, out);
    out->has_cells = codec->cells != NULL;
    for (int i = 0, levels = biome_cell_levels(out->height); codec->cells && i < BIOME_CELL_COLUMNS;
         i++) {
        memcpy(out->cells[i], codec->cells + i * levels, (size_t)levels);
    }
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
