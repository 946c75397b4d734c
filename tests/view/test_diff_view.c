/* --diff in a whole session: its marks, its list of changes and its camera. Nothing is drawn. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gen/world/edit/edit.h"
#include "tests/support/sandbox.h"
#include "tests/support/world_fixture.h"
#include "tests/view/stream_fixture.h"
#include "view/app/modules/diff.h"
#include "view/app/modules/diff_marks.h"
#include "view/app/session.h"

#define LEVEL(height, biome)                                                                   \
    "{\"extends\": \"flat\", \"world\": {\"height\": 48}, \"terrain\": {\"height\": \"" height \
    "\"}, \"biomes\": [{\"name\": \"" biome "\", \"surface\": [\"stone\"]}]}"

enum {
    FAR_OUT = 999999000
};

/* The ground's top block is at y = 32. From the most blocks to the fewest: */
static const Edit TOWER = {{14, 33, 14}, {17, 38, 17}, BLOCK_BRICKS}; /* in four chunks */
static const Edit PIT = {{FAR_OUT, 30, -5}, {FAR_OUT + 2, 32, -3}, BLOCK_AIR};
static const Edit ORE = {{-200, 6, 100}, {-199, 6, 100}, BLOCK_GOLD_ORE};

static LaunchOptions launch;
static void *module; /* the test runs the module itself, to have its state */
static Error error;

static void make_world(const char *folder, const char *json, const Edit *edits, size_t count)
{
    fixture_create_world(folder, json);

    Source *source = fixture_world(folder);

    fixture_require(edit_world(source, edits, count, NULL, &(EditReport){0}, &error),
                    error.message);
    source_destroy(source);
}

static void write_config(const char *path, const char *json)
{
    assert_true(file_replace(path, json, strlen(json), &error));
}

static Session *open_diff(const char *before, const char *after, Placement start)
{
    launch = (LaunchOptions){
        .origin.path = before, .start = start, .settings = settings_default(), .threads = 2};
    launch.settings.distance = 2;
    launch.settings.far_terrain = launch.settings.animals = launch.settings.seasons = false;

    Session *session =
        session_open(&launch.origin, &launch.start, &launch, &launch.settings, &error);

    fixture_require(session != NULL, error.message);
    launch.diff = after;
    module = calloc(1, DIFF_MODULE.state_size);
    fixture_require(module && DIFF_MODULE.start(module, session, &error), error.message);
    return session;
}

static void close_diff(Session *session)
{
    DIFF_MODULE.stop(module);
    DIFF_MODULE.close(module);
    free(module);
    session_close(session);
}

static SceneMarks marks_of(const Session *session)
{
    Scene scene = {0};

    DIFF_MODULE.show(module, session, &scene);
    return scene.marks;
}

/* Three rounds: for the list, for the camera's move, and for the chunks around it. */
static const DiffStatus *settle(Session *session)
{
    for (int round = 0; round < 3; round++) {
        MeshChange change;

        DIFF_MODULE.step(module, session, &(PlayerControls){0}, 0.2);
        session_step(session, (PlayerControls){0}, 0);
        for (size_t budget = SIZE_MAX; stream_wait(session->stream);) {
            if (stream_take(session->stream, &budget, &change)) {
                chunk_mesh_destroy(change.mesh);
            }
        }
        fixture_require(DIFF_MODULE.finish_loading(module, session, &error), error.message);
    }
    return diff_module_status(module);
}

static const DiffStatus *press(Session *session, Action action)
{
    PlayerControls controls = {0};

    controls.asked[action] = true;
    DIFF_MODULE.step(module, session, &controls, 0);
    return settle(session);
}

static int marked_blocks(const Session *session, ChangeKind kind)
{
    const SceneMarks marks = marks_of(session);
    const Color color = diff_kind_color(kind);
    int blocks = 0;

    for (int i = 0; i < marks.count; i++) {
        const MarkList list = marks.lists[i];

        for (const Mark *mark = list.marks; mark < list.marks + list.count; mark++) {
            if (memcmp(mark->fill, &color, sizeof color) == 0) {
                blocks += (int)(mark->high[0] * ceilf(mark->high[1]) * mark->high[2]);
            }
        }
    }
    return blocks;
}

static void expect_view(const Session *session, const DiffStatus *status, const char *title,
                        const Edit *edit, const char *was)
{
    const BlockPos aimed = status->aimed_pos;
    BlockId around = BLOCK_STONE;

    assert_string_equal(diff_hud_title(status).text, title);
    assert_true(sim_world_get(&session->world, sim_block_of(rig_eye(&session->rig)), &around));
    assert_int_equal(around, BLOCK_AIR);
    assert_non_null(status->aimed[BEFORE]);
    assert_string_equal(status->aimed[BEFORE], was);
    assert_string_equal(status->aimed[AFTER], session->world.blocks->info[edit->block].name);
    assert_true(aimed.x >= edit->min.x && aimed.x <= edit->max.x && aimed.y >= edit->min.y &&
                aimed.y <= edit->max.y && aimed.z >= edit->min.z && aimed.z <= edit->max.z);
}

static void the_keys_lead_round_the_changes_largest_first(void **state)
{
    (void)state;
    write_config("a.json", LEVEL("32", "rock"));
    make_world("b", LEVEL("32", "rock"), (Edit[]){ORE, TOWER, PIT}, 3);

    Session *session = open_diff("a.json", "b", (Placement){0});
    const DiffStatus *status = settle(session);

    expect_view(session, status, "Change 1 of 3", &TOWER, "air");
    assert_memory_equal(status->list->totals, ((int64_t[]){96, 27, 2, 0}),
                        sizeof status->list->totals);
    assert_int_equal(marked_blocks(session, CHANGE_ADDED), 96);
    expect_view(session, press(session, ACTION_NEXT_CHANGE), "Change 2 of 3", &PIT, "stone");
    assert_int_equal(marked_blocks(session, CHANGE_REMOVED), 27);
    assert_int_equal(marked_blocks(session, CHANGE_ADDED), 0);
    expect_view(session, press(session, ACTION_NEXT_CHANGE), "Change 3 of 3", &ORE, "stone");
    assert_int_equal(marked_blocks(session, CHANGE_REPLACED), 2);
    expect_view(session, press(session, ACTION_NEXT_CHANGE), "Change 1 of 3", &TOWER, "air");
    expect_view(session, press(session, ACTION_PREVIOUS_CHANGE), "Change 3 of 3", &ORE, "stone");
    close_diff(session);
}

static void a_change_in_a_cave_is_seen_from_that_cave(void **state)
{
    const Edit cave = {{0, 5, 0}, {15, 12, 15}, BLOCK_AIR};
    const Edit lamp = {{8, 5, 8}, {8, 5, 8}, BLOCK_GLOWSTONE};

    (void)state;
    make_world("a", LEVEL("32", "rock"), &cave, 1);
    make_world("b", LEVEL("32", "rock"), (Edit[]){cave, lamp}, 2);

    Session *session = open_diff("a", "b", (Placement){0});

    expect_view(session, settle(session), "Change 1 of 1", &lamp, "air");
    assert_true(rig_eye(&session->rig).y < 13);
    close_diff(session);
}

static void the_users_edits_make_and_remove_changes(void **state)
{
    const Edit brick = {{3, 33, 3}, {3, 33, 3}, BLOCK_BRICKS};

    (void)state;
    write_config("a.json", LEVEL("32", "rock"));
    make_world("b", LEVEL("32", "rock"), &brick, 1);

    Session *session = open_diff("a.json", "b", (Placement){0});

    expect_view(session, settle(session), "Change 1 of 1", &brick, "air");
    assert_true(stream_set_block(session->stream, brick.min, BLOCK_BRICKS, &error));
    assert_string_equal(diff_hud_title(settle(session)).text, "Nothing differs");
    assert_int_equal(marks_of(session).count, 0);
    assert_true(stream_set_block(session->stream, (BlockPos){5, 33, 5}, BLOCK_PLANKS, &error));
    assert_int_equal(settle(session)->list->totals[CHANGE_REMOVED], 1);
    assert_int_equal(marked_blocks(session, CHANGE_REMOVED), 1);
    close_diff(session);
}

static void a_saved_config_is_compared_again(void **state)
{
    const Placement start = {
        .has_position = true, .has_look = true, .eye = {8.5, 40, 8.5}, .pitch = -80};

    (void)state;
    /* The edit changes nothing, but stores one chunk, which is then all that is scanned. */
    make_world("a", LEVEL("32", "rock"), &(Edit){.block = BLOCK_BEDROCK}, 1);
    write_config("b.json", LEVEL("32", "rock"));

    Session *session = open_diff("a", "b.json", start);

    assert_string_equal(diff_hud_title(settle(session)).text, "Nothing differs");
    write_config("b.json", LEVEL("32 + 2 * (x == 5) * (z == 6)", "rock"));
    assert_int_equal(settle(session)->list->totals[CHANGE_ADDED], 2);
    write_config("b.json", "{ oops");
    assert_non_null(strstr(settle(session)->problem, "b.json"));
    assert_int_equal(marked_blocks(session, CHANGE_ADDED), 2);
    write_config("b.json", LEVEL("32", "moor"));

    const DiffStatus *status = settle(session);

    assert_string_equal(status->problem, "");
    assert_string_equal(status->aimed[BEFORE], "rock");
    assert_string_equal(status->aimed[AFTER], "moor");
    assert_int_equal(marked_blocks(session, CHANGE_ADDED), 0);
    assert_true(rig_eye(&session->rig).x == start.eye.x);
    close_diff(session);
}

static void boxes_cover_each_changed_block_once_with_its_kind(void **state)
{
    static const BlockId blocks[] = {BLOCK_AIR, BLOCK_WATER, BLOCK_STONE, BLOCK_SAND};
    /* By the indices of the blocks before and after; -1 for no change. */
    static const int kinds[4][4] = {{-1, CHANGE_ADDED, CHANGE_ADDED, CHANGE_ADDED},
                                    {CHANGE_REMOVED, -1, CHANGE_ADDED, CHANGE_ADDED},
                                    {CHANGE_REMOVED, CHANGE_REMOVED, -1, CHANGE_REPLACED},
                                    {CHANGE_REMOVED, CHANGE_REMOVED, CHANGE_REPLACED, -1}};
    static DiffNames names;
    static int expected[CHUNK_COLUMNS][16];
    Source *source = fixture_config(FIXTURE_FLAT);
    Chunk *chunks[SIDES] = {chunk_create(48), chunk_create(48)};
    Buffer runs = {0};
    Buffer boxes = {0};

    (void)state;
    diff_names_init(&names, (const Source *[]){source, source});
    for (int i = 0; i < CHUNK_COLUMNS * 16; i++) {
        const BlockPos pos = {i % 16, i / 256, i / 16 % 16};
        const int before = (pos.x / 5 + pos.y / 3 + pos.z / 7) % 4;
        const int after = (pos.x / 3 * (pos.z / 2) + pos.y / 4 + (i % 97 == 0)) % 4;

        chunk_set(chunks[BEFORE], pos, blocks[before]);
        chunk_set(chunks[AFTER], pos, blocks[after]);
        expected[i % 256][pos.y] = kinds[before][after];
    }
    assert_true(runs_find(&names, (const Chunk *[]){chunks[BEFORE], chunks[AFTER]}, &runs, &error));
    assert_true(runs_merge(&runs, &boxes, &error));
    assert_true(boxes.size / sizeof(ChangeBox) < runs.size / sizeof(ChangeRun) / 2);
    for (size_t at = 0; at < boxes.size / sizeof(ChangeBox); at++) {
        const ChangeBox box = ((const ChangeBox *)boxes.data)[at];

        for (int i = 0; i < box.width * box.depth * box.height; i++) {
            int *cell =
                &expected[column_index(box.x + i % box.width, box.z + i / box.width % box.depth)]
                         [box.y + i / box.width / box.depth];

            assert_int_equal(*cell, box.kind);
            *cell = -1;
        }
    }
    for (int i = 0; i < CHUNK_COLUMNS * 16; i++) {
        assert_int_equal(expected[i % 256][i / 256], -1);
    }
    buffer_free(&runs);
    buffer_free(&boxes);
    chunk_destroy(chunks[BEFORE]);
    chunk_destroy(chunks[AFTER]);
    source_destroy(source);
}

#define IN_SANDBOX(test) cmocka_unit_test_setup_teardown(test, sandbox_enter, sandbox_leave)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(the_keys_lead_round_the_changes_largest_first),
        IN_SANDBOX(a_change_in_a_cave_is_seen_from_that_cave),
        IN_SANDBOX(the_users_edits_make_and_remove_changes),
        IN_SANDBOX(a_saved_config_is_compared_again),
        cmocka_unit_test(boxes_cover_each_changed_block_once_with_its_kind),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
