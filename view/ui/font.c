#include "view/ui/font.h"

#include <math.h>
#include <stb_truetype.h>

#include "common/base/embedded.h"
#include "common/base/random.h"
#include "view/ui/image.h"

enum {
    ATLAS_SIDE = 1024,
    GLYPH_SLOTS = 4096, /* a hash table, kept at most half full */
    PHASES = 3,         /* subpixel positions, which keep small text evenly spaced */
    PHASED_SIZE_MAX = 24,
};

typedef struct {
    uint64_t key; /* 0 for a free slot */
    int x, y, width, height;
    int left, top; /* from the pen */
} Glyph;

struct Font {
    stbtt_fontinfo face;
    UiImage atlas;
    Glyph glyphs[GLYPH_SLOTS];
    int glyph_count;
    int shelf_x, shelf_y, shelf_height; /* the atlas is filled by shelf packing */
    bool full;
};

Font *font_create(Error *error)
{
    Font *font = calloc(1, sizeof *font);

    if (!font || !ui_image_init(&font->atlas, ATLAS_SIDE)) {
        (void)error_no_memory(error);
    } else if (!stbtt_InitFont(&font->face, embedded_find(EMBEDDED_DATA, "font.ttf")->data, 0)) {
        (void)error_set(error, "the built-in font is not TrueType; rebuild with FONT=");
    } else {
        return font;
    }
    font_destroy(font);
    return NULL;
}

void font_destroy(Font *font)
{
    if (font) {
        free(font->atlas.pixels);
        free(font);
    }
}

UiImage *font_atlas(Font *font)
{
    return &font->atlas;
}

void font_begin_frame(Font *font)
{
    if (font->full) {
        memset(font->glyphs, 0, sizeof font->glyphs);
        font->glyph_count = font->shelf_x = font->shelf_y = font->shelf_height = 0;
        font->full = false;
    }
}

float font_advance(const Font *font, uint32_t code, int size)
{
    int advance = 0;

    stbtt_GetCodepointHMetrics(&font->face, (int)code, &advance, NULL);
    return (float)advance * stbtt_ScaleForMappingEmToPixels(&font->face, (float)size);
}

static bool find_room(Font *font, Glyph *glyph)
{
    if (font->shelf_x + glyph->width > ATLAS_SIDE) {
        font->shelf_y += font->shelf_height;
        font->shelf_x = font->shelf_height = 0;
    }
    if (font->glyph_count >= GLYPH_SLOTS / 2 || glyph->width > ATLAS_SIDE ||
        font->shelf_y + glyph->height > ATLAS_SIDE) {
        font->full = true;
        return false;
    }
    glyph->x = font->shelf_x;
    glyph->y = font->shelf_y;
    font->shelf_x += glyph->width;
    font->shelf_height = max_int(font->shelf_height, glyph->height);
    font->glyph_count++;
    return true;
}

static bool rasterise(Font *font, uint32_t code, int size, float shift, Glyph *glyph)
{
    float scale = stbtt_ScaleForMappingEmToPixels(&font->face, (float)size);
    uint8_t *mask =
        stbtt_GetCodepointBitmapSubpixel(&font->face, scale, scale, shift, 0, (int)code,
                                         &glyph->width, &glyph->height, &glyph->left, &glyph->top);
    bool placed = find_room(font, glyph);

    if (placed && mask) {
        for (int y = 0; y < glyph->height; y++) {
            for (int x = 0; x < glyph->width; x++) {
                memset(ui_image_pixel(&font->atlas, glyph->x + x, glyph->y + y),
                       mask[y * glyph->width + x], 4);
            }
        }
        ui_image_mark(&font->atlas, glyph->y, glyph->height);
    }
    stbtt_FreeBitmap(mask, NULL);
    return placed;
}

bool font_place(Font *font, uint32_t code, int size, float x, float baseline, UiQuad *quad)
{
    float phases = size <= PHASED_SIZE_MAX ? PHASES : 1;
    float steps = roundf(x * phases);
    float pixel = floorf(steps / phases);
    int phase = (int)(steps - pixel * phases);
    uint64_t key = (uint64_t)code << 32 | (uint64_t)size << 8 | (uint64_t)phase;
    size_t slot = random_mix(key) % GLYPH_SLOTS;

    while (font->glyphs[slot].key && font->glyphs[slot].key != key) {
        slot = (slot + 1) % GLYPH_SLOTS;
    }
    Glyph *glyph = &font->glyphs[slot];

    if (!glyph->key && !rasterise(font, code, size, (float)phase / phases, glyph)) {
        return false;
    }
    glyph->key = key;
    quad->source = (UiRect){glyph->x, glyph->y, glyph->width, glyph->height};
    quad->rect = (UiRect){pixel + glyph->left, baseline + glyph->top, glyph->width, glyph->height};
    return glyph->width > 0;
}
