#include "gen/engine/expr/program.h"

#include <string.h>

/* One batch of a run. */
typedef struct {
    const Program *program;
    Points points;
    OperandMemory memory;
    bool prepared; /* `offsets` holds the points, without a warp */
    NoiseOffsets *offsets;
} ProgramBatch;

static float *values_of(const ProgramBatch *batch, Operand operand)
{
    return batch->memory.first[operand.kind] + operand.offset;
}

static float value_at(const ProgramBatch *batch, Operand operand, int point)
{
    return values_of(batch, operand)[point * operand.stride];
}

static ExactOperand exact_operand(const ProgramBatch *batch, Operand operand)
{
    if (operand.kind == OPERAND_REGISTER) {
        return (ExactOperand){.values = ((const Register *)values_of(batch, operand))->exact};
    }
    return (ExactOperand){.constant =
                              batch->program->exact_constants[operand.offset / SIMD_LANES_MAX]};
}

static double exact_value(ExactOperand operand, int point)
{
    return operand.values ? operand.values[point] : operand.constant;
}

static void run_exact(const ProgramBatch *batch, const Instruction *instruction)
{
    const ExactKernels *kernels = SIMD_PICK(exact_kernels, batch->program->path);
    const Op op = instruction->op;
    const Points points = batch->points;
    const ExactOperand a = exact_operand(batch, instruction->args[0]);
    const ExactOperand b = exact_operand(batch, instruction->args[1]);
    const ExactOperand c = exact_operand(batch, instruction->args[2]);
    Register *result = (Register *)values_of(batch, instruction->result);

    if (op == OP_X || op == OP_Z) {
        kernels->coordinates(op == OP_X ? points.x : points.z, points.count, result);
    } else if (op <= OP_MULTIPLY) {
        kernels->apply(op, a, b, points.count, result);
    } else {
        for (int i = 0; i < points.count; i++) {
            result->exact[i] =
                op_apply(op, exact_value(a, i), exact_value(b, i), exact_value(c, i));
            result->values[i] = (float)result->exact[i];
        }
    }
}

static void run_noise(ProgramBatch *batch, const Instruction *instruction)
{
    const Operand *args = instruction->args;
    const bool warped = args[0].kind != OPERAND_CONSTANT;

    if (warped || !batch->prepared) {
        Warp warp = {values_of(batch, args[0]), values_of(batch, args[1])};

        noise_prepare(batch->offsets, instruction->noise->kernels, batch->points,
                      warped ? warp : (Warp){0});
        noise_find_bounds(batch->offsets, instruction->noise->kernels);
        batch->prepared = !warped;
    }
    noise_sample_prepared(instruction->noise, batch->offsets,
                          values_of(batch, instruction->result));
}

/* Samples each run of points that share an anchor by itself. */
static void run_noise3_apart(const ProgramBatch *batch, const Noise3 *noise, const float *y,
                             float *out)
{
    const NoiseOffsets *offsets = batch->offsets;
    SIMD_ALIGNED float run[4][NOISE_BATCH] = {0};

    for (int from = 0, to = 0; from < offsets->count; from = to) {
        NoiseBatch points = {.anchor_x = noise_anchor(batch->points.x[from]),
                             .anchor_z = noise_anchor(batch->points.z[from]),
                             .x = run[0],
                             .y = run[1],
                             .z = run[2]};

        for (; to < offsets->count && noise_anchor(batch->points.x[to]) == points.anchor_x &&
               noise_anchor(batch->points.z[to]) == points.anchor_z;
             to++, points.count++) {
            run[0][points.count] = offsets->x[to];
            run[1][points.count] = y[to];
            run[2][points.count] = offsets->z[to];
        }
        noise3_sample(noise, &points, run[3]);
        memcpy(out + from, run[3], (size_t)points.count * sizeof *out);
    }
}

static void run_noise3(ProgramBatch *batch, const Instruction *instruction)
{
    const Noise3 *noise = &instruction->noise3->noise;
    const NoiseOffsets *offsets = batch->offsets;
    const float *y = values_of(batch, instruction->args[0]);
    float *out = values_of(batch, instruction->result);

    if (!batch->prepared) {
        noise_prepare(batch->offsets, noise->kernels, batch->points, (Warp){0});
        noise_find_bounds(batch->offsets, noise->kernels);
        batch->prepared = true;
    }
    if (offsets->one_anchor) {
        const NoiseBatch points = {noise_anchor(batch->points.x[0]),
                                   noise_anchor(batch->points.z[0]),
                                   offsets->count,
                                   offsets->x,
                                   y,
                                   offsets->z};

        noise3_sample(noise, &points, out);
    } else {
        run_noise3_apart(batch, noise, y, out);
    }
}

static void run_scalar(const ProgramBatch *batch, const Instruction *instruction)
{
    float *out = values_of(batch, instruction->result);

    for (int i = 0; i < batch->points.count; i++) {
        out[i] = (float)op_apply(instruction->op, value_at(batch, instruction->args[0], i),
                                 value_at(batch, instruction->args[1], i), 0);
    }
}

static void run_instruction(ProgramBatch *batch, const Instruction *instruction)
{
    if (instruction->op == INSTRUCTION_CHAIN) {
        SIMD_PICK(chain_kernels, batch->program->path)
            ->run(instruction->steps, &batch->memory, batch->points.count);
    } else if (instruction->exact) {
        run_exact(batch, instruction);
    } else if (instruction->op == OP_NOISE) {
        run_noise(batch, instruction);
    } else if (instruction->op == OP_NOISE3) {
        run_noise3(batch, instruction);
    } else if (instruction->op == OP_IMAGE) {
        image_field_sample(instruction->image, batch->points,
                           values_of(batch, instruction->result));
    } else {
        run_scalar(batch, instruction);
    }
}

void program_run(const Program *program, Points points, float *fields, Register *registers)
{
    NoiseOffsets offsets;
    ProgramBatch batch = {.program = program, .offsets = &offsets};

    batch.memory.first[OPERAND_CONSTANT] = (float *)program->constants;
    batch.memory.first[OPERAND_REGISTER] = (float *)registers;
    for (int at = 0; at < points.count; at += PROGRAM_BATCH) {
        batch.points = points_batch(points, at);
        batch.memory.first[OPERAND_FIELD] = fields + at;
        batch.prepared = false;
        for (int i = 0; i < program->length; i++) {
            run_instruction(&batch, &program->code[i]);
        }
    }
}
