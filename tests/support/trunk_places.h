/* The kinds of place on trunk rivers where water is most likely to go wrong. */
#ifndef OROGEN_TESTS_SUPPORT_TRUNK_PLACES_H
#define OROGEN_TESTS_SUPPORT_TRUNK_PLACES_H

#include "tests/support/trunks.h"

typedef enum {
    PLACE_WIDEST,
    PLACE_CONFLUENCE,
    PLACE_WATERFALL,
    PLACE_LAKE_INLET,
    PLACE_LAKE_OUTLET,
    PLACE_DELTA,
    PLACE_GREAT_MOUTH,
    PLACE_CATCHMENT_BORDER,
    PLACE_BASIN_BORDER,
    TRUNK_PLACE_COUNT
} TrunkPlace;

extern const char *const TRUNK_PLACE_NAMES[TRUNK_PLACE_COUNT];

/* A reach that starts at such a place, picked by the seed; or NO_REACH. */
int trunks_find_place(const Trunks *trunks, TrunkPlace place, int seed);

#endif
