#include "view/ui/map/landmarks.h"

#include <stdlib.h>

#include "gen/tools/places/places.h"

enum {
    SQUARE_SIDE = 2048, /* blocks */
    SQUARE_COUNT = LANDMARK_SQUARES * LANDMARK_SQUARES,
};

static void *list_square(void *context, TileRequest request, Error *error)
{
    const PrivateSource *own = context;
    const PlaceQuery query = {source_config(own->source), source_generator(own->source),
                              ANY_LANDMARK, 1, &own->monitor};
    Area area = {request.x * SQUARE_SIDE, request.z * SQUARE_SIDE, SQUARE_SIDE, SQUARE_SIDE};
    PlaceList list = {0};
    bool listed = places_list(&query, area, &list, error);
    size_t count = places_count(&list);
    LandmarkSquare *square = listed ? malloc(sizeof *square + count * sizeof(Landmark)) : NULL;

    if (square) {
        *square = (LandmarkSquare){request.x, request.z, (int)count};
        for (size_t i = 0; i < count; i++) {
            const PlacedStructure *place = places_at(&list, i);

            square->items[i] = (Landmark){place_name(query.config, place),
                                          {place->site.x + 0.5, place->site.z + 0.5},
                                          place->structure};
        }
    } else if (listed) {
        (void)error_no_memory(error);
    }
    buffer_free(&list.items);
    return square;
}

bool landmarks_start(Landmarks *landmarks, MapWorld *world, Error *error)
{
    tile_queue_init(&landmarks->queue, list_square);
    landmarks->started = true;
    return tile_queue_add_thread(&landmarks->queue, &world->fields, error);
}

void landmarks_stop(Landmarks *landmarks)
{
    if (landmarks->started) {
        tile_queue_stop(&landmarks->queue);
        landmarks->started = false;
    }
}

void landmarks_forget(Landmarks *landmarks)
{
    for (int i = 0; i < SQUARE_COUNT; i++) {
        free(landmarks->squares[i]);
        landmarks->squares[i] = NULL;
    }
}

static LandmarkSquare **slot_of(Landmarks *landmarks, int32_t x, int32_t z)
{
    return &landmarks->squares[floor_mod(z, LANDMARK_SQUARES) * LANDMARK_SQUARES +
                               floor_mod(x, LANDMARK_SQUARES)];
}

static int32_t square_of(double coordinate)
{
    return floor_div(map_column(coordinate), SQUARE_SIDE);
}

/* Those of the view, in rings from its middle, as far as the cache reaches. */
static int list_missing(Landmarks *landmarks, const MapView *view, TileRequest *out)
{
    MapPoint first = map_view_point(view, 0, 0);
    MapPoint last = map_view_point(view, view->width, view->height);
    int32_t middle_x = square_of(view->x);
    int32_t middle_z = square_of(view->z);
    int count = 0;

    for (int ring = 0; ring < LANDMARK_SQUARES / 2; ring++) {
        for (int32_t z = square_of(first.z); z <= square_of(last.z); z++) {
            for (int32_t x = square_of(first.x); x <= square_of(last.x); x++) {
                const LandmarkSquare *held = *slot_of(landmarks, x, z);

                if (max_int(abs(x - middle_x), abs(z - middle_z)) == ring &&
                    count < TILE_QUEUE_SLOTS && !(held && held->x == x && held->z == z)) {
                    out[count++] = (TileRequest){.x = x, .z = z};
                }
            }
        }
    }
    return count;
}

bool landmarks_update(Landmarks *landmarks, const MapView *view, Error *error)
{
    TileRequest requests[TILE_QUEUE_SLOTS];

    for (LandmarkSquare *square; (square = tile_queue_take(&landmarks->queue));) {
        LandmarkSquare **slot = slot_of(landmarks, square->x, square->z);

        free(*slot);
        *slot = square;
    }
    int count = view->zoom <= LANDMARK_ZOOM_MAX ? list_missing(landmarks, view, requests) : 0;

    tile_queue_request(&landmarks->queue, requests, count);
    return tile_queue_check(&landmarks->queue, error);
}

const Landmark *landmarks_next(const Landmarks *landmarks, LandmarkCursor *cursor)
{
    for (; cursor->square < SQUARE_COUNT; *cursor = (LandmarkCursor){cursor->square + 1, 0}) {
        const LandmarkSquare *square = landmarks->squares[cursor->square];

        if (square && cursor->item < square->count) {
            return &square->items[cursor->item++];
        }
    }
    return NULL;
}
