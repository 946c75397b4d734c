#include "gen/expr/program.h"

#include <stdlib.h>

typedef struct {
    bool exact;
    bool absorbed; /* a product that its only user computes */
    int uses;      /* still to come */
    Operand place;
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

static Operand add_constant(Program *program, double value)
{
    int index = program->constant_count++;

    program->exact_constants[index] = value;
    for (int lane = 0; lane < SIMD_LANES_MAX; lane++) {
        program->constants[index].lanes[lane] = (float)value;
    }
    return (Operand){OPERAND_CONSTANT, (uint16_t)index};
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
            compiler->states[arg].uses++;
            exact = exact && (compiler->states[arg].exact || nodes[arg].op == OP_CONSTANT);
        }
    }
    compiler->states[id].exact = exact;
}

/* Lets a sum or difference take in one of its arguments, if that is a product for it alone. */
static void absorb_product(Compiler *compiler, NodeId id)
{
    const Node *nodes = compiler->desc->graph->nodes;

    for (int i = 0; i < 2 && (nodes[id].op == OP_ADD || nodes[id].op == OP_SUBTRACT); i++) {
        NodeId arg = nodes[id].args[i];
        NodeState *state = &compiler->states[arg];

        if (nodes[arg].op == OP_MULTIPLY && is_computed(compiler, arg) && state->uses == 1 &&
            !state->exact) {
            state->absorbed = true;
            return;
        }
    }
}

static Operand take_register(Compiler *compiler)
{
    int index = compiler->free_count > 0 ? compiler->free_registers[--compiler->free_count]
                                         : compiler->program->register_count++;

    return (Operand){OPERAND_REGISTER, (uint16_t)index};
}

/* Where a node's value is. Its register is free again after the last use. */
static Operand use(Compiler *compiler, NodeId id)
{
    if (id == NODE_NONE) {
        return (Operand){OPERAND_CONSTANT, 0};
    }

    NodeState *state = &compiler->states[id];

    if (--state->uses == 0 && state->place.kind == OPERAND_REGISTER) {
        compiler->free_registers[compiler->free_count++] = state->place.index;
    }
    return state->place;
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

static bool emit_operation(Compiler *compiler, NodeId id)
{
    const Node *nodes = compiler->desc->graph->nodes;
    NodeId args[OP_ARGS_MAX] = {nodes[id].args[0], nodes[id].args[1], nodes[id].args[2]};
    Instruction *instruction = &compiler->program->code[compiler->program->length++];

    instruction->op = (uint8_t)nodes[id].op;
    instruction->exact = compiler->states[id].exact;
    instruction->result = compiler->states[id].place = take_register(compiler);
    for (int i = 0; i < 2; i++) {
        NodeId product = nodes[id].args[i];

        if (product != NODE_NONE && compiler->states[product].absorbed) {
            int difference = i == 0 ? STEP_PRODUCT_MINUS : STEP_MINUS_PRODUCT;

            instruction->op = (uint8_t)(nodes[id].op == OP_ADD ? STEP_PRODUCT_PLUS : difference);
            args[0] = nodes[product].args[0];
            args[1] = nodes[product].args[1];
            args[2] = nodes[id].args[1 - i];
        }
    }
    for (int i = 0; i < OP_ARGS_MAX; i++) {
        instruction->args[i] = use(compiler, args[i]);
    }
    return attach_spec(instruction, &nodes[id], compiler->desc);
}

static bool emit(Compiler *compiler, NodeId id)
{
    const ProgramDesc *desc = compiler->desc;
    Program *program = compiler->program;
    NodeState *state = &compiler->states[id];

    if (desc->reads[id] != FIELD_NONE) {
        state->place = (Operand){OPERAND_FIELD, (uint16_t)desc->reads[id]};
    } else if (desc->graph->nodes[id].op == OP_CONSTANT) {
        state->place = add_constant(program, desc->graph->nodes[id].value);
    } else if (!state->absorbed && !emit_operation(compiler, id)) {
        return false;
    }
    if (desc->writes[id] != FIELD_NONE) {
        program->code[program->length++] =
            (Instruction){.op = STEP_COPY,
                          .args = {use(compiler, id)},
                          .result = {OPERAND_FIELD, (uint16_t)desc->writes[id]}};
    }
    return true;
}

static bool compile(Compiler *compiler)
{
    const ProgramDesc *desc = compiler->desc;
    Program *program = compiler->program;
    size_t room = 1;

    for (NodeId id = 0; id < desc->graph->count; id++) {
        compiler->needed[id] = desc->writes[id] != FIELD_NONE;
        compiler->states[id].uses = compiler->needed[id];
    }
    program_mark_needed(desc->graph, desc->reads, compiler->needed);
    for (NodeId id = 0; id < desc->graph->count; id++) {
        room += compiler->needed[id];
        if (is_computed(compiler, id)) {
            study_node(compiler, id);
        }
    }
    for (NodeId id = 0; id < desc->graph->count; id++) {
        if (is_computed(compiler, id)) {
            absorb_product(compiler, id);
        }
    }
    program->code = calloc(2 * room, sizeof *program->code);
    program->constants = aligned_memory(room * sizeof *program->constants);
    program->exact_constants = calloc(room, sizeof *program->exact_constants);
    if (!program->code || !program->constants || !program->exact_constants) {
        return false;
    }
    add_constant(program, 0); /* stands for arguments that an operation does not have */
    for (NodeId id = 0; id < desc->graph->count; id++) {
        if (compiler->needed[id] && !emit(compiler, id)) {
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
    free(program->constants);
    free(program->exact_constants);
    *program = (Program){0};
}
