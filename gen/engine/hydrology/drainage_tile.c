#include "gen/engine/hydrology/drainage_tile.h"

#include <stdlib.h>

/* A node lies within one coarse step of the coarse node that decides its owner, and a river shapes
 * land within one more. */
enum {
    NODES_BEFORE = 1,
    NODES_AFTER = 2,
    OWNERS_MAX = 9,
};

typedef struct {
    int count;
    LevelPos catchments[OWNERS_MAX];
} TileOwners;

/* In an order that depends on the tile alone. */
static bool find_owners(const Catchments *catchments, int32_t coarse_x, int32_t coarse_z,
                        TileOwners *owners)
{
    const LevelPos square = {coarse_x >> SQUARE_SHIFT, coarse_z >> SQUARE_SHIFT};
    const CatchmentMap *map = level_acquire(&catchments->maps, square);

    if (!map) {
        return false;
    }
    for (int j = -NODES_BEFORE; j <= NODES_AFTER; j++) {
        for (int i = -NODES_BEFORE; i <= NODES_AFTER; i++) {
            LevelPos owner = catchment_map_owner(map, coarse_x + i, coarse_z + j);
            int known = 0;

            while (known < owners->count && !level_pos_equal(owners->catchments[known], owner)) {
                known++;
            }
            if (known == owners->count) {
                owners->catchments[owners->count++] = owner;
            }
        }
    }
    level_release(&catchments->maps, square);
    return true;
}

/* Adds the part that overlaps from the tile `east` and `south` of this one. Where the valleys of
 * two catchments meet, the deeper wins. */
static void add_erosion(DrainageTile *tile, const ErosionTile *part, int east, int south)
{
    const int left = east * SAMPLES_PER_TILE + 1;
    const int top = south * SAMPLES_PER_TILE + 1;

    for (int j = max_int(top, 0); j < min_int(top + SAMPLES_PER_TILE, DRAINAGE_TILE_SAMPLES); j++) {
        for (int i = max_int(left, 0); i < min_int(left + SAMPLES_PER_TILE, DRAINAGE_TILE_SAMPLES);
             i++) {
            float had = tile->change[j][i];
            float change = (float)part->change[j - top][i - left] * CHANGE_UNIT;

            tile->change[j][i] =
                min_float(min_float(had, change), 0) + max_float(max_float(had, change), 0);
        }
    }
    for (int j = south * NODES_PER_TILE;
         j < DRAINAGE_TILE_NODES && south >= 0 && j < (south + 1) * NODES_PER_TILE; j++) {
        for (int i = east * NODES_PER_TILE;
             i < DRAINAGE_TILE_NODES && east >= 0 && i < (east + 1) * NODES_PER_TILE; i++) {
            int16_t lake = part->lake[j % NODES_PER_TILE][i % NODES_PER_TILE];

            tile->lake[j][i] = (int16_t)(tile->lake[j][i] + lake);
            tile->has_lake = tile->has_lake || lake;
        }
    }
}

static void add_erosion_around(DrainageTile *tile, const Catchment *catchment)
{
    for (int south = -1; south <= 1; south++) {
        for (int east = -1; east <= 1; east++) {
            const CatchmentTile *part =
                catchment_tile(catchment, tile->coarse_x + east, tile->coarse_z + south);

            if (part && part->erosion) {
                add_erosion(tile, part->erosion, east, south);
            }
        }
    }
}

static bool add_catchment(DrainageTile *tile, const Catchment *catchment)
{
    const CatchmentTile *part = catchment_tile(catchment, tile->coarse_x, tile->coarse_z);

    add_erosion_around(tile, catchment);
    tile->has_lost_river |= part && part->has_lost_river;
    for (int i = 0; part && i < part->reach_count; i++) {
        if (!reach_list_append(
                &tile->reaches,
                &catchment->reaches.items[catchment->reach_indices[part->first_reach + i]])) {
            return false;
        }
    }
    return true;
}

static void prepare_catchments(const Catchments *catchments, const TileOwners *owners)
{
    for (int i = 0; i < owners->count; i++) {
        level_prepare(&catchments->catchments, owners->catchments[i]);
    }
}

void drainage_tile_prepare(const Catchments *catchments, int32_t coarse_x, int32_t coarse_z)
{
    TileOwners owners = {0};

    (void)find_owners(catchments, coarse_x, coarse_z, &owners); /* loading will report a failure */
    prepare_catchments(catchments, &owners);
}

bool drainage_tile_load(DrainageTile *tile, const Catchments *catchments, int32_t coarse_x,
                        int32_t coarse_z)
{
    TileOwners owners = {0};

    *tile = (DrainageTile){
        .coarse_x = coarse_x, .coarse_z = coarse_z, .trunk = tile->trunk, .reaches = tile->reaches};
    tile->reaches.count = 0;
    tile->valid = find_owners(catchments, coarse_x, coarse_z, &owners);
    if (tile->valid && catchments->has_basins) {
        const int32_t x = coarse_x * COARSE_SPACING;
        const int32_t z = coarse_z * COARSE_SPACING;

        tile->valid =
            basins_gather(&catchments->basins,
                          (PointBounds){x, z, x + COARSE_SPACING - 1, z + COARSE_SPACING - 1}, 0,
                          &tile->trunk, &tile->reaches);
    }
    if (owners.count > 1) {
        prepare_catchments(catchments, &owners);
    }
    for (int i = 0; i < owners.count && tile->valid; i++) {
        const Catchment *catchment = level_acquire(&catchments->catchments, owners.catchments[i]);

        tile->valid = catchment && add_catchment(tile, catchment);
        if (catchment) {
            level_release(&catchments->catchments, owners.catchments[i]);
        }
    }
    return tile->valid;
}

void drainage_tile_free(DrainageTile *tile)
{
    trunk_features_free(&tile->trunk);
    free(tile->reaches.items);
}
