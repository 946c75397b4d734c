#include "gen/engine/terrain/tree_sites.h"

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
} SiteBitmap;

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
} ExclusionDisc;

static ExclusionDisc disc_of(int limit)
{
    ExclusionDisc disc = {.limit = limit};

    for (int dz = 0; dz * dz < limit; dz++) {
        disc.reach = dz;
        disc.halves[dz] = (int)sqrt(limit - 1 - dz * dz);
    }
    return disc;
}

static bool crowded(const SiteBitmap *taken, int x, int z, const ExclusionDisc *disc)
{
    uint64_t near = 0;

    for (int dz = -disc->reach; dz <= disc->reach; dz++) {
        int half = disc->halves[abs(dz)];
        const uint64_t *row = taken->rows[(unsigned)(z + dz) % SITES_PERIOD];

        near |= row_window(row, (unsigned)(x - half)) & ((UINT64_C(2) << 2 * half) - 1);
    }
    return near != 0;
}

/* Dart throwing, with a gap that narrows as the pattern fills. */
static void scatter(TreeSites *sites, SiteBitmap *taken, Random *random, int count)
{
    ExclusionDisc disc = {0};

    for (int placed = 0; placed < count; placed++) {
        double rank = (placed + 0.5) / PATTERN_COLUMNS;
        int limit = clamp_int((int)(CLEAR_SHARE * CLEAR_SHARE / rank) + 1, GAP_MIN * GAP_MIN,
                              GAP_MAX * GAP_MAX);
        int x;
        int z;

        if (limit != disc.limit) {
            disc = disc_of(limit);
        }
        do {
            x = random_between(random, 0, SITES_PERIOD - 1);
            z = random_between(random, 0, SITES_PERIOD - 1);
        } while (crowded(taken, x, z, &disc));

        TreeSiteTile *tile = &sites->tiles[z / TILE_SIDE][x / TILE_SIDE];

        taken->rows[z][x / WORD_BITS] |= UINT64_C(1) << x % WORD_BITS;
        tile->sites[tile->count++] =
            (TreeSite){(uint8_t)(x % TILE_SIDE), (uint8_t)(z % TILE_SIDE), (float)rank};
    }
}

TreeSites *tree_sites_create(uint64_t seed, double density)
{
    TreeSites *sites = calloc(1, sizeof *sites);
    SiteBitmap taken = {0};
    Random random = {seed};

    if (sites) {
        scatter(sites, &taken, &random,
                (int)ceil(fmin(density, SITES_DENSITY_MAX) * PATTERN_COLUMNS));
    }
    return sites;
}

void tree_sites_destroy(TreeSites *sites)
{
    free(sites);
}
