#include "gen/expr/program.h"

#include <stdlib.h>

typedef struct {
    bool exact;
    NodeId last_user;
    int held_in; /* a register */
} NodeState;

typedef struct {
    const ProgramDesc *desc;
    Program *program;
    bool *needed;
    NodeState *states;
    int *free_registers;
    int free_count;
} Compiler;

void program_mark_needed(const Graph *graph, const int *reads, bool *needed)
{
    for (NodeId id = graph->count - 1; id >= 0; id--) {
        if (!needed[id] || (reads && reads[id] != FIELD_NONE)) {
            continue;
        }
        for (int i = 0; i < OP_ARGS_MAX; i++) {
            if (graph->nodes[id].args[i] != NODE_NONE) {
                needed[graph->nodes[id].args[i]] = true;
            }
        }
    }
}

static double piece_slope(const SplineSpec *spec, int piece)
{
    return (spec->y[piece + 1] - spec->y[piece]) / (spec->x[piece + 1] - spec->x[piece]);
}

/* The harmonic mean of the slopes on either side never overshoots. The ends are level, to join
 * the flats beyond them. */
static double smooth_tangent(const SplineSpec *spec, int point)
{
    if (point == 0 || point == spec->count - 1) {
        return 0;
    }

    double before = piece_slope(spec, point - 1);
    double after = piece_slope(spec, point);

    return before * after > 0 ? 2 * before * after / (before + after) : 0;
}

static void spline_init(Spline *spline, const SplineSpec *spec)
{
    spline->piece_count = spec->count - 1;
    for (int i = 0; i < spline->piece_count; i++) {
        double span = spec->x[i + 1] - spec->x[i];
        double rise = spec->y[i + 1] - spec->y[i];
        double leaving = spec->smooth ? smooth_tangent(spec, i) * span : rise;
        double arriving = spec->smooth ? smooth_tangent(spec, i + 1) * span : rise;
        float *coefficients = spline->pieces[i].coefficients;

        spline->pieces[i].start = (float)spec->x[i];
        spline->pieces[i].inverse_span = (float)(1 / span);
        coefficients[0] = (float)spec->y[i];
        coefficients[1] = (float)leaving;
        coefficients[2] = (float)(2 * (rise - leaving) + (rise - arriving));
        coefficients[3] = (float)((leaving - rise) + (arriving - rise));
    }
}

static Operand constant_operand(double value)
{
    Operand operand = {.kind = OPERAND_CONSTANT, .constant = value};

    for (int lane = 0; lane < SIMD_LANES_MAX; lane++) {
        operand.lanes[lane] = (float)value;
    }
    return operand;
}

static Operand operand_of(const Compiler *compiler, NodeId id)
{
    if (id == NODE_NONE) {
        return constant_operand(0);
    }
    if (compiler->desc->graph->nodes[id].op == OP_CONSTANT) {
        return constant_operand(compiler->desc->graph->nodes[id].value);
    }
    if (compiler->desc->reads[id] != FIELD_NONE) {
        return (Operand){.kind = OPERAND_FIELD, .index = compiler->desc->reads[id]};
    }
    return (Operand){.kind = OPERAND_REGISTER, .index = compiler->states[id].held_in};
}

static bool is_computed(const Compiler *compiler, NodeId id)
{
    return compiler->needed[id] && compiler->desc->reads[id] == FIELD_NONE &&
           compiler->desc->graph->nodes[id].op != OP_CONSTANT;
}

static void study_node(Compiler *compiler, NodeId id)
{
    const Node *nodes = compiler->desc->graph->nodes;
    bool exact = nodes[id].op == OP_X || nodes[id].op == OP_Z || nodes[id].op >= OP_ADD;

    for (int i = 0; i < OP_ARGS_MAX; i++) {
        NodeId arg = nodes[id].args[i];

        if (arg != NODE_NONE) {
            compiler->states[arg].last_user = id;
            exact = exact && (compiler->states[arg].exact || nodes[arg].op == OP_CONSTANT);
        }
    }
    compiler->states[id] = (NodeState){.exact = exact, .last_user = id};
}

static int take_register(Compiler *compiler)
{
    return compiler->free_count > 0 ? compiler->free_registers[--compiler->free_count]
                                    : compiler->program->register_count++;
}

static void release_after(Compiler *compiler, NodeId id, NodeId user)
{
    if (id != NODE_NONE && is_computed(compiler, id) && compiler->states[id].last_user == user) {
        compiler->free_registers[compiler->free_count++] = compiler->states[id].held_in;
        compiler->states[id].last_user = NODE_NONE;
    }
}

static bool attach_spec(Instruction *instruction, const Node *node, const ProgramDesc *desc)
{
    if (node->op == OP_NOISE) {
        instruction->noise = malloc(sizeof *instruction->noise);
        if (!instruction->noise) {
            return false;
        }
        noise_init(instruction->noise, node->noise, desc->seed, desc->path);
    } else if (node->op == OP_SPLINE) {
        instruction->spline = malloc(sizeof *instruction->spline);
        if (!instruction->spline) {
            return false;
        }
        spline_init(instruction->spline, node->spline);
    } else if (node->op == OP_IMAGE) {
        instruction->image = node->image;
    }
    return true;
}

static bool emit(Compiler *compiler, NodeId id)
{
    const Node *node = &compiler->desc->graph->nodes[id];
    Instruction *instruction = &compiler->program->code[compiler->program->length++];

    instruction->field = compiler->desc->writes[id];
    if (!is_computed(compiler, id)) {
        instruction->op = OP_CONSTANT;
        instruction->args[0] = operand_of(compiler, id);
        return true;
    }
    instruction->op = node->op;
    instruction->exact = compiler->states[id].exact;
    instruction->result = compiler->states[id].held_in = take_register(compiler);
    for (int i = 0; i < OP_ARGS_MAX; i++) {
        instruction->args[i] = operand_of(compiler, node->args[i]);
        release_after(compiler, node->args[i], id);
    }
    release_after(compiler, id, id);
    return attach_spec(instruction, node, compiler->desc);
}

static bool compile(Compiler *compiler)
{
    const ProgramDesc *desc = compiler->desc;
    size_t needed_count = 0;

    for (NodeId id = 0; id < desc->graph->count; id++) {
        compiler->needed[id] = desc->writes[id] != FIELD_NONE;
    }
    program_mark_needed(desc->graph, desc->reads, compiler->needed);
    for (NodeId id = 0; id < desc->graph->count; id++) {
        needed_count += compiler->needed[id];
        if (is_computed(compiler, id)) {
            study_node(compiler, id);
        }
    }
    compiler->program->code = calloc(needed_count + 1, sizeof(Instruction));
    if (!compiler->program->code) {
        return false;
    }
    for (NodeId id = 0; id < desc->graph->count; id++) {
        if ((is_computed(compiler, id) || desc->writes[id] != FIELD_NONE) && !emit(compiler, id)) {
            return false;
        }
    }
    return true;
}

bool program_compile(Program *program, const ProgramDesc *desc, Error *error)
{
    size_t count = (size_t)desc->graph->count;
    Compiler compiler = {.desc = desc,
                         .program = program,
                         .needed = calloc(count, sizeof(bool)),
                         .states = calloc(count, sizeof(NodeState)),
                         .free_registers = calloc(count, sizeof(int))};

    *program = (Program){.kernels = SIMD_PICK(program_kernels, desc->path)};

    bool done = compiler.needed && compiler.states && compiler.free_registers && compile(&compiler);

    free(compiler.needed);
    free(compiler.states);
    free(compiler.free_registers);
    if (!done) {
        program_free(program);
        return error_no_memory(error);
    }
    return true;
}

void program_free(Program *program)
{
    for (int i = 0; i < program->length; i++) {
        if (program->code[i].op == OP_NOISE) {
            free(program->code[i].noise);
        } else if (program->code[i].op == OP_SPLINE) {
            free(program->code[i].spline);
        }
    }
    free(program->code);
    *program = (Program){0};
}
