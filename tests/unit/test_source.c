/* Stored worlds read through a source, and what the generate job does with edits. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "gen/engine/config/load.h"
#include "gen/world/edit/edit.h"
#include "gen/world/generate/generate.h"
#include "tests/support/sandbox.h"

#define FOLDER "world"

enum {
    FLAT_HEIGHT = 32, /* of the preset's ground */
    MISSING = -1,
};

static const BlockPos EDIT = {-3, FLAT_HEIGHT + 5, 2};

/* Makes two chunks of the flat preset, one of which holds EDIT. */
static bool generate(const char *seed, bool force, bool discard_edits, Error *error)
{
    Config *config = config_load_preset("flat", seed, error);
    Area area = {-CHUNK_SIDE, 0, 2 * CHUNK_SIDE, CHUNK_SIDE};
    GenerateRequest request = {FOLDER, config, &area, force, discard_edits, .threads = 2};
    GenerateReport report;
    bool ok = generate_world(&request, &report, error);

    config_free(config);
    return ok;
}

/* Generates the world, then puts glass at EDIT. */
static void make_edited_world(void)
{
    Edit edit = {EDIT, EDIT, BLOCK_GLASS};
    EditReport report;
    Error error;

    assert_true(generate("1", false, false, &error));

    Source *source = source_from_world(FOLDER, MISSING_REPORT, &error);

    assert_true(edit_world(source, &edit, 1, NULL, &report, &error));
    source_destroy(source);
}

/* The height of the ground, or MISSING; every kind of read must agree on which. */
static int ground_at(int x, int z, MissingChunks missing)
{
    Error error;
    Source *source = source_from_world(FOLDER, missing, &error);
    SourceReader *reader = source_reader_create(source, &error);
    ChunkPos pos = chunk_of_column(x, z);
    const Chunk *chunk = NULL;
    const uint64_t *hash = NULL;
    const ChunkSurface *surface = NULL;

    assert_true(source_read_chunk(reader, pos, &chunk, &error));
    assert_true(!chunk || (chunk->pos.x == pos.x && chunk->pos.z == pos.z));
    assert_true(source_read_hash(reader, pos, &hash, &error));
    assert_true(source_read_surface(reader, pos, &surface, &error));
    assert_true(!chunk == !surface && !hash == !surface);

    int height = surface ? surface->height[column_index(x, z)] : MISSING;

    source_reader_destroy(reader);
    source_destroy(source);
    return height;
}

static void a_missing_chunk_is_generated_only_on_request(void **state)
{
    (void)state;
    make_edited_world();
    assert_int_equal(ground_at(EDIT.x, EDIT.z, MISSING_GENERATE), EDIT.y);
    assert_int_equal(ground_at(100, 0, MISSING_GENERATE), FLAT_HEIGHT);
    assert_int_equal(ground_at(100, 0, MISSING_REPORT), MISSING);
    assert_int_equal(ground_at(5000, 0, MISSING_REPORT), MISSING);
}

static void edits_survive_resuming_and_force(void **state)
{
    Error error;

    (void)state;
    make_edited_world();
    assert_true(generate("1", false, false, &error));
    assert_true(generate("1", true, false, &error));
    assert_false(generate("2", false, true, &error));
    assert_int_equal(error.kind, ERROR_WOULD_OVERWRITE);
    assert_false(generate("2", true, false, &error));
    assert_int_equal(error.kind, ERROR_WOULD_LOSE_EDITS);
    assert_int_equal(ground_at(EDIT.x, EDIT.z, MISSING_REPORT), EDIT.y);
}

static void discarding_edits_restores_the_generated_chunk(void **state)
{
    Error error;

    (void)state;
    make_edited_world();
    assert_true(generate("1", false, true, &error));
    assert_int_equal(ground_at(EDIT.x, EDIT.z, MISSING_REPORT), FLAT_HEIGHT);

    make_edited_world();
    assert_true(generate("2", true, true, &error));
    assert_int_equal(ground_at(EDIT.x, EDIT.z, MISSING_REPORT), FLAT_HEIGHT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_missing_chunk_is_generated_only_on_request),
        sandbox_test(edits_survive_resuming_and_force),
        sandbox_test(discarding_edits_restores_the_generated_chunk),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
