#include "view/scenery/season/map.h"

#include "common/base/random.h"

/* Rivers and seas cross every climate, so wet columns count for very little. */
static const float WET_WEIGHT = 0.02F;

static float cell_climate(const float *climates, const ChunkSurface *surface, int cell)
{
    int left = cell % CLIMATE_CELLS * CLIMATE_STEP;
    int top = cell / CLIMATE_CELLS * CLIMATE_STEP;
    float sum = 0;
    float weights = 0;

    for (int i = 0; i < CLIMATE_STEP * CLIMATE_STEP; i++) {
        int column = column_index(left + i % CLIMATE_STEP, top + i / CLIMATE_STEP);
        float weight = surface->water[column] == NO_WATER ? 1 : WET_WEIGHT;

        sum += weight * climates[surface->biomes[column]];
        weights += weight;
    }
    return sum / weights;
}

/* The y from which on the column is open to the sky. Snow lies on a roof's steps, not under them.
 */
static int cover_of(const BlockTable *blocks, const ChunkSurface *surface, int column)
{
    const BlockShape top = blocks->info[surface->top[column]].shape;
    const int roof = top == SHAPE_SLAB || top == SHAPE_STAIRS ? surface->top_y[column] : 0;

    return max_int(roof, max_int(surface->height[column], surface->water[column]) + 1);
}

/* Returns the stamp. */
static uint64_t fill(SeasonTile *tile, const SeasonSource *source, const ChunkSurface *surface,
                     ChunkPos pos)
{
    uint64_t stamp = random_at(0, pos.x, pos.z);

    for (int i = 0; i < CHUNK_COLUMNS; i++) {
        int column = column_index(i % CHUNK_SIDE, i / CHUNK_SIDE);
        int cover = surface ? cover_of(source->blocks, surface, column) : 0;

        tile->cover[i] = (uint16_t)cover;
        stamp = random_mix(stamp + tile->cover[i]);
    }
    for (int i = 0; i < CLIMATE_CELLS * CLIMATE_CELLS; i++) {
        float climate = surface ? cell_climate(source->climates, surface, i) : source->guess;

        tile->climate[i] = (uint16_t)(climate * UINT16_MAX);
        stamp = random_mix(stamp + tile->climate[i]);
    }
    return stamp | 1;
}

/* Returns whether it had to fill the tile. */
static bool refresh(SeasonMap *map, const SeasonSource *source, ChunkPos pos)
{
    int index = season_map_slot(pos, SEASON_TILES_SIDE);
    SeasonSlot *slot = &map->slots[index];
    bool held = slot->stamp && chunk_pos_equal(slot->pos, pos);

    if (held && slot->loaded) {
        return false;
    }
    const ChunkSurface *surface = source->surface(source->context, pos);
    if (held && !surface && slot->guess == source->guess) {
        return false;
    }
    *slot = (SeasonSlot){fill(&map->tiles[index], source, surface, pos), pos, surface != NULL,
                         source->guess};
    return true;
}

void season_map_update(SeasonMap *map, const SeasonSource *source, ChunkPos centre, int radius,
                       int budget)
{
    map->centre = centre;
    map->radius = min_int(radius, SEASON_RADIUS_MAX);

    /* Ring by ring, so that what is near comes first. */
    for (int ring = 0; ring <= map->radius; ring++) {
        for (int dz = -ring; dz <= ring; dz++) {
            int stride = dz == -ring || dz == ring ? 1 : 2 * ring;

            for (int dx = -ring; dx <= ring && budget > 0; dx += stride) {
                budget -= refresh(map, source, (ChunkPos){centre.x + dx, centre.z + dz});
            }
        }
    }
}

void season_map_forget(SeasonMap *map, ChunkPos pos)
{
    SeasonSlot *slot = &map->slots[season_map_slot(pos, SEASON_TILES_SIDE)];

    slot->loaded = false;
    slot->guess = -1;
}
