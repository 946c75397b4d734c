#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "common/base/random.h"
#include "common/os/simd.h"
#include "common/store/codec.h"
#include "common/voxel/block_catalog.h"

typedef struct {
    BlockTable blocks;
    ChunkSchema schema;
    ChunkCodec *codec;
    Chunk *chunk, *decoded;
    StoredChunk stored;
    Error error;
} CodecFixture;

static void fixture_open(CodecFixture *fixture, int height)
{
    *fixture = (CodecFixture){.schema = {height, &fixture->blocks, 3, {"sea", "plain", "peak"}}};
    block_table_init(&fixture->blocks);
    fixture->codec = codec_create(&fixture->schema, &fixture->error);
    fixture->chunk = chunk_create(height);
    fixture->decoded = chunk_create(height);
}

static void fixture_close(CodecFixture *fixture)
{
    codec_destroy(fixture->codec);
    chunk_destroy(fixture->chunk);
    chunk_destroy(fixture->decoded);
    buffer_free(&fixture->stored.bytes);
}

static void paint(Chunk *chunk, int column, int low, int high, BlockId block)
{
    for (int y = max_int(low, 0); y <= min_int(high, chunk->height - 1); y++) {
        chunk_set(chunk, (BlockPos){column % CHUNK_SIDE, y, column / CHUNK_SIDE}, block);
    }
}

/* Rough boxes over each other, so that neighbours are alike in every way that a delta can express.
 */
static void paint_boxes(Chunk *chunk, Random *random)
{
    static const BlockId blocks[] = {BLOCK_AIR,  BLOCK_AIR,   BLOCK_STONE,   BLOCK_STONE,
                                     BLOCK_DIRT, BLOCK_WATER, BLOCK_OAK_LOG, BLOCK_FERN};

    for (int boxes = random_between(random, 0, 60); boxes > 0; boxes--) {
        BlockId block = blocks[random_between(random, 0, 7)];
        int centre = random_between(random, 0, CHUNK_COLUMNS - 1);
        int reach = random_between(random, 0, CHUNK_SIDE);
        int roughness = random_between(random, 0, 5);
        int low = random_between(random, -8, chunk->height);
        int high = low + random_between(random, 0, boxes % 8 ? 6 : chunk->height);

        for (int i = 0; i < CHUNK_COLUMNS; i++) {
            int dx = i % CHUNK_SIDE - centre % CHUNK_SIDE;
            int dz = i / CHUNK_SIDE - centre / CHUNK_SIDE;
            int lift = random_between(random, 0, roughness);

            if (dx * dx + dz * dz <= reach * reach) {
                paint(chunk, i, low + lift, high + lift, block);
                chunk->biomes[i] = (BiomeId)(boxes % 3);
            }
        }
    }
}

static void count_blocks(const Chunk *chunk, ChunkCounts *counts)
{
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        counts->biomes[chunk->biomes[i]]++;
        for (int y = 0; y < chunk->height; y++) {
            counts->blocks[chunk_column(chunk, i)[y]]++;
        }
    }
}

static void assert_round_trip(CodecFixture *fixture)
{
    const Chunk *chunk = fixture->chunk;
    ChunkSurface surfaces[2];
    ChunkCounts counts[2] = {0};

    assert_true(codec_encode(fixture->codec, chunk, &fixture->stored, &fixture->error));
    assert_true(codec_decode(fixture->codec, &fixture->stored, fixture->decoded, &fixture->error));
    assert_int_equal(memcmp(chunk->blocks, fixture->decoded->blocks,
                            (size_t)chunk->stride * CHUNK_COLUMNS * sizeof(BlockId)),
                     0);
    assert_memory_equal(chunk->biomes, fixture->decoded->biomes, CHUNK_COLUMNS);
    assert_int_equal(codec_hash(fixture->codec, fixture->decoded), fixture->stored.hash);

    chunk_surface(chunk, &fixture->blocks, &surfaces[0]);
    assert_true(codec_surface(fixture->codec, &fixture->stored, &surfaces[1], &fixture->error));
    assert_memory_equal(&surfaces[0], &surfaces[1], sizeof *surfaces);
    count_blocks(chunk, &counts[0]);
    assert_true(codec_count(fixture->codec, &fixture->stored, &counts[1], &fixture->error));
    assert_memory_equal(&counts[0], &counts[1], sizeof *counts);
}

static void random_chunks_come_back_with_their_surface_and_counts(void **state)
{
    static const int heights[] = {16, 17, 63, 64, 65, 128, 256, 1000, 1024};
    Random random = {1};
    CodecFixture fixture;

    (void)state;
    for (int round = 0; round < 180; round++) {
        const SimdPath path = round % 2 && simd_supported(SIMD_AVX2) ? SIMD_AVX2 : SIMD_SCALAR;

        setenv("OROGEN_SIMD", simd_name(path), 1);
        fixture_open(&fixture, heights[round % 9]);
        unsetenv("OROGEN_SIMD");
        paint_boxes(fixture.chunk, &random);
        assert_round_trip(&fixture);
        fixture_close(&fixture);
    }
}

static void empty_full_and_pure_noise_chunks_come_back(void **state)
{
    Random random = {2};
    CodecFixture fixture;

    (void)state;
    fixture_open(&fixture, WORLD_HEIGHT_MAX);
    assert_round_trip(&fixture);
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        paint(fixture.chunk, i, 0, WORLD_HEIGHT_MAX, BLOCK_WATER);
    }
    assert_round_trip(&fixture);
    for (int i = 0; i < CHUNK_COLUMNS * WORLD_HEIGHT_MAX; i++) {
        fixture.chunk->blocks[i] = (BlockId)random_between(&random, 0, BLOCK_V1_COUNT - 1);
    }
    assert_round_trip(&fixture);
    for (int i = 0; i < CHUNK_COLUMNS; i += 2) { /* empty and full reference columns in turn */
        paint(fixture.chunk, i, 0, WORLD_HEIGHT_MAX, BLOCK_AIR);
    }
    assert_round_trip(&fixture);
    fixture_close(&fixture);
}

static uint64_t hash_with(const ChunkSchema *schema, const Chunk *chunk)
{
    Error error;
    ChunkCodec *codec = codec_create(schema, &error);
    uint64_t hash = codec_hash(codec, chunk);

    codec_destroy(codec);
    return hash;
}

static void the_hash_goes_by_names_and_height_alone(void **state)
{
    CodecFixture fixture;
    CodecFixture taller;

    (void)state;
    fixture_open(&fixture, 100);
    fixture_open(&taller, 101);
    paint(fixture.chunk, 7, 3, 9, BLOCK_DIRT);
    paint(taller.chunk, 7, 3, 9, BLOCK_DIRT);
    const uint64_t hash = codec_hash(fixture.codec, fixture.chunk);

    assert_int_not_equal(codec_hash(taller.codec, taller.chunk), hash);
    fixture.chunk->pos = (ChunkPos){5, -9};
    fixture.chunk->ceiling = 100;
    assert_int_equal(codec_hash(fixture.codec, fixture.chunk), hash);

    strcpy(fixture.blocks.info[BLOCK_DIRT].name, "soil");
    assert_int_not_equal(hash_with(&fixture.schema, fixture.chunk), hash);
    strcpy(fixture.blocks.info[BLOCK_FIRST_CUSTOM].name, "dirt");
    paint(fixture.chunk, 7, 3, 9, BLOCK_FIRST_CUSTOM);
    assert_int_equal(hash_with(&fixture.schema, fixture.chunk), hash);

    memset(fixture.chunk->biomes, 2, CHUNK_COLUMNS);
    assert_int_not_equal(hash_with(&fixture.schema, fixture.chunk), hash);
    fixture.schema.biome_names[0] = "peak";
    fixture.schema.biome_names[2] = "sea";
    assert_int_equal(hash_with(&fixture.schema, fixture.chunk), hash);
    fixture_close(&fixture);
    fixture_close(&taller);
}

static void any_one_block_changes_the_hash(void **state)
{
    Random random = {3};
    CodecFixture fixture;

    (void)state;
    fixture_open(&fixture, 128);
    paint_boxes(fixture.chunk, &random);
    fixture.chunk->ceiling = 128;
    const uint64_t hash = codec_hash(fixture.codec, fixture.chunk);

    for (int i = 0; i < CHUNK_COLUMNS * 128; i += 31) {
        fixture.chunk->blocks[i] ^= 1;
        assert_int_not_equal(codec_hash(fixture.codec, fixture.chunk), hash);
        fixture.chunk->blocks[i] ^= 1;
    }
    fixture_close(&fixture);
}

static void a_chunk_of_another_schema_is_damaged(void **state)
{
    CodecFixture fixture;
    CodecFixture lower;

    (void)state;
    fixture_open(&fixture, 65);
    fixture_open(&lower, 64);
    paint(fixture.chunk, 0, 0, 64, BLOCK_STONE);
    assert_round_trip(&fixture);
    assert_false(codec_decode(lower.codec, &fixture.stored, lower.decoded, &lower.error));
    assert_int_equal(lower.error.kind, ERROR_DAMAGED);

    fixture.chunk->biomes[255] = 3;
    assert_true(codec_encode(fixture.codec, fixture.chunk, &fixture.stored, &fixture.error));
    assert_false(codec_decode(fixture.codec, &fixture.stored, fixture.decoded, &fixture.error));
    assert_string_equal(fixture.error.message, "holds biome 3, which the world does not name");
    paint(fixture.chunk, 9, 1, 1, 200);
    assert_true(codec_encode(fixture.codec, fixture.chunk, &fixture.stored, &fixture.error));
    assert_false(codec_decode(fixture.codec, &fixture.stored, fixture.decoded, &fixture.error));
    assert_string_equal(fixture.error.message, "holds block 200, which the world does not name");
    fixture_close(&fixture);
    fixture_close(&lower);
}

/* The damage goes under the compression, whose own checksum would stop it early. */
static void scrambled_deltas_are_refused_or_give_a_valid_chunk(void **state)
{
    static uint8_t plain[1 << 16];
    uLongf plain_size = sizeof plain;
    Random random = {4};
    int accepted = 0;
    CodecFixture fixture;

    (void)state;
    fixture_open(&fixture, 64);
    paint_boxes(fixture.chunk, &random);
    assert_round_trip(&fixture);
    assert_int_equal(
        uncompress(plain, &plain_size, fixture.stored.bytes.data, fixture.stored.bytes.size), Z_OK);
    assert_true(buffer_reserve(&fixture.stored.bytes, sizeof plain, &fixture.error));
    for (int round = 0; round < 4000; round++) {
        int at = random_between(&random, 0, (int)plain_size - 1);
        uint8_t flip = (uint8_t)(round % 2 ? 1 << round / 2 % 8 : random_between(&random, 1, 255));
        uLongf size = sizeof plain;

        plain[at] ^= flip;
        assert_int_equal(compress2(fixture.stored.bytes.data, &size, plain, plain_size, 0), Z_OK);
        plain[at] ^= flip;
        fixture.stored.bytes.size = size;
        if (codec_decode(fixture.codec, &fixture.stored, fixture.decoded, &fixture.error)) {
            ChunkCounts counts[2] = {0};

            count_blocks(fixture.decoded, &counts[0]);
            assert_true(codec_count(fixture.codec, &fixture.stored, &counts[1], &fixture.error));
            assert_memory_equal(&counts[0], &counts[1], sizeof *counts);
            accepted++;
        } else {
            assert_int_equal(fixture.error.kind, ERROR_DAMAGED);
        }
    }
    assert_in_range(accepted, 1, 3999);
    fixture_close(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_chunks_come_back_with_their_surface_and_counts),
        cmocka_unit_test(empty_full_and_pure_noise_chunks_come_back),
        cmocka_unit_test(the_hash_goes_by_names_and_height_alone),
        cmocka_unit_test(any_one_block_changes_the_hash),
        cmocka_unit_test(a_chunk_of_another_schema_is_damaged),
        cmocka_unit_test(scrambled_deltas_are_refused_or_give_a_valid_chunk),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
