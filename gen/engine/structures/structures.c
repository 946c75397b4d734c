#include "gen/engine/structures/structures.h"

typedef enum {
    VERDICT_UNKNOWN,
    VERDICT_BUILT,
    VERDICT_LEFT_OUT,
} PlanVerdict;

static Planner *const PLANNERS[STRUCTURE_TYPE_COUNT] = {
    [STRUCTURE_SETTLEMENT] = plan_settlement,
    [STRUCTURE_PASSAGES] = plan_passages,
    [STRUCTURE_TEMPLATE] = plan_template,
};

/* Landmarks first; then by type, and then the rarer first. Names are sorted already, and break
 * ties. */
static bool outranks(const Structure *a, const Structure *b)
{
    if (a->landmark != b->landmark) {
        return a->landmark;
    }
    return a->type != b->type ? a->type < b->type : a->spacing > b->spacing;
}

bool structures_init(Structures *structures, const FieldPrograms *fields,
                     const DrainageModel *drainage, LevelCache *cache, Error *error)
{
    const Config *config = fields->config;

    structures->config = config;
    probe_pool_init(&structures->probes, fields, drainage);
    for (int i = 0; i < config->structure_count; i++) {
        int rank = i;

        for (; rank > 0 &&
               outranks(&config->structures[i], &config->structures[structures->ranked[rank - 1]]);
             rank--) {
            structures->ranked[rank] = structures->ranked[rank - 1];
        }
        structures->ranked[rank] = i;
        if (!sites_init(&structures->sites[i], i, PLANNERS[config->structures[i].type],
                        &structures->probes, cache, error)) {
            return false;
        }
    }
    return true;
}

void structures_free(Structures *structures)
{
    if (!structures->config) {
        return;
    }
    for (int i = 0; i < structures->config->structure_count; i++) {
        sites_free(&structures->sites[i]);
    }
    probe_pool_free(&structures->probes);
}

/* Visits the plans of one structure, whether they are built or not. */
static bool visit_plans(const Structures *structures, int index, PointBounds bounds,
                        PlanVisitor *visit, void *context)
{
    return sites_visit(&structures->sites[index], bounds, visit, context);
}

typedef struct {
    const StructurePlan *plan;
    bool collides;
} CollisionSearch;

static bool note_collision(void *context, StructurePlan *other)
{
    CollisionSearch *search = context;

    search->collides = search->collides || plans_collide(search->plan, other);
    return true;
}

typedef struct {
    const Structures *structures;
    int rank;
    PlanVisitor *visit;
    void *context;
} PlanFilter;

/* The verdict is a pure function, so threads that race to store it store the same. */
static bool visit_if_built(void *context, StructurePlan *plan)
{
    const PlanFilter *filter = context;
    const Structures *structures = filter->structures;

    if (plan->verdict == VERDICT_UNKNOWN) {
        CollisionSearch search = {plan, false};

        for (int rank = 0; rank < filter->rank && !search.collides; rank++) {
            const int index = structures->ranked[rank];

            if (structures->config->structures[index].landmark &&
                !visit_plans(structures, index, bounds_grown(plan->bounds, 2), note_collision,
                             &search)) {
                return false;
            }
        }
        plan->verdict = search.collides ? VERDICT_LEFT_OUT : VERDICT_BUILT;
    }
    return plan->verdict == VERDICT_LEFT_OUT || filter->visit(filter->context, plan);
}

bool structures_visit(const Structures *structures, int which, PointBounds bounds,
                      PlanVisitor *visit, void *context)
{
    PlanFilter filter = {structures, 0, visit, context};

    for (; filter.rank < structures->config->structure_count; filter.rank++) {
        const int index = structures->ranked[filter.rank];
        const bool wanted =
            which == index || which == STRUCTURES_ALL ||
            (which == STRUCTURES_LANDMARKS && structures->config->structures[index].landmark);

        if (wanted && !visit_plans(structures, index, bounds, visit_if_built, &filter)) {
            return false;
        }
    }
    return true;
}
