#include "gen/engine/structures/structures.h"

#include "gen/engine/config/road_spec.h"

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

static bool links(const Config *config, int roads, int index)
{
    const Structure *structure = &config->structures[roads];

    return structure->type == STRUCTURE_ROADS &&
           ((const RoadSpec *)structure->detail)->between == index;
}

/* Roads are planned from what they link, so that must rank above them whatever its type. */
static StructureType ranking_type(const Config *config, int index)
{
    for (int i = 0; i < config->structure_count; i++) {
        if (links(config, i, index)) {
            return STRUCTURE_SETTLEMENT;
        }
    }
    return config->structures[index].type;
}

/* Landmarks first; then by type, and then the rarer first. Names are sorted already, and break
 * ties. */
static bool outranks(const Config *config, int one, int other)
{
    const Structure *a = &config->structures[one];
    const Structure *b = &config->structures[other];
    const int order = (int)ranking_type(config, one) - (int)ranking_type(config, other);

    if (a->landmark != b->landmark) {
        return a->landmark;
    }
    return order != 0 ? order < 0 : a->spacing > b->spacing;
}

static bool visit_built(const void *source, int structure, PointBounds bounds, PlanVisitor *visit,
                        void *context)
{
    return structures_visit(source, structure, bounds, visit, context);
}

void structures_init(Structures *structures, const FieldPrograms *fields,
                     const DrainageModel *drainage, LevelCache *cache)
{
    const Config *config = fields->config;

    structures->config = config;
    probe_pool_init(&structures->probes, fields, drainage);
    for (int i = 0; i < config->structure_count; i++) {
        const StructureType type = config->structures[i].type;
        int rank = i;

        for (; rank > 0 && outranks(config, i, structures->ranked[rank - 1]); rank--) {
            structures->ranked[rank] = structures->ranked[rank - 1];
        }
        structures->ranked[rank] = i;
        if (type != STRUCTURE_ROADS) {
            sites_init(&structures->sites[i], i, PLANNERS[type], &structures->probes, cache);
        }
    }
    for (int i = 0; i < config->structure_count; i++) {
        if (config->structures[i].type == STRUCTURE_ROADS) {
            const RoadSpec *spec = config->structures[i].detail;

            structures->roads[i] = (RoadNetwork){i, &structures->sites[spec->between], visit_built,
                                                 .source = structures};
            roads_init(&structures->roads[i], cache);
        }
    }
}

void structures_free(Structures *structures)
{
    if (structures->config) {
        probe_pool_free(&structures->probes);
    }
}

/* Visits the plans of one structure, whether they are built or not. */
static bool visit_plans(const Structures *structures, int index, PointBounds bounds,
                        PlanVisitor *visit, void *context)
{
    return structures->config->structures[index].type == STRUCTURE_ROADS
               ? roads_visit(&structures->roads[index], bounds, visit, context)
               : sites_visit(&structures->sites[index], bounds, visit, context);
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
                !links(structures->config, plan->structure, index) &&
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
        const bool wanted = which == index || which == STRUCTURES_ALL;

        if (wanted && !visit_plans(structures, index, bounds, visit_if_built, &filter)) {
            return false;
        }
    }
    return true;
}
