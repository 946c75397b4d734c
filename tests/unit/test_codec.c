#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>
#include <zlib.h>

#include "common/base/random.h"
#include "common/store/codec.h"

typedef struct {
    BlockTable blocks;
    ChunkSchema schema;
    ChunkCodec *codec;
    Chunk *chunk, *decoded;
    StoredChunk stored;
    Error error;
} Rig;

static void rig_open(Rig *rig, int height)
{
    *rig = (Rig){.schema = {height, &rig->blocks, 3, {"sea", "plain", "peak"}}};
    block_table_init(&rig->blocks);
    rig->codec = codec_create(&rig->schema, &rig->error);
    rig->chunk = chunk_create(height);
    rig->decoded = chunk_create(height);
}

static void rig_close(Rig *rig)
{
    codec_destroy(rig->codec);
    chunk_destroy(rig->chunk);
    chunk_destroy(rig->decoded);
    buffer_free(&rig->stored.bytes);
}

static void paint(Chunk *chunk, int column, int low, int high, BlockId block)
{
    for (int y = max_int(low, 0); y <= min_int(high, chunk->height - 1); y++) {
        chunk_set(chunk, (BlockPos){column % CHUNK_SIDE, y, column / CHUNK_SIDE}, block);
    }
}

/* Rough boxes over each other, so that neighbours are alike in every way that a script can say. */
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

static void assert_round_trip(Rig *rig)
{
    const Chunk *chunk = rig->chunk;
    ChunkSurface surfaces[2];
    ChunkCounts counts[2] = {0};

    assert_true(codec_encode(rig->codec, chunk, &rig->stored, &rig->error));
    assert_true(codec_decode(rig->codec, &rig->stored, rig->decoded, &rig->error));
    assert_int_equal(
        memcmp(chunk->blocks, rig->decoded->blocks, (size_t)chunk->stride * CHUNK_COLUMNS), 0);
    assert_memory_equal(chunk->biomes, rig->decoded->biomes, CHUNK_COLUMNS);
    assert_int_equal(codec_hash(rig->codec, rig->decoded), rig->stored.hash);

    chunk_surface(chunk, &rig->blocks, &surfaces[0]);
    assert_true(codec_surface(rig->codec, &rig->stored, &surfaces[1], &rig->error));
    assert_memory_equal(&surfaces[0], &surfaces[1], sizeof *surfaces);
    count_blocks(chunk, &counts[0]);
    assert_true(codec_count(rig->codec, &rig->stored, &counts[1], &rig->error));
    assert_memory_equal(&counts[0], &counts[1], sizeof *counts);
}

static void random_chunks_come_back_with_their_surface_and_counts(void **state)
{
    static const int heights[] = {16, 17, 63, 64, 65, 128, 256, 1000, 1024};
    Random random = {1};
    Rig rig;

    (void)state;
    for (int round = 0; round < 180; round++) {
        rig_open(&rig, heights[round % 9]);
        paint_boxes(rig.chunk, &random);
        assert_round_trip(&rig);
        rig_close(&rig);
    }
}

static void empty_full_and_pure_noise_chunks_come_back(void **state)
{
    Random random = {2};
    Rig rig;

    (void)state;
    rig_open(&rig, WORLD_HEIGHT_MAX);
    assert_round_trip(&rig);
    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        paint(rig.chunk, i, 0, WORLD_HEIGHT_MAX, BLOCK_WATER);
    }
    assert_round_trip(&rig);
    for (int i = 0; i < CHUNK_COLUMNS * WORLD_HEIGHT_MAX; i++) {
        rig.chunk->blocks[i] = (BlockId)random_between(&random, 0, BLOCK_SHIPPED_COUNT - 1);
    }
    assert_round_trip(&rig);
    for (int i = 0; i < CHUNK_COLUMNS; i += 2) { /* nothing to go by, and everything to drop */
        paint(rig.chunk, i, 0, WORLD_HEIGHT_MAX, BLOCK_AIR);
    }
    assert_round_trip(&rig);
    rig_close(&rig);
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
    Rig rig;
    Rig taller;

    (void)state;
    rig_open(&rig, 100);
    rig_open(&taller, 101);
    paint(rig.chunk, 7, 3, 9, BLOCK_DIRT);
    paint(taller.chunk, 7, 3, 9, BLOCK_DIRT);
    const uint64_t hash = codec_hash(rig.codec, rig.chunk);

    assert_int_not_equal(codec_hash(taller.codec, taller.chunk), hash);
    rig.chunk->pos = (ChunkPos){5, -9};
    rig.chunk->ceiling = 100;
    assert_int_equal(codec_hash(rig.codec, rig.chunk), hash);

    strcpy(rig.blocks.info[BLOCK_DIRT].name, "soil");
    assert_int_not_equal(hash_with(&rig.schema, rig.chunk), hash);
    strcpy(rig.blocks.info[BLOCK_FIRST_CUSTOM].name, "dirt");
    paint(rig.chunk, 7, 3, 9, BLOCK_FIRST_CUSTOM);
    assert_int_equal(hash_with(&rig.schema, rig.chunk), hash);

    memset(rig.chunk->biomes, 2, CHUNK_COLUMNS);
    assert_int_not_equal(hash_with(&rig.schema, rig.chunk), hash);
    rig.schema.biome_names[0] = "peak";
    rig.schema.biome_names[2] = "sea";
    assert_int_equal(hash_with(&rig.schema, rig.chunk), hash);
    rig_close(&rig);
    rig_close(&taller);
}

static void any_one_block_changes_the_hash(void **state)
{
    Random random = {3};
    Rig rig;

    (void)state;
    rig_open(&rig, 128);
    paint_boxes(rig.chunk, &random);
    rig.chunk->ceiling = 128;
    const uint64_t hash = codec_hash(rig.codec, rig.chunk);

    for (int i = 0; i < CHUNK_COLUMNS * 128; i += 31) {
        rig.chunk->blocks[i] ^= 1;
        assert_int_not_equal(codec_hash(rig.codec, rig.chunk), hash);
        rig.chunk->blocks[i] ^= 1;
    }
    rig_close(&rig);
}

static void a_chunk_of_another_schema_is_damaged(void **state)
{
    Rig rig;
    Rig lower;

    (void)state;
    rig_open(&rig, 65);
    rig_open(&lower, 64);
    paint(rig.chunk, 0, 0, 64, BLOCK_STONE);
    assert_round_trip(&rig);
    assert_false(codec_decode(lower.codec, &rig.stored, lower.decoded, &lower.error));
    assert_int_equal(lower.error.kind, ERROR_DAMAGED);

    rig.chunk->biomes[255] = 3;
    assert_true(codec_encode(rig.codec, rig.chunk, &rig.stored, &rig.error));
    assert_false(codec_decode(rig.codec, &rig.stored, rig.decoded, &rig.error));
    assert_string_equal(rig.error.message, "holds biome 3, which the world does not name");
    paint(rig.chunk, 9, 1, 1, 200);
    assert_true(codec_encode(rig.codec, rig.chunk, &rig.stored, &rig.error));
    assert_false(codec_decode(rig.codec, &rig.stored, rig.decoded, &rig.error));
    assert_string_equal(rig.error.message, "holds block 200, which the world does not name");
    rig_close(&rig);
    rig_close(&lower);
}

/* The damage goes under the compression, whose own checksum would stop it early. */
static void scrambled_scripts_are_refused_or_give_a_sound_chunk(void **state)
{
    static uint8_t plain[1 << 16];
    uLongf plain_size = sizeof plain;
    Random random = {4};
    int accepted = 0;
    Rig rig;

    (void)state;
    rig_open(&rig, 64);
    paint_boxes(rig.chunk, &random);
    assert_round_trip(&rig);
    assert_int_equal(uncompress(plain, &plain_size, rig.stored.bytes.data, rig.stored.bytes.size),
                     Z_OK);
    assert_true(buffer_reserve(&rig.stored.bytes, sizeof plain, &rig.error));
    for (int round = 0; round < 4000; round++) {
        int at = random_between(&random, 0, (int)plain_size - 1);
        uint8_t flip = (uint8_t)(round % 2 ? 1 << round / 2 % 8 : random_between(&random, 1, 255));
        uLongf size = sizeof plain;

        plain[at] ^= flip;
        assert_int_equal(compress2(rig.stored.bytes.data, &size, plain, plain_size, 0), Z_OK);
        plain[at] ^= flip;
        rig.stored.bytes.size = size;
        if (codec_decode(rig.codec, &rig.stored, rig.decoded, &rig.error)) {
            ChunkCounts counts[2] = {0};

            count_blocks(rig.decoded, &counts[0]);
            assert_true(codec_count(rig.codec, &rig.stored, &counts[1], &rig.error));
            assert_memory_equal(&counts[0], &counts[1], sizeof *counts);
            accepted++;
        } else {
            assert_int_equal(rig.error.kind, ERROR_DAMAGED);
        }
    }
    assert_in_range(accepted, 1, 3999);
    rig_close(&rig);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_chunks_come_back_with_their_surface_and_counts),
        cmocka_unit_test(empty_full_and_pure_noise_chunks_come_back),
        cmocka_unit_test(the_hash_goes_by_names_and_height_alone),
        cmocka_unit_test(any_one_block_changes_the_hash),
        cmocka_unit_test(a_chunk_of_another_schema_is_damaged),
        cmocka_unit_test(scrambled_scripts_are_refused_or_give_a_sound_chunk),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
