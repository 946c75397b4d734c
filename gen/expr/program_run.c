#include "gen/expr/program.h"

#include <stddef.h>

#include "common/coords.h"
#include "gen/expr/image_field.h"

/* One batch of a run. */
typedef struct {
    const ProgramKernels *kernels;
    const double *exact_constants;
    Register *registers;
    Points points;
    /* By kind of operand: the first one's values, and the floats from one to the next. */
    float *first[OPERAND_KINDS];
    ptrdiff_t stride[OPERAND_KINDS];
} Batch;

static float *values_of(const Batch *batch, Operand operand)
{
    return batch->first[operand.kind] + operand.index * batch->stride[operand.kind];
}

static Stream stream_of(const Batch *batch, Operand operand)
{
    return (Stream){values_of(batch, operand), -(operand.kind != OPERAND_CONSTANT)};
}

static double exact_value(ExactStream stream, int point)
{
    return stream.values ? stream.values[point] : stream.constant;
}

static void run_exact(const Batch *batch, const Instruction *instruction, Register *result)
{
    const Op op = instruction->op;
    const Points points = batch->points;
    ExactStream args[OP_ARGS_MAX];

    for (int i = 0; i < OP_ARGS_MAX; i++) {
        Operand arg = instruction->args[i];

        args[i] = arg.kind == OPERAND_REGISTER
                      ? (ExactStream){.values = batch->registers[arg.index].exact}
                      : (ExactStream){.constant = batch->exact_constants[arg.index]};
    }
    if (op == OP_X || op == OP_Z) {
        batch->kernels->coordinates(op == OP_X ? points.x : points.z, points.count, result);
    } else if (op <= OP_MULTIPLY) {
        batch->kernels->exact(op, args[0], args[1], points.count, result);
    } else {
        for (int i = 0; i < points.count; i++) {
            result->exact[i] = op_apply(op, exact_value(args[0], i), exact_value(args[1], i),
                                        exact_value(args[2], i));
            result->values[i] = (float)result->exact[i];
        }
    }
}

static void run_noise(const Batch *batch, const Noise *noise, const Stream args[], float *out)
{
    float warp[2][PROGRAM_BATCH];

    if (!args[0].mask && !args[1].mask && args[0].values[0] == 0 && args[1].values[0] == 0) {
        noise_sample(noise, batch->points, NULL, NULL, out);
        return;
    }
    for (int axis = 0; axis < 2; axis++) {
        const Stream shift[OP_ARGS_MAX] = {args[axis], args[axis], args[axis]};

        batch->kernels->apply[STEP_COPY](shift, batch->points.count, warp[axis]);
    }
    noise_sample(noise, batch->points, warp[0], warp[1], out);
}

static void run_one_by_one(Op op, const Stream args[], int count, float *out)
{
    for (int i = 0; i < count; i++) {
        out[i] = (float)op_apply(op, args[0].values[i & args[0].mask],
                                 args[1].values[i & args[1].mask], 0);
    }
}

static void run_instruction(const Batch *batch, const Instruction *instruction)
{
    const int op = instruction->op;
    const int count = batch->points.count;
    const Stream args[OP_ARGS_MAX] = {stream_of(batch, instruction->args[0]),
                                      stream_of(batch, instruction->args[1]),
                                      stream_of(batch, instruction->args[2])};
    float *out = values_of(batch, instruction->result);

    if (instruction->exact) {
        run_exact(batch, instruction, &batch->registers[instruction->result.index]);
    } else if (batch->kernels->apply[op]) {
        batch->kernels->apply[op](args, count, out);
    } else if (op == OP_NOISE) {
        run_noise(batch, instruction->noise, args, out);
    } else if (op == OP_IMAGE) {
        image_field_sample(instruction->image, batch->points, out);
    } else if (op == OP_SPLINE) {
        batch->kernels->spline(instruction->spline, args[0], count, out);
    } else {
        run_one_by_one(op, args, count, out);
    }
}

void program_run(const Program *program, Points points, float *fields, int field_stride,
                 Register *registers)
{
    Batch batch = {.kernels = program->kernels,
                   .exact_constants = program->exact_constants,
                   .registers = registers,
                   .first = {(float *)program->constants, (float *)registers},
                   .stride = {SIMD_LANES_MAX, sizeof(Register) / sizeof(float), field_stride}};

    for (int at = 0; at < points.count; at += PROGRAM_BATCH) {
        batch.points =
            (Points){min_int(PROGRAM_BATCH, points.count - at), points.x + at, points.z + at};
        batch.first[OPERAND_FIELD] = fields + at;
        for (int i = 0; i < program->length; i++) {
            run_instruction(&batch, &program->code[i]);
        }
    }
}
