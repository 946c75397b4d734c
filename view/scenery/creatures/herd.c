#include "view/scenery/creatures/herd.h"

#include <stdlib.h>

#define HERD_CHANCE 0.7F
#define STRAY_CHANCE 0.15F /* that an animal is not of its herd's breed */
#define YOUNG_CHANCE 0.3F
#define YOUNG_SIZE 0.6F
#define WOODED_DENSITY 0.008 /* trees a column */

enum {
    HERD_MIN = 3,
    PARENTS = 2, /* the first of a herd are grown, and of its breed */
    PLACING_TRIES = 24,
    PLACING_MARGIN = 3, /* columns from the chunk's edge */
    PLACING_GAP = 2,
    UPLAND_HEIGHT = 40, /* blocks above the sea */
};

typedef enum {
    COUNTRY_MEADOW,
    COUNTRY_WOOD,
    COUNTRY_UPLAND,
    COUNTRY_COUNT,
} Country;

/* Each row adds up to 1. */
static const float SHARES[COUNTRY_COUNT][BREED_COUNT] = {
    [COUNTRY_MEADOW] = {[BREED_PIG] = 0.2F, [BREED_COW] = 0.45F, [BREED_SHEEP] = 0.35F},
    [COUNTRY_WOOD] = {[BREED_PIG] = 0.8F, [BREED_COW] = 0.2F},
    [COUNTRY_UPLAND] = {[BREED_COW] = 0.15F, [BREED_SHEEP] = 0.85F},
};

static Random dice_of(const Habitat *habitat, const char *purpose, PasturePos pasture)
{
    return (Random){random_at(random_named(habitat->config->seed, purpose), pasture.x, pasture.z)};
}

ChunkPos herd_home(const Habitat *habitat, PasturePos pasture)
{
    Random random = dice_of(habitat, "pasture", pasture);
    int x = random_between(&random, 0, PASTURE_CHUNKS - 1);
    int z = random_between(&random, 0, PASTURE_CHUNKS - 1);

    return (ChunkPos){pasture.x * PASTURE_CHUNKS + x, pasture.z * PASTURE_CHUNKS + z};
}

static Country country_of(const Config *config, const ChunkSurface *surface, BlockPos cell)
{
    const Biome *biome = &config->biomes[surface->biomes[column_index(cell.x, cell.z)]];
    double density = 0;

    for (int i = 0; i < biome->tree_count; i++) {
        density += biome->trees[i].density;
    }
    if (density >= WOODED_DENSITY) {
        return COUNTRY_WOOD;
    }
    return cell.y > config->sea_level + UPLAND_HEIGHT ? COUNTRY_UPLAND : COUNTRY_MEADOW;
}

static Breed pick_breed(Country country, float draw)
{
    int breed = 0;

    for (; breed < BREED_COUNT - 1 && draw >= SHARES[country][breed]; breed++) {
        draw -= SHARES[country][breed];
    }
    return breed;
}

/* Grass is any ground that takes the biome's tint, so a config's own counts too. */
static bool is_open_grass(const Habitat *habitat, const ChunkSurface *surface, BlockPos cell)
{
    int column = column_index(cell.x, cell.z);

    if (!habitat->world->blocks->info[surface->ground[column]].tinted ||
        surface->top_y[column] > cell.y) {
        return false;
    }
    for (int32_t z = cell.z - 1; z <= cell.z + 1; z++) {
        for (int32_t x = cell.x - 1; x <= cell.x + 1; x++) {
            if (!habitat_is_footing(habitat, (BlockPos){x, cell.y, z}) &&
                !habitat_is_footing(habitat, (BlockPos){x, cell.y - 1, z})) {
                return false;
            }
        }
    }
    return true;
}

static bool has_room(const Herd *herd, BlockPos cell)
{
    for (int i = 0; i < herd->count; i++) {
        BlockPos other = sim_block_of(herd->animals[i].home);

        if (abs(other.x - cell.x) < PLACING_GAP && abs(other.z - cell.z) < PLACING_GAP) {
            return false;
        }
    }
    return true;
}

static BlockPos pick_cell(Random *random, ChunkPos chunk, const ChunkSurface *surface)
{
    int x = random_between(random, PLACING_MARGIN, CHUNK_SIDE - 1 - PLACING_MARGIN);
    int z = random_between(random, PLACING_MARGIN, CHUNK_SIDE - 1 - PLACING_MARGIN);

    return (BlockPos){chunk.x * CHUNK_SIDE + x, surface->height[column_index(x, z)] + 1,
                      chunk.z * CHUNK_SIDE + z};
}

static void add_animal(Herd *herd, Country country, BlockPos cell, Random *random)
{
    bool follows = herd->count >= PARENTS;
    bool picks = herd->count == 0 || (follows && random_float(random) < STRAY_CHANCE);
    Breed breed = picks ? pick_breed(country, random_float(random)) : herd->animals[0].breed;
    float size = follows && random_float(random) < YOUNG_CHANCE ? YOUNG_SIZE : 1;

    herd->animals[herd->count++] = animal_create(breed, size, cell, random_next(random));
}

bool herd_place(const Habitat *habitat, PasturePos pasture, Herd *out)
{
    ChunkPos home = herd_home(habitat, pasture);
    const ChunkSurface *surface = habitat->surface(habitat->context, home);
    Random random = dice_of(habitat, "herd", pasture);

    out->count = 0;
    if (!surface || random_float(&random) >= HERD_CHANCE) {
        return surface != NULL;
    }
    int wanted = random_between(&random, HERD_MIN, HERD_MAX);

    for (int i = 0; i < PLACING_TRIES && out->count < wanted; i++) {
        BlockPos cell = pick_cell(&random, home, surface);

        if (is_open_grass(habitat, surface, cell) && has_room(out, cell)) {
            add_animal(out, country_of(habitat->config, surface, cell), cell, &random);
        }
    }
    return true;
}
