#include "gen/expr/program.h"

#include <stddef.h>

#include "common/coords.h"
#include "gen/expr/image_field.h"

/* One batch of a run. */
typedef struct {
    const ProgramKernels *kernels;
    Points points;
    float *fields; /* at the batch's first point */
    int field_stride;
    Register *registers;
} Batch;

static float *batch_field(const Batch *batch, int field)
{
    return batch->fields + (ptrdiff_t)field * batch->field_stride;
}

static Stream stream_of(const Batch *batch, const Operand *operand)
{
    switch (operand->kind) {
    case OPERAND_REGISTER:
        return (Stream){batch->registers[operand->index].values, -1};
    case OPERAND_FIELD:
        return (Stream){batch_field(batch, operand->index), -1};
    default:
        return (Stream){operand->lanes, 0};
    }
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
        const Operand *arg = &instruction->args[i];

        args[i] =
            (ExactStream){arg->kind == OPERAND_REGISTER ? batch->registers[arg->index].exact : NULL,
                          arg->constant};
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
    batch->kernels->apply(OP_CONSTANT, &args[0], batch->points.count, warp[0]);
    batch->kernels->apply(OP_CONSTANT, &args[1], batch->points.count, warp[1]);
    noise_sample(noise, batch->points, warp[0], warp[1], out);
}

static void run_one_by_one(Op op, const Stream args[], int count, float *out)
{
    for (int i = 0; i < count; i++) {
        out[i] = (float)op_apply(op, args[0].values[i & args[0].mask],
                                 args[1].values[i & args[1].mask], 0);
    }
}

/* Returns where the result is. */
static Stream run_instruction(const Batch *batch, const Instruction *instruction)
{
    Register *result = &batch->registers[instruction->result];
    int count = batch->points.count;
    Stream args[OP_ARGS_MAX];

    for (int i = 0; i < OP_ARGS_MAX; i++) {
        args[i] = stream_of(batch, &instruction->args[i]);
    }
    if (instruction->op == OP_CONSTANT) {
        return args[0];
    }
    if (instruction->exact) {
        run_exact(batch, instruction, result);
    } else if (instruction->op == OP_NOISE) {
        run_noise(batch, instruction->noise, args, result->values);
    } else if (instruction->op == OP_IMAGE) {
        image_field_sample(instruction->image, batch->points, result->values);
    } else if (instruction->op == OP_SPLINE) {
        batch->kernels->spline(instruction->spline, args[0], count, result->values);
    } else if (instruction->op >= OP_MODULO) {
        run_one_by_one(instruction->op, args, count, result->values);
    } else {
        batch->kernels->apply(instruction->op, args, count, result->values);
    }
    return (Stream){result->values, -1};
}

void program_run(const Program *program, Points points, float *fields, int field_stride,
                 Register *registers)
{
    Batch batch = {
        .kernels = program->kernels, .field_stride = field_stride, .registers = registers};

    for (int at = 0; at < points.count; at += PROGRAM_BATCH) {
        batch.points =
            (Points){min_int(PROGRAM_BATCH, points.count - at), points.x + at, points.z + at};
        batch.fields = fields + at;
        for (int i = 0; i < program->length; i++) {
            const Instruction *instruction = &program->code[i];
            Stream result = run_instruction(&batch, instruction);

            if (instruction->field != FIELD_NONE) {
                program->kernels->apply(OP_CONSTANT, &result, batch.points.count,
                                        batch_field(&batch, instruction->field));
            }
        }
    }
}
