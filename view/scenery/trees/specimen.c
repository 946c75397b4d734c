#include "view/scenery/trees/specimen.h"

#include <math.h>
#include <stdlib.h>

Specimen *specimen_create(const Config *config, const Species *species, int variant, Error *error)
{
    Specimen *specimen = calloc(1, sizeof *specimen);
    uint64_t seed = generator_tree_seed(config, species, variant);

    if (!specimen) {
        (void)error_no_memory(error);
        return NULL;
    }
    TreeLibrary *library = &specimen->library;

    if (tree_library_add(library, &library->forms[0][0], config, species, seed, TREE_DETAIL_FULL,
                         TREE_DETAIL_FULL, error)) {
        specimen->grove = grove_create(library, config, (ChunkPos){0}, &(PlacedTree){0}, 1, error);
    }
    if (!specimen->grove) {
        specimen_destroy(specimen);
        return NULL;
    }
    specimen->grove->trees[0].climate = UINT8_MAX / 2;
    specimen->grove->trees[0].chance = (uint8_t)seed;
    specimen->scene = (TreeScene){.packed = &library->packed,
                                  .groves = (const Grove *const *)&specimen->grove,
                                  .grove_count = 1,
                                  .reach = INFINITY,
                                  .alone = true};
    return specimen;
}

void specimen_destroy(Specimen *specimen)
{
    if (specimen) {
        buffer_free(&specimen->library.packed.vertices);
        free(specimen->grove);
        free(specimen);
    }
}
