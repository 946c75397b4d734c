#include "view/ui/map/view.h"

#include <math.h>

#include "common/voxel/coords.h"

static double within_world(double coordinate)
{
    return fmin(fmax(coordinate, -WORLD_LIMIT), WORLD_LIMIT);
}

double map_view_scale(const MapView *view)
{
    return exp2(view->zoom);
}

MapPoint map_view_point(const MapView *view, float x, float y)
{
    double scale = map_view_scale(view);

    return (MapPoint){view->x + (x - view->width / 2) * scale,
                      view->z + (y - view->height / 2) * scale};
}

UiRect map_view_place(const MapView *view, MapPoint point)
{
    double scale = map_view_scale(view);

    return (UiRect){(float)((point.x - view->x) / scale + view->width / 2),
                    (float)((point.z - view->z) / scale + view->height / 2), 0, 0};
}

void map_view_hold(MapView *view, MapPoint point, float x, float y)
{
    double scale = map_view_scale(view);

    view->x = within_world(point.x - (x - view->width / 2) * scale);
    view->z = within_world(point.z - (y - view->height / 2) * scale);
}

void map_view_zoom(MapView *view, double steps, float x, float y)
{
    MapPoint anchor = map_view_point(view, x, y);

    view->zoom = fmin(fmax(view->zoom - steps / 2, MAP_ZOOM_CLOSEST), MAP_ZOOM_WIDEST);
    map_view_hold(view, anchor, x, y);
}

int32_t map_column(double coordinate)
{
    return (int32_t)floor(within_world(coordinate));
}
