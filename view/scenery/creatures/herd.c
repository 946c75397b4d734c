#include "view/scenery/creatures/herd.h"

#include <stdlib.h>

#define HERD_CHANCE 0.7F
#define STRAY_CHANCE 0.15F /* that an animal is not of its herd's breed */
#define YOUNG_CHANCE 0.3F
#define YOUNG_SIZE 0.6F
#define WOODED_DENSITY 0.008 /* trees per column */

enum {
    HERD_MIN = 3,
    PARENTS = 2, /* the first of a herd are grown, and of its breed */
    PLACING_TRIES = 24,
    PLACING_MARGIN = 3, /* columns from the chunk's edge */
    PLACING_GAP = 2,
    UPLAND_HEIGHT = 40, /* blocks above the sea */
};

typedef enum {
    LANDSCAPE_MEADOW,
    LANDSCAPE_WOOD,
    LANDSCAPE_UPLAND,
    LANDSCAPE_COUNT,
} Landscape;

/* Each row adds up to 1. */
static const float BREED_CHANCES[LANDSCAPE_COUNT][BREED_COUNT] = {
    [LANDSCAPE_MEADOW] = {[BREED_PIG] = 0.2F, [BREED_COW] = 0.45F, [BREED_SHEEP] = 0.35F},
    [LANDSCAPE_WOOD] = {[BREED_PIG] = 0.8F, [BREED_COW] = 0.2F},
    [LANDSCAPE_UPLAND] = {[BREED_COW] = 0.15F, [BREED_SHEEP] = 0.85F},
};

static Random random_for(const Habitat *habitat, const char *purpose, HerdCellPos herd_cell)
{
    return (Random){
        random_at(random_named(habitat->config->seed, purpose), herd_cell.x, herd_cell.z)};
}

ChunkPos herd_home(const Habitat *habitat, HerdCellPos herd_cell)
{
    Random random = random_for(habitat, "pasture", herd_cell);
    int x = random_between(&random, 0, HERD_CELL_CHUNKS - 1);
    int z = random_between(&random, 0, HERD_CELL_CHUNKS - 1);

    return (ChunkPos){herd_cell.x * HERD_CELL_CHUNKS + x, herd_cell.z * HERD_CELL_CHUNKS + z};
}

static Landscape landscape_of(const Config *config, const ChunkSurface *surface, BlockPos cell)
{
    const Biome *biome = &config->biomes[surface->biomes[column_index(cell.x, cell.z)]];
    double density = 0;

    for (int i = 0; i < biome->tree_count; i++) {
        density += biome->trees[i].density;
    }
    if (density >= WOODED_DENSITY) {
        return LANDSCAPE_WOOD;
    }
    return cell.y > config->sea_level + UPLAND_HEIGHT ? LANDSCAPE_UPLAND : LANDSCAPE_MEADOW;
}

static Breed pick_breed(Landscape landscape, float draw)
{
    int breed = 0;

    for (; breed < BREED_COUNT - 1 && draw >= BREED_CHANCES[landscape][breed]; breed++) {
        draw -= BREED_CHANCES[landscape][breed];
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

static void add_animal(Herd *herd, Landscape landscape, BlockPos cell, Random *random)
{
    bool follows = herd->count >= PARENTS;
    bool picks = herd->count == 0 || (follows && random_float(random) < STRAY_CHANCE);
    Breed breed = picks ? pick_breed(landscape, random_float(random)) : herd->animals[0].breed;
    float size = follows && random_float(random) < YOUNG_CHANCE ? YOUNG_SIZE : 1;

    herd->animals[herd->count++] = animal_create(breed, size, cell, random_next(random));
}

bool herd_place(const Habitat *habitat, HerdCellPos herd_cell, Herd *out)
{
    ChunkPos home = herd_home(habitat, herd_cell);
    const ChunkSurface *surface = habitat->surface(habitat->context, home);
    Random random = random_for(habitat, "herd", herd_cell);

    out->count = 0;
    if (!surface || random_float(&random) >= HERD_CHANCE) {
        return surface != NULL;
    }
    int wanted = random_between(&random, HERD_MIN, HERD_MAX);

    for (int i = 0; i < PLACING_TRIES && out->count < wanted; i++) {
        BlockPos cell = pick_cell(&random, home, surface);

        if (is_open_grass(habitat, surface, cell) && has_room(out, cell)) {
            add_animal(out, landscape_of(habitat->config, surface, cell), cell, &random);
        }
    }
    return true;
}
