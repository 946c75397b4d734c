/* The pictures that the interface keeps up to date for the renderer. Their sizes never change. */
#ifndef OROGEN_VIEW_UI_IMAGE_H
#define OROGEN_VIEW_UI_IMAGE_H

#include <stdbool.h>
#include <stdlib.h>

#include "common/base/number.h"
#include "view/ui/draw_list.h"

/* A clear square. Returns false when out of memory. The caller frees `pixels`. */
static inline bool ui_image_init(UiImage *image, int side)
{
    *image = (UiImage){.pixels = calloc((size_t)side * side, 4), .width = side, .height = side};
    return image->pixels != NULL;
}

static inline uint8_t *ui_image_pixel(const UiImage *image, int x, int y)
{
    return image->pixels + ((size_t)y * image->width + x) * 4;
}

static inline void ui_image_mark(UiImage *image, int top, int rows)
{
    bool unchanged = image->changed_bottom == image->changed_top;

    image->changed_top = unchanged ? top : min_int(image->changed_top, top);
    image->changed_bottom = max_int(image->changed_bottom, top + rows);
}

/* Returns the image with its range of changed rows, and resets that range. */
static inline UiImage ui_image_take_changes(UiImage *image)
{
    UiImage changed = *image;

    image->changed_top = image->changed_bottom = 0;
    return changed;
}

#endif
