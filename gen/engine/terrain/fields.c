#include "gen/engine/terrain/fields.h"

#include <stdlib.h>

#include "common/base/random.h"

/* A node is computed once, by the first stage that needs it. */
typedef struct {
    Stage stage;     /* STAGE_COUNT if none does */
    bool wanted;     /* as a result */
    bool used_later; /* by a node of a later stage */
    int kept;        /* the field that holds it for those, or FIELD_NONE */
} NodePlan;

static int input_field(Op op)
{
    if (op == OP_Y) {
        return FIELD_HEIGHT;
    }
    return op_is_terrain_input(op) ? (int)(op - OP_SEA_DISTANCE) : FIELD_NONE;
}

static void need(NodePlan *plan, Stage stage)
{
    plan->stage = stage < plan->stage ? stage : plan->stage;
}

static void want(NodePlan *plans, Stage stage, NodeId node)
{
    if (node != NODE_NONE) {
        plans[node].wanted = true;
        need(&plans[node], stage);
    }
}

static void want_results(NodePlan *plans, const Config *config)
{
    want(plans, STAGE_SHAPE, config->terrain_height);
    if (config->rivers.kind == RIVERS_CONTOUR) {
        want(plans, STAGE_WATER, config->rivers.contour.field);
        want(plans, STAGE_WATER, config->rivers.contour.depth);
    }
    want(plans, STAGE_OVERHANGS, config->overhangs.amount);
    want(plans, STAGE_OVERHANGS, config->overhangs.max_y);
    for (int i = 0; i < config->strata_count; i++) {
        want(plans, STAGE_COVER, config->strata[i].where);
        want(plans, STAGE_COVER, config->strata[i].shift);
    }
    for (const Biome *biome = config->biomes; biome < config->biomes + config->biome_count;
         biome++) {
        for (int i = 0; i < biome->patch_count; i++) {
            want(plans, STAGE_COVER, biome->patches[i].when);
        }
        for (int i = 0; i < biome->tree_count; i++) {
            want(plans, STAGE_DETAIL, biome->trees[i].where);
        }
        for (int i = 0; i < biome->plant_count; i++) {
            want(plans, STAGE_DETAIL, biome->plants[i].where);
            want(plans, STAGE_DETAIL, biome->plants[i].height);
        }
    }
}

/* The biomes' conditions have no fields of their own; see FIELD_BIOME_RANK. */
static void need_biomes(NodePlan *plans, const Config *config)
{
    for (int i = 0; i < config->biome_count - 1; i++) {
        need(&plans[config->biomes[i].when], STAGE_BIOME);
    }
}

static void assign_stages(NodePlan *plans, const FieldPrograms *fields)
{
    const Config *config = fields->config;
    const Graph *graph = &config->graph;

    for (NodeId id = 0; id < graph->count; id++) {
        plans[id] = (NodePlan){.stage = STAGE_COUNT};
    }
    want_results(plans, config);
    need_biomes(plans, config);
    if (fields->fast && config->erosion.enabled) {
        want(plans, STAGE_WATER, config->erosion.strength);
    }
    for (NodeId id = graph->count - 1; id >= 0; id--) {
        for (int i = 0; i < OP_ARGS_MAX && graph->nodes[id].args[i] != NODE_NONE; i++) {
            need(&plans[graph->nodes[id].args[i]], plans[id].stage);
        }
    }
    for (NodeId id = 0; id < graph->count; id++) {
        for (int i = 0; i < OP_ARGS_MAX && graph->nodes[id].args[i] != NODE_NONE; i++) {
            NodePlan *arg = &plans[graph->nodes[id].args[i]];

            arg->used_later |= plans[id].stage != STAGE_COUNT && plans[id].stage > arg->stage;
        }
    }
    for (int i = 0; i < config->biome_count - 1; i++) {
        NodePlan *when = &plans[config->biomes[i].when];

        when->used_later |= when->stage < STAGE_BIOME;
    }
}

/* Exact values would lose digits in a field, so each stage computes those for itself. */
static void assign_fields(FieldPrograms *fields, NodePlan *plans)
{
    const Graph *graph = &fields->config->graph;

    for (NodeId id = 0; id < graph->count; id++) {
        const Node *node = &graph->nodes[id];

        fields->field_of[id] = plans[id].kept = input_field(node->op);
        if (op_is_terrain_input(node->op)) {
            fields->reads_sea_distance |= node->op == OP_SEA_DISTANCE;
            fields->biomes_need_slope |= node->op == OP_SLOPE && plans[id].stage == STAGE_BIOME;
            continue;
        }
        if (plans[id].wanted) {
            fields->field_of[id] = fields->field_count++;
        }
        if (plans[id].used_later && !node->exact) {
            plans[id].kept = fields->field_count++;
        }
    }
}

/* Reads the terrain inputs, and does no more. For free(). */
static NodeFields *read_inputs(const Graph *graph)
{
    NodeFields *nodes = malloc((size_t)graph->count * sizeof *nodes);

    for (NodeId id = 0; id < graph->count && nodes; id++) {
        nodes[id] = NODE_FIELDS_NONE;
        nodes[id].read = input_field(graph->nodes[id].op);
    }
    return nodes;
}

/* Frees `nodes`, which is NULL if memory ran out. */
static bool compile(const FieldPrograms *fields, NodeFields *nodes, Program *program, Error *error)
{
    ProgramDesc desc = {.graph = &fields->config->graph,
                        .fields = nodes,
                        .field_stride = FIELD_CAPACITY,
                        .seed = fields->config->seed,
                        .path = fields->path};
    bool done = nodes ? program_compile(program, &desc, error) : error_no_memory(error);

    free(nodes);
    return done;
}

/* Of biomes with the same condition, the first wins. */
static void rank_biomes(const Config *config, NodeFields *nodes)
{
    for (int rank = 1; rank < config->biome_count; rank++) {
        NodeFields *when = &nodes[config->biomes[config->biome_count - 1 - rank].when];

        when->ranked = FIELD_BIOME_RANK;
        when->rank = rank;
    }
}

static bool compile_stage(FieldPrograms *fields, const NodePlan *plans, Stage stage, Error *error)
{
    const Graph *graph = &fields->config->graph;
    NodeFields *nodes = read_inputs(graph);

    for (NodeId id = 0; id < graph->count && nodes; id++) {
        if (plans[id].stage < stage) {
            nodes[id].read = plans[id].kept;
        } else if (plans[id].stage == stage && nodes[id].read == FIELD_NONE) {
            nodes[id].write = fields->field_of[id];
            nodes[id].keep = plans[id].kept;
        }
    }
    if (nodes && stage == STAGE_BIOME) {
        rank_biomes(fields->config, nodes);
    }
    return compile(fields, nodes, &fields->programs[stage], error);
}

static bool init(FieldPrograms *fields, const Config *config, SimdPath path, bool fast,
                 Error *error)
{
    NodePlan *plans = calloc((size_t)config->graph.count, sizeof *plans);

    *fields = (FieldPrograms){
        .config = config, .path = path, .fast = fast, .field_count = FIELD_FIXED_COUNT};
    fields->field_of = malloc((size_t)config->graph.count * sizeof *fields->field_of);

    bool done = (plans && fields->field_of) || error_no_memory(error);

    if (done) {
        noise3_init(&fields->overhang_noise, config->overhangs.frequency, config->overhangs.squash,
                    random_named(config->seed, "overhangs"), path);
        assign_stages(plans, fields);
        assign_fields(fields, plans);
    }
    for (Stage stage = 0; stage < STAGE_COUNT && done; stage++) {
        done = compile_stage(fields, plans, stage, error);
    }
    free(plans);
    return done;
}

bool fields_init(FieldPrograms *fields, const Config *config, SimdPath path, Error *error)
{
    return init(fields, config, path, false, error);
}

bool fields_init_fast(FieldPrograms *fields, const Config *config, SimdPath path, Error *error)
{
    return init(fields, config, path, true, error);
}

void fields_free(FieldPrograms *fields)
{
    for (Stage stage = 0; stage < STAGE_COUNT; stage++) {
        program_free(&fields->programs[stage]);
    }
    free(fields->field_of);
}

bool fields_compile_layer(const FieldPrograms *fields, NodeId node, bool raw, Program *program,
                          Error *error)
{
    NodeFields *nodes = read_inputs(&fields->config->graph);

    if (nodes) {
        *(raw ? &nodes[node].keep : &nodes[node].write) = FIELD_LAYER;
    }
    return compile(fields, nodes, program, error);
}
