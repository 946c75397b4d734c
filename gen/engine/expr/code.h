/* A program's bytecode, and the kernels that run it.
 *
 * A program is a list of instructions, each of which runs over a batch of points. Most arithmetic
 * is in chains: sequences of steps for an accumulator machine. The accumulator holds a strip of
 * points in vector registers, and a value goes to memory only if it is needed again later. */
#ifndef OROGEN_GEN_ENGINE_EXPR_CODE_H
#define OROGEN_GEN_ENGINE_EXPR_CODE_H

#include "gen/engine/expr/graph.h"

enum {
    PROGRAM_BATCH = NOISE_BATCH,
    PROGRAM_STRIP = 64, /* points; a chain reads and writes whole strips */
};

typedef enum {
    OPERAND_CONSTANT,
    OPERAND_REGISTER,
    OPERAND_FIELD,
    OPERAND_KINDS,
} OperandKind;

typedef struct {
    uint32_t offset; /* in floats, from the first of its kind */
    uint16_t kind;   /* an OperandKind */
    uint16_t stride; /* floats per point: 0 for a constant, else 1 */
} Operand;

/* The base address of each kind of operand, for one batch. */
typedef struct {
    float *first[OPERAND_KINDS];
} OperandMemory;

typedef struct {
    float lanes[SIMD_LANES_MAX];
} SplatConstant;

typedef struct {
    float values[PROGRAM_BATCH];
    double exact[PROGRAM_BATCH];
} Register;

/* A spline. Each piece is a cubic in t, which runs from 0 at one point to 1 at the next. */
typedef struct {
    int piece_count;
    struct {
        float start, inverse_span, coefficients[4];
    } pieces[SPLINE_POINTS_MAX];
} Spline;

void spline_init(Spline *spline, const SplineSpec *spec);

/* Steps that are not an Op. A combined step rounds exactly as the separate operations would. */
enum {
    STEP_MULTIPLY_ADD = OP_COUNT, /* a * b + c */
    STEP_MULTIPLY_SUB,            /* a * b - c */
    STEP_SUB_PRODUCT,             /* c - a * b */
    STEP_RAMP,                    /* smoothstep(a, a + b, c), where b is not 0 */
    STEP_LOAD,                    /* b */
    STEP_STORE,                   /* to b */
    STEP_STORE_FINITE,            /* to b, with 0 for NaN and infinity */
    STEP_RANK,                    /* raises b to the offset of c, where a is finite and not 0 */
    STEP_END,
    INSTRUCTION_CHAIN,
};

/* An operation, and which of its arguments is the accumulator. */
#define STEP_CODE(op, accumulator) ((op)*OP_ARGS_MAX + (accumulator))

typedef struct {
    int code; /* a STEP_CODE() */
    union {
        Operand others[OP_ARGS_MAX - 1]; /* the rest of the arguments, in order */
        Spline *spline;
    };
} ChainStep;

typedef struct {
    Noise3 noise;
    const NoiseSpec *spec;
} SeededNoise3;

typedef struct {
    uint8_t op; /* an Op, or INSTRUCTION_CHAIN */
    bool exact; /* as Node.exact */
    Operand args[OP_ARGS_MAX];
    Operand result;
    union {
        Noise *noise;
        SeededNoise3 *noise3;
        const ImageSpec *image;
        const ChainStep *steps; /* up to a STEP_END */
    };
} Instruction;

/* An argument of a double-precision instruction: `values`, or `constant` if that is NULL. */
typedef struct {
    const double *values;
    double constant;
} ExactOperand;

typedef struct {
    void (*run)(const ChainStep *steps, const OperandMemory *memory, int count);
} ChainKernels;

typedef struct {
    void (*coordinates)(const int32_t *coordinates, int count, Register *out);
    /* For OP_ADD, OP_SUBTRACT and OP_MULTIPLY. */
    void (*apply)(Op op, ExactOperand a, ExactOperand b, int count, Register *out);
} ExactKernels;

/* Runs OP_IMAGE. */
void image_field_sample(const ImageSpec *image, Points points, float *out);

SIMD_DECLARE(ChainKernels, chain_kernels);
SIMD_DECLARE(ExactKernels, exact_kernels);

#endif
