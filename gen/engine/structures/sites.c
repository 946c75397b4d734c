#include "gen/engine/structures/sites.h"

#include <stdlib.h>

enum {
    TILE_SIDE_MIN = 256, /* blocks; small squares are planned many at a time */
    TRIES_MAX = 256,
};

void plan_tile_destroy(void *tile)
{
    Buffer *plans = &((PlanTile *)tile)->plans;

    for (int i = 0; i < PLAN_COUNT(*plans, StructurePlan); i++) {
        plan_release((StructurePlan *)plans->data + i);
    }
    buffer_free(plans);
    free(tile);
}

bool plan_tile_add(PlanTile *tile, StructurePlan *plan, size_t *bytes)
{
    Error ignored;

    if (plan->out_of_memory || !buffer_append(&tile->plans, plan, sizeof *plan, &ignored)) {
        plan_release(plan);
        return false;
    }
    *bytes += plan_bytes(plan);
    return true;
}

/* Draws the sites of a square into x and z. Returns how many they are: `tries`, or 0. */
static int draw_sites(const StructureSites *sites, LevelPos tile, int square, int32_t *x,
                      int32_t *z)
{
    const Structure *structure = &sites->config->structures[sites->index];
    const int32_t i = tile.x * sites->squares + square % sites->squares;
    const int32_t j = tile.z * sites->squares + square / sites->squares;
    const int last = structure->spacing - 1 - structure->radius;
    Random random = {random_at(sites->seed, i, j)};

    if (random_float(&random) >= structure->chance) {
        return 0;
    }
    for (int k = 0; k < structure->tries; k++) {
        x[k] = sites->shift_x + i * structure->spacing +
               random_between(&random, structure->radius, last);
        z[k] = sites->shift_z + j * structure->spacing +
               random_between(&random, structure->radius, last);
    }
    return structure->tries;
}

/* The sites of all squares of a tile, square by square. */
typedef struct {
    int count;
    int32_t *x, *z;
    ProbeColumn *columns;
    float *scores;
} Candidates;

static bool suits(const Structure *structure, ProbeColumn column)
{
    return structure->placement == PLACEMENT_UNDERGROUND ||
           (column.water != NO_WATER) == (structure->placement == PLACEMENT_UNDERWATER);
}

static bool sample_candidates(const StructureSites *sites, LevelPos pos, TerrainProbe *probe,
                              Candidates *out)
{
    const Structure *structure = &sites->config->structures[sites->index];
    const size_t most = (size_t)sites->squares * (size_t)sites->squares * (size_t)structure->tries;

    *out = (Candidates){0, malloc(most * sizeof *out->x), malloc(most * sizeof *out->z),
                        malloc(most * sizeof *out->columns), calloc(most, sizeof *out->scores)};
    if (!out->x || !out->z || !out->columns || !out->scores) {
        return false;
    }
    for (int square = 0; square < sites->squares * sites->squares; square++) {
        out->count += draw_sites(sites, pos, square, out->x + out->count, out->z + out->count);
    }

    const SiteFilter *filter = level_acquire(&sites->filter, (LevelPos){0});

    if (!filter) {
        return false;
    }
    site_filter_score(filter, probe, (Points){out->count, out->x, out->z}, out->columns,
                      out->scores);
    level_release(&sites->filter, (LevelPos){0});
    for (int i = 0; i < out->count; i++) {
        out->scores[i] = suits(structure, out->columns[i]) ? out->scores[i] : 0;
    }
    return true;
}

/* Tries the sites from `first` on that belong to one square, best first. Fails when out of memory.
 */
static bool plan_square(const StructureSites *sites, TerrainProbe *probe,
                        const Candidates *candidates, int first, PlanTile *tile, size_t *bytes)
{
    const Structure *structure = &sites->config->structures[sites->index];

    for (;;) {
        int best = first;

        for (int i = first + 1; i < first + structure->tries; i++) {
            best = candidates->scores[i] > candidates->scores[best] ? i : best;
        }
        if (candidates->scores[best] <= 0) {
            return true;
        }

        const BlockPos site = {.x = candidates->x[best],
                               .y = candidates->columns[best].ground + 1,
                               .z = candidates->z[best]};
        StructurePlan plan = {sites->index, site,
                              .seed = random_at(random_fork(sites->seed, 1), site.x, site.z)};
        PlanInputs inputs = {
            sites->config, structure, probe, candidates->columns[best], {plan.seed}};

        if (sites->planner(&inputs, &plan) || plan.out_of_memory) {
            return plan_tile_add(tile, &plan, bytes);
        }
        plan_release(&plan);
        candidates->scores[best] = 0;
    }
}

static void *create_tile(const void *context, LevelPos pos, size_t *bytes)
{
    const StructureSites *sites = context;
    const int tries = sites->config->structures[sites->index].tries;
    PlanTile *tile = calloc(1, sizeof *tile);
    TerrainProbe *probe = probe_borrow(sites->probes);
    Candidates candidates = {0};
    bool ok = tile && probe && sample_candidates(sites, pos, probe, &candidates);

    *bytes = 256; /* about what the cache spends on an entry */
    for (int first = 0; ok && first < candidates.count; first += tries) {
        ok = plan_square(sites, probe, &candidates, first, tile, bytes);
    }
    ok = probe && probe_return(sites->probes, probe) && ok;
    free(candidates.x);
    free(candidates.z);
    free(candidates.columns);
    free(candidates.scores);
    if (!ok && tile) {
        plan_tile_destroy(tile);
    }
    return ok ? tile : NULL;
}

static void *create_filter(const void *context, LevelPos pos, size_t *bytes)
{
    const StructureSites *sites = context;

    (void)pos;
    *bytes = 0; /* like any other program, it does not count towards the limit */
    return site_filter_create(sites->probes->fields, sites->config->structures[sites->index].when);
}

static void destroy_filter(void *filter)
{
    site_filter_destroy(filter);
}

void sites_init(StructureSites *sites, int index, Planner *planner, ProbePool *probes,
                LevelCache *cache)
{
    const Config *config = probes->fields->config;
    const Structure *structure = &config->structures[index];
    Random random = {random_named(random_named(config->seed, "structures"), structure->name)};

    sites->config = config;
    sites->index = index;
    sites->planner = planner;
    sites->probes = probes;
    sites->seed = random_next(&random);
    sites->shift_x = random_between(&random, 0, structure->spacing - 1);
    sites->shift_z = random_between(&random, 0, structure->spacing - 1);
    sites->squares = (TILE_SIDE_MIN + structure->spacing - 1) / structure->spacing;
    sites->tile_side = sites->squares * structure->spacing;
    sites->level = (Level){cache, create_tile, plan_tile_destroy, sites, .kept_min = 0};
    sites->filter = (Level){cache, create_filter, destroy_filter, sites, .kept_min = 0};
}

bool plan_tile_visit(const Level *level, LevelPos pos, PointBounds bounds, PlanVisitor *visit,
                     void *context)
{
    const PlanTile *tile = level_acquire(level, pos);
    bool ok = true;

    if (!tile) {
        return false;
    }
    for (int i = 0; ok && i < PLAN_COUNT(tile->plans, StructurePlan); i++) {
        StructurePlan *plan = (StructurePlan *)tile->plans.data + i;

        ok = !bounds_overlap(plan->bounds, bounds) || visit(context, plan);
    }
    level_release(level, pos);
    return ok;
}

bool sites_may_touch(const StructureSites *sites, LevelPos tile, PointBounds bounds)
{
    const PointBounds reach = bounds_grown(bounds, sites->config->structures[sites->index].radius);
    int32_t x[TRIES_MAX];
    int32_t z[TRIES_MAX];

    if (sites->squares > 1) {
        return true;
    }
    for (int i = draw_sites(sites, tile, 0, x, z) - 1; i >= 0; i--) {
        if (bounds_overlap(reach, (PointBounds){x[i], z[i], x[i], z[i]})) {
            return true;
        }
    }
    return false;
}

bool sites_visit(const StructureSites *sites, PointBounds bounds, PlanVisitor *visit, void *context)
{
    const LevelPos first = sites_tile_of(sites, bounds.min_x, bounds.min_z);
    const LevelPos last = sites_tile_of(sites, bounds.max_x, bounds.max_z);
    bool ok = true;

    for (LevelPos pos = first; ok && pos.z <= last.z; pos.z++) {
        for (pos.x = first.x; ok && pos.x <= last.x; pos.x++) {
            ok = !sites_may_touch(sites, pos, bounds) ||
                 plan_tile_visit(&sites->level, pos, bounds, visit, context);
        }
    }
    return ok;
}
