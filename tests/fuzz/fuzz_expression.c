/* The input is an expression. One that parses is compiled and run, and must give finite numbers. */
#include <math.h>

#include "common/voxel/coords.h"
#include "gen/engine/expr/parse.h"
#include "gen/engine/expr/program.h"
#include "tests/fuzz/fuzz.h"

/* Any name stands for x or z, so that the presets' expressions parse without their layers. */
static NodeId resolve(void *context, const char *name, Error *error)
{
    if (name[0] == '_') {
        (void)error_set(error, "unknown name");
        return NODE_NONE;
    }
    return graph_op(context, name[0] < 'n' || name[0] == 'x' ? OP_X : OP_Z, NODE_NONE, NODE_NONE,
                    NODE_NONE, error);
}

static void run(const Program *program)
{
    int32_t x[PROGRAM_BATCH] = {0, 1, -1, 7, WORLD_LIMIT, -WORLD_LIMIT};
    int32_t z[PROGRAM_BATCH] = {0, -1, 300, -WORLD_LIMIT, 2, WORLD_LIMIT};
    float values[PROGRAM_BATCH];
    Register *registers = calloc((size_t)program->register_count + 1, sizeof *registers);
    Points points = {.x = x, .z = z, .count = SIMD_LANES_MAX};

    require(registers != NULL, "memory for the registers");
    program_run(program, points, values, registers);
    for (int i = 0; i < points.count; i++) {
        require(isfinite(values[i]), "a result is finite");
    }
    free(registers);
}

static void compile_and_run(const Graph *graph, NodeId node)
{
    NodeFields fields[GRAPH_NODES_MAX];
    ProgramDesc desc = {.graph = graph, .fields = fields, .path = SIMD_SCALAR};
    Program program = {0};
    Error error = {0};

    for (int i = 0; i < graph->count; i++) {
        fields[i] = NODE_FIELDS_NONE;
    }
    fields[node].write = 0;
    require(program_compile(&program, &desc, &error), error.message);
    run(&program);
    program_free(&program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = input_text(data, size);
    Graph graph = {0};
    Error error = {0};
    NodeId node = expr_parse(&graph, text, resolve, &graph, &error);

    if (node == NODE_NONE) {
        require_message(&error);
    } else {
        compile_and_run(&graph, node);
    }
    graph_free(&graph);
    free(text);
    return 0;
}
