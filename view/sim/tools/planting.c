/* The brushes that plant trees and clear them. */
#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "gen/engine/trees/model.h"
#include "view/sim/tools/brush.h"
#include "view/sim/tools/standing_trees.h"

enum {
    SPACING_MIN = 4,      /* blocks between trunks */
    CROWN_GAP = 2,        /* blocks between a crown and the next trunk */
    COLUMNS_PER_TRY = 24, /* of the brush's square */
    TRUNK_ROOM = 3,       /* layers above and below a foot in which other trunks count */
};

/* A biome without trees gets oaks, or else the config's first species. */
static const Species *choose_species(const BrushDab *dab, Random *random)
{
    const Species *chosen = &dab->config->species[0];
    double total = 0;

    for (int i = 0; i < dab->config->species_count; i++) {
        chosen = strcmp(dab->config->species[i].name, "oak") ? chosen : &dab->config->species[i];
    }
    /* Weighted reservoir sampling. */
    for (int i = 0; i < dab->biome->tree_count; i++) {
        const BiomeTree *tree = &dab->biome->trees[i];

        total += tree->density;
        if (random_float(random) * total < tree->density) {
            chosen = &dab->config->species[tree->species];
        }
    }
    return dab->species ? dab->species : chosen;
}

static bool can_root_in(const BrushDab *dab, const Species *species, BlockId block)
{
    const bool sand = block == BLOCK_SAND || block == BLOCK_RED_SAND;

    return block_is_soil(&dab->config->blocks, block) ||
           (sand && (species->shape == TREE_PALM || species->shape == TREE_CACTUS)) ||
           (dab->biome->tree_count > 0 && block == dab->biome->surface.blocks[0]);
}

/* The column and the four beside it are dry, free, and within a block of each other's height. */
static bool is_dry_and_gentle(const LandEdit *edit, BlockPos aim, BlockPos ground)
{
    for (int side = 0; side <= FACING_COUNT; side++) {
        BlockPos above = {ground.x + facing_x((Facing)side), 0, ground.z + facing_z((Facing)side)};

        above.y = land_ground(edit, aim, above.x, above.z) + 1;
        if (abs(above.y - 1 - ground.y) > 1 || !grid_holds(&edit->after, above) ||
            !block_is_open(&edit->blocks->info[*grid_cell(&edit->after, above)])) {
            return false;
        }
    }
    return true;
}

static bool has_trunk_near(const LandEdit *edit, BlockPos foot, int spacing)
{
    for (int z = -spacing; z <= spacing; z++) {
        for (int x = -spacing; x <= spacing; x++) {
            for (int y = -TRUNK_ROOM; y <= TRUNK_ROOM && x * x + z * z < spacing * spacing; y++) {
                const BlockPos at = pos_add(foot, (BlockPos){x, y, z});

                if (grid_holds(&edit->after, at) &&
                    edit->blocks->info[*grid_cell(&edit->after, at)].kind == BLOCK_KIND_LOG) {
                    return true;
                }
            }
        }
    }
    return false;
}

static void stamp_run(const LandEdit *edit, const TreeRun *run, BlockPos foot)
{
    const BlockInfo *info = edit->blocks->info;
    const bool log = info[run->block].kind == BLOCK_KIND_LOG;
    BlockId *cells = grid_cell(&edit->after, pos_add(foot, (BlockPos){run->x, run->y, run->z}));

    for (int i = 0; i < run->length; i++) {
        if (block_is_open(&info[cells[i]]) || (log && info[cells[i]].kind == BLOCK_KIND_LEAVES)) {
            cells[i] = run->block;
        }
    }
    /* On a slope, the downhill side of a thick trunk reaches down to the ground. */
    for (int i = 1;
         run->y == 0 && i <= min_int(foot.y, TRUNK_ROOM) && block_is_open(&info[cells[-i]]); i++) {
        cells[-i] = run->block;
    }
}

/* A tree that would not be whole is left out. */
static bool grow(const LandEdit *edit, const Species *species, BlockPos foot, uint64_t seed,
                 Error *error)
{
    TreeModel model;

    if (!tree_model_grow(&model, species, seed, error)) {
        return false;
    }
    const bool fits =
        grid_holds(&edit->after, pos_add(foot, (BlockPos){-model.reach, 0, -model.reach})) &&
        grid_holds(&edit->after,
                   pos_add(foot, (BlockPos){model.reach, model.height - 1, model.reach}));

    for (int i = 0; fits && i < model.run_count; i++) {
        stamp_run(edit, &model.runs[i], foot);
    }
    tree_model_free(&model);
    return true;
}

/* Dart throwing. The first dart hits the centre, so that a small brush plants where it is aimed. */
bool brush_plant_trees(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    const BlockPos aim = brush_aim(dab, edit);
    const int side = 2 * dab->radius + 1;
    Random random = {dab->seed};
    bool ok = true;

    for (int i = 0; ok && i <= side * side / COLUMNS_PER_TRY; i++) {
        const int x = i ? random_between(&random, -dab->radius, dab->radius) : 0;
        const int z = i ? random_between(&random, -dab->radius, dab->radius) : 0;
        const Species *species = choose_species(dab, &random);
        const BlockPos ground = {aim.x + x, land_ground(edit, aim, aim.x + x, aim.z + z),
                                 aim.z + z};
        const BlockPos foot = {ground.x, ground.y + 1, ground.z};

        if (brush_covers(dab->radius, x, 0, z) && ground.y != NO_GROUND &&
            can_root_in(dab, species, *grid_cell(&edit->after, ground)) &&
            is_dry_and_gentle(edit, aim, ground) &&
            !has_trunk_near(edit, foot, max_int(SPACING_MIN, species->radius + CROWN_GAP))) {
            ok = grow(edit, species, foot, random_next(&random), error);
        }
    }
    return ok;
}

bool brush_clear_trees(const BrushDab *dab, const LandEdit *edit, Error *error)
{
    const BlockPos aim = brush_aim(dab, edit);
    StandingTrees trees;
    bool ok = standing_trees_find(&trees, edit->blocks, edit->before, error);

    for (int i = 0; ok && i < trees.count; i++) {
        const BlockPos foot = pos_subtract(grid_position(edit->before, trees.cells[i].foot), aim);

        if (brush_covers(dab->radius, foot.x, 0, foot.z)) {
            edit->after.box.cells[trees.cells[i].cell] = BLOCK_AIR;
        }
    }
    ok = ok && standing_trees_prune(&trees, edit, error);
    standing_trees_free(&trees);
    return ok;
}
