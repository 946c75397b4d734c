#include "gen/engine/trees/model.h"

#include <stdlib.h>

#include "common/base/number.h"
#include "gen/engine/trees/shapes.h"
#include "gen/engine/trees/voxelise.h"

/* A shape is drawn as voxels, and its skeleton is traced from the strokes. */
static bool draw_shape(const Species *species, int height, Random *random, Skeleton *trace,
                       Canvas *canvas, Error *error)
{
    int reach = min_int(shape_reach(species->shape, height, species->radius), TREE_REACH_MAX);

    if (!canvas_create(canvas, reach, height, error)) {
        return false;
    }
    canvas->trace = trace;
    shape_draw(species->shape, species->radius, canvas, random);
    return !trace->out_of_memory || error_no_memory(error);
}

/* A grammar is drawn as a skeleton, which then becomes voxels. */
static bool draw_grammar(const Species *species, int height, Random *random, TreeTrace *tracing,
                         Canvas *canvas, Error *error)
{
    Skeleton *skeleton = &tracing->skeleton;
    int tallest = species->fit ? height : TREE_HEIGHT_MAX;
    GrammarWord word;
    bool drawn = grammar_expand(&species->grammar, random, &word, error) &&
                 turtle_draw(&species->style, &species->grammar, word, random, skeleton, error);

    free(word.symbols);
    if (!drawn) {
        return false;
    }
    tracing->symbol_count = word.count;
    skeleton_fit(skeleton, tallest, species->radius, species->fit);
    if (!canvas_create(canvas, min_int(voxelise_reach(skeleton), species->radius), tallest,
                       error)) {
        return false;
    }
    voxelise(skeleton, canvas);
    return true;
}

bool tree_model_trace(TreeModel *model, TreeTrace *tracing, const Species *species, uint64_t seed,
                      Error *error)
{
    Random random = {random_mix(seed)};
    int height = random_between(&random, species->min_height, species->max_height);
    Canvas canvas = {0};

    *model = (TreeModel){0};
    *tracing = (TreeTrace){0};

    bool made = species->shape == TREE_GRAMMAR
                    ? draw_grammar(species, height, &random, tracing, &canvas, error)
                    : draw_shape(species, height, &random, &tracing->skeleton, &canvas, error);

    made = made && canvas_to_model(&canvas, species->log, species->leaves, model, error);
    canvas_destroy(&canvas);
    if (!made) {
        skeleton_free(&tracing->skeleton);
    }
    return made;
}

bool tree_model_grow(TreeModel *model, const Species *species, uint64_t seed, Error *error)
{
    TreeTrace tracing;
    bool made = tree_model_trace(model, &tracing, species, seed, error);

    skeleton_free(&tracing.skeleton);
    return made;
}

void tree_model_free(TreeModel *model)
{
    free(model->runs);
    *model = (TreeModel){0};
}
