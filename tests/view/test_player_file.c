#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>

#include "common/os/file.h"
#include "tests/support/sandbox.h"
#include "view/stream/player_file.h"

#define PLACE "\"x\": 1, \"y\": 2, \"z\": 3, \"yaw\": 4, \"pitch\": 5"

static void put(const char *text)
{
    Error error;

    assert_true(file_replace("player.json", text, strlen(text), &error));
}

static void a_player_comes_back_as_written(void **state)
{
    const SavedPlayer player = {{900000000.123, 70.62, -0.1}, 271.5, -33.25, 0.3, "w\"alk", 0.875};
    SavedPlayer read;
    Error error;

    (void)state;
    assert_int_equal(player_file_read(".", &read, &error), PLAYER_FILE_ABSENT);
    assert_true(player_file_write(".", &player, &error));
    assert_int_equal(player_file_read(".", &read, &error), PLAYER_FILE_READ);
    assert_memory_equal(&read, &player, sizeof read);
    assert_int_equal(sandbox_count("."), 1);
}

static void unknown_keys_are_ignored_and_kept(void **state)
{
    SavedPlayer player;
    Buffer text = {0};
    Error error;

    (void)state;
    put("{\"version\": 1, " PLACE ", \"time\": 0.5, \"Year\": 9, \"hat\": [\"felt\", 7]}");
    assert_int_equal(player_file_read(".", &player, &error), PLAYER_FILE_READ);
    assert_true(player.position.y == 2 && player.pitch == 5 && player.time_of_day == 0.5);
    assert_string_equal(player.mode, "");
    assert_true(player.year < 0);
    assert_true(player_file_write(".", &player, &error));
    assert_true(file_read("player.json", 1000, &text, &error));
    assert_non_null(strstr((const char *)text.data, "[\"felt\", 7]"));
    buffer_free(&text);
}

static void a_broken_file_is_explained_and_can_be_replaced(void **state)
{
    static const char *const cases[][2] = {
        {"", "player.json"},
        {"{\"version\": 1,\n\"x\": ", "player.json:2"},
        {"[1]", "\"version\""},
        {"{\"version\": 2, " PLACE ", \"time\": 0}", "newer Orogen"},
        {"{\"version\": 1, " PLACE "}", "\"time\" must be a number from 0 to 1"},
        {"{\"version\": 1, \"x\": 1e30}", "\"x\" must be"},
        {"{\"version\": 1, \"x\": \"1\"}", "\"x\" must be"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        SavedPlayer player = {.yaw = 7};
        Error error;

        put(cases[i][0]);
        assert_int_equal(player_file_read(".", &player, &error), PLAYER_FILE_BROKEN);
        assert_non_null(strstr(error.message, cases[i][1]));
        assert_true(player.yaw == 7);
        assert_true(player_file_write(".", &player, &error));
        assert_int_equal(player_file_read(".", &player, &error), PLAYER_FILE_READ);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(a_player_comes_back_as_written),
        sandbox_test(unknown_keys_are_ignored_and_kept),
        sandbox_test(a_broken_file_is_explained_and_can_be_replaced),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
