#include "view/app/modules/diff_hud.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/base/text.h"
#include "gen/tools/diff/report.h"
#include "view/app/modules/diff_marks.h"
#include "view/ui/minimap.h"

enum {
    CARD_WIDTH = 232,
    AIM_CARD_TOP = 52, /* below the loading indicator */
    TITLE_HEIGHT = 24,
    LABEL_WIDTH = 46,
    SWATCH = 10,
    NOTE_LINES_MAX = 6,
};

static const UiTextStyle PLAIN = {TEXT_SMALL, COLOR_TEXT, TEXT_LEFT};
static const UiTextStyle MUTED = {TEXT_SMALL, COLOR_MUTED, TEXT_LEFT};

/* Lays out lines from the top down. */
typedef struct {
    UiCanvas *canvas;
    UiRect frame; /* its height grows with each line */
} DiffCard;

DiffTitle diff_hud_title(const DiffStatus *status)
{
    const int64_t count = status->list ? (int64_t)status->list->count : 0;
    DiffTitle title;

    if (!status->list) {
        snprintf(title.text, sizeof title.text, "Comparing: %d%%", (int)(status->scanned * 100));
    } else if (count == 0) {
        snprintf(title.text, sizeof title.text, "%s",
                 status->scan.columns > 0 ? "Nothing differs" : "Could not compare");
    } else if (status->current == NO_CHANGE) {
        snprintf(title.text, sizeof title.text, "%s change%s", text_count(count).text,
                 text_plural(count));
    } else {
        snprintf(title.text, sizeof title.text, "Change %d of %d", status->current + 1, (int)count);
    }
    return title;
}

static UiRect next_line(DiffCard *card, float height)
{
    const UiRect frame = card->frame;

    card->frame.height += height;
    return (UiRect){frame.x + INSET, frame.y + frame.height, frame.width - 2 * INSET, height};
}

static UiRect indented(UiRect line, float by)
{
    return (UiRect){line.x + by, line.y, line.width - by, line.height};
}

static void add_pair(DiffCard *card, const char *label, bool stressed, const char *value)
{
    const UiRect line = next_line(card, LINE_HEIGHT);

    canvas_text(card->canvas, line,
                (UiTextStyle){TEXT_SMALL, stressed ? COLOR_ACCENT : COLOR_MUTED, TEXT_LEFT}, label);
    canvas_text(card->canvas, indented(line, LABEL_WIDTH), PLAIN, value);
}

PRINTF_LIKE(3) static void add_note(DiffCard *card, UiTextStyle style, const char *format, ...)
{
    char text[ERROR_MESSAGE_SIZE];
    UiRect room = next_line(card, 0);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    room.height = NOTE_LINES_MAX * LINE_HEIGHT;
    card->frame.height += canvas_paragraph(card->canvas, room, style, text);
}

static void add_legend(DiffCard *card, const ChangeList *list)
{
    static const char *const labels[CHANGE_KINDS] = {"Added", "Removed", "Replaced",
                                                     "Another biome"};

    for (int kind = 0; kind < CHANGE_KINDS; kind++) {
        if (kind == CHANGE_BIOME && list && list->totals[kind] == 0) {
            continue;
        }
        const UiRect line = next_line(card, LINE_HEIGHT);
        const Color color = diff_kind_color(kind);

        canvas_fill(card->canvas,
                    (UiRect){line.x, line.y + (line.height - SWATCH) / 2, SWATCH, SWATCH}, 2,
                    (UiColor){color.r, color.g, color.b, UINT8_MAX});
        canvas_text(card->canvas, indented(line, SWATCH + GAP), PLAIN, labels[kind]);
        if (list) {
            canvas_text(card->canvas, line, (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_RIGHT},
                        text_count(list->totals[kind]).text);
        }
    }
}

static void add_summary(DiffCard *card, const DiffStatus *status)
{
    if (status->list && status->current != NO_CHANGE) {
        const DiffPlace place = status->list->items[status->current].place;

        if (place.blocks > 0) {
            add_note(card, MUTED, "%s block%s", text_count(place.blocks).text,
                     text_plural(place.blocks));
        }
        add_note(card, MUTED, "%s", place_phrase(place).text);
    } else if (status->list && status->scan.columns > 0) {
        add_note(card, MUTED, "in the %s columns compared", text_count(status->scan.columns).text);
    }
}

static void add_remarks(DiffCard *card, const DiffStatus *status)
{
    const int64_t one_sided = status->scan.one_sided;

    if (one_sided > 0) {
        add_note(card, MUTED, "%s chunk%s stored on one side only, and generated for the other",
                 text_count(one_sided).text, text_plural(one_sided));
    }
    if (status->cut_at > 0) {
        add_note(card, MUTED, "So much differs that the marks end %d blocks away", status->cut_at);
    }
    if (status->problem[0]) {
        add_note(card, (UiTextStyle){TEXT_SMALL, COLOR_PROBLEM, TEXT_LEFT}, "%s", status->problem);
    }
}

static void lay_out_changes(DiffCard *card, const DiffStatus *status)
{
    canvas_text(card->canvas, next_line(card, TITLE_HEIGHT),
                (UiTextStyle){TEXT_BODY + 2, COLOR_TEXT, TEXT_LEFT}, diff_hud_title(status).text);
    add_summary(card, status);
    card->frame.height += GAP;
    add_pair(card, "Before", status->shown == BEFORE, status->labels[BEFORE]);
    add_pair(card, "After", status->shown == AFTER, status->labels[AFTER]);
    card->frame.height += GAP;
    if (!status->list || status->list->count > 0) {
        add_legend(card, status->list);
        card->frame.height += GAP;
        add_pair(card, "N, B", false, "Next, previous change");
    }
    add_pair(card, "V", false,
             status->shown == BEFORE ? "Show the world after" : "Show the world before");
    add_remarks(card, status);
}

static void lay_out_aim(DiffCard *card, const DiffStatus *status)
{
    const BlockPos pos = status->aimed_pos;

    add_note(card, MUTED, "%d, %d, %d", pos.x, pos.y, pos.z);
    add_pair(card, "Was", false, status->aimed[BEFORE]);
    add_pair(card, "Is", false, status->aimed[AFTER]);
}

/* Lays the card out twice: first unseen, to learn its height. */
static void draw_card(DiffCard card, const DiffStatus *status,
                      void (*lay_out)(DiffCard *card, const DiffStatus *status))
{
    const bool muted = card.canvas->muted;
    DiffCard measured = card;

    card.canvas->muted = true;
    lay_out(&measured, status);
    card.canvas->muted = muted;
    measured.frame.height += GAP;
    canvas_card(card.canvas, measured.frame, RADIUS, COLOR_PANEL);
    lay_out(&card, status);
}

void diff_hud_draw(const DiffStatus *status, UiCanvas *canvas)
{
    const UiRect screen = canvas->screen;
    const float below_minimap = min_float(MINIMAP_SPAN, screen.height / 3) + 2 * MARGIN;

    draw_card(
        (DiffCard){canvas, {screen.width - MARGIN - CARD_WIDTH, below_minimap, CARD_WIDTH, GAP}},
        status, lay_out_changes);
    if (status->aimed[BEFORE]) {
        draw_card((DiffCard){canvas, {MARGIN, AIM_CARD_TOP, CARD_WIDTH, GAP}}, status, lay_out_aim);
    }
}
