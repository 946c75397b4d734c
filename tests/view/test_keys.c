/* Keys become input, on any keyboard layout. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "view/app/keys.h"

static KeyState keys;

/* One frame in which a key goes down and up again. */
static FrameInput tap(int key, const char *name, int mods)
{
    FrameInput input = {0};

    keys_on_key(&keys, (KeyEvent){key, GLFW_PRESS, mods, name}, &input);
    keys_on_key(&keys, (KeyEvent){key, GLFW_RELEASE, mods, name}, &input);
    keys_end_frame(&keys, &input);
    return input;
}

static void walking_uses_physical_keys_and_opens_no_screen(void **state)
{
    FrameInput dvorak = tap(GLFW_KEY_D, "e", 0);

    (void)state;
    assert_true(dvorak.controls.move.right == 1);
    assert_int_equal(dvorak.ui.event_count, 0);
    assert_true(tap(GLFW_KEY_W, "z", 0).controls.move.forward == 1);
    assert_true(tap(GLFW_KEY_Q, "a", 0).controls.move.right == 0);
}

static void screens_open_by_latin_letter_or_else_by_physical_key(void **state)
{
    (void)state;
    assert_int_equal(tap(GLFW_KEY_SEMICOLON, "m", 0).ui.events[0].key, UI_KEY_MENU);
    assert_int_equal(tap(GLFW_KEY_E, "у", 0).ui.events[0].key, UI_KEY_PALETTE);
    assert_int_equal(tap(GLFW_KEY_E, ".", 0).ui.events[0].key, UI_KEY_PALETTE);
    assert_int_equal(tap(GLFW_KEY_2, "é", 0).controls.edit.slot, 2);
}

static void a_held_key_repeats_an_arrow_but_not_a_screen(void **state)
{
    FrameInput input = {0};

    (void)state;
    keys_on_key(&keys, (KeyEvent){GLFW_KEY_ESCAPE, GLFW_REPEAT, 0, NULL}, &input);
    keys_on_key(&keys, (KeyEvent){GLFW_KEY_DOWN, GLFW_REPEAT, 0, NULL}, &input);
    assert_int_equal(input.ui.event_count, 1);
    assert_int_equal(input.ui.events[0].key, UI_KEY_DOWN);
}

static void shortcuts_work_from_a_standstill_only(void **state)
{
    FrameInput saving = tap(GLFW_KEY_S, "s", GLFW_MOD_CONTROL);
    FrameInput shifted = tap(GLFW_KEY_Y, "z", GLFW_MOD_CONTROL | GLFW_MOD_SHIFT);
    FrameInput ignored = {0};

    (void)state;
    assert_true(saving.save && saving.controls.move.forward == 0);
    assert_true(shifted.controls.edit.redo && !shifted.controls.edit.undo);
    assert_true(
        keys_on_key(&keys, (KeyEvent){GLFW_KEY_V, GLFW_PRESS, GLFW_MOD_CONTROL, "v"}, &ignored));
    keys_on_key(&keys, (KeyEvent){GLFW_KEY_A, GLFW_PRESS, 0, "a"}, &ignored);

    FrameInput running = tap(GLFW_KEY_S, "s", GLFW_MOD_CONTROL);

    assert_true(!running.save && running.controls.move.forward == -1);
    keys = (KeyState){0};
}

static void keys_meant_for_a_screen_do_not_reach_the_world(void **state)
{
    FrameInput input = {0};

    (void)state;
    keys_on_key(&keys, (KeyEvent){GLFW_KEY_T, GLFW_PRESS, 0, "t"}, &input);
    assert_int_equal(tap(GLFW_KEY_2, "2", 0).controls.edit.slot, 0);
    assert_int_equal(tap(GLFW_KEY_2, "2", 0).controls.edit.slot, 2);
    assert_false(tap(GLFW_KEY_S, "r", 0).controls.asked[ACTION_TURN]); /* Colemak */
}

static void a_held_key_repeats_a_nudge_but_not_a_cut(void **state)
{
    FrameInput input = {0};

    (void)state;
    keys_on_key(&keys, (KeyEvent){GLFW_KEY_PAGE_UP, GLFW_REPEAT, 0, NULL}, &input);
    keys_on_key(&keys, (KeyEvent){GLFW_KEY_X, GLFW_REPEAT, GLFW_MOD_CONTROL, "x"}, &input);
    keys_end_frame(&keys, &input);
    assert_true(input.controls.asked[ACTION_NUDGE_UP]);
    assert_false(input.controls.asked[ACTION_CUT]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(walking_uses_physical_keys_and_opens_no_screen),
        cmocka_unit_test(screens_open_by_latin_letter_or_else_by_physical_key),
        cmocka_unit_test(a_held_key_repeats_an_arrow_but_not_a_screen),
        cmocka_unit_test(shortcuts_work_from_a_standstill_only),
        cmocka_unit_test(keys_meant_for_a_screen_do_not_reach_the_world),
        cmocka_unit_test(a_held_key_repeats_a_nudge_but_not_a_cut),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
