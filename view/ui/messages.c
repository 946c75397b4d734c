#include "view/ui/messages.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/base/number.h"

#define NOTICE_SECONDS 4.0
#define FADE_SECONDS 0.4
#define AGE_STEP_MAX 0.25 /* a stall must not use up a notice that nobody has seen */

enum {
    NOTICE_HEIGHT = 28,
    PROBLEM_WIDTH = 560,
    PROBLEM_LINES_MAX = 8,
    CROSS = 4,
};

void messages_notice(UiMessages *messages, const char *text)
{
    UiNotice *newest = messages->notices;

    if (strcmp(newest->text, text) != 0) {
        memmove(newest + 1, newest, (NOTICES_MAX - 1) * sizeof *newest);
        snprintf(newest->text, sizeof newest->text, "%s", text);
    }
    newest->seconds_left = NOTICE_SECONDS;
}

void messages_age(UiMessages *messages, double seconds)
{
    for (int i = 0; i < NOTICES_MAX; i++) {
        messages->notices[i].seconds_left -= fmin(seconds, AGE_STEP_MAX);
    }
}

void messages_draw_notices(const UiMessages *messages, UiCanvas *canvas, UiRect area)
{
    for (int i = 0; i < NOTICES_MAX && messages->notices[i].seconds_left > 0; i++) {
        const UiNotice *notice = &messages->notices[i];
        float opacity = (float)fmin(1, notice->seconds_left / FADE_SECONDS);
        float width = canvas_measure(canvas, notice->text, strlen(notice->text), TEXT_SMALL);
        UiRect pill =
            rect_centered(area, min_float(width + 2 * PADDING, area.width), NOTICE_HEIGHT);

        pill.y = area.y + area.height - (float)(i + 1) * (NOTICE_HEIGHT + GAP);
        canvas_card(canvas, pill, NOTICE_HEIGHT, color_faded(COLOR_PANEL, opacity));
        canvas_text(canvas, rect_inset(pill, INSET, 0),
                    (UiTextStyle){TEXT_SMALL, color_faded(COLOR_TEXT, opacity), TEXT_CENTER},
                    notice->text);
    }
}

static void draw_cross(UiCanvas *canvas, float x, float y)
{
    for (int side = -1; side <= 1; side += 2) {
        float across = (float)side * CROSS;

        canvas_stroke(canvas, (float[2]){x - across, y - CROSS}, (float[2]){x + across, y + CROSS},
                      1.5F, COLOR_MUTED);
    }
}

/* Draws a card from the top of `area`, and returns its place. */
static UiRect draw_problem(UiCanvas *canvas, UiRect area, const char *text)
{
    UiTextStyle style = {TEXT_SMALL, COLOR_TEXT, TEXT_LEFT};
    UiRect card = rect_centered(area, min_float(PROBLEM_WIDTH, area.width), area.height);
    UiRect lines = {card.x + PADDING + GAP, card.y + INSET, card.width - 3 * PADDING,
                    PROBLEM_LINES_MAX * LINE_HEIGHT};
    bool muted = canvas->muted;

    canvas->muted = true;
    card.height = canvas_paragraph(canvas, lines, style, text) + 2 * INSET;
    canvas->muted = muted;

    canvas_card(canvas, card, RADIUS, COLOR_PANEL);
    canvas_fill(canvas, (UiRect){card.x + INSET, lines.y, 3, card.height - 2 * INSET}, 3,
                COLOR_PROBLEM);
    canvas_paragraph(canvas, lines, style, text);
    draw_cross(canvas, card.x + card.width - PADDING, lines.y + LINE_HEIGHT / 2.0F);
    return card;
}

void messages_run_problems(UiMessages *messages, UiCanvas *canvas, UiRect area, PanelInput *input)
{
    for (int i = 0; i < UI_PROBLEM_COUNT; i++) {
        char *text = messages->problems[i];

        if (*text) {
            UiRect card = draw_problem(canvas, area, text);

            area.y += card.height + GAP;
            if (input->pressed && rect_holds(card, input->x, input->y)) {
                *text = '\0';
                input->pressed = false;
            }
        }
    }
}
