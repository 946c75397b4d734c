#include "gen/engine/terrain/plants.h"

#include <string.h>

#include "common/base/random.h"

enum {
    LAYERS_PER_BLOCK = 8,
    LAND_PLANTS = PLANT_SITE_COUNT + PLANT_ON_LAND, /* the group of grass and flowers */
};

static const double CLUMP_FREQUENCY = 0.3;

/* The plants of a chunk whose block is still to be picked from a mix. */
typedef struct {
    int count;
    int32_t x[CHUNK_COLUMNS], z[CHUNK_COLUMNS];
    const BiomePlant *plant[CHUNK_COLUMNS];
} MixedPlants;

/* The blocks of a column that a plant may fill. */
typedef struct {
    int y;          /* of the first; NO_ROOM if there is none */
    int step;       /* 1 to grow up, -1 to grow down */
    BlockId medium; /* what it grows through: air or water */
} GrowingRoom;

enum {
    NO_ROOM = -1
};

static int group_of(const BiomePlant *plant)
{
    return (plant->solid ? 0 : PLANT_SITE_COUNT) + (int)plant->on;
}

void plants_init(Plants *plants, const Config *config, SimdPath path)
{
    const uint64_t seed = random_named(config->seed, "plants");
    NoiseSpec spec = {.kind = NOISE_CELLULAR,
                      .cellular = CELLULAR_CELL,
                      .octaves = 1,
                      .frequency = CLUMP_FREQUENCY,
                      .salt = random_named(1, "plant clumps")};

    memset(plants, 0, sizeof *plants);
    noise_init(&plants->clumps, &spec, config->seed, path);
    for (int group = 0; group < PLANT_GROUPS; group++) {
        plants->seeds[group] = group == LAND_PLANTS ? seed : random_fork(seed, (uint64_t)group);
    }
    for (int i = 0; i < config->biome_count; i++) {
        for (int k = 0; k < config->biomes[i].plant_count; k++) {
            const BiomePlant *plant = &config->biomes[i].plants[k];

            plants->groups[i] |= (uint8_t)(1 << group_of(plant));
            plants->total_density[group_of(plant)][i] += (float)plant->density;
        }
    }
}

static bool offers_site(const ChunkView *view, const Biome *biome, PlantSite site, int at)
{
    if (site == PLANT_ON_LAND) {
        return columns_cover(view->columns, view->fields, at).fertile;
    }
    return site == PLANT_ON_LEAVES ||
           (view->columns->water[at] != NO_WATER &&
            (site == PLANT_ON_WATER || !columns_on_cliff(view->columns, biome, at)));
}

static const BiomePlant *choose_plant(const ChunkView *view, int group, int at, float draw)
{
    const Biome *biome = &view->config->biomes[view->columns->biome[at]];
    float total = 0;

    if (!offers_site(view, biome, (PlantSite)(group % PLANT_SITE_COUNT), at)) {
        return NULL;
    }
    for (const BiomePlant *plant = biome->plants; plant < biome->plants + biome->plant_count;
         plant++) {
        if (group_of(plant) != group) {
            continue;
        }
        total +=
            (float)plant->density * columns_share(view->columns, view->fields, plant->where, at);
        if (draw < total) {
            return plant;
        }
    }
    return NULL;
}

/* The first y from this one up that is not part of a mound. */
static int above_mound(const ChunkView *view, const BlockId *blocks, int y)
{
    while (y < view->chunk->height &&
           view->config->blocks.info[blocks[y]].kind == BLOCK_KIND_SOLID) {
        y++;
    }
    return y;
}

/* Under a column's lowest leaves, or on its highest. */
static GrowingRoom room_at_leaves(const ChunkView *view, const BlockId *blocks, int ground,
                                  bool hangs)
{
    const int top = view->chunk->ceiling - 1;
    const int step = hangs ? -1 : 1;

    for (int y = hangs ? ground + 1 : top; y > ground && y <= top; y -= step) {
        if (view->config->blocks.info[blocks[y]].kind == BLOCK_KIND_LEAVES) {
            return (GrowingRoom){y + step, step, BLOCK_AIR};
        }
    }
    return (GrowingRoom){NO_ROOM, step, BLOCK_AIR};
}

static GrowingRoom find_room(const ChunkView *view, int column, PlantSite site, BlockId block)
{
    const BlockInfo *info = view->config->blocks.info;
    const BlockId *blocks = chunk_column(view->chunk, column);
    const int at = chunk_view_at(view, column);
    const int ground = view->columns->ground[at];

    if (site == PLANT_ON_LEAVES) {
        return room_at_leaves(view, blocks, ground,
                              info[block].hangs || info[block].shape == SHAPE_VINE);
    }

    const int water = view->columns->water[at];

    /* Higher water beside this column pours onto its surface, which must stay water. */
    if (water != NO_WATER && info[block].kind == BLOCK_KIND_SOLID &&
        view->columns->seal_high[at] > max_int(water, view->config->caves.lava_level)) {
        return (GrowingRoom){NO_ROOM, 1, BLOCK_AIR};
    }
    if (site == PLANT_ON_WATER) {
        return info[block].kind == BLOCK_KIND_SOLID
                   ? (GrowingRoom){water, -1, BLOCK_WATER}
                   : (GrowingRoom){above_mound(view, blocks, water + 1), 1, BLOCK_AIR};
    }
    if (info[blocks[ground]].kind != BLOCK_KIND_SOLID) { /* a cave opens here */
        return (GrowingRoom){NO_ROOM, 1, BLOCK_AIR};
    }
    return (GrowingRoom){above_mound(view, blocks, ground + 1), 1,
                         site == PLANT_ON_BED ? BLOCK_WATER : BLOCK_AIR};
}

/* Fills up to `count` blocks, as far as nothing is in the way. Returns how many. */
static int fill_room(Chunk *chunk, BlockId *blocks, GrowingRoom room, BlockId block, int count)
{
    int filled = 0;

    for (int y = room.y; filled < count && y >= 0 && y < chunk->height && blocks[y] == room.medium;
         y += room.step, filled++) {
        blocks[y] = block;
        chunk->ceiling = max_int(chunk->ceiling, y + 1);
    }
    return filled;
}

static float plant_height(const Plants *plants, const ChunkView *view, int column,
                          const BiomePlant *plant)
{
    if (plant->height == NODE_NONE) {
        return 1;
    }

    const float height = columns_value(view->columns, view->fields->field_of[plant->height],
                                       chunk_view_at(view, column));
    const float draw =
        random_unit(random_at(~plants->seeds[group_of(plant)], view->x + column % CHUNK_SIDE,
                              view->z + column / CHUNK_SIDE));

    return clamp_float(height, 0, WORLD_HEIGHT_MAX) * (1 - (float)plant->height_jitter * draw);
}

static void place_plant(const Plants *plants, const ChunkView *view, int column,
                        const BiomePlant *plant, BlockId block)
{
    const BlockTable *table = &view->config->blocks;
    const BlockShape shape = table->info[block].shape;
    const float height = plant_height(plants, view, column, plant);
    BlockId *blocks = chunk_column(view->chunk, column);
    int count = (int)(height + 0.5F);

    if (shape == SHAPE_LAYER && plant->height != NODE_NONE) {
        const int layers = min_int((int)(height * LAYERS_PER_BLOCK + 0.5F), LAYERS_PER_BLOCK);

        count = layers > 0;
        block = block_with(table, block, PROPERTY_LAYERS, max_int(layers - 1, 0));
    }
    if (count == 0) {
        return;
    }

    const GrowingRoom room = find_room(view, column, plant->on, block);

    if (shape == SHAPE_TALL_CROSS) {
        const int filled = fill_room(view->chunk, blocks, room, block, 2);

        if (filled == 2) {
            blocks[max_int(room.y, room.y + room.step)] =
                block_with(table, block, PROPERTY_UPPER, 1);
        } else if (filled == 1) {
            blocks[room.y] = room.medium;
        }
    } else if (fill_room(view->chunk, blocks, room, block, count) > 0 && plant->solid &&
               plant->on == PLANT_ON_WATER) {
        /* What floats has its top water block's place, and as much above that as below. */
        fill_room(view->chunk, blocks, (GrowingRoom){room.y + 1, 1, BLOCK_AIR}, block, count - 1);
    }
}

static void place_mixed(const Plants *plants, const ChunkView *view, const MixedPlants *mixed)
{
    float clump[CHUNK_COLUMNS];

    noise_sample(&plants->clumps, (Points){mixed->count, mixed->x, mixed->z}, clump);
    for (int i = 0; i < mixed->count; i++) {
        const BiomePlant *plant = mixed->plant[i];
        const int count = plant->mix_count;

        place_plant(plants, view, column_index(mixed->x[i], mixed->z[i]), plant,
                    plant->mix[min_int((int)((clump[i] + 1) * 0.5F * (float)count), count - 1)]);
    }
}

static void grow_group(const Plants *plants, const ChunkView *view, int group)
{
    const float *total_density = plants->total_density[group];
    Random random = {random_at(plants->seeds[group], view->x, view->z)};
    float draws[CHUNK_COLUMNS];
    uint8_t candidates[CHUNK_COLUMNS];
    int count = 0;
    MixedPlants mixed;

    /* Without a branch: most columns are turned away here, and which ones cannot be predicted. */
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        draws[count] = random_float(&random);
        candidates[count] = (uint8_t)column;
        count += draws[count] < total_density[view->chunk->biomes[column]];
    }
    mixed.count = 0;
    for (int i = 0; i < count; i++) {
        const int column = candidates[i];
        const BiomePlant *plant = choose_plant(view, group, chunk_view_at(view, column), draws[i]);

        if (plant && plant->mix_count > 1) {
            mixed.x[mixed.count] = view->x + column % CHUNK_SIDE;
            mixed.z[mixed.count] = view->z + column / CHUNK_SIDE;
            mixed.plant[mixed.count++] = plant;
        } else if (plant) {
            place_plant(plants, view, column, plant, plant->mix[0]);
        }
    }
    place_mixed(plants, view, &mixed);
}

void plants_grow(const Plants *plants, const ChunkView *view)
{
    unsigned groups = 0;

    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        groups |= plants->groups[view->chunk->biomes[column]];
    }
    for (int group = 0; group < PLANT_GROUPS; group++) {
        if (groups >> group & 1) {
            grow_group(plants, view, group);
        }
    }
}
