#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>

#include "common/base/suggest.h"

static const char *suggest(const char *wanted)
{
    static const char *const NAMES[] = {"seed", "frequency", "octaves", "x", "oak_log", "oak"};
    return suggest_among(wanted, NAMES, sizeof NAMES / sizeof *NAMES);
}

static void each_kind_of_typo_finds_the_name(void **state)
{
    (void)state;
    assert_string_equal(suggest("frequncy"), "frequency");
    assert_string_equal(suggest("octavess"), "octaves");
    assert_string_equal(suggest("sead"), "seed");
    assert_string_equal(suggest("oka"), "oak");
    assert_string_equal(suggest("X"), "x");
    assert_string_equal(suggest("oak-log"), "oak_log");
}

static void an_abbreviation_beats_a_nearer_unrelated_name(void **state)
{
    (void)state;
    assert_string_equal(suggest("freq"), "frequency");
}

static void nothing_is_suggested_for_an_unrelated_name(void **state)
{
    char long_name[1000] = "";

    (void)state;
    memset(long_name, 'q', sizeof long_name - 1);
    assert_null(suggest("banana"));
    assert_null(suggest("y"));
    assert_null(suggest(""));
    assert_null(suggest(long_name));
    assert_null(suggest_among("seed", NULL, 0));
}

static void the_first_of_equals_wins(void **state)
{
    (void)state;
    assert_string_equal(suggest_among("mit", (const char *[]){"min", "mix"}, 2), "min");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_typo_finds_the_name),
        cmocka_unit_test(an_abbreviation_beats_a_nearer_unrelated_name),
        cmocka_unit_test(nothing_is_suggested_for_an_unrelated_name),
        cmocka_unit_test(the_first_of_equals_wins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
