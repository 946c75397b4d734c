#include "view/ui/canvas.h"

#include <math.h>
#include <string.h>

#include "common/base/number.h"
#include "common/base/text.h"
#include "view/render/art/icons.h"

enum {
    REPLACEMENT = 0xfffd,
};

#define ELLIPSIS "…"
#define CAPITAL_HEIGHT 0.73F /* of an em */
#define FIT_SLACK 0.01F      /* so that text fits in its own measured width */

UiRect rect_overlap(UiRect a, UiRect b)
{
    float x = max_float(a.x, b.x);
    float y = max_float(a.y, b.y);

    return (UiRect){x, y, max_float(0, min_float(a.x + a.width, b.x + b.width) - x),
                    max_float(0, min_float(a.y + a.height, b.y + b.height) - y)};
}

void canvas_begin(UiCanvas *canvas, int width, int height, float scale)
{
    canvas->scale = scale;
    canvas->screen = (UiRect){0, 0, (float)width / scale, (float)height / scale};
    canvas->clip = canvas->screen;
    canvas->quad_count = 0;
    canvas->upload_count = 0;
    font_begin_frame(canvas->font);
}

static UiRect scaled(const UiCanvas *canvas, UiRect rect)
{
    float scale = canvas->scale;

    return (UiRect){rect.x * scale, rect.y * scale, rect.width * scale, rect.height * scale};
}

static UiRect snapped(UiRect rect)
{
    return (UiRect){roundf(rect.x), roundf(rect.y), roundf(rect.width), roundf(rect.height)};
}

static void record(UiCanvas *canvas, UiQuad quad)
{
    quad.clip = snapped(scaled(canvas, canvas->clip));

    UiRect seen = rect_overlap(quad.rect, quad.clip);
    bool shows = (seen.width > 0 && seen.height > 0) || quad.angle != 0;

    if (shows && !canvas->muted && canvas->quad_count < CANVAS_QUADS_MAX) {
        canvas->quads[canvas->quad_count++] = quad;
    }
}

void canvas_quad(UiCanvas *canvas, UiQuad quad)
{
    quad.rect = scaled(canvas, quad.rect);
    if (quad.angle == 0) {
        quad.rect = snapped(quad.rect);
    }
    quad.radius *= canvas->scale;
    quad.softness *= canvas->scale;
    if (quad.outline > 0) {
        quad.outline = max_float(1, roundf(quad.outline * canvas->scale));
    }
    record(canvas, quad);
}

void canvas_fill(UiCanvas *canvas, UiRect rect, float radius, UiColor color)
{
    canvas_outline(canvas, rect, radius, 0, color);
}

void canvas_outline(UiCanvas *canvas, UiRect rect, float radius, float width, UiColor color)
{
    canvas_quad(canvas, (UiQuad){.rect = rect,
                                 .radius = radius,
                                 .outline = width,
                                 .color = color,
                                 .image = UI_IMAGE_NONE});
}

void canvas_stroke(UiCanvas *canvas, const float from[2], const float to[2], float width,
                   UiColor color)
{
    float x = to[0] - from[0];
    float y = to[1] - from[1];
    UiRect rect = rect_centered((UiRect){from[0], from[1], x, y}, hypotf(x, y) + width, width);

    canvas_quad(canvas, (UiQuad){.rect = rect,
                                 .radius = width / 2,
                                 .angle = atan2f(y, x),
                                 .color = color,
                                 .image = UI_IMAGE_NONE});
}

void canvas_card(UiCanvas *canvas, UiRect rect, float radius, UiColor color)
{
    canvas_fill(canvas, rect, radius, color);
    canvas_outline(canvas, rect, radius, 1, color_faded(COLOR_EDGE, (float)color.a / UINT8_MAX));
}

void canvas_icon(UiCanvas *canvas, UiRect rect, BlockId block)
{
    int x = canvas->icon_slots[block] % ICON_COLUMNS * ICON_SIZE;
    int y = canvas->icon_slots[block] / ICON_COLUMNS * ICON_SIZE;
    /* Half a texel in, so that an enlarged icon takes nothing from its neighbours. */
    UiRect source = rect_inset((UiRect){x, y, ICON_SIZE, ICON_SIZE}, 0.5F, 0.5F);

    canvas_quad(
        canvas,
        (UiQuad){.rect = rect, .source = source, .color = COLOR_WHITE, .image = UI_IMAGE_ICONS});
}

/* Reads the character at `*at` and moves past it. */
static uint32_t next_character(const char *text, size_t *at)
{
    uint32_t code = 0;
    int length = utf8_decode(text + *at, strnlen(text + *at, UTF8_LENGTH_MAX), &code);

    *at += (size_t)max_int(length, 1);
    return length == 0 || text_is_control(code) ? REPLACEMENT : code;
}

static int pixel_size(const UiCanvas *canvas, float size)
{
    return max_int(1, (int)roundf(size * canvas->scale));
}

static float advance(const UiCanvas *canvas, uint32_t code, float size)
{
    return font_advance(canvas->font, code, pixel_size(canvas, size)) / canvas->scale;
}

float canvas_measure(const UiCanvas *canvas, const char *text, size_t length, float size)
{
    float width = 0;

    for (size_t at = 0; at < length;) {
        width += advance(canvas, next_character(text, &at), size);
    }
    return width;
}

size_t canvas_fit(const UiCanvas *canvas, const char *text, float size, float width)
{
    size_t fits = 0;

    for (size_t at = 0; text[at]; fits = at) {
        width -= advance(canvas, next_character(text, &at), size);
        if (width < -FIT_SLACK) {
            break;
        }
    }
    return fits;
}

static void draw_span(UiCanvas *canvas, UiRect rect, UiTextStyle style, const char *text,
                      size_t length)
{
    if (canvas->muted || rect_overlap(rect, canvas->clip).height <= 0) {
        return;
    }
    int size = pixel_size(canvas, style.size);
    float spare = style.align == TEXT_LEFT
                      ? 0
                      : rect.width - canvas_measure(canvas, text, length, style.size);
    float x = (rect.x + (style.align == TEXT_CENTER ? spare / 2 : spare)) * canvas->scale;
    float baseline =
        roundf((rect.y + (rect.height + style.size * CAPITAL_HEIGHT) / 2) * canvas->scale);
    UiQuad quad = {.color = style.color, .image = UI_IMAGE_GLYPHS};

    for (size_t at = 0; at < length;) {
        uint32_t code = next_character(text, &at);

        if (font_place(canvas->font, code, size, x, baseline, &quad)) {
            record(canvas, quad);
        }
        x += font_advance(canvas->font, code, size);
    }
}

void canvas_text(UiCanvas *canvas, UiRect rect, UiTextStyle style, const char *text)
{
    size_t length = canvas_fit(canvas, text, style.size, rect.width);

    if (text[length]) {
        float room = rect.width - canvas_measure(canvas, ELLIPSIS, strlen(ELLIPSIS), style.size);
        UiRect rest = rect;

        style.align = TEXT_LEFT;
        length = canvas_fit(canvas, text, style.size, room);
        rest.x += canvas_measure(canvas, text, length, style.size);
        draw_span(canvas, rest, style, ELLIPSIS, strlen(ELLIPSIS));
    }
    draw_span(canvas, rect, style, text, length);
}

static size_t line_length(const UiCanvas *canvas, const char *text, float size, float width)
{
    size_t fits = canvas_fit(canvas, text, size, width);
    size_t to_newline = strcspn(text, "\n");

    if (to_newline <= fits) {
        return to_newline;
    }
    for (size_t at = fits; at > 0; at--) {
        if (text[at] == ' ') {
            return at;
        }
    }
    if (fits == 0) {
        next_character(text, &fits);
    }
    return fits;
}

float canvas_paragraph(UiCanvas *canvas, UiRect rect, UiTextStyle style, const char *text)
{
    float height = 0;

    while (*text) {
        UiRect line = {rect.x, rect.y + height, rect.width, LINE_HEIGHT};
        size_t length = line_length(canvas, text, style.size, rect.width);

        height += LINE_HEIGHT;
        if (text[length] && height + LINE_HEIGHT > rect.height) {
            canvas_text(canvas, line, style, text);
            break;
        }
        draw_span(canvas, line, style, text, length);
        text += length + (text[length] == ' ' || text[length] == '\n');
    }
    return height;
}
