#include "tests/support/trunk_places.h"

#include "common/base/random.h"
#include "gen/engine/generator_state.h"

const char *const TRUNK_PLACE_NAMES[TRUNK_PLACE_COUNT] = {
    [PLACE_WIDEST] = "the widest river",
    [PLACE_CONFLUENCE] = "a confluence",
    [PLACE_WATERFALL] = "a waterfall",
    [PLACE_LAKE_INLET] = "a great lake's inlet",
    [PLACE_LAKE_OUTLET] = "a great lake's outlet",
    [PLACE_DELTA] = "a delta",
    [PLACE_GREAT_MOUTH] = "a great river's mouth",
    [PLACE_CATCHMENT_BORDER] = "a border of catchments",
    [PLACE_BASIN_BORDER] = "a border of basins",
};

static bool is_at_lake(const Trunks *trunks, const Reach *reach)
{
    for (int i = 0; i < trunks->lakes.count; i++) {
        const Reach *disc = &trunks->lakes.items[i];

        if (disc->level == reach->level &&
            distance_across(reach_start(disc), reach_start(reach)) < disc->radius) {
            return true;
        }
    }
    return false;
}

/* Whether the coarse tile that holds the column has more than one owner. */
static bool is_at_border(const Level *maps, const FlowSetup *setup, BlockPos pos)
{
    const int32_t x = (floor_div(pos.x, setup->scale) + setup->shift) >> COARSE_SHIFT;
    const int32_t z = (floor_div(pos.z, setup->scale) + setup->shift) >> COARSE_SHIFT;
    const LevelPos square = {x >> SQUARE_SHIFT, z >> SQUARE_SHIFT};
    const CatchmentMap *map = level_acquire(maps, square);

    fixture_require(map, "out of memory");

    const LevelPos one = catchment_map_owner(map, x, z);
    const LevelPos other = catchment_map_owner(map, x + 1, z + 1);

    level_release(maps, square);
    return !level_pos_equal(one, other) && one.x - square.x != OWNER_NONE &&
           other.x - square.x != OWNER_NONE;
}

static bool is_place(const Trunks *trunks, TrunkPlace place, int index, float widest)
{
    const Catchments *catchments = &trunks->world->gen->drainage.catchments;
    const Reach *reach = &trunks->reaches[index];
    const int next = trunks->next[index];
    const Reach *below = next == NO_REACH ? reach : &trunks->reaches[next];

    switch (place) {
    case PLACE_WIDEST:
        return reach->radius == widest;
    case PLACE_CONFLUENCE:
        return below->radius > 3 * reach->radius;
    case PLACE_WATERFALL:
        return below->surface - below->fall > (float)below->level + 3 &&
               reach->level > below->level;
    case PLACE_LAKE_INLET:
        return reach->level > below->level && is_at_lake(trunks, below);
    case PLACE_LAKE_OUTLET:
        return reach->level > below->level && is_at_lake(trunks, reach);
    case PLACE_DELTA:
        return trunks->forks[index];
    case PLACE_GREAT_MOUTH:
        return next == NO_REACH && reach->radius >= 9 &&
               reach->level == trunks->world->config->sea_level &&
               area_holds(trunks->area, reach_end(reach));
    case PLACE_CATCHMENT_BORDER:
        return is_at_border(&catchments->maps, &catchments->setup, reach_start(reach));
    default:
        return is_at_border(&catchments->basins.maps, &catchments->basins.setup,
                            reach_start(reach));
    }
}

int trunks_find_place(const Trunks *trunks, TrunkPlace place, int seed)
{
    const uint64_t first = random_at(5, seed, (int32_t)place) >> 1;
    float widest = 0;

    for (int i = 0; i < trunks->count; i++) {
        widest = max_float(widest, trunks->reaches[i].radius);
    }
    for (int i = 0; i < trunks->count; i++) {
        const int index = (int)((first + (uint64_t)i) % (uint64_t)trunks->count);

        if (is_place(trunks, place, index, widest)) {
            return index;
        }
    }
    return NO_REACH;
}
