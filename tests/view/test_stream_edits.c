/* Edits of any size: fills, pastes, their history, and how much of them one frame does. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "tests/view/stream_fixture.h"
#include "view/stream/edit_queue.h"

#define TALL_FLAT "{\"extends\": \"flat\", \"world\": {\"height\": 160}}"

enum {
    REACH = 48, /* of the modelled blocks from the origin, where four regions meet */
    SIDE = 2 * REACH,
    HEIGHT = 48,
    MOVES = 100,
    FAR_AWAY = 3000,
};

typedef struct {
    BlockId blocks[SIDE][SIDE][HEIGHT];
} Blocks;

/* A stream, and beside it the same world as plain arrays: one for each step of the history. */
typedef struct {
    StreamFixture *fixture;
    Random random;
    Blocks *steps;
    int done, undone;
    bool away;
} Model;

static Error error;

static BlockId *cell(Blocks *blocks, int x, int y, int z)
{
    return &blocks->blocks[z + REACH][x + REACH][y];
}

static void read_stored(Blocks *out)
{
    Source *source = fixture_world("w");
    SourceReader *reader = source_reader_create(source, &error);
    const Chunk *chunk = NULL;

    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i / CHUNK_COLUMNS % (SIDE / CHUNK_SIDE) * CHUNK_SIDE + i % CHUNK_SIDE - REACH;
        const int z = i / (SIDE * CHUNK_SIDE) * CHUNK_SIDE + i % CHUNK_COLUMNS / CHUNK_SIDE - REACH;

        if (i % CHUNK_COLUMNS == 0) {
            assert_true(source_read_chunk(reader, chunk_of_column(x, z), &chunk, &error));
        }
        memcpy(cell(out, x, 0, z), chunk_column(chunk, column_index(x, z)),
               HEIGHT * sizeof(BlockId));
    }
    source_reader_destroy(reader);
    source_destroy(source);
}

static void come_back(Model *model)
{
    fixture_settle_at(model->fixture, 0, 0);
    model->away = false;
}

static void expect_shown(Model *model)
{
    static Blocks seen;
    Template box = {SIDE, HEIGHT, SIDE, &seen.blocks[0][0][0], NULL};

    come_back(model);
    assert_true(
        stream_read_box(model->fixture->stream, (BlockPos){-REACH, 0, -REACH}, &box, &error));
    assert_true(memcmp(&seen, &model->steps[model->done], sizeof seen) == 0);
}

static void save_and_expect_stored(Model *model)
{
    static Blocks stored;

    fixture_save(model->fixture);
    assert_int_equal(stream_counters(model->fixture->stream).unsaved, 0);
    read_stored(&stored);
    assert_true(memcmp(&stored, &model->steps[model->done], sizeof stored) == 0);
}

static BlockId random_block(Random *random)
{
    static const BlockId BLOCKS[] = {BLOCK_AIR, BLOCK_STONE, BLOCK_SAND, BLOCK_FIRST_NEW};

    return BLOCKS[random_between(random, 0, 3)];
}

static void random_span(Random *random, int limit, int low, int high, int32_t *min, int32_t *max)
{
    const int size = min_int(random_between(random, limit / 2, limit), high - low + 1);

    *min = random_between(random, low, high - size + 1);
    *max = *min + size - 1;
}

/* A fill or a paste, from one block to more than a frame's worth. */
static void edit_at_random(Model *model, Blocks *expected)
{
    static const int LIMITS[] = {2, 8, 30, SIDE};
    static Blocks cells;
    Random *random = &model->random;
    const int limit = LIMITS[random_between(random, 0, 3)];
    const bool pasted = random_between(random, 0, 1);
    Edit box = {.block = random_block(random)};

    random_span(random, limit, -REACH, REACH - 1, &box.min.x, &box.max.x);
    random_span(random, limit, 0, HEIGHT - 1, &box.min.y, &box.max.y);
    random_span(random, limit, -REACH, REACH - 1, &box.min.z, &box.max.z);

    Template template = {box.max.x - box.min.x + 1, box.max.y - box.min.y + 1,
                         box.max.z - box.min.z + 1, &cells.blocks[0][0][0], NULL};
    BlockId block = box.block;

    for (int i = 0; i < (int)template_volume(&template); i++) {
        const int column = i / template.height;

        if (pasted && random_between(random, 0, 15) == 0) {
            block = random_between(random, 0, 2) ? random_block(random) : TEMPLATE_KEEP;
        }
        template.cells[i] = block;
        if (block != TEMPLATE_KEEP) {
            *cell(expected, box.min.x + column % template.width, box.min.y + i % template.height,
                  box.min.z + column / template.width) = block;
        }
    }
    assert_true(pasted ? stream_paste(model->fixture->stream,
                                      &(Paste){.template = &template, .corner = box.min}, &error)
                       : stream_fill(model->fixture->stream, &box, 1, &error));
    memset(template.cells, 0, template_volume(&template) * sizeof(BlockId));
}

static void stroke_at_random(Model *model)
{
    static Blocks next;

    if (model->away) {
        come_back(model);
    }
    next = model->steps[model->done];
    stream_begin_stroke(model->fixture->stream);
    for (int left = random_between(&model->random, 1, 3); left > 0; left--) {
        edit_at_random(model, &next);
    }
    stream_end_stroke(model->fixture->stream);
    if (memcmp(&next, &model->steps[model->done], sizeof next) != 0) {
        model->steps[++model->done] = next;
        model->undone = 0;
    }
}

static void finish_by_frames(StreamFixture *fixture)
{
    while (stream_is_editing(fixture->stream)) {
        fixture_frame(fixture, 0);
    }
}

static void replay(Model *model, bool redo)
{
    const bool possible = (redo ? model->undone : model->done) > 0;
    const int way = redo ? possible : -possible;

    finish_by_frames(model->fixture);
    assert_int_equal(stream_replay_step(model->fixture->stream, redo, &error), possible);
    model->done += way;
    model->undone -= way;
}

static void reopen(Model *model)
{
    if (model->fixture) {
        save_and_expect_stored(model);
        fixture_destroy(model->fixture);
    }
    model->fixture = fixture_create(fixture_world("w"), 4, 2);
    model->done = model->undone = 0;
    read_stored(&model->steps[0]);
    expect_shown(model);
}

static void move_at_random(Model *model)
{
    const int kind = random_between(&model->random, 0, 15);
    StreamFixture *fixture = model->fixture;

    if (kind < 5) {
        stroke_at_random(model);
    } else if (kind < 11) {
        replay(model, kind >= 9);
    } else if (kind == 11) {
        save_and_expect_stored(model);
    } else if (kind == 12) {
        expect_shown(model);
    } else {
        /* One frame, so that the next move meets chunks that are gone, loading, or being saved. */
        fixture->view.position.x = kind == 13 ? FAR_AWAY : 0;
        fixture->view.autosave_seconds = fixture->view.seconds = kind == 14;
        model->away |= kind == 13;
        fixture_frame(fixture, 0);
    }
}

static void random_edits_match_a_plain_array(void **state)
{
    Model model = {.steps = fixture_allocate(MOVES + 1, sizeof(Blocks))};

    (void)state;
    fixture_create_world("w", FIXTURE_FLAT);
    reopen(&model);
    for (uint64_t seed = 1; seed <= 3; seed++) {
        model.random = (Random){seed};
        for (int move = 0; move < MOVES; move++) {
            move_at_random(&model);
        }
        expect_shown(&model);
        fixture_expect_notice(model.fixture, NULL);
        reopen(&model);
    }
    fixture_destroy(model.fixture);
    free(model.steps);
}

static StreamFixture *open_tall_world(int radius)
{
    fixture_create_world("w", TALL_FLAT);

    StreamFixture *fixture = fixture_create(fixture_world("w"), radius, 2);

    fixture_settle_at(fixture, 0, 0);
    return fixture;
}

static int unsaved(const StreamFixture *fixture)
{
    return stream_counters(fixture->stream).unsaved;
}

static int count_edited(const StreamFixture *fixture, uint64_t *cursor)
{
    int chunks = 0;

    for (ChunkPos pos; stream_next_edited(fixture->stream, cursor, &pos);) {
        chunks++;
    }
    return chunks;
}

/* The first frame includes the call that began the edit. Returns the chunks that changed. */
static int expect_short_frames(StreamFixture *fixture, int unsaved_before, uint64_t *cursor)
{
    int all = 0;

    do {
        assert_int_equal(fixture_frame(fixture, 0), 0); /* it waited for no mesh */

        const int chunks = count_edited(fixture, cursor);

        assert_in_range(chunks, 1, 32);
        assert_in_range(abs(unsaved(fixture) - unsaved_before), 0, 300000);
        unsaved_before = unsaved(fixture);
        all += chunks;
    } while (stream_is_editing(fixture->stream));
    return all;
}

static void a_million_blocks_take_many_short_frames_and_so_does_their_undo(void **state)
{
    static const Edit BOXES[] = {{{-50, 40, -50}, {49, 139, 49}, BLOCK_BRICKS},
                                 {{-125, 40, -125}, {124, 55, 124}, BLOCK_BRICKS}};
    static const int CHUNKS[] = {8 * 8, 16 * 16};
    StreamFixture *fixture = open_tall_world(11);
    uint64_t cursor = 0;

    (void)state;
    for (int i = 0; i < 2; i++) {
        assert_true(stream_fill(fixture->stream, &BOXES[i], 1, &error));
        assert_false(stream_replay_step(fixture->stream, false, &error));
        assert_string_equal(error.message, "the last edit is still being applied");
        assert_int_equal(expect_short_frames(fixture, 0, &cursor), CHUNKS[i]);
        assert_int_equal(unsaved(fixture), 1000000);
        assert_true(stream_replay_step(fixture->stream, false, &error));
        assert_int_equal(expect_short_frames(fixture, 1000000, &cursor), CHUNKS[i]);
        assert_int_equal(unsaved(fixture), 0);
    }
    fixture_destroy(fixture);
}

static void a_long_save_waits_for_the_edit_and_holds_up_no_frame(void **state)
{
    const Edit box = {{-50, 40, -50}, {49, 139, 49}, BLOCK_BRICKS};
    StreamFixture *fixture = open_tall_world(5);

    (void)state;
    fixture_set(fixture, (BlockPos){0, 1, 0}, BLOCK_SAND);
    assert_false(stream_save_if_long(fixture->stream));
    assert_true(stream_fill(fixture->stream, &box, 1, &error));
    assert_true(stream_save_if_long(fixture->stream));
    fixture->view.position.x = FAR_AWAY; /* the edit keeps its chunks */
    fixture_frame(fixture, 0);
    assert_false(path_exists("w/regions/r.-1.-1.orr"));
    finish_by_frames(fixture);
    fixture_await_save(fixture);
    fixture_expect_notice(fixture, "Saved");
    assert_int_equal(fixture_stored_block("w", box.min), BLOCK_BRICKS);
    assert_int_equal(fixture_stored_block("w", box.max), BLOCK_BRICKS);

    /* Far away as they are, and with no further frame. */
    assert_true(stream_replay_step(fixture->stream, false, &error));
    fixture_save(fixture);
    assert_int_equal(fixture_stored_block("w", box.min), BLOCK_AIR);
    assert_int_equal(fixture_stored_block("w", box.max), BLOCK_AIR);
    fixture_destroy(fixture);
}

static void expect_refusal(const StreamFixture *fixture, Edit box, const char *cause)
{
    const Edit edits[] = {{{0, 1, 0}, {0, 1, 0}, BLOCK_SAND}, box};

    assert_false(stream_fill(fixture->stream, edits, 2, &error));
    fixture_require(strstr(error.message, cause), error.message);
}

static void a_refused_edit_changes_nothing(void **state)
{
    StreamFixture *fixture = open_tall_world(1);
    BlockId cells[] = {BLOCK_SAND, TEMPLATE_FIRST_MIX};
    const Template template = {2, 1, 1, cells, NULL};

    (void)state;
    expect_refusal(fixture, (Edit){{0, 0, 0}, {255, 127, 128}, BLOCK_SAND}, "limit of 4,194,304");
    expect_refusal(fixture, (Edit){{0, 0, 0}, {255, 127, 127}, BLOCK_SAND}, "not loaded");
    expect_refusal(fixture,
                   (Edit){{-WORLD_LIMIT, 0, -WORLD_LIMIT}, {WORLD_LIMIT, 99, WORLD_LIMIT}, 0},
                   "limit");
    expect_refusal(fixture, (Edit){{0, 0, 0}, {1, 160, 1}, BLOCK_SAND}, "not within the world");
    expect_refusal(fixture, (Edit){{0, 0, 0}, {1, 1, 1}, BLOCK_FIRST_CUSTOM}, "no block with id");
    assert_false(stream_paste(fixture->stream, &(Paste){.template = &template}, &error));
    assert_int_equal(unsaved(fixture), 0);
    assert_false(stream_replay_step(fixture->stream, false, &error));
    assert_string_equal(error.message, "nothing to undo");
    fixture_destroy(fixture);
}

static void undo_keeps_what_another_writer_changed_beside_it(void **state)
{
    const Edit mine = {{0, 40, 0}, {9, 49, 9}, BLOCK_BRICKS};
    const Edit theirs = {{5, 50, 5}, {5, 50, 5}, BLOCK_SAND};
    StreamFixture *fixture = open_tall_world(1);
    EditReport report;

    (void)state;
    assert_true(stream_fill(fixture->stream, &mine, 1, &error));
    fixture_save(fixture);
    assert_true(edit_world(stream_source(fixture->stream), &theirs, 1, NULL, &report, &error));
    assert_true(stream_replay_step(fixture->stream, false, &error));
    fixture_save(fixture);
    assert_int_equal(fixture_stored_block("w", mine.max), BLOCK_AIR);
    assert_int_equal(fixture_stored_block("w", theirs.max), BLOCK_SAND);
    fixture_destroy(fixture);
}

static void a_reload_finishes_an_edit_and_keeps_what_fits(void **state)
{
    const Edit box = {{-50, 40, -50}, {49, 139, 49}, BLOCK_BRICKS};
    StreamFixture *fixture = fixture_create(fixture_config(TALL_FLAT), 5, 2);
    uint64_t cursor = 0;

    (void)state;
    fixture_settle_at(fixture, 0, 0);
    assert_true(stream_fill(fixture->stream, &box, 1, &error));
    assert_true(stream_replace_config(fixture->stream, fixture_config(FIXTURE_FLAT), &error));
    fixture_expect_notice(fixture, "height: 920000");
    assert_int_equal(unsaved(fixture), 80000);
    assert_int_equal(count_edited(fixture, &cursor), 8 * 8);
    assert_null(stream_next_step(fixture->stream, false));
    assert_true(stream_save_as(fixture->stream, "w", &error));
    assert_int_equal(fixture_stored_block("w", (BlockPos){49, HEIGHT - 1, 49}), BLOCK_BRICKS);
    fixture_destroy(fixture);
}

/* Records `steps` steps of `runs` runs each, the nth of which sets block n. */
static void expect_steps_kept(int steps, int runs, int kept)
{
    static EditHistory history;
    ChunkPatch patch = {0};

    for (int step = 1; step <= steps; step++) {
        patch.runs.size = 0;
        for (int i = 0; i < runs; i++) {
            const PatchRun run = {2 * i, 1, BLOCK_AIR, step};

            assert_true(buffer_append(&patch.runs, &run, sizeof run, &error));
        }
        history.step_open = false;
        assert_true(history_record(&history, &patch, &error));
        assert_true(history.bytes <= HISTORY_BYTES);
    }
    for (int i = 0; i < kept; i++) {
        assert_int_equal(patch_runs(patch_set_at(history_next(&history, false), 0))->after,
                         steps - i);
        history_move(&history, false);
    }
    assert_null(history_next(&history, false));
    history_clear(&history);
    assert_int_equal(history.bytes, 0);
    buffer_free(&patch.runs);
}

static void a_full_history_forgets_the_oldest_steps(void **state)
{
    (void)state;
    expect_steps_kept(HISTORY_STEPS + 10, 1, HISTORY_STEPS);
    expect_steps_kept(70, 131000, 64); /* just under 1 MiB each */
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(random_edits_match_a_plain_array),
        sandbox_test(a_million_blocks_take_many_short_frames_and_so_does_their_undo),
        sandbox_test(a_long_save_waits_for_the_edit_and_holds_up_no_frame),
        sandbox_test(a_refused_edit_changes_nothing),
        sandbox_test(undo_keeps_what_another_writer_changed_beside_it),
        sandbox_test(a_reload_finishes_an_edit_and_keeps_what_fits),
        cmocka_unit_test(a_full_history_forgets_the_oldest_steps),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
