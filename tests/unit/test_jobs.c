#include <sched.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "common/os/jobs.h"

enum {
    ITEMS = 1000,
    THREADS = 7,
};

typedef struct {
    atomic_int runs[ITEMS];
    atomic_bool busy[THREADS];
    atomic_int clashes, arrived;
    atomic_bool cancel, later_item_failed;
    int64_t reported, misreports;
} JobRecord;

static bool count_run(void *context, int64_t item, int worker, Error *error)
{
    JobRecord *record = context;

    (void)error;
    record->clashes += atomic_exchange(&record->busy[worker], true);
    record->runs[item]++;
    sched_yield();
    record->busy[worker] = false;
    return true;
}

static void note_progress(void *context, int64_t done, int64_t total)
{
    JobRecord *record = context;

    record->misreports += done != record->reported + 1 || total != ITEMS;
    record->reported = done;
}

static void every_item_runs_once_on_a_worker_of_its_own(void **state)
{
    JobRecord record = {0};
    Monitor monitor = {.progress = note_progress, .context = &record};
    Error error;

    (void)state;
    assert_true(jobs_run(&(Jobs){ITEMS, THREADS, count_run, &record, &monitor}, &error));
    for (int i = 0; i < ITEMS; i++) {
        assert_int_equal(record.runs[i], 1);
    }
    assert_int_equal(record.clashes, 0);
    assert_int_equal(record.reported, ITEMS);
    assert_int_equal(record.misreports, 0);
}

static void no_items_is_success(void **state)
{
    JobRecord record = {0};
    Error error;

    (void)state;
    assert_true(jobs_run(&(Jobs){0, THREADS, count_run, &record, NULL}, &error));
    assert_int_equal(record.runs[0], 0);
}

/* Item 0 fails too, but only after item 1 has: which needs two threads at once. */
static bool fail_out_of_order(void *context, int64_t item, int worker, Error *error)
{
    JobRecord *record = context;

    (void)worker;
    record->arrived++;
    while (item == 0 && !record->later_item_failed) {
        sched_yield();
    }
    record->later_item_failed = true;
    return error_damaged(error, "item %d", (int)item);
}

static void the_lowest_failure_is_reported_and_ends_the_loop(void **state)
{
    JobRecord record = {0};
    Error error;

    (void)state;
    assert_false(jobs_run(&(Jobs){ITEMS, 2, fail_out_of_order, &record, NULL}, &error));
    assert_string_equal(error.message, "item 0");
    assert_int_equal(error.kind, ERROR_DAMAGED);
    assert_int_equal(record.arrived, 2);
}

static bool cancel_at_ten(void *context, int64_t item, int worker, Error *error)
{
    JobRecord *record = context;

    (void)worker;
    (void)error;
    record->cancel = ++record->arrived == 10 && item == 9;
    return true;
}

static void no_item_starts_after_cancellation(void **state)
{
    JobRecord record = {0};
    Monitor monitor = {.cancel = &record.cancel};
    Error error;

    (void)state;
    assert_false(jobs_run(&(Jobs){ITEMS, 1, cancel_at_ten, &record, &monitor}, &error));
    assert_string_equal(error.message, "interrupted");
    assert_int_equal(record.arrived, 10);
}

static void the_default_thread_count_follows_affinity(void **state)
{
    cpu_set_t before;
    cpu_set_t one;

    (void)state;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_getaffinity(0, sizeof before, &before), 0);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(jobs_default_threads(), 1);
    assert_int_equal(sched_setaffinity(0, sizeof before, &before), 0);
    assert_int_equal(jobs_default_threads(), CPU_COUNT(&before));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_item_runs_once_on_a_worker_of_its_own),
        cmocka_unit_test(no_items_is_success),
        cmocka_unit_test(the_lowest_failure_is_reported_and_ends_the_loop),
        cmocka_unit_test(no_item_starts_after_cancellation),
        cmocka_unit_test(the_default_thread_count_follows_affinity),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
