/* Shapes and text, given in units and recorded as quads on whole pixels. */
#ifndef OROGEN_VIEW_UI_CANVAS_H
#define OROGEN_VIEW_UI_CANVAS_H

#include <stddef.h>

#include "common/voxel/block.h"
#include "view/ui/font.h"
#include "view/ui/theme.h"

enum {
    CANVAS_QUADS_MAX = 16384 /* several screens full of text; more are left out */
};

typedef struct {
    Font *font;
    float scale; /* pixels per unit */
    UiRect screen, clip;
    bool muted; /* records nothing: for passes that only handle input or measure */
    UiQuad quads[CANVAS_QUADS_MAX];
    int quad_count;
    UiTileUpload uploads[UI_UPLOADS_MAX];
    int upload_count;
    uint16_t icon_slots[BLOCK_ID_COUNT];
} UiCanvas;

typedef enum {
    TEXT_LEFT,
    TEXT_CENTER,
    TEXT_RIGHT,
} TextAlign;

typedef struct {
    float size;
    UiColor color;
    TextAlign align;
} UiTextStyle;

static inline UiRect rect_inset(UiRect rect, float x, float y)
{
    return (UiRect){rect.x + x, rect.y + y, rect.width - 2 * x, rect.height - 2 * y};
}

/* A rectangle of the given size in the middle of another. */
static inline UiRect rect_centered(UiRect rect, float width, float height)
{
    return rect_inset(rect, (rect.width - width) / 2, (rect.height - height) / 2);
}

static inline bool rect_holds(UiRect rect, float x, float y)
{
    return x >= rect.x && y >= rect.y && x < rect.x + rect.width && y < rect.y + rect.height;
}

UiRect rect_overlap(UiRect a, UiRect b);

/* Starts an empty frame of this many pixels. */
void canvas_begin(UiCanvas *canvas, int width, int height, float scale);

/* Any quad, with its lengths in units; the canvas supplies the clip. */
void canvas_quad(UiCanvas *canvas, UiQuad quad);

void canvas_fill(UiCanvas *canvas, UiRect rect, float radius, UiColor color);
void canvas_outline(UiCanvas *canvas, UiRect rect, float radius, float width, UiColor color);

/* A line with round ends. */
void canvas_stroke(UiCanvas *canvas, const float from[2], const float to[2], float width,
                   UiColor color);

/* A filled shape with a faint edge. */
void canvas_card(UiCanvas *canvas, UiRect rect, float radius, UiColor color);

void canvas_icon(UiCanvas *canvas, UiRect rect, BlockId block);

/* All text is UTF-8. Bad bytes and control characters show as U+FFFD. */

/* The width of the first `length` bytes. */
float canvas_measure(const UiCanvas *canvas, const char *text, size_t length, float size);

/* How many leading bytes fit in `width`. */
size_t canvas_fit(const UiCanvas *canvas, const char *text, float size, float width);

/* One line at the middle height of `rect`, cut with an ellipsis if it is too long. */
void canvas_text(UiCanvas *canvas, UiRect rect, UiTextStyle style, const char *text);

/* Lines of LINE_HEIGHT from the top of `rect`, broken at spaces and newlines, and cut with an
 * ellipsis where its height ends. Returns the height that they take. */
float canvas_paragraph(UiCanvas *canvas, UiRect rect, UiTextStyle style, const char *text);

#endif
