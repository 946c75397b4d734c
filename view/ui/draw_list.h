/* The interface as a renderer takes it: quads to blend in order, and the pictures on them. */
#ifndef OROGEN_VIEW_UI_DRAW_LIST_H
#define OROGEN_VIEW_UI_DRAW_LIST_H

#include <stdint.h>

typedef struct {
    float x, y, width, height;
} UiRect;

typedef struct {
    uint8_t r, g, b, a; /* sRGB; alpha is not premultiplied */
} UiColor;

typedef enum {
    UI_IMAGE_GLYPHS,
    UI_IMAGE_ICONS,
    UI_IMAGE_MINIMAP, /* repeats beyond its edges */
    UI_IMAGE_COUNT,
    /* Its quads are opaque and upright, and ignore their colour, corners and clip. */
    UI_IMAGE_TILES = UI_IMAGE_COUNT, /* an atlas that only the renderer keeps; see UiTileUpload */
    UI_IMAGE_NONE,
} UiImageId;

enum {
    UI_TILE_SIDE = 128,   /* pixels */
    UI_TILE_COLUMNS = 20, /* of the atlas, which has as many rows */
    UI_UPLOADS_MAX = 16,  /* per frame */
};

/* New pixels for one tile of the atlas. Tiles are numbered along its rows. */
typedef struct {
    int slot;
    const UiColor *pixels;
} UiTileUpload;

typedef struct {
    uint8_t *pixels; /* RGBA with premultiplied alpha, top row first */
    int width, height;
    int changed_top, changed_bottom; /* the rows changed since the last list; bottom excluded */
} UiImage;

/* A rounded rectangle. All is in pixels, from the top left corner. */
typedef struct {
    UiRect rect;
    UiRect source;  /* in the image */
    UiRect clip;    /* nothing is drawn outside it */
    float radius;   /* of the corners */
    float outline;  /* if not 0, only a band this wide inside the edge is drawn */
    float softness; /* how far the edge fades either way, for shadows */
    float angle;    /* radians clockwise about the centre */
    UiColor color;  /* multiplies the image */
    uint32_t image; /* a UiImageId */
} UiQuad;

typedef struct {
    int width, height;
    const UiQuad *quads;
    int quad_count;
    UiImage images[UI_IMAGE_COUNT];
    const UiTileUpload *uploads;
    int upload_count;
} UiDrawList;

#endif
