#include "gen/trees/model.h"

#include <stdlib.h>

#include "gen/trees/shapes.h"

bool tree_model_grow(TreeModel *model, const Species *species, uint64_t seed, Error *error)
{
    Random random = {random_mix(seed)};
    int height = random_between(&random, species->min_height, species->max_height);
    int reach = shape_reach(species->shape, height, species->radius);
    Canvas canvas;

    *model = (TreeModel){0};
    if (!canvas_create(&canvas, reach, height, error)) {
        return false;
    }
    shape_draw(species->shape, species->radius, &canvas, &random);
    bool made = canvas_to_model(&canvas, species->log, species->leaves, model, error);
    canvas_destroy(&canvas);
    return made;
}

void tree_model_free(TreeModel *model)
{
    free(model->runs);
    *model = (TreeModel){0};
}
