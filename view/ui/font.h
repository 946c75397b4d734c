/* The built-in font. Each glyph is rasterised into an atlas on demand, at its size on screen. */
#ifndef OROGEN_VIEW_UI_FONT_H
#define OROGEN_VIEW_UI_FONT_H

#include "common/base/error.h"
#include "view/ui/draw_list.h"

typedef struct Font Font;

Font *font_create(Error *error);
void font_destroy(Font *font);

UiImage *font_atlas(Font *font);

/* Call before each frame's glyphs. Starts the atlas afresh if the last frame found it full. */
void font_begin_frame(Font *font);

/* `size` is in pixels per em. */
float font_advance(const Font *font, uint32_t code, int size);

/* Sets the quad's `rect` and `source` for a pen at `x` on `baseline`. Returns false if there is
 * nothing to draw: a space, or a glyph for which the atlas has no room until the next frame. */
bool font_place(Font *font, uint32_t code, int size, float x, float baseline, UiQuad *quad);

#endif
