/* The public library's promises: index order, stored worlds, threads, progress, cancelling, and the
 * caller's floating-point mode. */
#include <fenv.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include <cmocka.h>

#include "common/base/number.h"
#include "common/os/path.h"
#include "include/orogen.h"
#include "tests/support/sandbox.h"

enum {
    EDGE = OROGEN_COORDINATE_MAX,
    SEA_LEVEL = 10,
    CALLERS = 3,
    CALLER_STACK_BYTES = 256 << 10,
};

/* Its blocks can be worked out by hand; see stairs_height(). */
static const char STAIRS[] =
    "{\"version\": 1, \"world\": {\"height\": 48, \"sea_level\": 10},"
    " \"blocks\": {\"chalk\": {\"color\": \"#eeeedd\"}},"
    " \"layers\": {\"ramp\": {\"expr\": \"20 + x - 2 * z\"}},"
    " \"terrain\": {\"height\": \"clamp(ramp, 4, 40)\"}, \"biomes\": ["
    " {\"name\": \"west\", \"when\": \"x < 0\", \"color\": \"#ffffff\", \"surface\": [\"chalk\"]},"
    " {\"name\": \"east\", \"color\": \"#00ff00\", \"surface\": [\"grass\"]}]}";

static orogen_context *context;
static orogen_world *stairs;

#define ACCEPTED(call) assert_int_equal(call, OROGEN_OK)

static int set_up(void **state)
{
    context = orogen_context_create();
    ACCEPTED(orogen_context_set_threads(context, 3));
    ACCEPTED(orogen_open_text(context, STAIRS, NULL, NULL, &stairs));
    return sandbox_enter(state);
}

static int tear_down(void **state)
{
    orogen_close(stairs);
    orogen_context_destroy(context);
    return sandbox_leave(state);
}

static int stairs_height(int32_t x, int32_t z)
{
    return clamp_int(20 + x - 2 * z, 4, 40);
}

static const char *stairs_block(int32_t x, int32_t y, int32_t z)
{
    if (y == stairs_height(x, z)) {
        return x < 0 ? "chalk" : "grass";
    }
    if (y < stairs_height(x, z)) {
        return "stone";
    }
    return y <= SEA_LEVEL ? "water" : "air";
}

static void check_columns(const orogen_world *world, orogen_area area, int32_t step, uint32_t flags)
{
    const int columns = (area.width + step - 1) / step;
    const int count = columns * ((area.depth + step - 1) / step);
    int16_t *heights = test_calloc(count, sizeof *heights);
    int16_t *levels = test_calloc(count, sizeof *levels);
    uint16_t *biomes = test_calloc(count, sizeof *biomes);
    uint8_t *kinds = test_calloc(count, sizeof *kinds);
    float *ramp = test_calloc(count, sizeof *ramp);

    ACCEPTED(orogen_read_heights(context, world, &area, step, flags, heights, count));
    ACCEPTED(orogen_read_biomes(context, world, &area, step, flags, biomes, count));
    ACCEPTED(orogen_read_water(context, world, &area, step, flags, levels, kinds, count));
    ACCEPTED(orogen_read_layer(context, world, "ramp", &area, step, flags, ramp, count));
    for (int at = 0; at < count; at++) {
        const int32_t x = area.x + at % columns * step;
        const int32_t z = area.z + at / columns * step;
        const bool wet = stairs_height(x, z) < SEA_LEVEL;

        assert_int_equal(heights[at], stairs_height(x, z));
        assert_int_equal(biomes[at], x >= 0);
        assert_int_equal(levels[at], wet ? SEA_LEVEL : -1);
        assert_int_equal(kinds[at], wet ? OROGEN_WATER_SEA : OROGEN_WATER_NONE);
        assert_true(ramp[at] == (float)(20 + x - 2 * z));
    }
    test_free(heights);
    test_free(levels);
    test_free(biomes);
    test_free(kinds);
    test_free(ramp);
}

static void check_blocks(const orogen_world *world, orogen_area area, uint32_t flags)
{
    const int min_y = 3;
    const int height = 40;
    const int count = area.width * area.depth * height;
    uint16_t *blocks = test_calloc(count, sizeof *blocks);
    uint16_t *biomes = test_calloc(count, sizeof *biomes);

    ACCEPTED(orogen_read_blocks(context, world, &area, min_y, height, flags, blocks, count));
    ACCEPTED(orogen_read_biomes_3d(context, world, &area, min_y, height, flags, biomes, count));
    for (int at = 0; at < count; at++) {
        const int32_t x = area.x + at / height % area.width;
        const int32_t z = area.z + at / height / area.width;

        assert_string_equal(orogen_table_entry(world, OROGEN_TABLE_BLOCKS, blocks[at])->name,
                            stairs_block(x, min_y + at % height, z));
        assert_int_equal(biomes[at], x >= 0);
    }
    test_free(blocks);
    test_free(biomes);
}

static void buffers_are_in_the_stated_order(void **state)
{
    (void)state;
    for (uint32_t flags = 0; flags <= OROGEN_FAST; flags++) {
        check_columns(stairs, (orogen_area)OROGEN_AREA(-70, -9, 151, 83), 1, flags);
        check_columns(stairs, (orogen_area)OROGEN_AREA(-200, -100, 500, 301), 3, flags);
        /* Several strips, of which the last is narrower. */
        check_columns(stairs, (orogen_area)OROGEN_AREA(-4500, -2, 9001, 4), 1, flags);
    }
    check_blocks(stairs, (orogen_area)OROGEN_AREA(-21, -5, 90, 23), 0);
}

static void the_widest_step_spans_the_world(void **state)
{
    enum {
        SAMPLES = 2 * EDGE / OROGEN_STEP_MAX + 1
    };
    const orogen_area row = OROGEN_AREA(-EDGE, 0, 2 * EDGE + 1, 1);
    const orogen_area corner = OROGEN_AREA(EDGE, EDGE, 1, 1);
    int16_t heights[SAMPLES];
    orogen_world *world;

    (void)state;
    ACCEPTED(orogen_read_heights(context, stairs, &row, OROGEN_STEP_MAX, 0, heights, SAMPLES));
    for (int i = 0; i < SAMPLES; i++) {
        assert_int_equal(heights[i], stairs_height(-EDGE + i * OROGEN_STEP_MAX, 0));
    }
    ACCEPTED(orogen_open_preset(context, "default", NULL, &world));
    for (uint32_t flags = 0; flags <= OROGEN_FAST; flags++) {
        ACCEPTED(orogen_read_heights(context, world, &corner, OROGEN_STEP_MAX, flags, heights, 1));
        assert_in_range(heights[0], 1, orogen_world_info(world)->height - 1);
    }
    orogen_close(world);
}

static void a_stored_world_reads_as_its_config_and_reports_what_it_lacks(void **state)
{
    const orogen_area made = OROGEN_AREA(-32, -16, 96, 48);
    const orogen_area wider = OROGEN_AREA(-40, -20, 120, 40);
    const orogen_area outside = OROGEN_AREA(64, 0, 1, 1);
    orogen_area bounds = OROGEN_AREA(0, 0, 0, 0);
    orogen_world *world;
    int64_t chunks;
    int16_t height;
    uint16_t block;
    uint64_t hash;

    (void)state;
    ACCEPTED(orogen_generate(context, stairs, &made, "w", OROGEN_NO_PREVIEW, &chunks));
    assert_int_equal(chunks, 18);
    ACCEPTED(orogen_open(context, "w", NULL, &world));
    ACCEPTED(orogen_stored_area(context, world, &bounds));
    assert_memory_equal(&bounds, &made, sizeof made);
    check_columns(world, (orogen_area)OROGEN_AREA(-31, -13, 94, 44), 1, 0);
    check_columns(world, made, 21, 0);
    check_columns(world, wider, 3, OROGEN_GENERATE_MISSING);
    check_blocks(world, wider, OROGEN_GENERATE_MISSING);

    assert_int_equal(orogen_read_heights(context, world, &outside, 1, 0, &height, 1),
                     OROGEN_ERROR_MISSING);
    assert_int_equal(orogen_read_blocks(context, world, &outside, 0, 1, 0, &block, 1),
                     OROGEN_ERROR_MISSING);
    assert_int_equal(orogen_hash(context, world, &outside, &hash), OROGEN_ERROR_MISSING);
    ACCEPTED(orogen_map(context, world, &outside, "m.png", NULL));
    assert_non_null(strstr(orogen_context_warning(context, 0), "the world lacks"));
    /* The open world sees the new chunk. */
    ACCEPTED(orogen_generate(context, world, &outside, "w", OROGEN_NO_PREVIEW, NULL));
    check_blocks(world, outside, 0);
    assert_int_equal(orogen_map(context, world, NULL, "w/world.json", NULL), OROGEN_ERROR_ARGUMENT);
    orogen_close(world);
}

static void another_seed_needs_force_and_an_open_world_notices(void **state)
{
    const orogen_area area = OROGEN_AREA(0, 0, 1, 1);
    orogen_world *other;
    orogen_world *stored;
    int16_t height;

    (void)state;
    ACCEPTED(orogen_open_text(context, STAIRS, NULL, "other", &other));
    ACCEPTED(orogen_generate(context, stairs, &area, "w", OROGEN_NO_PREVIEW, NULL));
    ACCEPTED(orogen_open(context, "w", NULL, &stored));
    assert_int_equal(orogen_generate(context, other, NULL, "w", 0, NULL), OROGEN_ERROR_CONFLICT);
    ACCEPTED(orogen_generate(context, other, NULL, "w", OROGEN_FORCE, NULL));
    assert_int_not_equal(orogen_read_heights(context, stored, &area, 1, 0, &height, 1), OROGEN_OK);
    orogen_close(stored);
    orogen_close(other);
}

typedef struct {
    const orogen_world *world;
    uint16_t blocks[2 * 80 * 16];
    uint64_t hash;
    bool ok;
} ApiCaller;

static void *read_and_hash(void *data)
{
    const orogen_area area = OROGEN_AREA(-40, 0, 80, 2);
    ApiCaller *caller = data;
    orogen_context *own = orogen_context_create();

    caller->ok = orogen_context_set_threads(own, 1) == OROGEN_OK &&
                 orogen_read_blocks(own, caller->world, &area, 60, 16, 0, caller->blocks,
                                    sizeof caller->blocks / sizeof(uint16_t)) == OROGEN_OK &&
                 orogen_hash(own, caller->world, &area, &caller->hash) == OROGEN_OK;
    orogen_context_destroy(own);
    return NULL;
}

static ApiCaller call_alone(void)
{
    orogen_world *world;

    ACCEPTED(orogen_open_preset(context, "default", "42", &world));

    ApiCaller caller = {.world = world};

    read_and_hash(&caller);
    orogen_close(world);
    return caller;
}

static void check_same(const ApiCaller *a, const ApiCaller *b)
{
    assert_true(a->ok && b->ok);
    assert_int_equal(a->hash, b->hash);
    assert_memory_equal(a->blocks, b->blocks, sizeof a->blocks);
}

static void threads_with_small_stacks_share_a_world(void **state)
{
    const ApiCaller alone = call_alone();
    ApiCaller callers[CALLERS];
    pthread_t threads[CALLERS];
    pthread_attr_t small;
    orogen_world *world;

    (void)state;
    ACCEPTED(orogen_open_preset(context, "default", "42", &world));
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, CALLER_STACK_BYTES);
    for (int i = 0; i < CALLERS; i++) {
        callers[i] = (ApiCaller){.world = world};
        assert_int_equal(pthread_create(&threads[i], &small, read_and_hash, &callers[i]), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        pthread_join(threads[i], NULL);
        check_same(&callers[i], &alone);
    }
    pthread_attr_destroy(&small);
    orogen_close(world);
}

static void expect_upward(void *user, double fraction)
{
    (void)fraction;
    *(int *)user += fegetround() == FE_UPWARD;
}

static void the_callers_floating_point_mode_changes_nothing_and_stays(void **state)
{
    /* The product is too small for a normal float, so flush-to-zero would make the layer 0. */
    static const char tiny[] = "{\"extends\": \"flat\", \"layers\": {"
                               "\"tiny\": {\"noise\": \"perlin\", \"frequency\": 0.1},"
                               "\"tinier\": {\"expr\": \"(tiny * 1e-30) * 1e-10\"}}}";
    const orogen_area area = OROGEN_AREA(3, 5, 1, 1);
    const ApiCaller plain = call_alone();
    orogen_world *world;
    float values[2];
    int upward = 0;
    fenv_t saved;

    (void)state;
    ACCEPTED(orogen_open_text(context, tiny, NULL, NULL, &world));
    ACCEPTED(orogen_read_layer(context, world, "tinier", &area, 1, 0, &values[0], 1));
    fegetenv(&saved);
    fesetround(FE_UPWARD);
#ifdef __x86_64__
    _mm_setcsr(_mm_getcsr() | 0x8040); /* flush-to-zero, and denormals-are-zero */
#endif
    const ApiCaller odd = call_alone();

    ACCEPTED(orogen_context_set_progress(context, expect_upward, &upward));
    ACCEPTED(orogen_read_layer(context, world, "tinier", &area, 1, 0, &values[1], 1));
    assert_int_equal(fegetround(), FE_UPWARD);
#ifdef __x86_64__
    assert_int_equal(_mm_getcsr() & 0x8040, 0x8040);
#endif
    fesetenv(&saved);
    assert_int_equal(upward, 2);
    assert_true(values[0] != 0 && values[0] == values[1]);
    check_same(&odd, &plain);
    orogen_close(world);
}

typedef struct {
    pthread_t caller;
    bool cancels; /* at the first report of work done */
    int reports, faults;
    double last;
} ProgressLog;

static void log_progress(void *user, double fraction)
{
    ProgressLog *log = user;

    log->faults += !pthread_equal(pthread_self(), log->caller);
    log->faults += log->reports++ == 0 ? fraction != 0 : fraction <= log->last;
    log->faults += orogen_context_reset(context) != OROGEN_ERROR_ARGUMENT; /* it is in use */
    log->last = fraction;
    if (log->cancels && fraction > 0) {
        orogen_context_cancel(context);
    }
}

enum {
    LONG_CALLS = 4
};

static orogen_status make_long_call(int which)
{
    static int16_t heights[1024 * 512];
    const orogen_area area = OROGEN_AREA(0, 0, 1024, 512);
    const orogen_area regions = OROGEN_AREA(0, 0, 32 * 512, 16);
    const orogen_map_options two_passes = {sizeof two_passes, .layer = "ramp"};
    uint64_t hash;

    switch (which) {
    case 0:
        return orogen_read_heights(context, stairs, &area, 1, 0, heights, 1024 * 512);
    case 1:
        return orogen_hash(context, stairs, &area, &hash);
    case 2:
        return orogen_map(context, stairs, &area, "m.png", &two_passes);
    default:
        return orogen_generate(context, stairs, &regions, "w", OROGEN_NO_PREVIEW, NULL);
    }
}

static void progress_rises_on_the_calling_thread_and_can_cancel(void **state)
{
    (void)state;
    for (int which = 0; which < LONG_CALLS; which++) {
        ProgressLog log = {pthread_self(), .cancels = true};

        ACCEPTED(orogen_context_set_progress(context, log_progress, &log));
        assert_int_equal(make_long_call(which), OROGEN_ERROR_CANCELLED);
        assert_true(log.faults == 0 && log.last > 0 && log.last < 1);
        assert_int_equal(path_exists("m.png"), which > 2);
        log = (ProgressLog){pthread_self(), .cancels = false};
        assert_int_equal(make_long_call(which), OROGEN_ERROR_CANCELLED);

        ACCEPTED(orogen_context_reset(context));
        log = (ProgressLog){pthread_self(), .cancels = false};
        ACCEPTED(make_long_call(which));
        assert_true(log.faults == 0 && log.reports > 2 && log.last == 1);
    }
}

static void *cancel(void *data)
{
    orogen_context_cancel(data);
    return NULL;
}

static void cancel_from_another_thread(void *user, double fraction)
{
    pthread_t thread;

    if (fraction > 0 && pthread_create(&thread, NULL, cancel, user) == 0) {
        pthread_join(thread, NULL);
    }
}

static void another_thread_stops_an_endless_call_and_the_world_still_works(void **state)
{
    const orogen_area whole = OROGEN_AREA(-EDGE, -EDGE, 2 * EDGE + 1, 2 * EDGE + 1);
    uint64_t hash;

    (void)state;
    ACCEPTED(orogen_context_set_progress(context, cancel_from_another_thread, context));
    assert_int_equal(orogen_hash(context, stairs, &whole, &hash), OROGEN_ERROR_CANCELLED);
    ACCEPTED(orogen_context_set_progress(context, NULL, NULL));
    ACCEPTED(orogen_context_reset(context));
    check_blocks(stairs, (orogen_area)OROGEN_AREA(0, 0, 4, 4), 0);
}

#define api_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        api_test(buffers_are_in_the_stated_order),
        api_test(the_widest_step_spans_the_world),
        api_test(a_stored_world_reads_as_its_config_and_reports_what_it_lacks),
        api_test(another_seed_needs_force_and_an_open_world_notices),
        api_test(threads_with_small_stacks_share_a_world),
        api_test(the_callers_floating_point_mode_changes_nothing_and_stays),
        api_test(progress_rises_on_the_calling_thread_and_can_cancel),
        api_test(another_thread_stops_an_endless_call_and_the_world_still_works),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
