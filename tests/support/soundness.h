/* Checks of the blocks that fixture_fill() made. Each counts the faults that it finds. */
#ifndef OROGEN_TESTS_SUPPORT_SOUNDNESS_H
#define OROGEN_TESTS_SUPPORT_SOUNDNESS_H

#include "tests/support/world_fixture.h"

typedef struct {
    long checked, count;
    BlockPos first; /* if there is any fault */
} Faults;

/* Water on air or a plant. */
Faults check_water_rests(const WorldFixture *world);

/* Water beside air or a plant, unless what lies under that is more water. */
Faults check_water_is_held(const WorldFixture *world);

/* Logs and leaves with no way, face to face, to the ground or out of the area. */
Faults check_trees_stand(const WorldFixture *world);

/* River columns with no way through water, never upwards, to a sea or lake. Rivers are followed out
 * of the area by making the blocks along them; or, if the config has basins, by sampling columns.
 */
Faults check_rivers_drain(const WorldFixture *world);

static inline void faults_note(Faults *faults, bool sound, BlockPos pos)
{
    faults->checked++;
    if (!sound && faults->count++ == 0) {
        faults->first = pos;
    }
}

/* One of a block's six neighbours. The first SIDES are level with it. */
enum {
    SIDES = 4,
    FACES = 6
};

static inline BlockPos block_beside(BlockPos pos, int face)
{
    return (BlockPos){.x = pos.x + (face == 0) - (face == 1),
                      .y = pos.y + (face == 4) - (face == 5),
                      .z = pos.z + (face == 2) - (face == 3)};
}

#endif
