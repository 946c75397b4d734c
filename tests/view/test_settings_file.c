#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "common/os/file.h"
#include "tests/support/sandbox.h"
#include "view/ui/settings/quality.h"
#include "view/ui/settings/settings_file.h"

#define PATH "settings.conf"

static Error error;

static void expect_file(const char *path, const char *text, size_t size)
{
    Buffer file = {0};

    assert_true(file_read(path, SIZE_MAX / 2, &file, &error));
    assert_int_equal(file.size, size);
    assert_memory_equal(file.data, text, size);
    buffer_free(&file);
}

/* As the panel does. */
static void change(const char *path, Settings *settings, const char *assignment)
{
    Settings before = *settings;

    assert_true(settings_assign(settings, assignment, &error));
    assert_true(settings_file_update(path, settings, settings_changes(&before, settings), &error));
}

static void every_setting_but_the_clocks_comes_back(void **state)
{
    Settings before = settings_default();
    Settings after = before;
    Settings loaded = before;

    (void)state;
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        setting_choose(&after, setting,
                       setting->initial == setting->low ? setting->high : setting->low);
    }
    assert_true(
        settings_file_update("a/b/" PATH, &after, settings_changes(&before, &after), &error));
    assert_true(settings_file_read("a/b/" PATH, &loaded, &error));
    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        bool clock = strcmp(setting->name, "time") == 0 || strcmp(setting->name, "year") == 0;

        assert_true(setting_get(&loaded, setting) ==
                    setting_get(clock ? &before : &after, setting));
    }
}

static void flags_win_and_neither_they_nor_a_quality_level_are_saved(void **state)
{
    Settings settings = settings_default();

    (void)state;
    assert_true(file_replace(PATH, "fov=80\nfog=off\n", 15, &error));
    assert_true(settings_assign(&settings, "fov=30", &error));
    assert_true(settings_file_read(PATH, &settings, &error));
    assert_true(settings.fov == 30 && !settings.fog);

    Settings before = settings;

    quality_apply(&settings, QUALITY_LOW);
    assert_int_equal(settings_changes(&before, &settings), 0);
    change(PATH, &settings, "mist=2");
    expect_file(PATH, "fov=80\nfog=off\nmist=2\n", 22);
}

static void bad_lines_give_a_warning_and_survive_saving_and_reset(void **state)
{
    static const char OLD[] = "# mine\n\nfoov=3\n fov = 80 \r\nmist=99\n\xff\0=\nfog=off\0x\nlater";
    static const char KEPT[] = "# mine\n\nfoov=3\nmist=99\n\xff\0=\nfog=off\0x\nlater\n";
    Settings settings = settings_default();

    (void)state;
    assert_true(file_replace(PATH, OLD, sizeof OLD - 1, &error));
    assert_false(settings_file_read(PATH, &settings, &error));
    assert_non_null(strstr(error.message, PATH ":3: "));
    assert_non_null(strstr(error.message, "did you mean fov"));
    assert_true(settings.fov == 80 && settings.mist == 1 && settings.fog);
    change(PATH, &settings, "clouds=off");
    change(PATH, &settings, "time=0.5");

    Settings before = settings;

    settings_reset(&settings);
    assert_true(settings.fov == 60 && settings.clouds && settings.time == 0.5);
    assert_true(
        settings_file_update(PATH, &settings, settings_changes(&before, &settings), &error));
    expect_file(PATH, KEPT, sizeof KEPT - 1);
}

static void two_viewers_keep_each_others_changes(void **state)
{
    Settings one = settings_default();
    Settings two = one;

    (void)state;
    assert_true(settings_file_read(PATH, &one, &error));
    assert_int_equal(sandbox_count("."), 0);
    change(PATH, &one, "fov=70");
    change(PATH, &two, "fog=off");
    change(PATH, &one, "fov=75");
    expect_file(PATH, "fog=off\nfov=75\n", 15);
}

static void a_file_that_cannot_be_read_is_not_replaced(void **state)
{
    static char huge[2 << 20];
    Settings settings = settings_default();

    (void)state;
    assert_true(file_replace(PATH, huge, sizeof huge, &error));
    assert_false(settings_file_read(PATH, &settings, &error));
    assert_false(settings_file_update(PATH, &settings, 1, &error));
    expect_file(PATH, huge, sizeof huge);
    assert_int_equal(sandbox_count("."), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        sandbox_test(every_setting_but_the_clocks_comes_back),
        sandbox_test(flags_win_and_neither_they_nor_a_quality_level_are_saved),
        sandbox_test(bad_lines_give_a_warning_and_survive_saving_and_reset),
        sandbox_test(two_viewers_keep_each_others_changes),
        sandbox_test(a_file_that_cannot_be_read_is_not_replaced),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
