#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "view/ui/text_field.h"
#include "view/ui/widgets.h"

enum {
    BUTTONS = 30
};

/* A screen with a text field, a slider, a switch, and more buttons than fit. */
typedef struct {
    UiCanvas canvas;
    UiPanel panel;
    char text[8];
    double level;
    bool on;
    int entered, pressed;
    UiRect field, slider, buttons[BUTTONS];
} Demo;

static void lay_out(Demo *demo, PanelInput input)
{
    UiPanel *panel = &demo->panel;

    canvas_begin(&demo->canvas, 640, 360, 1);
    panel->input = input;
    panel->pointer_moved = true;
    panel_begin(panel, PANEL_CENTER, 300);
    demo->field = panel_row(panel, ROW_HEIGHT);
    demo->entered += text_field(panel, demo->field, demo->text, sizeof demo->text, "");
    demo->slider = panel_row(panel, 0);
    widget_slider(panel, "Level", "", (SliderRange){2, 4, 0.5}, &demo->level);
    widget_switch(panel, "On", &demo->on);
    for (int i = 0; i < BUTTONS; i++) {
        demo->buttons[i] = panel_row(panel, ROW_HEIGHT);
        if (widget_button(panel, demo->buttons[i], "Button")) {
            demo->pressed = i;
        }
    }
    panel_end(panel);
}

static void send(Demo *demo, PanelInput input)
{
    lay_out(demo, input);
    lay_out(demo, (PanelInput){.x = input.x, .y = input.y});
    lay_out(demo, (PanelInput){.x = input.x, .y = input.y});
}

static void press(Demo *demo, UiKey key)
{
    send(demo, (PanelInput){.event.key = key});
}

static void type(Demo *demo, uint32_t character)
{
    send(demo, (PanelInput){.event.character = character});
}

static int set_up(void **state)
{
    Demo *demo = calloc(1, sizeof *demo);
    Error error;

    assert_non_null(demo);
    *state = demo;
    demo->canvas.font = font_create(&error);
    demo->level = 3;
    demo->pressed = -1;
    snprintf(demo->text, sizeof demo->text, "old");
    panel_reset(&demo->panel, &demo->canvas);
    send(demo, (PanelInput){0});
    return 0;
}

static int tear_down(void **state)
{
    Demo *demo = *state;

    font_destroy(demo->canvas.font);
    free(demo);
    return 0;
}

#define demo_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

static void a_field_edits_whole_characters_within_its_size(void **state)
{
    Demo *demo = *state;

    type(demo, 0xe9);
    type(demo, 0x1f332);
    type(demo, 0x20ac); /* does not fit */
    type(demo, '\033');
    assert_string_equal(demo->text, "é🌲");
    press(demo, UI_KEY_LEFT);
    type(demo, 'x');
    press(demo, UI_KEY_DELETE);
    press(demo, UI_KEY_LEFT);
    press(demo, UI_KEY_BACKSPACE);
    press(demo, UI_KEY_BACKSPACE);
    assert_string_equal(demo->text, "x");
    press(demo, UI_KEY_SELECT_ALL);
    type(demo, ' ');
    press(demo, UI_KEY_ENTER);
    assert_string_equal(demo->text, " ");
    assert_int_equal(demo->entered, 1);
}

static void a_click_in_a_field_places_the_caret_and_submits_nothing(void **state)
{
    Demo *demo = *state;

    send(demo, (PanelInput){.x = demo->field.x + INSET,
                            .y = demo->field.y + 9,
                            .pressed = true,
                            .released = true});
    type(demo, 'g');
    assert_string_equal(demo->text, "gold");
    assert_int_equal(demo->entered, 0);
}

static void a_button_needs_press_and_release_on_itself(void **state)
{
    Demo *demo = *state;
    float first = demo->buttons[0].y + 9;
    float second = demo->buttons[1].y + 9;

    send(demo, (PanelInput){.x = 320, .y = first, .pressed = true});
    send(demo, (PanelInput){.x = 320, .y = second, .released = true});
    assert_int_equal(demo->pressed, -1);
    send(demo, (PanelInput){.x = 320, .y = second, .pressed = true, .released = true});
    assert_int_equal(demo->pressed, 1);
}

static void sliders_and_switches_follow_keys_and_drags(void **state)
{
    Demo *demo = *state;

    press(demo, UI_KEY_TAB);
    press(demo, UI_KEY_RIGHT);
    assert_true(demo->level == 3.5);
    send(demo, (PanelInput){.x = 325, .y = demo->slider.y + 30, .pressed = true});
    assert_true(demo->level == 3);
    send(demo, (PanelInput){.x = -500, .released = true});
    send(demo, (PanelInput){.x = 500});
    assert_true(demo->level == 2);
    press(demo, UI_KEY_DOWN);
    type(demo, ' ');
    press(demo, UI_KEY_RIGHT);
    assert_true(demo->on);
}

static void the_focus_wraps_and_scrolls_into_sight(void **state)
{
    Demo *demo = *state;
    const UiRect *last = &demo->buttons[BUTTONS - 1];

    assert_true(last->y > 360);
    press(demo, UI_KEY_UP);
    assert_true(rect_holds(demo->panel.frame, last->x, last->y + last->height));
    press(demo, UI_KEY_ENTER);
    assert_int_equal(demo->pressed, BUTTONS - 1);
    send(demo, (PanelInput){.wheel = 1000});
    assert_true(demo->field.y == demo->panel.content.y);
}

static void text_stays_in_its_box_whatever_it_holds(void **state)
{
    UiCanvas *canvas = &((Demo *)*state)->canvas;
    const char *text =
        "bad \xff\xc3 bytes,\na_word_that_is_wider_than_the_box and \033 many more words";

    canvas_begin(canvas, 640, 360, 1);
    canvas_paragraph(canvas, (UiRect){10, 10, 100, 4 * LINE_HEIGHT},
                     (UiTextStyle){.size = TEXT_SMALL}, text);
    assert_true(canvas->quad_count > 30);
    for (int i = 0; i < canvas->quad_count; i++) {
        UiRect glyph = canvas->quads[i].rect;

        assert_in_range(glyph.x + glyph.width, 10, 112);
        assert_in_range(glyph.y + glyph.height, 10, 10 + 4 * LINE_HEIGHT);
    }
}

static UiQuad draw_letter(UiCanvas *canvas, float scale)
{
    canvas_begin(canvas, 4000, 4000, scale);
    canvas_text(canvas, (UiRect){0.3F, 0.3F, 99, 20}, (UiTextStyle){.size = TEXT_BODY}, "Ж");
    assert_int_equal(canvas->quad_count, 1);
    return canvas->quads[0];
}

static void glyphs_are_baked_at_the_scale_and_lie_on_whole_pixels(void **state)
{
    UiCanvas *canvas = &((Demo *)*state)->canvas;
    UiQuad small = draw_letter(canvas, 1);
    UiQuad large = draw_letter(canvas, 3);

    assert_in_range(large.source.height, 3 * small.source.height - 3, 3 * small.source.height);
    assert_true(large.rect.height == large.source.height && large.rect.x == floorf(large.rect.x));
}

static void a_full_atlas_recovers_in_the_next_frame(void **state)
{
    UiCanvas *canvas = &((Demo *)*state)->canvas;
    uint32_t code = 0x100;
    UiQuad quad;

    while (font_place(canvas->font, code, 200, 0, 0, &quad)) {
        code++;
    }
    assert_in_range(code, 0x110, 0x180);
    font_begin_frame(canvas->font);
    assert_true(font_place(canvas->font, code, 200, 0, 0, &quad));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        demo_test(a_field_edits_whole_characters_within_its_size),
        demo_test(a_click_in_a_field_places_the_caret_and_submits_nothing),
        demo_test(a_button_needs_press_and_release_on_itself),
        demo_test(sliders_and_switches_follow_keys_and_drags),
        demo_test(the_focus_wraps_and_scrolls_into_sight),
        demo_test(text_stays_in_its_box_whatever_it_holds),
        demo_test(glyphs_are_baked_at_the_scale_and_lie_on_whole_pixels),
        demo_test(a_full_atlas_recovers_in_the_next_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
