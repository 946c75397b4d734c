/* The HUD, and the overlay that dims the world behind a menu. */
#include <stdio.h>
#include <string.h>

#include "view/ui/screens.h"

enum {
    SLOT = 40,
    SLOT_ICON = 32,
    SLOT_GAP = 4,
    HOTBAR_HEIGHT = SLOT + 2 * SLOT_GAP,
    HOTBAR_WIDTH = HOTBAR_SLOTS * (SLOT + SLOT_GAP) + SLOT_GAP,
    LABEL_HEIGHT = 22,
    CROSSHAIR = 14,
    LOADING_WIDTH = 132,
    LOADING_HEIGHT = 34,
};

#define MINIMAP_SHARE 0.28F /* of the screen's height */

static void block_label(const Ui *ui, BlockId block, char out[NAME_SIZE])
{
    snprintf(out, NAME_SIZE, "%s", ui->world.blocks->info[block].name);
    for (char *at = strchr(out, '_'); at; at = strchr(at, '_')) {
        *at = ' ';
    }
    if (out[0] >= 'a' && out[0] <= 'z') {
        out[0] -= 'a' - 'A';
    }
}

/* Light on a dark rim, to show against snow and night alike. */
static void draw_crosshair(UiCanvas *canvas)
{
    UiRect across = rect_centered(canvas->screen, CROSSHAIR, 2);
    UiRect upright = rect_centered(canvas->screen, 2, CROSSHAIR);

    canvas_fill(canvas, rect_inset(across, -1, -1), 2, COLOR_SHADOW);
    canvas_fill(canvas, rect_inset(upright, -1, -1), 2, COLOR_SHADOW);
    canvas_fill(canvas, across, 0, COLOR_TEXT);
    canvas_fill(canvas, upright, 0, COLOR_TEXT);
}

static UiRect hotbar_place(const UiCanvas *canvas)
{
    UiRect bar = rect_centered(canvas->screen, HOTBAR_WIDTH, HOTBAR_HEIGHT);

    bar.y = canvas->screen.height - MARGIN - HOTBAR_HEIGHT;
    return bar;
}

static void draw_hotbar(UiCanvas *canvas, const Hotbar *hotbar)
{
    UiRect bar = hotbar_place(canvas);

    canvas_card(canvas, bar, RADIUS + SLOT_GAP, COLOR_HUD);
    for (int i = 0; i < HOTBAR_SLOTS; i++) {
        UiRect slot = {bar.x + SLOT_GAP + (float)i * (SLOT + SLOT_GAP), bar.y + SLOT_GAP, SLOT,
                       SLOT};
        bool held = i == hotbar->selected;

        canvas_fill(canvas, slot, RADIUS, held ? COLOR_HOVER : COLOR_CONTROL);
        canvas_icon(canvas, rect_centered(slot, SLOT_ICON, SLOT_ICON), hotbar->slots[i]);
        canvas_text(canvas, (UiRect){slot.x + 3, slot.y + 2, INSET, INSET},
                    (UiTextStyle){TEXT_SMALL - 3, COLOR_TEXT, TEXT_LEFT},
                    (char[2]){(char)('1' + i)});
        if (held) {
            canvas_outline(canvas, rect_inset(slot, -1, -1), RADIUS + 1, 2, COLOR_ACCENT);
        }
    }
}

void hud_draw_block_name(Ui *ui, BlockId block, float middle, float top)
{
    UiCanvas *canvas = &ui->canvas;
    char label[NAME_SIZE];

    block_label(ui, block, label);

    float width = canvas_measure(canvas, label, strlen(label), TEXT_SMALL) + 2 * INSET;
    float left = max_float(0, min_float(middle - width / 2, canvas->screen.width - width));
    UiRect pill = {left, top, width, LABEL_HEIGHT};

    canvas_card(canvas, pill, LABEL_HEIGHT, COLOR_PANEL);
    canvas_text(canvas, pill, (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_CENTER}, label);
}

static void draw_loading(UiCanvas *canvas, float loaded)
{
    UiRect card = {MARGIN, MARGIN, LOADING_WIDTH, LOADING_HEIGHT};
    UiRect line = {card.x + INSET, card.y + 3, card.width - 2 * INSET, LINE_HEIGHT};
    UiRect bar = {line.x, card.y + card.height - INSET, line.width, 3};
    ShortText percent;

    snprintf(percent.text, sizeof percent.text, "%d%%", (int)(loaded * 100));
    canvas_card(canvas, card, RADIUS, COLOR_HUD);
    canvas_text(canvas, line, (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_LEFT}, "Loading");
    canvas_text(canvas, line, (UiTextStyle){TEXT_SMALL, COLOR_TEXT, TEXT_RIGHT}, percent.text);
    canvas_fill(canvas, bar, bar.height, COLOR_HOVER);
    bar.width *= loaded;
    canvas_fill(canvas, bar, bar.height, COLOR_ACCENT);
}

static UiRect minimap_place(const UiCanvas *canvas)
{
    float side = min_float(MINIMAP_SPAN, canvas->screen.height * MINIMAP_SHARE);

    return (UiRect){canvas->screen.width - MARGIN - side, MARGIN, side, side};
}

void hud_draw(Ui *ui)
{
    UiCanvas *canvas = &ui->canvas;
    const UiState *state = ui->state;

    if (screen_covers_world(ui)) {
        return;
    }
    if (ui->screen != SCREEN_PLAY && ui->screen != SCREEN_SETTINGS) {
        canvas_fill(canvas, canvas->screen, 0, COLOR_DIM);
        return;
    }
    if (state->settings->minimap && !state->hides_minimap) {
        minimap_update(&ui->minimap, &ui->world, state->position);
        minimap_draw(canvas, minimap_place(canvas), state->position, state->yaw);
    }
    if (ui->screen == SCREEN_SETTINGS) {
        return;
    }
    if (!state->hides_tools) {
        draw_hotbar(canvas, state->hotbar);
        hud_draw_block_name(ui, hotbar_held(state->hotbar), canvas->screen.width / 2,
                            hotbar_place(canvas).y - GAP - LABEL_HEIGHT);
        draw_crosshair(canvas);
    }
    if (ui->world.hud) {
        ui->world.hud(ui->world.context, canvas);
    }
    if (state->loaded < 1) {
        draw_loading(canvas, max_float(0, state->loaded));
    }
}

UiRect hud_notice_area(const Ui *ui)
{
    UiRect area = rect_inset(ui->canvas.screen, MARGIN, MARGIN);

    if (ui->screen == SCREEN_PLAY || screen_covers_world(ui)) {
        area.height -= HOTBAR_HEIGHT + GAP + LABEL_HEIGHT;
    }
    return area;
}

UiRect hud_problem_area(const Ui *ui)
{
    float corner = max_float(LOADING_WIDTH, minimap_place(&ui->canvas).width);
    float top =
        screen_covers_world(ui) ? MARGIN + ROW_HEIGHT + GAP : MARGIN; /* below its buttons */

    return rect_inset(ui->canvas.screen, corner + 2 * MARGIN, top);
}
