/* A small RGB picture in memory, to draw boxes and text on. All drawing is clipped. */
#ifndef OROGEN_COMMON_IMAGE_PICTURE_H
#define OROGEN_COMMON_IMAGE_PICTURE_H

#include "common/base/error.h"
#include "common/voxel/block.h"

typedef struct {
    int width, height;
    Color *pixels; /* [y * width + x] */
    struct stbtt_fontinfo *font;
} Picture;

typedef struct {
    int x, y, width, height;
} Rect;

typedef enum {
    ALIGN_LEFT,
    ALIGN_CENTER,
    ALIGN_RIGHT,
} Alignment;

typedef struct {
    float size; /* pixels from ascender to descender */
    Color color;
    Alignment alignment; /* which part of the text is at x */
    int width_max;       /* longer text ends in an ellipsis; 0 for no limit */
} TextStyle;

Picture *picture_create(int width, int height, Color background, Error *error);
void picture_destroy(Picture *picture);

void picture_fill(Picture *picture, Rect rect, Color color);

/* Draws one line of UTF-8 with its baseline at y. What the font lacks is drawn as a box. */
void picture_text(Picture *picture, int x, int y, const TextStyle *style, const char *text);

/* In pixels, rounded up. */
int picture_text_width(Picture *picture, float size, const char *text);

#endif
