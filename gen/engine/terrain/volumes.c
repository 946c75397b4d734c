#include "gen/engine/terrain/volumes.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "gen/engine/simd/aligned.h"

static bool compile(Volumes *volumes, LatticeProgram *program, const NodeId *results, int count,
                    Error *error)
{
    const bool done = lattice_compile(program, volumes->fields, results, count, error);

    volumes->field_count = max_int(volumes->field_count, program->field_count);
    volumes->reads_terrain |= program->reads_terrain;
    return done;
}

static bool compile_biomes(Volumes *volumes, Error *error)
{
    const Config *config = volumes->fields->config;
    NodeId results[CONFIG_CAVE_BIOMES_MAX];
    int count = 0;

    volumes->biome_from = config->cave_biome_count > 0 ? BIOME_CELL_LEVELS : 0;
    for (int i = 0; i < config->cave_biome_count; i++) {
        const CaveBiome *biome = &config->cave_biomes[i];
        int result = 0;

        while (result < count && results[result] != biome->when) {
            result++;
        }
        results[result] = biome->when;
        count += result == count;
        volumes->biome_results[i] = result;
        volumes->biome_from = min_int(volumes->biome_from, biome->min_y / LATTICE_STEP);
        volumes->biome_to = max_int(volumes->biome_to, biome->max_y / LATTICE_STEP + 1);
    }
    return count == 0 || compile(volumes, &volumes->biomes, results, count, error);
}

static bool grow_trees(Volumes *volumes, int index, Error *error)
{
    const Config *config = volumes->fields->config;
    const Volume *volume = &config->volumes[index];

    for (int i = 0; i < volume->tree_count * TREE_VARIANTS; i++) {
        const Species *species = &config->species[volume->trees[i / TREE_VARIANTS].species];
        TreeModel *model = &volumes->trees[index][i / TREE_VARIANTS].variants[i % TREE_VARIANTS];

        if (!tree_model_grow(model, species,
                             forest_variant_seed(config, species, i % TREE_VARIANTS), error)) {
            return false;
        }
        volumes->margin =
            max_int(volumes->margin, (model->reach + LATTICE_STEP - 1) & -LATTICE_STEP);
        volumes->has_trees = volumes->reads_terrain = true;
    }
    return true;
}

bool volumes_init(Volumes *volumes, const FieldPrograms *fields, Error *error)
{
    const Config *config = fields->config;

    volumes->fields = fields;
    volumes->seed = random_named(config->seed, "volumes");
    for (int i = 0; i < config->volume_count; i++) {
        if (!compile(volumes, &volumes->densities[i], &config->volumes[i].density, 1, error) ||
            !grow_trees(volumes, i, error)) {
            return false;
        }
    }
    return compile_biomes(volumes, error);
}

void volumes_free(Volumes *volumes)
{
    for (int i = 0; i < CONFIG_VOLUMES_MAX; i++) {
        lattice_program_free(&volumes->densities[i]);
        for (int k = 0; k < VOLUME_TREES_MAX * TREE_VARIANTS; k++) {
            tree_model_free(&volumes->trees[i][k / TREE_VARIANTS].variants[k % TREE_VARIANTS]);
        }
    }
    lattice_program_free(&volumes->biomes);
}

static int lattice_side(const Volumes *volumes)
{
    return (TILE_SIDE + 2 * volumes->margin) / LATTICE_STEP + 1;
}

VolumeTile *volume_tile_create(const Volumes *volumes)
{
    const Config *config = volumes->fields->config;
    const size_t plane = (size_t)lattice_side(volumes) * (size_t)lattice_side(volumes);
    VolumeTile *tile = aligned_zeros(sizeof *tile);

    if (!tile) {
        return NULL;
    }
    tile->volumes = volumes;
    tile->lattice.fields =
        aligned_zeros((size_t)volumes->field_count * LATTICE_CAPACITY * sizeof(float));
    tile->biomes = calloc((size_t)(volumes->biome_to - volumes->biome_from) + 1, plane);

    bool done = tile->lattice.fields && tile->biomes;

    for (int i = 0; done && i < config->volume_count; i++) {
        tile->densities[i] =
            calloc((size_t)density_planes(&config->volumes[i]) * plane, sizeof(float));
        done = tile->densities[i] != NULL;
    }
    if (!done) {
        volume_tile_destroy(tile);
        return NULL;
    }
    return tile;
}

void volume_tile_destroy(VolumeTile *tile)
{
    if (tile) {
        for (int i = 0; i < CONFIG_VOLUMES_MAX; i++) {
            free(tile->densities[i]);
        }
        free(tile->biomes);
        aligned_free(tile->lattice.fields);
        aligned_free(tile);
    }
}

static void sample_density(VolumeTile *tile, int index)
{
    const Volume *volume = &tile->volumes->fields->config->volumes[index];
    const LatticeProgram *program = &tile->volumes->densities[index];
    const size_t count = (size_t)lattice_count(&tile->lattice);

    lattice_run_columns(&tile->lattice, program);
    for (int i = 0; i < density_planes(volume); i++) {
        lattice_run_level(&tile->lattice, program,
                          (volume->min_y & -LATTICE_STEP) + i * LATTICE_STEP);
        memcpy(tile->densities[index] + (size_t)i * count,
               lattice_field(&tile->lattice, LATTICE_FIRST_RESULT), count * sizeof(float));
    }
}

/* In pieces of a fixed size, which become vector instructions. */
static void mark_where(uint8_t *restrict chosen, const float *restrict holds, int count,
                       uint8_t mark)
{
    for (int at = 0; at < count; at += SIMD_LANES_MAX) {
        for (int i = 0; i < SIMD_LANES_MAX; i++) {
            chosen[at + i] = holds[at + i] != 0 ? mark : chosen[at + i];
        }
    }
}

static void choose_biomes(VolumeTile *tile, int level)
{
    const Volumes *volumes = tile->volumes;
    const Config *config = volumes->fields->config;
    const int count = lattice_count(&tile->lattice);
    uint8_t chosen[LATTICE_CAPACITY] = {0};

    lattice_run_level(&tile->lattice, &volumes->biomes, level * LATTICE_STEP);
    for (int i = config->cave_biome_count - 1; i >= 0; i--) {
        const CaveBiome *biome = &config->cave_biomes[i];
        const int field = LATTICE_FIRST_RESULT + volumes->biome_results[i];

        if (level >= biome->min_y / LATTICE_STEP && level <= biome->max_y / LATTICE_STEP) {
            mark_where(chosen, lattice_field(&tile->lattice, field), count, (uint8_t)(i + 1));
        }
    }
    memcpy(tile->biomes + (ptrdiff_t)(level - volumes->biome_from) * count, chosen, (size_t)count);
}

void volume_tile_sample(VolumeTile *tile, int32_t x, int32_t z, Columns *spare)
{
    const Volumes *volumes = tile->volumes;
    const int side = lattice_side(volumes);

    tile->lattice.registers = spare->heightfield.registers;
    lattice_lay_out(&tile->lattice,
                    (Grid){x - volumes->margin, z - volumes->margin, LATTICE_STEP, side, side});
    if (volumes->reads_terrain) {
        lattice_sample_terrain(&tile->lattice, volumes->fields, spare);
    }
    for (int i = 0; i < volumes->fields->config->volume_count; i++) {
        sample_density(tile, i);
    }
    lattice_run_columns(&tile->lattice, &volumes->biomes);
    for (int level = volumes->biome_from; level < volumes->biome_to; level++) {
        choose_biomes(tile, level);
    }
}
