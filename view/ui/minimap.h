/* The land around the player from above, with north up. A few chunks are repainted per frame. */
#ifndef OROGEN_VIEW_UI_MINIMAP_H
#define OROGEN_VIEW_UI_MINIMAP_H

#include "view/ui/canvas.h"
#include "view/ui/ui.h"

enum {
    MINIMAP_SLOTS = 16, /* chunks along the image's side */
    MINIMAP_SIDE = MINIMAP_SLOTS * CHUNK_SIDE,
    MINIMAP_SPAN = 160,      /* blocks shown, at most */
    MINIMAP_ARROW_SIZE = 18, /* units */
    MINIMAP_BUDGET = 24,     /* chunks painted in a frame, at most */
};

typedef struct {
    ChunkPos pos;
    bool painted;    /* from the chunk at `pos`; otherwise the slot's pixels are clear */
    bool up_to_date; /* no neighbour that affects its shading has been painted since */
} MinimapSlot;

/* The column at x, z is the pixel at x, z modulo MINIMAP_SIDE, so moving shifts nothing. */
typedef struct {
    UiImage image;
    MinimapSlot slots[MINIMAP_SLOTS][MINIMAP_SLOTS];
    int16_t heights[MINIMAP_SIDE][MINIMAP_SIDE];
    unsigned frame;
} Minimap;

void minimap_clear(Minimap *map);
void minimap_update(Minimap *map, const UiWorld *world, const double position[3]);

/* Draws one unit per block, so `rect` is at most MINIMAP_SPAN units wide. */
void minimap_draw(UiCanvas *canvas, UiRect rect, const double position[3], double yaw);

/* The player, in the middle of `rect`. */
void minimap_draw_arrow(UiCanvas *canvas, UiRect rect, double yaw);

#endif
