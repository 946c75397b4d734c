#include "gen/engine/expr/program.h"

#include <stdlib.h>

#include "common/base/random.h"

enum {
    /* The most that a node adds. A warped noise has the most steps: it stores the accumulator,
     * loads and stores two shifts, ends that chain, and loads, stores and ranks its result. */
    NODE_STEPS_MAX = 9,
    NODE_INSTRUCTIONS_MAX = 2,
    REGISTER_FLOATS = sizeof(Register) / sizeof(float),
};

typedef struct {
    int uses;    /* still to come; 0 for a node that the program does not need */
    bool folded; /* a product that its only user computes */
    bool emitted;
    bool stored; /* its value is at `location` */
    Operand location;
} NodeState;

typedef struct {
    const ProgramDesc *desc;
    const Node *nodes;
    Program *program;
    NodeState *states;
    Operand *free_registers;
    int free_count;
    bool in_chain;
    NodeId held; /* the node in the accumulator, or NODE_NONE */
} Compiler;

static bool is_computed(const Compiler *compiler, NodeId id)
{
    return compiler->states[id].uses > 0 && compiler->desc->fields[id].read == FIELD_NONE &&
           compiler->nodes[id].op != OP_CONSTANT;
}

/* Folds a product into a sum or difference, if nothing else uses the product. */
static void fold_product(Compiler *compiler, const Node *node)
{
    for (int i = 0; i < 2 && (node->op == OP_ADD || node->op == OP_SUBTRACT); i++) {
        NodeId arg = node->args[i];

        if (compiler->nodes[arg].op == OP_MULTIPLY && !compiler->nodes[arg].exact &&
            is_computed(compiler, arg) && compiler->states[arg].uses == 1) {
            compiler->states[arg].folded = true;
            return;
        }
    }
}

/* Returns how many nodes the program needs. */
static size_t count_uses(Compiler *compiler)
{
    const int count = compiler->desc->graph->count;
    size_t needed = 0;

    for (NodeId id = count - 1; id >= 0; id--) {
        NodeFields fields = compiler->desc->fields[id];

        compiler->states[id].uses +=
            (fields.write != FIELD_NONE) + (fields.keep != FIELD_NONE) + (fields.rank > 0);
        needed += compiler->states[id].uses > 0;
        for (int i = 0; i < OP_ARGS_MAX && is_computed(compiler, id); i++) {
            if (compiler->nodes[id].args[i] != NODE_NONE) {
                compiler->states[compiler->nodes[id].args[i]].uses++;
            }
        }
    }
    for (NodeId id = 0; id < count; id++) {
        if (is_computed(compiler, id)) {
            fold_product(compiler, &compiler->nodes[id]);
        }
    }
    return needed;
}

static Operand add_constant(Program *program, double value)
{
    int index = program->constant_count++;

    program->exact_constants[index] = value;
    for (int lane = 0; lane < SIMD_LANES_MAX; lane++) {
        program->constants[index].lanes[lane] = (float)value;
    }
    return (Operand){(uint32_t)index * SIMD_LANES_MAX, OPERAND_CONSTANT, 0};
}

static Operand field_operand(const Compiler *compiler, int field)
{
    return (Operand){(uint32_t)(field * compiler->desc->field_stride), OPERAND_FIELD, 1};
}

static Operand take_register(Compiler *compiler)
{
    if (compiler->free_count > 0) {
        return compiler->free_registers[--compiler->free_count];
    }
    return (Operand){(uint32_t)compiler->program->register_count++ * REGISTER_FLOATS,
                     OPERAND_REGISTER, 1};
}

static void release(Compiler *compiler, Operand operand)
{
    if (operand.kind == OPERAND_REGISTER) {
        compiler->free_registers[compiler->free_count++] = operand;
    }
}

/* Assigns a computed node its register or field. */
static Operand assign_location(Compiler *compiler, NodeId id)
{
    int kept = compiler->desc->fields[id].keep;

    compiler->states[id].stored = true;
    compiler->states[id].location =
        kept == FIELD_NONE ? take_register(compiler) : field_operand(compiler, kept);
    return compiler->states[id].location;
}

/* Where a node's value is, if it is stored. Its register is free again after the last use. */
static Operand consume(Compiler *compiler, NodeId id)
{
    if (id == NODE_NONE) {
        return (Operand){0};
    }

    NodeState *state = &compiler->states[id];

    if (--state->uses == 0) {
        release(compiler, state->location);
    }
    return state->location;
}

static ChainStep *add_step(Compiler *compiler, int op, int held, Operand first)
{
    Program *program = compiler->program;
    ChainStep *step = &program->steps[program->step_count++];

    if (!compiler->in_chain) {
        program->code[program->length++] = (Instruction){.op = INSTRUCTION_CHAIN, .steps = step};
        compiler->in_chain = true;
    }
    *step = (ChainStep){STEP_CODE(op, held), .others = {first}};
    return step;
}

/* Stores the accumulator before it is overwritten, if its value is needed after this step. */
static void spill_accumulator(Compiler *compiler, int uses_from_accumulator)
{
    NodeId id = compiler->held;

    if (id != NODE_NONE && !compiler->states[id].stored &&
        compiler->states[id].uses > uses_from_accumulator) {
        add_step(compiler, STEP_STORE, 0, assign_location(compiler, id));
    }
}

static void load_accumulator(Compiler *compiler, NodeId id)
{
    if (compiler->held != id) {
        spill_accumulator(compiler, 0);
        add_step(compiler, STEP_LOAD, 0, compiler->states[id].location);
        compiler->held = id;
    }
}

static void end_chain(Compiler *compiler)
{
    if (compiler->in_chain) {
        spill_accumulator(compiler, 0);
        add_step(compiler, STEP_END, 0, (Operand){0});
        compiler->in_chain = false;
        compiler->held = NODE_NONE;
    }
}

static void store_finite(Compiler *compiler, NodeId id, Operand to)
{
    load_accumulator(compiler, id);
    add_step(compiler, STEP_STORE_FINITE, 0, to);
    consume(compiler, id);
}

static void raise_rank(Compiler *compiler, NodeId id)
{
    const NodeFields *fields = &compiler->desc->fields[id];

    load_accumulator(compiler, id);
    add_step(compiler, STEP_RANK, 0, field_operand(compiler, fields->ranked))->others[1].offset =
        (uint32_t)fields->rank;
    consume(compiler, id);
}

/* A node's operation and arguments, after folding in a product. */
typedef struct {
    int op;
    NodeId args[OP_ARGS_MAX];
} StepOperation;

static StepOperation operation_of(const Compiler *compiler, const Node *node)
{
    for (int i = 0; i < 2; i++) {
        if (node->args[i] != NODE_NONE && compiler->states[node->args[i]].folded) {
            const NodeId *factors = compiler->nodes[node->args[i]].args;
            int difference = i == 0 ? STEP_MULTIPLY_SUB : STEP_SUB_PRODUCT;

            return (StepOperation){node->op == OP_ADD ? STEP_MULTIPLY_ADD : difference,
                                   {factors[0], factors[1], node->args[1 - i]}};
        }
    }
    return (StepOperation){(int)node->op, {node->args[0], node->args[1], node->args[2]}};
}

/* The distance between a smoothstep's edges, if they are constants; or else 0. */
static float ramp_width(const Compiler *compiler, const Node *node)
{
    if (node->op != OP_SMOOTHSTEP) {
        return 0;
    }

    const Node *from = &compiler->nodes[node->args[0]];
    const Node *to = &compiler->nodes[node->args[1]];
    bool known = from->op == OP_CONSTANT && to->op == OP_CONSTANT;

    return known && (float)from->value != (float)to->value ? (float)to->value - (float)from->value
                                                           : 0;
}

static bool emit_step(Compiler *compiler, NodeId id)
{
    const Node *node = &compiler->nodes[id];
    const StepOperation operation = operation_of(compiler, node);
    const float width = ramp_width(compiler, node);
    int held = width != 0 ? 2 : 0;

    for (int i = 0; i < OP_ARGS_MAX && width == 0; i++) {
        held = operation.args[i] != NODE_NONE && operation.args[i] == compiler->held ? i : held;
    }
    load_accumulator(compiler, operation.args[held]);
    spill_accumulator(compiler, 1);

    ChainStep *step = add_step(compiler, width != 0 ? STEP_RAMP : operation.op, held, (Operand){0});

    for (int i = 0; i < OP_ARGS_MAX; i++) {
        Operand operand = consume(compiler, operation.args[i]);

        if (i != held) {
            step->others[i - (i > held)] = operand;
        }
    }
    compiler->held = id;
    if (width != 0) {
        step->others[1] = add_constant(compiler->program, width);
    } else if (node->op == OP_SPLINE) {
        step->spline = malloc(sizeof *step->spline);
        if (!step->spline) {
            return false;
        }
        spline_init(step->spline, node->spline);
    }
    return true;
}

static void seed_noise3(SeededNoise3 *seeded, uint64_t seed, SimdPath path)
{
    noise3_init(&seeded->noise, seeded->spec->frequency, 1, random_fork(seed, seeded->spec->salt),
                path);
}

static bool emit_instruction(Compiler *compiler, NodeId id)
{
    const Node *node = &compiler->nodes[id];
    const bool warped = node->op == OP_NOISE && node->args[0] != NODE_NONE;
    Instruction instruction = {.op = (uint8_t)node->op, .exact = node->exact};

    for (int i = 0; i < 2 && warped; i++) {
        instruction.args[i] = take_register(compiler);
        store_finite(compiler, node->args[i], instruction.args[i]);
    }
    end_chain(compiler);
    instruction.result = assign_location(compiler, id);
    for (int i = 0; i < OP_ARGS_MAX; i++) {
        if (warped) {
            release(compiler, instruction.args[i]);
        } else {
            instruction.args[i] = consume(compiler, node->args[i]);
        }
    }
    if (node->op == OP_NOISE) {
        instruction.noise = malloc(sizeof *instruction.noise);
        if (!instruction.noise) {
            return false;
        }
        noise_init(instruction.noise, node->noise, compiler->desc->seed, compiler->desc->path);
    } else if (node->op == OP_NOISE3) {
        instruction.noise3 = malloc(sizeof *instruction.noise3);
        if (!instruction.noise3) {
            return false;
        }
        instruction.noise3->spec = node->noise;
        seed_noise3(instruction.noise3, compiler->desc->seed, compiler->desc->path);
    } else if (node->op == OP_IMAGE) {
        instruction.image = node->image;
    }
    compiler->program->code[compiler->program->length++] = instruction;
    return true;
}

static bool has_step(const Node *node)
{
    return !node->exact && (node->op == OP_SPLINE || (node->op >= OP_ADD && node->op <= OP_SQRT));
}

static bool emit_value(Compiler *compiler, NodeId id)
{
    const Node *node = &compiler->nodes[id];
    const int read = compiler->desc->fields[id].read;
    NodeState *state = &compiler->states[id];

    state->emitted = true;
    if (is_computed(compiler, id)) {
        return state->folded || (has_step(node) ? emit_step : emit_instruction)(compiler, id);
    }
    state->stored = true;
    state->location = read != FIELD_NONE ? field_operand(compiler, read)
                                         : add_constant(compiler->program, node->value);
    return true;
}

/* Emits leaves and exact nodes first, so that they do not break up the chains. */
static bool emit_all(Compiler *compiler)
{
    const int count = compiler->desc->graph->count;

    for (NodeId id = 0; id < count; id++) {
        const Node *node = &compiler->nodes[id];

        if (compiler->states[id].uses > 0 && (node->exact || node->args[0] == NODE_NONE) &&
            !emit_value(compiler, id)) {
            return false;
        }
    }
    for (NodeId id = 0; id < count; id++) {
        const NodeState *state = &compiler->states[id];
        const int write = compiler->desc->fields[id].write;

        if (state->uses > 0 && !state->emitted && !emit_value(compiler, id)) {
            return false;
        }
        if (write != FIELD_NONE) {
            store_finite(compiler, id, field_operand(compiler, write));
        }
        if (compiler->desc->fields[id].rank > 0) {
            raise_rank(compiler, id);
        }
    }
    end_chain(compiler);
    return true;
}

static bool compile(Compiler *compiler)
{
    Program *program = compiler->program;
    size_t capacity = count_uses(compiler) + 1;

    program->code = calloc(capacity * NODE_INSTRUCTIONS_MAX, sizeof *program->code);
    program->steps = calloc(capacity * NODE_STEPS_MAX, sizeof *program->steps);
    program->constants = aligned_memory(capacity * sizeof *program->constants);
    program->exact_constants = calloc(capacity, sizeof *program->exact_constants);
    if (!program->code || !program->steps || !program->constants || !program->exact_constants) {
        return false;
    }
    add_constant(program, 0); /* stands for arguments that an operation does not have */
    return emit_all(compiler);
}

bool program_compile(Program *program, const ProgramDesc *desc, Error *error)
{
    size_t count = (size_t)desc->graph->count;
    Compiler compiler = {.desc = desc,
                         .nodes = desc->graph->nodes,
                         .program = program,
                         .states = calloc(count, sizeof(NodeState)),
                         .free_registers = calloc(count + PROGRAM_SPARE_REGISTERS, sizeof(Operand)),
                         .held = NODE_NONE};

    *program = (Program){.path = desc->path};

    bool done = compiler.states && compiler.free_registers && compile(&compiler);

    free(compiler.states);
    free(compiler.free_registers);
    if (!done) {
        program_free(program);
        return error_no_memory(error);
    }
    return true;
}

void program_reseed(Program *program, uint64_t seed)
{
    for (int i = 0; i < program->length; i++) {
        if (program->code[i].op == OP_NOISE) {
            const NoiseSpec spec = program->code[i].noise->spec;

            noise_init(program->code[i].noise, &spec, seed, program->path);
        } else if (program->code[i].op == OP_NOISE3) {
            seed_noise3(program->code[i].noise3, seed, program->path);
        }
    }
}

void program_free(Program *program)
{
    for (int i = 0; i < program->length; i++) {
        if (program->code[i].op == OP_NOISE) {
            free(program->code[i].noise);
        } else if (program->code[i].op == OP_NOISE3) {
            free(program->code[i].noise3);
        }
    }
    for (int i = 0; i < program->step_count; i++) {
        if (program->steps[i].code == STEP_CODE(OP_SPLINE, 0)) {
            free(program->steps[i].spline);
        }
    }
    free(program->code);
    free(program->steps);
    aligned_free(program->constants);
    free(program->exact_constants);
    *program = (Program){0};
}
