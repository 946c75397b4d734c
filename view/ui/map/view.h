/* Which part of the world the map shows. North is up, and screen lengths are in units. */
#ifndef OROGEN_VIEW_UI_MAP_VIEW_H
#define OROGEN_VIEW_UI_MAP_VIEW_H

#include <stdint.h>

#include "view/ui/draw_list.h"

enum {
    MAP_ZOOM_CLOSEST = -4, /* 16 units per block */
    MAP_ZOOM_WIDEST = 13,
};

typedef struct {
    double x, z; /* of the middle, in blocks */
    double zoom; /* log2 of the blocks per unit */
    float width, height;
} MapView;

typedef struct {
    double x, z;
} MapPoint;

double map_view_scale(const MapView *view); /* blocks per unit */

MapPoint map_view_point(const MapView *view, float x, float y);

/* Where a point is on the screen, as a rectangle of no size. */
UiRect map_view_place(const MapView *view, MapPoint point);

/* Moves the view so that `point` is at x, y. The middle stays within the world. */
void map_view_hold(MapView *view, MapPoint point, float x, float y);

/* Zooms in by `steps`, two for each doubling. What is at x, y stays there. */
void map_view_zoom(MapView *view, double steps, float x, float y);

/* The nearest whole coordinate that is within the world. */
int32_t map_column(double coordinate);

#endif
