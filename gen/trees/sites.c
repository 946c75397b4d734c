#include "gen/trees/sites.h"

#include <math.h>
#include <stdlib.h>

#include "common/random.h"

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

/* Whether any site is nearer than `gap`. */
static bool crowded(const Taken *taken, int x, int z, double gap)
{
    int reach = (int)ceil(gap) - 1;

    for (int dz = -reach; dz <= reach; dz++) {
        int half = (int)ceil(sqrt(gap * gap - dz * dz)) - 1;
        const uint64_t *row = taken->rows[(unsigned)(z + dz) % SITES_PERIOD];

        if (row_window(row, (unsigned)(x - half)) & ((UINT64_C(2) << 2 * half) - 1)) {
            return true;
        }
    }
    return false;
}

/* Throws darts, with a gap that narrows as the pattern fills. */
static void scatter(Sites *sites, Taken *taken, Random *random, int count)
{
    for (int placed = 0; placed < count;) {
        double rank = (placed + 0.5) / PATTERN_COLUMNS;
        double gap = fmin(fmax(CLEAR_SHARE / sqrt(rank), GAP_MIN), GAP_MAX);
        int x = random_between(random, 0, SITES_PERIOD - 1);
        int z = random_between(random, 0, SITES_PERIOD - 1);
        SiteTile *tile = &sites->tiles[z / TILE_SIDE][x / TILE_SIDE];

        if (!crowded(taken, x, z, gap)) {
            taken->rows[z][x / WORD_BITS] |= UINT64_C(1) << x % WORD_BITS;
            tile->sites[tile->count++] =
                (Site){(uint8_t)(x % TILE_SIDE), (uint8_t)(z % TILE_SIDE), (float)rank};
            placed++;
        }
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
