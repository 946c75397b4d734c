#include "view/scenery/trees/single_tree.h"

#include <math.h>
#include <stdlib.h>

SingleTree *single_tree_create(const Config *config, const Species *species, int variant,
                               Error *error)
{
    SingleTree *single = calloc(1, sizeof *single);
    uint64_t seed = generator_tree_seed(config, species, variant);

    if (!single) {
        (void)error_no_memory(error);
        return NULL;
    }
    TreeLibrary *library = &single->library;

    if (tree_library_add(library, &library->forms[0][0], config, species, seed, TREE_DETAIL_FULL,
                         TREE_DETAIL_FULL, error)) {
        single->tile = tree_tile_create(library, config, (ChunkPos){0}, &(PlacedTree){0}, 1, error);
    }
    if (!single->tile) {
        single_tree_destroy(single);
        return NULL;
    }
    single->tile->trees[0].climate = UINT8_MAX / 2;
    single->tile->trees[0].chance = (uint8_t)seed;
    single->scene = (TreeScene){.packed = &library->packed,
                                .tiles = (const TreeTile *const *)&single->tile,
                                .tile_count = 1,
                                .reach = INFINITY,
                                .alone = true};
    return single;
}

void single_tree_destroy(SingleTree *single)
{
    if (single) {
        buffer_free(&single->library.packed.vertices);
        free(single->tile);
        free(single);
    }
}
