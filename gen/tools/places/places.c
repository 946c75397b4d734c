#include "gen/tools/places/places.h"

#include <stdlib.h>

enum {
    PIECE_SIDE =
        512, /* blocks; an area is listed in pieces, so that it can be shared and stopped */
    STRIP_PIECES = 8, /* pieces are taken in strips of this width, to stay in cached catchments */
};

typedef struct {
    Area piece;
    PlaceList *list;
} PieceListing;

static bool add_if_inside(void *context, const PlacedStructure *placed, Error *error)
{
    const PieceListing *listing = context;

    return !area_has_column(listing->piece, placed->site.x, placed->site.z) ||
           buffer_append(&listing->list->items, placed, sizeof *placed, error);
}

static bool list_piece(const PlaceQuery *query, Area piece, PlaceList *list, Error *error)
{
    PieceListing listing = {piece, list};
    bool ok = true;

    for (int i = 0; ok && i < query->config->structure_count; i++) {
        const Structure *structure = &query->config->structures[i];

        if (query->which == i || (query->which == ANY_LANDMARK && structure->landmark &&
                                  structure->type != STRUCTURE_ROADS)) {
            ok = monitor_check(query->monitor, error) &&
                 generator_visit_structures(query->gen, i, piece, add_if_inside, &listing, error);
        }
    }
    return ok;
}

static int compare_places(const void *first, const void *second)
{
    const PlacedStructure *a = first;
    const PlacedStructure *b = second;

    if (a->site.z != b->site.z) {
        return a->site.z - b->site.z;
    }
    if (a->site.x != b->site.x) {
        return a->site.x - b->site.x;
    }
    return a->structure != b->structure ? a->structure - b->structure
                                        : (a->seed > b->seed) - (a->seed < b->seed);
}

typedef struct {
    const PlaceQuery *query;
    Area area;
    int64_t pieces_down;
    PlaceList *lists; /* by worker */
} AreaListing;

static bool list_item(void *context, int64_t item, int worker, Error *error)
{
    const AreaListing *listing = context;
    const Area area = listing->area;
    const int64_t row = item / STRIP_PIECES;
    const int64_t east =
        (row / listing->pieces_down * STRIP_PIECES + item % STRIP_PIECES) * PIECE_SIDE;
    const int64_t south = row % listing->pieces_down * PIECE_SIDE;

    return east >= area.width ||
           list_piece(listing->query,
                      (Area){(int32_t)(area.x + east), (int32_t)(area.z + south),
                             min_int((int)(area.width - east), PIECE_SIDE),
                             min_int((int)(area.depth - south), PIECE_SIDE)},
                      &listing->lists[worker], error);
}

bool places_list(const PlaceQuery *query, Area area, PlaceList *out, Error *error)
{
    const int64_t strips = (area.width - 1) / (STRIP_PIECES * PIECE_SIDE) + 1;

    if (query->config->structure_count == 0) {
        return true;
    }

    AreaListing listing = {query, area, (area.depth - 1) / PIECE_SIDE + 1,
                           calloc((size_t)query->threads, sizeof(PlaceList))};
    const Jobs jobs = {strips * STRIP_PIECES * listing.pieces_down, query->threads, list_item,
                       &listing, query->monitor};

    if (!listing.lists) {
        return error_no_memory(error);
    }

    bool ok = jobs_run(&jobs, error);

    for (int i = 0; i < query->threads; i++) {
        Buffer *items = &listing.lists[i].items;

        ok =
            ok && (items->size == 0 || buffer_append(&out->items, items->data, items->size, error));
        buffer_free(items);
    }
    free(listing.lists);
    if (ok && places_count(out) > 0) {
        qsort(out->items.data, places_count(out), sizeof(PlacedStructure), compare_places);
    }
    return ok;
}

typedef struct {
    const PlaceQuery *query;
    int32_t x, z;
    NearestPlace best; /* its distance is the radius until something is found */
    PlaceList list;
} NearestSearch;

static int64_t gap(int64_t centre, int64_t first, int64_t last)
{
    if (centre < first) {
        return first - centre;
    }
    return centre > last ? centre - last : 0;
}

/* The piece is counted from the one around the centre. */
static bool search_piece(NearestSearch *search, int across, int down, Error *error)
{
    const int32_t left = search->x + across * PIECE_SIDE - PIECE_SIDE / 2;
    const int32_t top = search->z + down * PIECE_SIDE - PIECE_SIDE / 2;
    const int32_t x = max_int(left, -WORLD_LIMIT);
    const int32_t z = max_int(top, -WORLD_LIMIT);
    const Area piece = {x, z, min_int(left + PIECE_SIDE, WORLD_LIMIT + 1) - x,
                        min_int(top + PIECE_SIDE, WORLD_LIMIT + 1) - z};
    const int64_t gap_x = gap(search->x, left, left + PIECE_SIDE - 1);
    const int64_t gap_z = gap(search->z, top, top + PIECE_SIDE - 1);
    NearestPlace *best = &search->best;

    if (piece.width <= 0 || piece.depth <= 0 ||
        gap_x * gap_x + gap_z * gap_z > best->distance_squared) {
        return true;
    }
    search->list.items.size = 0;
    if (!list_piece(search->query, piece, &search->list, error)) {
        return false;
    }
    for (size_t i = 0; i < places_count(&search->list); i++) {
        const PlacedStructure *place = places_at(&search->list, i);
        const int64_t dx = place->site.x - search->x;
        const int64_t dz = place->site.z - search->z;
        const int64_t squared = dx * dx + dz * dz;

        if (squared < best->distance_squared ||
            (squared == best->distance_squared &&
             (!best->found || compare_places(place, &best->place) < 0))) {
            *best = (NearestPlace){true, *place, squared};
        }
    }
    return true;
}

static bool search_ring(NearestSearch *search, int ring, Error *error)
{
    bool ok = true;

    for (int down = -ring; ok && down <= ring; down++) {
        const int step = abs(down) == ring ? 1 : 2 * ring;

        for (int across = -ring; ok && across <= ring; across += step) {
            ok = search_piece(search, across, down, error);
        }
    }
    return ok;
}

bool places_find(const PlaceQuery *query, int32_t x, int32_t z, int radius, NearestPlace *out,
                 Error *error)
{
    NearestSearch search = {query, x, z, {.distance_squared = (int64_t)radius * radius}, {{0}}};
    const int rings = (radius + PIECE_SIDE / 2) / PIECE_SIDE + 1;
    bool ok = true;

    for (int ring = 0; ok && ring < rings; ring++) {
        ok = search_ring(&search, ring, error);
        monitor_report(query->monitor, (int64_t)(ring + 1) * (ring + 1), (int64_t)rings * rings);
    }
    buffer_free(&search.list.items);
    *out = search.best;
    return ok;
}
