/* The input is the file of region 0,0. Checksums would stop nearly every mutation, so it is read
 * again with them corrected, and each chunk is also tried as bytes that are yet to be compressed.
 */
#include <libdeflate.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xxhash.h>

#include "common/store/bytes.h"
#include "common/store/region.h"
#include "common/voxel/block_catalog.h"
#include "tests/fuzz/fuzz.h"

/* The layout is that of docs/format.md. */
enum {
    HEADER_COUNT = 6,
    HEADER_INDEX_CHECKSUM = 24,
    HEADER_CHECKSUM = 32,
    HEADER_SIZE = 40,
    ENTRY_LENGTH = 4,
    ENTRY_CHECKSUM = 8,
    ENTRY_SIZE = 24,
    HEIGHT = 128, /* make_seeds.py has the same */
    BIOMES = 64,
    CHUNKS_TRIED = 4,
};

static void store_checksum(uint8_t *at, const uint8_t *bytes, size_t size)
{
    bytes_store(at, sizeof(uint64_t), XXH3_64bits(bytes, size));
}

static void mend_checksums(uint8_t *file, size_t size)
{
    size_t index_size = bytes_load(file + HEADER_COUNT, sizeof(uint16_t)) * ENTRY_SIZE;
    size_t offset = HEADER_SIZE + index_size;

    if (offset <= size) {
        for (size_t at = HEADER_SIZE; at < HEADER_SIZE + index_size; at += ENTRY_SIZE) {
            size_t length = bytes_load(file + at + ENTRY_LENGTH, sizeof(uint32_t));

            if (offset + length <= size) {
                store_checksum(file + at + ENTRY_CHECKSUM, file + offset, length);
            }
            offset += length;
        }
        store_checksum(file + HEADER_INDEX_CHECKSUM, file + HEADER_SIZE, index_size);
    }
    store_checksum(file + HEADER_CHECKSUM, file, HEADER_CHECKSUM);
}

typedef struct {
    BlockTable blocks;
    ChunkCodec *codec;
    Chunk *chunk;
    struct libdeflate_compressor *compressor;
    int file;
} RegionFuzzer;

/* Made once: they cost more than a run does. */
static const RegionFuzzer *get_tools(void)
{
    static RegionFuzzer tools;
    Error error = {0};

    if (!tools.codec) {
        ChunkSchema schema = {HEIGHT, &tools.blocks, BIOMES, {0}};

        block_table_init(&tools.blocks);
        for (int i = 0; i < BIOMES; i++) {
            schema.biome_names[i] = "biome";
        }
        tools.codec = codec_create(&schema, &error);
        tools.chunk = chunk_create(HEIGHT);
        tools.compressor = libdeflate_alloc_compressor(0);
        tools.file = memfd_create("region", 0);
        require(tools.codec && tools.chunk && tools.compressor && tools.file >= 0, "the tools");
    }
    return &tools;
}

static void decode(const RegionFuzzer *tools, const StoredChunk *stored)
{
    Error error = {0};
    ChunkSurface surface;
    ChunkCounts counts = {0};
    uint64_t blocks = 0;

    if (!codec_decode(tools->codec, stored, tools->chunk, &error)) {
        require(error.kind == ERROR_DAMAGED, "a bad chunk is called damaged");
        return;
    }
    require(codec_surface(tools->codec, stored, &surface, &error), error.message);
    require(codec_count(tools->codec, stored, &counts, &error), error.message);
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        blocks += counts.blocks[id];
    }
    require(blocks == (uint64_t)HEIGHT * CHUNK_COLUMNS, "the runs fill the chunk exactly");
}

static void compress_and_decode(const RegionFuzzer *tools, const Buffer *plain)
{
    size_t bound = libdeflate_zlib_compress_bound(tools->compressor, plain->size);
    StoredChunk stored = {0};
    Error error = {0};

    require(buffer_reserve(&stored.bytes, bound, &error), error.message);
    stored.bytes.size = libdeflate_zlib_compress(tools->compressor, plain->data, plain->size,
                                                 stored.bytes.data, bound);
    decode(tools, &stored);
    buffer_free(&stored.bytes);
}

static void read_region(const RegionFuzzer *tools, const uint8_t *data, size_t size)
{
    char path[PATH_SIZE];
    StoredChunk stored = {0};
    Error error = {0};

    require(ftruncate(tools->file, 0) == 0 && pwrite(tools->file, data, size, 0) == (ssize_t)size,
            "the file is written");
    snprintf(path, sizeof path, "/proc/self/fd/%d", tools->file);

    Region *region = region_open(path, (RegionPos){0, 0}, &error);

    if (!region || !region_check_size(region, &error)) {
        require_message(&error);
    }
    for (int slot = 0, tried = 0; region && slot < REGION_CHUNKS && tried < CHUNKS_TRIED; slot++) {
        if (!region_has_chunk(region, slot)) {
            continue;
        }
        tried++;
        error = (Error){0};
        if (region_read_chunk(region, slot, &stored, &error)) {
            decode(tools, &stored);
            compress_and_decode(tools, &stored.bytes);
        } else {
            require_message(&error);
        }
    }
    buffer_free(&stored.bytes);
    region_close(region);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_region(get_tools(), data, size);
    if (size >= HEADER_SIZE) {
        uint8_t *mended = (uint8_t *)input_text(data, size);

        mend_checksums(mended, size);
        read_region(get_tools(), mended, size);
        free(mended);
    }
    return 0;
}
