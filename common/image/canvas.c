#include "common/image/canvas.h"

#include <math.h>
#include <stb_truetype.h>
#include <stdlib.h>
#include <string.h>

#include "common/coords.h"
#include "common/embedded.h"
#include "common/text.h"

enum {
    LINE_GLYPHS_MAX = 256,
    ELLIPSIS = 0x2026,
    REPLACEMENT_CHARACTER = 0xfffd,
};

typedef struct {
    int count;
    int glyphs[LINE_GLYPHS_MAX];
    float x[LINE_GLYPHS_MAX + 1]; /* where each glyph starts, and the last one ends */
    float scale;                  /* pixels a font unit */
} Line;

Canvas *canvas_create(int width, int height, Color background, Error *error)
{
    Canvas *canvas = malloc(sizeof *canvas);

    if (canvas) {
        *canvas = (Canvas){width, height, calloc((size_t)width * (size_t)height, sizeof(Color)),
                           malloc(sizeof *canvas->font)};
    }
    if (!canvas || !canvas->pixels || !canvas->font) {
        (void)error_no_memory(error);
    } else if (!stbtt_InitFont(canvas->font, embedded_find(EMBEDDED_DATA, "font.ttf")->data, 0)) {
        error_format(error, ERROR_TROUBLE, "the built-in font is not TrueType; rebuild with FONT=");
    } else {
        canvas_fill(canvas, (Rect){0, 0, width, height}, background);
        return canvas;
    }
    canvas_destroy(canvas);
    return NULL;
}

void canvas_destroy(Canvas *canvas)
{
    if (canvas) {
        free(canvas->pixels);
        free(canvas->font);
        free(canvas);
    }
}

static Rect clip(const Canvas *canvas, Rect rect)
{
    int x = max_int(rect.x, 0);
    int y = max_int(rect.y, 0);

    return (Rect){x, y, min_int(rect.x + rect.width, canvas->width) - x,
                  min_int(rect.y + rect.height, canvas->height) - y};
}

void canvas_fill(Canvas *canvas, Rect rect, Color color)
{
    rect = clip(canvas, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            canvas->pixels[(size_t)y * canvas->width + x] = color;
        }
    }
}

static float glyph_advance(const Canvas *canvas, const Line *line, int glyph)
{
    int advance = 0;

    stbtt_GetGlyphHMetrics(canvas->font, glyph, &advance, NULL);
    return (float)advance * line->scale;
}

static void append_glyph(const Canvas *canvas, Line *line, int glyph)
{
    line->glyphs[line->count] = glyph;
    line->x[line->count + 1] = line->x[line->count] + glyph_advance(canvas, line, glyph);
    line->count++;
}

static int next_character(const char **text)
{
    uint32_t code = 0;
    int length = utf8_decode(*text, strlen(*text), &code);

    *text += max_int(length, 1);
    return length > 0 ? (int)code : REPLACEMENT_CHARACTER;
}

static void lay_out(const Canvas *canvas, const TextStyle *style, const char *text, Line *line)
{
    *line = (Line){.scale = stbtt_ScaleForPixelHeight(canvas->font, style->size)};
    while (*text && line->count < LINE_GLYPHS_MAX - 1) {
        append_glyph(canvas, line, stbtt_FindGlyphIndex(canvas->font, next_character(&text)));
    }
    if (style->width_max > 0 && line->x[line->count] > (float)style->width_max) {
        int ellipsis = stbtt_FindGlyphIndex(canvas->font, ELLIPSIS);
        float room = (float)style->width_max - glyph_advance(canvas, line, ellipsis);

        while (line->count > 0 && line->x[line->count] > room) {
            line->count--;
        }
        append_glyph(canvas, line, ellipsis);
    }
}

static uint8_t blend(int under, int over, int coverage)
{
    return (uint8_t)((under * (UINT8_MAX - coverage) + over * coverage) / UINT8_MAX);
}

static void draw_glyph(Canvas *canvas, int glyph, float scale, float x, int y, Color color)
{
    Rect box = {0};
    uint8_t *mask = stbtt_GetGlyphBitmapSubpixel(canvas->font, scale, scale, x - floorf(x), 0,
                                                 glyph, &box.width, &box.height, &box.x, &box.y);

    box.x += (int)floorf(x);
    box.y += y;

    Rect seen = clip(canvas, box);

    for (int j = seen.y; mask && j < seen.y + seen.height; j++) {
        for (int i = seen.x; i < seen.x + seen.width; i++) {
            int coverage = mask[(j - box.y) * box.width + i - box.x];
            Color *pixel = &canvas->pixels[(size_t)j * canvas->width + i];

            *pixel = (Color){blend(pixel->r, color.r, coverage), blend(pixel->g, color.g, coverage),
                             blend(pixel->b, color.b, coverage)};
        }
    }
    stbtt_FreeBitmap(mask, NULL);
}

void canvas_text(Canvas *canvas, int x, int y, const TextStyle *style, const char *text)
{
    static const float share_before_x[] = {[ALIGN_CENTER] = 0.5F, [ALIGN_RIGHT] = 1};
    Line line;

    lay_out(canvas, style, text, &line);

    float start = (float)x - line.x[line.count] * share_before_x[style->alignment];

    for (int i = 0; i < line.count; i++) {
        draw_glyph(canvas, line.glyphs[i], line.scale, start + line.x[i], y, style->color);
    }
}
