/* Samples square rings of tiles outwards, until none can hold anything nearer. */
#include "gen/tools/search/find.h"

#include <stdlib.h>

enum {
    HALF_TILE = TILE_SIDE / 2
};

/* The distance in blocks along one axis to the nearest column of the tile at this offset. */
static int64_t gap_to(const BiomeSearch *search, int tile)
{
    return (int64_t)max_int(abs(tile) * TILE_SIDE - HALF_TILE, 0) * search->step;
}

static bool is_nearer(SearchResult place, const SearchResult *best)
{
    if (place.distance_squared != best->distance_squared) {
        return place.distance_squared < best->distance_squared;
    }
    return !best->found || place.z < best->z || (place.z == best->z && place.x < best->x);
}

static bool search_tile(const Generator *gen, const BiomeSearch *search, int across, int down,
                        Scratch *scratch, SearchResult *best, Error *error)
{
    const int64_t gap_x = gap_to(search, across);
    const int64_t gap_z = gap_to(search, down);
    const Grid grid = {search->x + (across * TILE_SIDE - HALF_TILE) * search->step,
                       search->z + (down * TILE_SIDE - HALF_TILE) * search->step, search->step,
                       TILE_SIDE, TILE_SIDE};
    BiomeId biomes[TILE_COLUMNS];

    if (gap_x * gap_x + gap_z * gap_z > best->distance_squared) {
        return true;
    }
    if (!monitor_check(search->monitor, error) ||
        !generator_sample(gen, grid, scratch, &(Samples){.biome = biomes}, error)) {
        return false;
    }
    for (int i = 0; i < TILE_COLUMNS; i++) {
        int32_t x = grid.x + i % TILE_SIDE * grid.step;
        int32_t z = grid.z + i / TILE_SIDE * grid.step;
        int64_t dx = x - search->x;
        int64_t dz = z - search->z;
        SearchResult place = {true, x, z, dx * dx + dz * dz};

        if (biomes[i] == search->biome && abs(x) <= WORLD_LIMIT && abs(z) <= WORLD_LIMIT &&
            is_nearer(place, best)) {
            *best = place;
        }
    }
    return true;
}

/* Visits adjacent tiles in turn, so that each finds its neighbour's drainage in the cache. */
static bool search_ring(const Generator *gen, const BiomeSearch *search, int ring, Scratch *scratch,
                        SearchResult *best, Error *error)
{
    const int side = max_int(2 * ring, 1);
    const int count = max_int(8 * ring, 1);

    for (int i = 0; i < count; i++) {
        const int along = i % side - ring;
        const int tiles[4][2] = {{along, -ring}, {ring, along}, {-along, ring}, {-ring, -along}};

        if (!search_tile(gen, search, tiles[i / side][0], tiles[i / side][1], scratch, best,
                         error)) {
            return false;
        }
    }
    return true;
}

double find_seconds_max(const Generator *gen, const BiomeSearch *search)
{
    const int side = max_int(2 * search->radius / search->step, TILE_SIDE);

    return generator_planning_seconds(gen, (Grid){0, 0, search->step, side, side}, -1);
}

bool find_biome(const Generator *gen, const BiomeSearch *search, SearchResult *out, Error *error)
{
    Scratch *scratch = scratch_create(gen, error);
    const int64_t whole = (int64_t)search->radius * search->radius;
    bool ok = scratch != NULL;

    *out = (SearchResult){.distance_squared = whole};
    for (int ring = 0; ok && gap_to(search, ring) * gap_to(search, ring) <= out->distance_squared;
         ring++) {
        monitor_report(search->monitor, gap_to(search, ring) * gap_to(search, ring), whole);
        ok = search_ring(gen, search, ring, scratch, out, error);
    }
    monitor_report(search->monitor, whole, whole);
    scratch_destroy(scratch);
    return ok;
}
