#include "gen/engine/terrain/plants.h"

#include "common/base/random.h"

static const double CLUMP_FREQUENCY = 0.3;

/* The plants of a chunk whose block is still to be picked from a mix. */
typedef struct {
    int count;
    int32_t x[CHUNK_COLUMNS], z[CHUNK_COLUMNS];
    const BiomePlant *plant[CHUNK_COLUMNS];
    BlockId *block[CHUNK_COLUMNS];
} MixedPlants;

void plants_init(Plants *plants, const Config *config, SimdPath path)
{
    NoiseSpec spec = {.kind = NOISE_CELLULAR,
                      .cellular = CELLULAR_CELL,
                      .octaves = 1,
                      .frequency = CLUMP_FREQUENCY,
                      .salt = random_named(1, "plant clumps")};

    plants->seed = random_named(config->seed, "plants");
    noise_init(&plants->clumps, &spec, config->seed, path);
    for (int i = 0; i < config->biome_count; i++) {
        plants->total_density[i] = 0;
        for (int k = 0; k < config->biomes[i].plant_count; k++) {
            plants->total_density[i] += (float)config->biomes[i].plants[k].density;
        }
    }
}

static const BiomePlant *choose_plant(const ChunkView *view, int at, float draw)
{
    const Biome *biome = &view->config->biomes[view->columns->biome[at]];
    float total = 0;

    if (!columns_cover(view->columns, view->fields, at).fertile) {
        return NULL;
    }
    for (const BiomePlant *plant = biome->plants; plant < biome->plants + biome->plant_count;
         plant++) {
        total +=
            (float)plant->density * columns_share(view->columns, view->fields, plant->where, at);
        if (draw < total) {
            return plant;
        }
    }
    return NULL;
}

static void place_plant(const ChunkView *view, int column, const BiomePlant *plant,
                        MixedPlants *mixed)
{
    Chunk *chunk = view->chunk;
    int y = view->columns->ground[chunk_view_at(view, column)] + 1;
    BlockId *block = chunk_column(chunk, column) + y;

    if (y >= chunk->height || block[0] != BLOCK_AIR ||
        view->config->blocks.info[block[-1]].kind != BLOCK_KIND_SOLID) {
        return;
    }
    *block = plant->mix[0];
    chunk->ceiling = max_int(chunk->ceiling, y + 1);
    if (plant->mix_count > 1) {
        mixed->x[mixed->count] = view->x + column % CHUNK_SIDE;
        mixed->z[mixed->count] = view->z + column / CHUNK_SIDE;
        mixed->plant[mixed->count] = plant;
        mixed->block[mixed->count++] = block;
    }
}

static void pick_from_mixes(const Plants *plants, const MixedPlants *mixed)
{
    float clump[CHUNK_COLUMNS];

    noise_sample(&plants->clumps, (Points){mixed->count, mixed->x, mixed->z}, clump);
    for (int i = 0; i < mixed->count; i++) {
        int count = mixed->plant[i]->mix_count;

        *mixed->block[i] =
            mixed->plant[i]->mix[min_int((int)((clump[i] + 1) * 0.5F * (float)count), count - 1)];
    }
}

void plants_grow(const Plants *plants, const ChunkView *view)
{
    Random random = {random_at(plants->seed, view->x, view->z)};
    float draws[CHUNK_COLUMNS];
    uint8_t candidates[CHUNK_COLUMNS];
    int count = 0;
    MixedPlants mixed;

    /* Without a branch: most columns are turned away here, and which ones cannot be predicted. */
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        draws[count] = random_float(&random);
        candidates[count] = (uint8_t)column;
        count += draws[count] < plants->total_density[view->chunk->biomes[column]];
    }
    mixed.count = 0;
    for (int i = 0; i < count; i++) {
        const BiomePlant *plant = choose_plant(view, chunk_view_at(view, candidates[i]), draws[i]);

        if (plant) {
            place_plant(view, candidates[i], plant, &mixed);
        }
    }
    pick_from_mixes(plants, &mixed);
}
