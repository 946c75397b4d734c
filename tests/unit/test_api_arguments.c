/* Every public function refuses null, huge and out-of-range arguments, in a German locale.
 * tests/project/test_library.py checks that none is left out. */
#include <locale.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "common/os/path.h"
#include "gen/engine/config/load.h"
#include "gen/engine/generator.h"
#include "include/orogen.h"
#include "tests/support/sandbox.h"

enum {
    SIDE = 16,
    COLUMNS = SIDE * SIDE,
    HEIGHT = 32,
    BLOCKS = COLUMNS * HEIGHT,
    EDGE = OROGEN_COORDINATE_MAX,
    OVERSIZED_BYTES = 100000,
};

static const char CONFIG[] =
    "{\"version\": 1, \"world\": {\"height\": 32, \"sea_level\": 4},"
    " \"layers\": {\"half\": {\"expr\": \"0.5\"}}, \"terrain\": {\"height\": \"20.5 * half\"},"
    " \"biomes\": [{\"name\": \"all\", \"color\": \"#00ff00\", \"surface\": [\"grass\"]}]}";

static const orogen_area AREA = OROGEN_AREA(0, 0, SIDE, SIDE);
static const int32_t NOT_POSITIVE_OR_HUGE[] = {0, -1, INT32_MIN, INT32_MAX};

static orogen_context *context;
static orogen_world *world;
static char oversized[OVERSIZED_BYTES];
static int16_t heights[COLUMNS];
static uint16_t ids[BLOCKS];
static uint8_t kinds[COLUMNS];
static float values[COLUMNS];

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define ACCEPTED(call) assert_int_equal(call, OROGEN_OK)
#define NO_CONTEXT(call) assert_int_equal(call, OROGEN_ERROR_ARGUMENT)
#define FAILS(call, status, words) check_failure(call, status, words, __LINE__)
#define REFUSED(call, words) FAILS(call, OROGEN_ERROR_ARGUMENT, words)

static void check_failure(orogen_status status, orogen_status expected, const char *words, int line)
{
    const char *message = orogen_context_error(context);

    if (status != expected || !strstr(message, words)) {
        fail_msg("line %d: wanted %d and '%s', not %d: %s", line, expected, words, status, message);
    }
}

static int set_up(void **state)
{
    char folder[PATH_SIZE];

    assert_int_equal(sandbox_enter(state), 0);
    /* NOLINTNEXTLINE(cert-env33-c): a fixed command */
    assert_int_equal(system("localedef -i de_DE -f ISO-8859-1 ./de_DE"), 0);
    assert_true(path_resolve(folder, "."));
    assert_int_equal(setenv("LOCPATH", folder, 1), 0);
    assert_non_null(setlocale(LC_ALL, "de_DE"));
    /* With LOCPATH set, glibc's newlocale() leaks. */
    assert_int_equal(unsetenv("LOCPATH"), 0);
    memset(oversized, 'x', sizeof oversized - 1);
    context = orogen_context_create();
    ACCEPTED(orogen_open_text(context, CONFIG, NULL, NULL, &world));
    return 0;
}

static int tear_down(void **state)
{
    orogen_close(world);
    orogen_context_destroy(context);
    return sandbox_leave(state);
}

static void numbers_are_read_with_a_point_and_the_locale_stays(void **state)
{
    (void)state;
    ACCEPTED(orogen_read_layer(context, world, "half", &AREA, 1, 0, values, COLUMNS));
    ACCEPTED(orogen_read_heights(context, world, &AREA, 1, 0, heights, COLUMNS));
    assert_true(values[0] == 0.5F);
    assert_int_equal(heights[0], 10);
    assert_string_equal(orogen_context_error(context), "");
    assert_string_equal(localeconv()->decimal_point, ",");
}

static void contexts(void **state)
{
    (void)state;
    assert_non_null(orogen_version());
    orogen_context_destroy(NULL);
    orogen_context_cancel(NULL);
    NO_CONTEXT(orogen_context_set_threads(NULL, 1));
    NO_CONTEXT(orogen_context_set_progress(NULL, NULL, NULL));
    NO_CONTEXT(orogen_context_reset(NULL));
    assert_string_equal(orogen_context_error(NULL), "the context is NULL");
    REFUSED(orogen_context_set_threads(context, -1), "threads");
    REFUSED(orogen_context_set_threads(context, OROGEN_THREADS_MAX + 1), "threads");
    REFUSED(orogen_context_set_threads(context, INT32_MAX), "threads");
    assert_null(orogen_context_warning(NULL, 0));
    for (size_t i = 0; i < COUNT(NOT_POSITIVE_OR_HUGE); i++) {
        assert_null(orogen_context_warning(context, NOT_POSITIVE_OR_HUGE[i]));
    }
}

static void opening(void **state)
{
    orogen_world *out = world;

    (void)state;
    NO_CONTEXT(orogen_open(NULL, "x.json", NULL, &out));
    assert_null(out);
    NO_CONTEXT(orogen_open_preset(NULL, "flat", NULL, &out));
    NO_CONTEXT(orogen_open_text(NULL, CONFIG, NULL, NULL, &out));
    REFUSED(orogen_open(context, NULL, NULL, &out), "NULL");
    REFUSED(orogen_open(context, "", NULL, &out), "empty");
    REFUSED(orogen_open(context, oversized, NULL, &out), "longer");
    REFUSED(orogen_open(context, "x.json", NULL, NULL), "NULL");
    REFUSED(orogen_open(context, ".", "1", &out), "own seed");
    FAILS(orogen_open(context, "absent.json", NULL, &out), OROGEN_ERROR_IO, "absent.json");
    FAILS(orogen_open(context, "\xff\n.json", NULL, &out), OROGEN_ERROR_IO, "\\xff\\x0a.json");
    FAILS(orogen_open(context, ".", NULL, &out), OROGEN_ERROR_INPUT, "world");
    REFUSED(orogen_open_preset(context, NULL, NULL, &out), "NULL");
    REFUSED(orogen_open_preset(context, "flatt", NULL, &out), "\"flat\"");
    REFUSED(orogen_open_preset(context, oversized, NULL, &out), "preset");
    REFUSED(orogen_open_preset(context, "flat", oversized, &out), "seed");
    REFUSED(orogen_open_preset(context, "flat", "", &out), "seed");
    REFUSED(orogen_open_preset(context, "flat", NULL, NULL), "NULL");
    REFUSED(orogen_open_text(context, NULL, NULL, NULL, &out), "NULL");
    REFUSED(orogen_open_text(context, CONFIG, oversized, NULL, &out), "longer");
    REFUSED(orogen_open_text(context, CONFIG, NULL, NULL, NULL), "NULL");
    FAILS(orogen_open_text(context, "", NULL, NULL, &out), OROGEN_ERROR_INPUT, "config.json");
    FAILS(orogen_open_text(context, oversized, "a.json", NULL, &out), OROGEN_ERROR_INPUT, "a.json");
    assert_null(out);
    orogen_close(NULL);
    assert_null(orogen_preset_name(-1));
    assert_null(orogen_preset_name(INT32_MAX));
}

static void describing(void **state)
{
    orogen_area area = AREA;
    int32_t id = 0;

    (void)state;
    assert_null(orogen_world_info(NULL));
    NO_CONTEXT(orogen_stored_area(NULL, world, &area));
    REFUSED(orogen_stored_area(context, NULL, &area), "NULL");
    REFUSED(orogen_stored_area(context, world, NULL), "NULL");
    REFUSED(orogen_stored_area(context, world, &(orogen_area){0}), "struct_size");
    assert_null(orogen_table_entry(NULL, OROGEN_TABLE_BLOCKS, 0));
    assert_null(orogen_table_entry(world, OROGEN_TABLE_BIOMES, 1));
    for (size_t i = 1; i < COUNT(NOT_POSITIVE_OR_HUGE); i++) {
        assert_null(orogen_table_entry(world, NOT_POSITIVE_OR_HUGE[i], 0));
        assert_null(orogen_table_entry(world, OROGEN_TABLE_BLOCKS, NOT_POSITIVE_OR_HUGE[i]));
        REFUSED(orogen_table_find(context, world, NOT_POSITIVE_OR_HUGE[i], "air", &id), "table");
    }
    assert_int_equal(id, -1);
    NO_CONTEXT(orogen_table_find(NULL, world, 0, "air", &id));
    REFUSED(orogen_table_find(context, NULL, 0, "air", &id), "NULL");
    REFUSED(orogen_table_find(context, world, 0, NULL, &id), "NULL");
    REFUSED(orogen_table_find(context, world, 0, "air", NULL), "NULL");
    REFUSED(orogen_table_find(context, world, 0, "stonne", &id), "did you mean \"stone\"");
    for (int32_t table = 0; table <= OROGEN_TABLE_STRUCTURES; table++) {
        REFUSED(orogen_table_find(context, world, table, oversized, &id), "has no");
        REFUSED(orogen_table_find(context, world, table, "", &id), "has no");
    }
}

/* The arguments that the readers of areas share. They start out valid. */
typedef struct {
    orogen_context *context;
    const orogen_world *world;
    const orogen_area *area;
    int32_t step, min_y, height;
    uint32_t flags;
    bool no_buffer;
    size_t count;
} ReadArguments;

enum {
    COLUMN_READERS = 4,
    READERS = 6
};

static orogen_status read_with(int reader, ReadArguments a)
{
    int16_t *words = a.no_buffer ? NULL : heights;
    uint16_t *out = a.no_buffer ? NULL : ids;

    switch (reader) {
    case 0:
        return orogen_read_heights(a.context, a.world, a.area, a.step, a.flags, words, a.count);
    case 1:
        return orogen_read_biomes(a.context, a.world, a.area, a.step, a.flags, out, a.count);
    case 2:
        return orogen_read_water(a.context, a.world, a.area, a.step, a.flags, words,
                                 a.no_buffer ? NULL : kinds, a.count);
    case 3:
        return orogen_read_layer(a.context, a.world, "half", a.area, a.step, a.flags,
                                 a.no_buffer ? NULL : values, a.count);
    case 4:
        return orogen_read_blocks(a.context, a.world, a.area, a.min_y, a.height, a.flags, out,
                                  a.count);
    default:
        return orogen_read_biomes_3d(a.context, a.world, a.area, a.min_y, a.height, a.flags, out,
                                     a.count);
    }
}

static ReadArguments valid(void)
{
    return (ReadArguments){context, world, &AREA, .step = 1, .height = 1, .count = COLUMNS};
}

#define REFUSED_WITH(reader, member, value, words)  \
    do {                                            \
        ReadArguments changed = valid();            \
        changed.member = (value);                   \
        REFUSED(read_with(reader, changed), words); \
    } while (0)

static void readers(void **state)
{
    (void)state;
    for (int reader = 0; reader < READERS; reader++) {
        ACCEPTED(read_with(reader, valid()));
        REFUSED_WITH(reader, context, NULL, "");
        REFUSED_WITH(reader, world, NULL, "NULL");
        REFUSED_WITH(reader, area, NULL, "NULL");
        REFUSED_WITH(reader, no_buffer, true, "NULL");
        REFUSED_WITH(reader, flags, OROGEN_FORCE, "flags");
        REFUSED_WITH(reader, flags, UINT32_MAX, "flags");
        REFUSED_WITH(reader, count, 0, "need 256");
        REFUSED_WITH(reader, count, COLUMNS - 1, "need 256");
        REFUSED_WITH(reader, count, SIZE_MAX, "need 256");
    }
    REFUSED(orogen_read_layer(context, world, NULL, &AREA, 1, 0, values, COLUMNS), "NULL");
    REFUSED(orogen_read_layer(context, world, oversized, &AREA, 1, 0, values, COLUMNS), "layer");
}

static void steps_and_spans(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT(NOT_POSITIVE_OR_HUGE); i++) {
        for (int reader = 0; reader < COLUMN_READERS; reader++) {
            REFUSED_WITH(reader, step, NOT_POSITIVE_OR_HUGE[i], "step");
        }
        for (int reader = COLUMN_READERS; reader < READERS; reader++) {
            REFUSED_WITH(reader, height, NOT_POSITIVE_OR_HUGE[i], "height");
            REFUSED_WITH(reader, height, HEIGHT + 1, "height");
            REFUSED_WITH(reader, min_y, i > 0 ? NOT_POSITIVE_OR_HUGE[i] : HEIGHT, "min_y");
            REFUSED_WITH(reader, flags, OROGEN_FAST, "flags");
        }
    }
}

static void areas(void **state)
{
    static const orogen_area bad[] = {
        {0, 0, 0, SIDE, SIDE},
        {UINT32_MAX, 0, 0, SIDE, SIDE},
        OROGEN_AREA(0, 0, 0, SIDE),
        OROGEN_AREA(0, 0, SIDE, -SIDE),
        OROGEN_AREA(0, 0, INT32_MAX, INT32_MAX),
        OROGEN_AREA(INT32_MIN, 0, SIDE, SIDE),
        OROGEN_AREA(0, INT32_MAX, SIDE, SIDE),
        OROGEN_AREA(-EDGE - 1, 0, SIDE, SIDE),
        OROGEN_AREA(0, EDGE - SIDE + 2, SIDE, SIDE),
    };
    orogen_structures *list;
    uint64_t hash;

    (void)state;
    for (size_t i = 0; i < COUNT(bad); i++) {
        for (int reader = 0; reader < READERS; reader++) {
            REFUSED_WITH(reader, area, &bad[i], "the area");
        }
        REFUSED(orogen_list_structures(context, world, &bad[i], NULL, &list), "the area");
        REFUSED(orogen_generate(context, world, &bad[i], "w", 0, NULL), "the area");
        REFUSED(orogen_map(context, world, &bad[i], "m.png", NULL), "the area");
        REFUSED(orogen_hash(context, world, &bad[i], &hash), "the area");
    }
}

static void a_newer_programs_struct_passes_unless_it_sets_more(void **state)
{
    struct {
        orogen_area area;
        int32_t added;
    } newer = {{sizeof newer, 0, 0, SIDE, SIDE}, 0};

    (void)state;
    ACCEPTED(orogen_read_heights(context, world, &newer.area, 1, 0, heights, COLUMNS));
    newer.added = 1;
    REFUSED_WITH(0, area, &newer.area, "newer release");
}

static void a_grid_that_is_too_large(void **state)
{
    /* 2^30 * 2^30 * 16 blocks is 0 in 64 bits. */
    const orogen_area wraps = OROGEN_AREA(-EDGE, -EDGE, 1 << 30, 1 << 30);
    const orogen_area whole = OROGEN_AREA(-EDGE, -EDGE, 2 * EDGE + 1, 2 * EDGE + 1);

    (void)state;
    for (int reader = 0; reader < READERS; reader++) {
        REFUSED_WITH(reader, area, &whole, "too many");
    }
    REFUSED(orogen_read_blocks(context, world, &wraps, 0, 16, 0, ids, 0), "too many");
    REFUSED(orogen_map(context, world, &whole, "m.png", NULL), "pixels");
    assert_int_not_equal(orogen_generate(context, world, &whole, "w", 0, NULL), OROGEN_OK);
    assert_false(path_exists("w"));
}

static void a_chunk_of_the_wrong_height_or_place(void **state)
{
    const int32_t last = EDGE / SIDE;

    (void)state;
    ACCEPTED(orogen_read_chunk(context, world, last, -last, 0, ids, BLOCKS));
    REFUSED(orogen_read_chunk(context, world, 0, 0, 0, ids, BLOCKS / 2), "need 8192");
    REFUSED(orogen_read_chunk(context, world, 0, 0, 0, ids, BLOCKS * 2), "need 8192");
    REFUSED(orogen_read_chunk(context, world, last + 1, 0, 0, ids, BLOCKS), "chunk_x");
    REFUSED(orogen_read_chunk(context, world, 0, INT32_MIN, 0, ids, BLOCKS), "chunk_z");
    REFUSED(orogen_read_chunk(context, world, 0, 0, UINT32_MAX, ids, BLOCKS), "flags");
    REFUSED(orogen_read_chunk(context, world, 0, 0, 0, NULL, BLOCKS), "NULL");
    REFUSED(orogen_read_chunk(context, NULL, 0, 0, 0, ids, BLOCKS), "NULL");
    NO_CONTEXT(orogen_read_chunk(NULL, world, 0, 0, 0, ids, BLOCKS));
}

static void flat_has_no_rivers(void **state)
{
    orogen_map_options options = {sizeof options, .layer = "rivers", .scale = 64};
    orogen_world *flat;

    (void)state;
    ACCEPTED(orogen_open_preset(context, "flat", NULL, &flat));
    for (options.flags = 0; options.flags <= OROGEN_FAST; options.flags++) {
        memset(kinds, OROGEN_WATER_RIVER, sizeof kinds);
        ACCEPTED(orogen_read_water(context, flat, &AREA, 1, options.flags, NULL, kinds, COLUMNS));
        assert_null(memchr(kinds, OROGEN_WATER_RIVER, sizeof kinds));
        ACCEPTED(orogen_map(context, flat, &AREA, "rivers.png", &options));
    }
    orogen_close(flat);
}

static void the_engine_refuses_those_three_too(void **state)
{
    Error error;
    Config *config = config_load_preset("flat", NULL, &error);
    Generator *gen = generator_create(config, &error);
    Scratch *scratch = scratch_create(gen, &error);
    Chunk *low = chunk_create(config->height / 2);

    (void)state;
    assert_false(generator_sample_woods(gen, (Grid){0, 0, 1, 999, 999}, scratch, NULL, &error));
    assert_false(generator_fill_chunk(gen, (ChunkPos){0, 0}, scratch, low, &error));
    assert_false(generator_visit_reaches(gen, (Area){0, 0, SIDE, SIDE}, NULL, NULL, &error));
    assert_string_equal(error.message, "the config has no drainage rivers");
    chunk_destroy(low);
    scratch_destroy(scratch);
    generator_destroy(gen);
    config_free(config);
}

static void structures_generate_and_hash(void **state)
{
    orogen_structures *list;
    uint64_t hash;

    (void)state;
    NO_CONTEXT(orogen_list_structures(NULL, world, &AREA, NULL, &list));
    REFUSED(orogen_list_structures(context, NULL, &AREA, NULL, &list), "NULL");
    REFUSED(orogen_list_structures(context, world, NULL, NULL, &list), "NULL");
    REFUSED(orogen_list_structures(context, world, &AREA, NULL, NULL), "NULL");
    REFUSED(orogen_list_structures(context, world, &AREA, oversized, &list), "structure");
    assert_null(list);
    ACCEPTED(orogen_list_structures(context, world, &AREA, NULL, &list));
    assert_null(orogen_structures_at(list, 0));
    assert_null(orogen_structures_at(list, SIZE_MAX));
    assert_null(orogen_structures_at(NULL, 0));
    orogen_structures_destroy(list);
    orogen_structures_destroy(NULL);

    NO_CONTEXT(orogen_generate(NULL, world, &AREA, "w", 0, NULL));
    REFUSED(orogen_generate(context, NULL, &AREA, "w", 0, NULL), "NULL");
    REFUSED(orogen_generate(context, world, NULL, "w", 0, NULL), "give an area");
    REFUSED(orogen_generate(context, world, &AREA, NULL, 0, NULL), "NULL");
    REFUSED(orogen_generate(context, world, &AREA, "", 0, NULL), "empty");
    REFUSED(orogen_generate(context, world, &AREA, oversized, 0, NULL), "longer");
    REFUSED(orogen_generate(context, world, &AREA, "w", UINT32_MAX, NULL), "flags");
    REFUSED(orogen_generate(context, world, &AREA, "de_DE", 0, NULL), "de_DE");

    NO_CONTEXT(orogen_hash(NULL, world, &AREA, &hash));
    REFUSED(orogen_hash(context, NULL, &AREA, &hash), "NULL");
    REFUSED(orogen_hash(context, world, NULL, &hash), "NULL");
    REFUSED(orogen_hash(context, world, &AREA, NULL), "NULL");
}

static void maps(void **state)
{
    const uint32_t size = sizeof(orogen_map_options);
    const struct {
        orogen_map_options options;
        const char *words;
    } bad[] = {
        {{0}, "struct_size"},
        {{UINT32_MAX, .flags = 0}, "struct_size"},
        {{size, .flags = UINT32_MAX}, "flags"},
        {{size, .scale = -1}, "scale"},
        {{size, .scale = INT32_MAX}, "scale"},
        {{size, .reserved = 1}, "reserved"},
        {{size, .layer = oversized}, "unknown layer"},
        {{size, .layer = "half", .low = 1}, "rising"},
        {{size, .layer = "half", .low = NAN, .high = 1}, "rising"},
        {{size, .layer = "half", .high = INFINITY}, "rising"},
        {{size, .high = 1}, "not for 'relief'"},
        {{size, .flags = OROGEN_GREY}, "not for 'relief'"},
        {{size, .flags = OROGEN_FAST, .layer = "top"}, "makes no blocks"},
        {{size, .flags = OROGEN_MARKERS, .layer = "height"}, "markers"},
    };

    (void)state;
    for (size_t i = 0; i < COUNT(bad); i++) {
        REFUSED(orogen_map(context, world, &AREA, "m.png", &bad[i].options), bad[i].words);
    }
    NO_CONTEXT(orogen_map(NULL, world, &AREA, "m.png", NULL));
    REFUSED(orogen_map(context, NULL, &AREA, "m.png", NULL), "NULL");
    REFUSED(orogen_map(context, world, NULL, "m.png", NULL), "NULL");
    REFUSED(orogen_map(context, world, &AREA, NULL, NULL), "NULL");
    REFUSED(orogen_map(context, world, &AREA, oversized, NULL), "longer");
    FAILS(orogen_map(context, world, &AREA, "no/m.png", NULL), OROGEN_ERROR_IO, "no/m.png");
    assert_false(path_exists("m.png"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_with_a_point_and_the_locale_stays),
        cmocka_unit_test(contexts),
        cmocka_unit_test(opening),
        cmocka_unit_test(describing),
        cmocka_unit_test(readers),
        cmocka_unit_test(steps_and_spans),
        cmocka_unit_test(areas),
        cmocka_unit_test(a_newer_programs_struct_passes_unless_it_sets_more),
        cmocka_unit_test(a_grid_that_is_too_large),
        cmocka_unit_test(a_chunk_of_the_wrong_height_or_place),
        cmocka_unit_test(flat_has_no_rivers),
        cmocka_unit_test(the_engine_refuses_those_three_too),
        cmocka_unit_test(structures_generate_and_hash),
        cmocka_unit_test(maps),
    };

    return cmocka_run_group_tests(tests, set_up, tear_down);
}
