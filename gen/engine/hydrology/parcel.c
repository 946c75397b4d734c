#include "gen/engine/hydrology/parcel.h"

#include <stdlib.h>

/* A node lies within one post of the post that it belongs with, and a river shapes land within one
 * more of its nodes. */
enum {
    POSTS_BEFORE = 1,
    POSTS_AFTER = 2,
    OWNERS_MAX = 9,
};

typedef struct {
    int count;
    CellPos cells[OWNERS_MAX];
} Owners;

/* In an order that depends on the parcel alone. */
static bool find_owners(DrainageCache *cache, int32_t post_x, int32_t post_z, Owners *owners)
{
    const BasinMap *map =
        drainage_cache_map(cache, (CellPos){post_x >> SQUARE_SHIFT, post_z >> SQUARE_SHIFT});

    for (int j = -POSTS_BEFORE; j <= POSTS_AFTER && map; j++) {
        for (int i = -POSTS_BEFORE; i <= POSTS_AFTER; i++) {
            CellPos owner = basin_map_owner(map, post_x + i, post_z + j);
            int known = 0;

            while (known < owners->count && !cell_pos_equal(owners->cells[known], owner)) {
                known++;
            }
            if (known == owners->count) {
                owners->cells[owners->count++] = owner;
            }
        }
    }
    drainage_cache_release(cache, map);
    return map != NULL;
}

/* Takes from the patch that is `east` and `south` of the parcel's own. Where the valleys of two
 * cells meet, the deeper wins. */
static void add_patch(Parcel *parcel, const NodePatch *patch, int east, int south)
{
    const int left = east * POST_DETAILS + 1;
    const int top = south * POST_DETAILS + 1;

    for (int j = max_int(top, 0); j < min_int(top + POST_DETAILS, PARCEL_DETAILS); j++) {
        for (int i = max_int(left, 0); i < min_int(left + POST_DETAILS, PARCEL_DETAILS); i++) {
            float had = parcel->change[j][i];
            float change = (float)patch->change[j - top][i - left] * CHANGE_UNIT;

            parcel->change[j][i] =
                min_float(min_float(had, change), 0) + max_float(max_float(had, change), 0);
        }
    }
    for (int j = south * POST_NODES; j < PARCEL_NODES && south >= 0 && j < (south + 1) * POST_NODES;
         j++) {
        for (int i = east * POST_NODES;
             i < PARCEL_NODES && east >= 0 && i < (east + 1) * POST_NODES; i++) {
            int16_t lake = patch->lake[j % POST_NODES][i % POST_NODES];

            parcel->lake[j][i] = (int16_t)(parcel->lake[j][i] + lake);
            parcel->has_lake = parcel->has_lake || lake;
        }
    }
}

static void add_nodes(Parcel *parcel, const Cell *cell)
{
    for (int south = -1; south <= 1; south++) {
        for (int east = -1; east <= 1; east++) {
            const CellPatch *patch =
                cell_patch(cell, parcel->post_x + east, parcel->post_z + south);

            if (patch && patch->nodes) {
                add_patch(parcel, patch->nodes, east, south);
            }
        }
    }
}

static bool add_cell(Parcel *parcel, const Cell *cell)
{
    const CellPatch *patch = cell_patch(cell, parcel->post_x, parcel->post_z);

    add_nodes(parcel, cell);
    for (int i = 0; patch && i < patch->reach_count; i++) {
        if (!reaches_append(&parcel->reaches,
                            &cell->reaches.items[cell->reach_indices[patch->first_reach + i]])) {
            return false;
        }
    }
    return true;
}

static void prepare_cells(DrainageCache *cache, const Owners *owners)
{
    for (int i = 0; i < owners->count; i++) {
        drainage_cache_prepare(cache, owners->cells[i]);
    }
}

void parcel_prepare(DrainageCache *cache, int32_t post_x, int32_t post_z)
{
    Owners owners = {0};

    (void)find_owners(cache, post_x, post_z, &owners); /* loading will report a failure */
    prepare_cells(cache, &owners);
}

bool parcel_load(Parcel *parcel, DrainageCache *cache, int32_t post_x, int32_t post_z)
{
    Owners owners = {0};

    *parcel = (Parcel){.post_x = post_x, .post_z = post_z, .reaches = parcel->reaches};
    parcel->reaches.count = 0;
    parcel->valid = find_owners(cache, post_x, post_z, &owners);
    if (owners.count > 1) {
        prepare_cells(cache, &owners);
    }
    for (int i = 0; i < owners.count && parcel->valid; i++) {
        const Cell *cell = drainage_cache_cell(cache, owners.cells[i]);

        parcel->valid = cell && add_cell(parcel, cell);
        drainage_cache_release(cache, cell);
    }
    return parcel->valid;
}

void parcel_free(Parcel *parcel)
{
    free(parcel->reaches.items);
}
