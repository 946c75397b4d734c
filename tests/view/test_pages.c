/* The allocator of mesh memory, against a map of which pages are in use. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "common/base/random.h"
#include "view/render/pages.h"

enum {
    RUNS = 100,
    LONGEST = 20,
    MAP_PAGES = 2 * RUNS * LONGEST,
};

static int lowest_fit(const bool *used, int count)
{
    int first = 0;

    for (int page = 0; page < MAP_PAGES && page < first + count; page++) {
        first = used[page] ? page + 1 : first;
    }
    return first;
}

static void mark(bool *used, PageRun run, bool value)
{
    assert_true(run.first + run.count <= MAP_PAGES);
    for (int i = 0; i < run.count; i++) {
        used[run.first + i] = value;
    }
}

static void each_run_takes_the_lowest_pages_that_fit_and_all_come_back(void **state)
{
    (void)state;
    Random random = {1};
    PageAllocator pages = {0};
    PageRun runs[RUNS] = {0};
    bool used[MAP_PAGES] = {0};
    Error error;

    for (int i = 0; i < 20000; i++) {
        PageRun *run = &runs[random_between(&random, 0, RUNS - 1)];
        if (run->count > 0) {
            pages_release(&pages, *run);
            mark(used, *run, false);
            *run = (PageRun){0};
        } else {
            int count = random_between(&random, 1, LONGEST);
            assert_true(pages_take(&pages, count, run, &error));
            assert_int_equal(run->count, count);
            assert_int_equal(run->first, lowest_fit(used, count));
            mark(used, *run, true);
        }
    }
    for (int i = 0; i < RUNS; i++) {
        if (runs[i].count > 0) {
            pages_release(&pages, runs[i]);
        }
    }
    assert_int_equal(pages.end, 0);
    assert_int_equal(pages.used, 0);
    pages_free(&pages);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_run_takes_the_lowest_pages_that_fit_and_all_come_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
