#include "gen/terrain/fields.h"

#include <stdlib.h>

#include "common/random.h"

/* Tables by node, for compiling. */
typedef struct {
    int *reads, *writes;
    bool *wanted[STAGE_COUNT]; /* the stage's results */
    bool *needed[STAGE_COUNT]; /* those, and all that they are computed from */
} Plan;

static int input_field(Op op)
{
    return op_is_terrain_input(op) ? FIELD_HEIGHT + (int)(op - OP_HEIGHT) : FIELD_NONE;
}

static bool plan_create(Plan *plan, const Graph *graph)
{
    size_t count = (size_t)graph->count;
    int *tables = calloc(count, 2 * sizeof(int) + (size_t)2 * STAGE_COUNT * sizeof(bool));

    if (!tables) {
        return false;
    }
    plan->reads = tables;
    plan->writes = tables + count;
    for (size_t stage = 0; stage < STAGE_COUNT; stage++) {
        plan->wanted[stage] = (bool *)(plan->writes + count) + 2 * stage * count;
        plan->needed[stage] = plan->wanted[stage] + count;
    }
    for (size_t id = 0; id < count; id++) {
        plan->reads[id] = input_field(graph->nodes[id].op);
        plan->writes[id] = FIELD_NONE;
    }
    return true;
}

static void plan_destroy(Plan *plan)
{
    free(plan->reads);
}

static void want(Plan *plan, Stage stage, NodeId node)
{
    if (node != NODE_NONE) {
        plan->wanted[stage][node] = plan->needed[stage][node] = true;
    }
}

static void want_results(Plan *plan, const Config *config)
{
    want(plan, STAGE_SHAPE, config->terrain_height);
    if (config->rivers.kind == RIVERS_CONTOUR) {
        want(plan, STAGE_SHAPE, config->rivers.contour.field);
        want(plan, STAGE_SHAPE, config->rivers.contour.depth);
    }
    want(plan, STAGE_WEAR, config->overhangs.amount);
    want(plan, STAGE_WEAR, config->overhangs.max_y);
    for (int i = 0; i < config->strata_count; i++) {
        want(plan, STAGE_COVER, config->strata[i].where);
        want(plan, STAGE_COVER, config->strata[i].shift);
    }
    for (const Biome *biome = config->biomes; biome < config->biomes + config->biome_count;
         biome++) {
        want(plan, STAGE_BIOME, biome->when);
        for (int i = 0; i < biome->patch_count; i++) {
            want(plan, STAGE_COVER, biome->patches[i].when);
        }
        for (int i = 0; i < biome->tree_count; i++) {
            want(plan, STAGE_DETAIL, biome->trees[i].where);
        }
        for (int i = 0; i < biome->plant_count; i++) {
            want(plan, STAGE_DETAIL, biome->plants[i].where);
        }
    }
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        program_mark_needed(&config->graph, NULL, plan->needed[stage]);
    }
}

/* Arithmetic is cheaper to repeat than to store; noise and images are not. */
static bool worth_keeping(const Plan *plan, const Graph *graph, Stage stage, NodeId id)
{
    Op op = graph->nodes[id].op;
    bool needed_later = false;

    for (Stage later = stage + 1; later < STAGE_COUNT; later++) {
        needed_later = needed_later || plan->needed[later][id];
    }
    return (op == OP_NOISE || op == OP_IMAGE) && plan->needed[stage][id] && needed_later;
}

static bool compile(const Fields *fields, const Plan *plan, Program *program, Error *error)
{
    ProgramDesc desc = {.graph = &fields->config->graph,
                        .reads = plan->reads,
                        .writes = plan->writes,
                        .seed = fields->config->seed,
                        .path = fields->path};

    return program_compile(program, &desc, error);
}

static bool compile_stage(Fields *fields, Plan *plan, Stage stage, Error *error)
{
    const Graph *graph = &fields->config->graph;

    for (NodeId id = 0; id < graph->count; id++) {
        bool result = plan->wanted[stage][id] || worth_keeping(plan, graph, stage, id);

        plan->writes[id] = FIELD_NONE;
        if (result && fields->field_of[id] == FIELD_NONE) {
            plan->writes[id] = fields->field_of[id] = fields->field_count++;
        }
    }
    if (!compile(fields, plan, &fields->programs[stage], error)) {
        return false;
    }
    for (NodeId id = 0; id < graph->count; id++) {
        if (worth_keeping(plan, graph, stage, id)) {
            plan->reads[id] = fields->field_of[id];
        }
    }
    return true;
}

bool fields_init(Fields *fields, const Config *config, SimdPath path, Error *error)
{
    const Graph *graph = &config->graph;
    Plan plan;
    bool done = true;

    *fields = (Fields){.config = config, .path = path, .field_count = FIELD_FIXED_COUNT};
    fields->field_of = malloc((size_t)graph->count * sizeof(int));
    if (!fields->field_of || !plan_create(&plan, graph)) {
        return error_no_memory(error);
    }
    noise3_init(&fields->overhang_noise, config->overhangs.frequency, config->overhangs.squash,
                random_named(config->seed, "overhangs"), path);
    want_results(&plan, config);
    for (NodeId id = 0; id < graph->count; id++) {
        fields->field_of[id] = plan.reads[id];
        if (graph->nodes[id].op == OP_SLOPE && plan.needed[STAGE_BIOME][id]) {
            fields->biomes_need_slope = true;
        }
    }
    for (Stage stage = 0; stage < STAGE_COUNT && done; stage++) {
        done = compile_stage(fields, &plan, stage, error);
    }
    plan_destroy(&plan);
    return done;
}

void fields_free(Fields *fields)
{
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        program_free(&fields->programs[stage]);
    }
    free(fields->field_of);
}

bool fields_compile_layer(const Fields *fields, NodeId node, Program *program, Error *error)
{
    Plan plan;

    if (!plan_create(&plan, &fields->config->graph)) {
        return error_no_memory(error);
    }
    plan.writes[node] = FIELD_LAYER;

    bool done = compile(fields, &plan, program, error);

    plan_destroy(&plan);
    return done;
}
