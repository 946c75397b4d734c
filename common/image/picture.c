#include "common/image/picture.h"

#include <math.h>
#include <stb_truetype.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/embedded.h"
#include "common/base/number.h"
#include "common/base/text.h"

enum {
    LINE_GLYPHS_MAX = 256,
    ELLIPSIS = 0x2026,
    REPLACEMENT_CHARACTER = 0xfffd,
};

typedef struct {
    int count;
    int glyphs[LINE_GLYPHS_MAX];
    float x[LINE_GLYPHS_MAX + 1]; /* where each glyph starts, and the last one ends */
    float scale;                  /* pixels per font unit */
} GlyphLine;

Picture *picture_create(int width, int height, Color background, Error *error)
{
    Picture *picture = malloc(sizeof *picture);

    if (picture) {
        *picture = (Picture){width, height, calloc((size_t)width * (size_t)height, sizeof(Color)),
                             malloc(sizeof *picture->font)};
    }
    if (!picture || !picture->pixels || !picture->font) {
        (void)error_no_memory(error);
    } else if (!stbtt_InitFont(picture->font, embedded_find(EMBEDDED_DATA, "font.ttf")->data, 0)) {
        error_format(error, ERROR_BAD_INPUT,
                     "the built-in font is not TrueType; rebuild with FONT=");
    } else {
        picture_fill(picture, (Rect){0, 0, width, height}, background);
        return picture;
    }
    picture_destroy(picture);
    return NULL;
}

void picture_destroy(Picture *picture)
{
    if (picture) {
        free(picture->pixels);
        free(picture->font);
        free(picture);
    }
}

static Rect clip(const Picture *picture, Rect rect)
{
    int x = max_int(rect.x, 0);
    int y = max_int(rect.y, 0);

    return (Rect){x, y, min_int(rect.x + rect.width, picture->width) - x,
                  min_int(rect.y + rect.height, picture->height) - y};
}

void picture_fill(Picture *picture, Rect rect, Color color)
{
    rect = clip(picture, rect);
    for (int y = rect.y; y < rect.y + rect.height; y++) {
        for (int x = rect.x; x < rect.x + rect.width; x++) {
            picture->pixels[(size_t)y * picture->width + x] = color;
        }
    }
}

static float glyph_advance(const Picture *picture, const GlyphLine *line, int glyph)
{
    int advance = 0;

    stbtt_GetGlyphHMetrics(picture->font, glyph, &advance, NULL);
    return (float)advance * line->scale;
}

static void append_glyph(const Picture *picture, GlyphLine *line, int glyph)
{
    line->glyphs[line->count] = glyph;
    line->x[line->count + 1] = line->x[line->count] + glyph_advance(picture, line, glyph);
    line->count++;
}

static int next_character(const char **text)
{
    uint32_t code = 0;
    int length = utf8_decode(*text, strlen(*text), &code);

    *text += max_int(length, 1);
    return length > 0 ? (int)code : REPLACEMENT_CHARACTER;
}

static void lay_out(const Picture *picture, const TextStyle *style, const char *text,
                    GlyphLine *line)
{
    *line = (GlyphLine){.scale = stbtt_ScaleForPixelHeight(picture->font, style->size)};
    while (*text && line->count < LINE_GLYPHS_MAX - 1) {
        append_glyph(picture, line, stbtt_FindGlyphIndex(picture->font, next_character(&text)));
    }
    if (style->width_max > 0 && line->x[line->count] > (float)style->width_max) {
        int ellipsis = stbtt_FindGlyphIndex(picture->font, ELLIPSIS);
        float room = (float)style->width_max - glyph_advance(picture, line, ellipsis);

        while (line->count > 0 && line->x[line->count] > room) {
            line->count--;
        }
        append_glyph(picture, line, ellipsis);
    }
}

static uint8_t blend(int under, int over, int coverage)
{
    return (uint8_t)((under * (UINT8_MAX - coverage) + over * coverage) / UINT8_MAX);
}

static void draw_glyph(Picture *picture, int glyph, float scale, float x, int y, Color color)
{
    Rect box = {0};
    uint8_t *mask = stbtt_GetGlyphBitmapSubpixel(picture->font, scale, scale, x - floorf(x), 0,
                                                 glyph, &box.width, &box.height, &box.x, &box.y);

    box.x += (int)floorf(x);
    box.y += y;

    Rect seen = clip(picture, box);

    for (int j = seen.y; mask && j < seen.y + seen.height; j++) {
        for (int i = seen.x; i < seen.x + seen.width; i++) {
            int coverage = mask[(j - box.y) * box.width + i - box.x];
            Color *pixel = &picture->pixels[(size_t)j * picture->width + i];

            *pixel = (Color){blend(pixel->r, color.r, coverage), blend(pixel->g, color.g, coverage),
                             blend(pixel->b, color.b, coverage)};
        }
    }
    stbtt_FreeBitmap(mask, NULL);
}

void picture_text(Picture *picture, int x, int y, const TextStyle *style, const char *text)
{
    static const float share_before_x[] = {[ALIGN_CENTER] = 0.5F, [ALIGN_RIGHT] = 1};
    GlyphLine line;

    lay_out(picture, style, text, &line);

    float start = (float)x - line.x[line.count] * share_before_x[style->alignment];

    for (int i = 0; i < line.count; i++) {
        draw_glyph(picture, line.glyphs[i], line.scale, start + line.x[i], y, style->color);
    }
}

int picture_text_width(Picture *picture, float size, const char *text)
{
    GlyphLine line;

    lay_out(picture, &(TextStyle){.size = size}, text, &line);
    return (int)line.x[line.count] + 1;
}
