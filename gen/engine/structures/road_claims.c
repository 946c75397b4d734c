#include "gen/engine/structures/road_claims.h"

#include <stdlib.h>

/* Two points of road may differ in height by this, and by so much more per block between them. */
static const float STEP_MAX = 0.3F;
static const float STEP_PER_BLOCK = 0.5F;

static RoadClaim *cell_at(const RoadClaims *claims, int i, int j)
{
    const RoadLand *land = claims->land;

    return &claims->cells[clamp_int(j, 0, land->mask_depth - 1) * land->mask_width +
                          clamp_int(i, 0, land->mask_width - 1)];
}

static RoadClaim claim_along(RoutePoint from, RoutePoint to, int along, int length)
{
    const float share = (float)along / (float)length;

    return (RoadClaim){from.y + (to.y - from.y) * share,
                       (int16_t)((float)from.x + (float)(to.x - from.x) * share + 0.5F),
                       (int16_t)((float)from.z + (float)(to.z - from.z) * share + 0.5F),
                       .taken = true};
}

static int cell_of(int coordinate)
{
    return (coordinate + 1) / ROAD_MASK_STEP;
}

static bool fits(const RoadClaims *claims, RoadClaim claim)
{
    bool ok = !cell_at(claims, cell_of(claim.x), cell_of(claim.z))->bridged;

    for (int k = 0; ok && k < 9; k++) {
        const RoadClaim *other =
            cell_at(claims, cell_of(claim.x) + k % 3 - 1, cell_of(claim.z) + k / 3 - 1);
        const float apart =
            plane_length((PlanePoint){(float)(other->x - claim.x), (float)(other->z - claim.z)});

        ok = !other->taken || other->bridged ||
             fabsf(other->y - claim.y) <= STEP_MAX + STEP_PER_BLOCK * max_float(apart, 1);
    }
    return ok;
}

/* It takes its whole width, but leaves the points at its ends to the roads that meet there. */
static bool add_bridge(RoadClaims *claims, RoutePoint from, RoutePoint to)
{
    const int side = cell_of(claims->road_width / 2 + 2);
    const int grow_x = from.x == to.x ? side : -1;
    const int grow_z = from.x == to.x ? -1 : side;
    const PointBounds cells = {
        cell_of(min_int(from.x, to.x)) - grow_x, cell_of(min_int(from.z, to.z)) - grow_z,
        cell_of(max_int(from.x, to.x)) + grow_x, cell_of(max_int(from.z, to.z)) + grow_z};
    const int width = bounds_width(cells);

    for (int k = 0; k < width * bounds_depth(cells); k++) {
        if (cell_at(claims, cells.min_x + k % width, cells.min_z + k / width)->taken) {
            return false;
        }
    }
    for (int k = 0; k < width * bounds_depth(cells); k++) {
        *cell_at(claims, cells.min_x + k % width, cells.min_z + k / width) =
            (RoadClaim){.taken = true, .bridged = true};
    }
    return true;
}

bool road_claims_add(RoadClaims *claims, RoutePoint from, RoutePoint to)
{
    const int length = max_int(abs(to.x - from.x), abs(to.z - from.z));

    if (to.bridged) {
        return add_bridge(claims, from, to);
    }
    for (int along = 0; along <= length; along++) {
        if (!fits(claims, claim_along(from, to, along, length))) {
            return false;
        }
    }
    for (int along = 0; along <= length; along++) {
        const RoadClaim claim = claim_along(from, to, along, length);
        RoadClaim *cell = cell_at(claims, cell_of(claim.x), cell_of(claim.z));

        *cell = cell->taken ? *cell : claim;
    }
    return true;
}
