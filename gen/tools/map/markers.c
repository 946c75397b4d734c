#include "gen/tools/map/markers.h"

#include <stdlib.h>

#include "gen/tools/places/place_name.h"

/* In pixels. */
enum {
    SETTLEMENT_TEXT_SIZE = 17,
    OTHER_TEXT_SIZE = 13,
    SETTLEMENT_RADIUS = 4,
    OTHER_RADIUS = 2,
    GAP = 3,
    REACH = 2 * SETTLEMENT_TEXT_SIZE, /* of a marker, up and down */
};

static const Color OUTLINE = {24, 24, 30};
static const Color SETTLEMENT_COLOR = {255, 255, 255};
static const Color OTHER_COLOR = {255, 226, 150};

typedef struct {
    int x, y;
    bool settlement;
    Rect label; /* of no width if there is no room */
    PlaceName name;
} MapMarker;

struct MapMarkers {
    Picture *font;
    size_t count;
    MapMarker items[]; /* from north to south */
};

static int radius_of(const MapMarker *marker)
{
    return marker->settlement ? SETTLEMENT_RADIUS : OTHER_RADIUS;
}

static int text_size_of(const MapMarker *marker)
{
    return marker->settlement ? SETTLEMENT_TEXT_SIZE : OTHER_TEXT_SIZE;
}

static bool overlap(Rect a, Rect b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

static bool is_free(const MapMarkers *markers, size_t index, Rect label, Grid grid)
{
    size_t first = index;

    if (label.x < 0 || label.y < 0 || label.x + label.width > grid.width ||
        label.y + label.height > grid.depth) {
        return false;
    }
    while (first > 0 && markers->items[first - 1].y > label.y - REACH) {
        first--;
    }
    for (size_t i = first; i < markers->count && markers->items[i].y < label.y + REACH; i++) {
        const MapMarker *other = &markers->items[i];
        const int radius = radius_of(other) + 1;
        const Rect dot = {other->x - radius, other->y - radius, 2 * radius + 1, 2 * radius + 1};

        if (overlap(label, other->label) ||
            (overlap(label, dot) && other->settlement >= markers->items[index].settlement)) {
            return false;
        }
    }
    return true;
}

/* To the right of the dot if there is room, or else to its left. */
static void place_label(MapMarkers *markers, size_t index, Grid grid)
{
    MapMarker *marker = &markers->items[index];
    const int size = text_size_of(marker);
    const int width = picture_text_width(markers->font, (float)size, marker->name.text) + 2;
    const int offset = radius_of(marker) + GAP;
    const Rect right = {marker->x + offset, marker->y - size / 2 - 1, width, size + 2};
    const Rect left = {marker->x - offset - width + 1, right.y, width, right.height};

    if (is_free(markers, index, right, grid)) {
        marker->label = right;
    } else if (is_free(markers, index, left, grid)) {
        marker->label = left;
    }
}

MapMarkers *markers_create(const Map *map, const PlaceList *places, Error *error)
{
    const size_t count = places_count(places);
    const Grid grid = map->grid;
    MapMarkers *markers = calloc(1, sizeof *markers + count * sizeof(MapMarker));

    if (!markers) {
        (void)error_no_memory(error);
        return NULL;
    }
    markers->count = count;
    markers->font = picture_create(1, 1, OUTLINE, error);
    if (!markers->font) {
        free(markers);
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        const PlacedStructure *place = places_at(places, i);

        markers->items[i] =
            (MapMarker){(place->site.x - grid.x) / grid.step, (place->site.z - grid.z) / grid.step,
                        map->config->structures[place->structure].type == STRUCTURE_SETTLEMENT,
                        .name = place_name(map->config, place)};
    }
    for (int settlements = 1; settlements >= 0; settlements--) {
        for (size_t i = 0; i < count; i++) {
            if (markers->items[i].settlement == settlements) {
                place_label(markers, i, grid);
            }
        }
    }
    return markers;
}

void markers_destroy(MapMarkers *markers)
{
    if (markers) {
        picture_destroy(markers->font);
        free(markers);
    }
}

/* Nothing is drawn from the column `end` on. */
static void draw_disc(Picture *picture, int x, int y, int radius, Color color, int end)
{
    for (int down = -radius; down <= radius; down++) {
        const int half = min_int(radius, radius + radius / 2 - abs(down));

        picture_fill(picture, (Rect){x - half, y + down, min_int(2 * half + 1, end - x + half), 1},
                     color);
    }
}

static void draw_name(Picture *picture, const MapMarker *marker, int top)
{
    const int size = text_size_of(marker);
    const int x = marker->label.x + 1;
    const int baseline = marker->label.y - top + 1 + size * 3 / 4;
    TextStyle style = {(float)size, OUTLINE, ALIGN_LEFT, 0};

    for (int i = 0; i < 3 * 3; i++) {
        picture_text(picture, x + i % 3 - 1, baseline + i / 3 - 1, &style, marker->name.text);
    }
    style.color = marker->settlement ? SETTLEMENT_COLOR : OTHER_COLOR;
    picture_text(picture, x, baseline, &style, marker->name.text);
}

void markers_draw(const MapMarkers *markers, Color *pixels, int stride, Rect band)
{
    Picture picture = {stride, band.height, pixels, markers->font->font};

    /* All the dots, and then the names over them. */
    for (size_t i = 0; i < 2 * markers->count; i++) {
        const MapMarker *marker = &markers->items[i < markers->count ? i : i - markers->count];
        const int y = marker->y - band.y;

        if (y < -REACH || y > band.height + REACH) {
            continue;
        }
        if (i < markers->count) {
            draw_disc(&picture, marker->x, y, radius_of(marker) + 1, OUTLINE, band.width);
            draw_disc(&picture, marker->x, y, radius_of(marker),
                      marker->settlement ? SETTLEMENT_COLOR : OTHER_COLOR, band.width);
        } else if (marker->label.width > 0) {
            draw_name(&picture, marker, band.y);
        }
    }
}
