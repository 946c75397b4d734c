/* What a program is made of, and the kernels that run it.
 *
 * A program is a list of instructions, each of which runs over a batch of points. Most arithmetic
 * is in chains: runs of steps that work on an accumulator, a strip of points wide, which stays in
 * the processor's vector registers. A value goes to memory only if it is needed again later. */
#ifndef OROGEN_GEN_ENGINE_EXPR_CODE_H
#define OROGEN_GEN_ENGINE_EXPR_CODE_H

#include "gen/engine/expr/spline.h"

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
    uint16_t stride; /* floats from a point to the next: 0 for a constant, else 1 */
} Operand;

/* Where the first operand of each kind has a batch's values. */
typedef struct {
    float *first[OPERAND_KINDS];
} Memory;

typedef struct {
    float lanes[SIMD_LANES_MAX];
} Constant;

typedef struct {
    float values[PROGRAM_BATCH];
    double exact[PROGRAM_BATCH];
} Register;

/* Operations that only programs have. Each rounds as the operations that it stands for would. */
enum {
    STEP_PRODUCT_PLUS = OP_COUNT, /* a * b + c */
    STEP_PRODUCT_MINUS,           /* a * b - c */
    STEP_MINUS_PRODUCT,           /* c - a * b */
    STEP_RAMP,                    /* smoothstep(a, a + b, c), where b is not 0 */
    STEP_LOAD,                    /* b */
    STEP_STORE,                   /* to b */
    STEP_STORE_FINITE,            /* to b, with 0 for what is not finite */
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
} Step;

typedef struct {
    uint8_t op; /* an Op, or INSTRUCTION_CHAIN */
    bool exact; /* as Node.exact */
    Operand args[OP_ARGS_MAX];
    Operand result;
    union {
        Noise *noise;
        const ImageSpec *image;
        const Step *steps; /* up to a STEP_END */
    };
} Instruction;

/* An argument of an exact instruction: its values, or if those are NULL the constant. */
typedef struct {
    const double *values;
    double constant;
} ExactStream;

typedef struct {
    void (*run)(const Step *steps, const Memory *memory, int count);
} ChainKernels;

typedef struct {
    void (*coordinates)(const int32_t *coordinates, int count, Register *out);
    /* For OP_ADD, OP_SUBTRACT and OP_MULTIPLY. */
    void (*apply)(Op op, ExactStream a, ExactStream b, int count, Register *out);
} ExactKernels;

SIMD_DECLARE(ChainKernels, chain_kernels);
SIMD_DECLARE(ExactKernels, exact_kernels);

#endif
