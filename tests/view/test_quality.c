#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "view/ui/settings/quality.h"

static void only_software_renderers_get_low(void **state)
{
    (void)state;
    assert_int_equal(quality_for_device("llvmpipe (LLVM 15.0.6, 256 bits)"), QUALITY_LOW);
    assert_int_equal(quality_for_device("Apple Software Renderer"), QUALITY_LOW);
    assert_int_equal(quality_for_device("D3D12 (Microsoft Basic Render Driver)"), QUALITY_LOW);
    assert_int_equal(quality_for_device("AMD Radeon RX 6600 (navi23, LLVM 15.0.6)"), QUALITY_HIGH);
}

static void a_level_leaves_what_the_user_chose(void **state)
{
    Settings settings = settings_default();
    Error error;

    (void)state;
    assert_true(settings_assign(&settings, "shadows=on", &error));
    quality_apply(&settings, QUALITY_LOW);
    assert_true(settings.shadows && !settings.reflections && settings.distance < 8);
    assert_true(settings_assign(&settings, "distance=3", &error));
    quality_apply(&settings, QUALITY_HIGH);
    assert_true(settings.reflections && settings.distance == 3);
}

static void high_is_the_defaults(void **state)
{
    Settings settings = settings_default();

    (void)state;
    quality_apply(&settings, QUALITY_MEDIUM);
    quality_apply(&settings, QUALITY_HIGH);
    for (int i = 0; i < SETTING_COUNT; i++) {
        assert_float_equal(setting_get(&settings, &SETTINGS[i]), SETTINGS[i].initial, 1e-6);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_software_renderers_get_low),
        cmocka_unit_test(a_level_leaves_what_the_user_chose),
        cmocka_unit_test(high_is_the_defaults),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
