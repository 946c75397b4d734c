#include "gen/engine/trees/sites.h"

#include <math.h>
#include <stdlib.h>

#include "common/base/random.h"

enum {
    PATTERN_COLUMNS = SITES_PERIOD * SITES_PERIOD,
    WORD_BITS = 64,
    ROW_WORDS = SITES_PERIOD / WORD_BITS,
    GAP_MIN = 2,
    GAP_MAX = WORD_BITS / 2 - 1,
};

/* A site keeps this share of the mean spacing clear, which leaves it room to look unplanned. */
static const double CLEAR_SHARE = 0.62;

typedef struct {
    uint64_t rows[SITES_PERIOD][ROW_WORDS]; /* a bit for each site */
} Taken;

/* 64 bits of a row, from column x on, wrapping round. */
static uint64_t row_window(const uint64_t *row, unsigned x)
{
    unsigned word = x / WORD_BITS;
    unsigned shift = x % WORD_BITS;

    return row[word % ROW_WORDS] >> shift | (row[(word + 1) % ROW_WORDS] << 1)
                                                << (WORD_BITS - 1 - shift);
}

/* The columns whose squared distance from a site is below `limit`. */
typedef struct {
    int limit;
    int reach;           /* rows either side of the site */
    int halves[GAP_MAX]; /* columns either side, by the distance of their row */
} Clearing;

static Clearing clearing_of(int limit)
{
    Clearing clearing = {.limit = limit};

    for (int dz = 0; dz * dz < limit; dz++) {
        clearing.reach = dz;
        clearing.halves[dz] = (int)sqrt(limit - 1 - dz * dz);
    }
    return clearing;
}

static bool crowded(const Taken *taken, int x, int z, const Clearing *clearing)
{
    uint64_t near = 0;

    for (int dz = -clearing->reach; dz <= clearing->reach; dz++) {
        int half = clearing->halves[abs(dz)];
        const uint64_t *row = taken->rows[(unsigned)(z + dz) % SITES_PERIOD];

        near |= row_window(row, (unsigned)(x - half)) & ((UINT64_C(2) << 2 * half) - 1);
    }
    return near != 0;
}

/* Throws darts, with a gap that narrows as the pattern fills. */
static void scatter(Sites *sites, Taken *taken, Random *random, int count)
{
    Clearing clearing = {0};

    for (int placed = 0; placed < count; placed++) {
        double rank = (placed + 0.5) / PATTERN_COLUMNS;
        int limit = clamp_int((int)(CLEAR_SHARE * CLEAR_SHARE / rank) + 1, GAP_MIN * GAP_MIN,
                              GAP_MAX * GAP_MAX);
        int x;
        int z;

        if (limit != clearing.limit) {
            clearing = clearing_of(limit);
        }
        do {
            x = random_between(random, 0, SITES_PERIOD - 1);
            z = random_between(random, 0, SITES_PERIOD - 1);
        } while (crowded(taken, x, z, &clearing));

        SiteTile *tile = &sites->tiles[z / TILE_SIDE][x / TILE_SIDE];

        taken->rows[z][x / WORD_BITS] |= UINT64_C(1) << x % WORD_BITS;
        tile->sites[tile->count++] =
            (Site){(uint8_t)(x % TILE_SIDE), (uint8_t)(z % TILE_SIDE), (float)rank};
    }
}

Sites *sites_create(uint64_t seed, double density)
{
    Sites *sites = calloc(1, sizeof *sites);
    Taken taken = {0};
    Random random = {seed};

    if (sites) {
        scatter(sites, &taken, &random,
                (int)ceil(fmin(density, SITES_DENSITY_MAX) * PATTERN_COLUMNS));
    }
    return sites;
}

void sites_destroy(Sites *sites)
{
    free(sites);
}
