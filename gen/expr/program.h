/* Part of a graph, compiled to a flat list of instructions. Each instruction runs over a batch of
 * points in vector registers, so the cost of interpreting it is spread over hundreds of columns. */
#ifndef OROGEN_PROGRAM_H
#define OROGEN_PROGRAM_H

#include "gen/expr/spline.h"

enum {
    PROGRAM_BATCH = NOISE_BATCH,
    FIELD_NONE = -1,
};

typedef enum {
    OPERAND_CONSTANT,
    OPERAND_REGISTER,
    OPERAND_FIELD,
    OPERAND_KINDS,
} OperandKind;

/* Small, as are instructions, so that a program leaves the nearest cache to its registers. */
typedef struct {
    uint16_t kind; /* an OperandKind */
    uint16_t index;
} Operand;

typedef struct {
    float lanes[SIMD_LANES_MAX];
} Constant;

/* Operations that only programs have. The first three take in a product that nothing else uses,
 * which saves a trip through memory. They round twice, as the two operations did. */
enum {
    STEP_PRODUCT_PLUS = OP_COUNT, /* a * b + c */
    STEP_PRODUCT_MINUS,           /* a * b - c */
    STEP_MINUS_PRODUCT,           /* c - a * b */
    STEP_COPY,                    /* a, with 0 for what is not finite */
    STEP_COUNT,
};

typedef struct {
    uint8_t op; /* an Op or a step */
    bool exact; /* depends on x, z and constants alone, and so runs in doubles */
    Operand args[OP_ARGS_MAX];
    Operand result; /* a register, or for a copy a field */
    union {
        Noise *noise;
        Spline *spline;
        const ImageSpec *image;
    };
} Instruction;

typedef struct {
    float values[PROGRAM_BATCH];
    double exact[PROGRAM_BATCH];
} Register;

/* An argument of a kernel: lane i is values[i & mask], so a mask of 0 repeats one vector. */
typedef struct {
    const float *values;
    int mask;
} Stream;

/* An argument of an exact instruction: its values, or if those are NULL the constant. */
typedef struct {
    const double *values;
    double constant;
} ExactStream;

typedef struct {
    /* By operation: OP_ADD to OP_SQRT, and the steps. */
    void (*apply[STEP_COUNT])(const Stream *args, int count, float *out);
    void (*spline)(const Spline *spline, Stream input, int count, float *out);
    void (*coordinates)(const int32_t *coordinates, int count, Register *out);
    /* For OP_ADD, OP_SUBTRACT and OP_MULTIPLY. */
    void (*exact)(Op op, ExactStream a, ExactStream b, int count, Register *out);
} ProgramKernels;

SIMD_DECLARE(ProgramKernels, program_kernels);

typedef struct {
    const ProgramKernels *kernels;
    Instruction *code;
    int length;
    int register_count;
    Constant *constants;
    double *exact_constants; /* the same, unrounded */
    int constant_count;
} Program;

/* Values go into and out of programs through numbered fields, each an array over the points. */
typedef struct {
    const Graph *graph;
    const int *reads;  /* by node: the field that already holds it, or FIELD_NONE */
    const int *writes; /* by node: the field that it must be left in, or FIELD_NONE */
    uint64_t seed;
    SimdPath path;
} ProgramDesc;

/* Every terrain input that the written nodes need must be in `reads`. The graph must outlive the
 * program. */
bool program_compile(Program *program, const ProgramDesc *desc, Error *error);
void program_free(Program *program);

/* Sets needed[node] for all that the nodes already set there are computed from. `reads` is as
 * above, or NULL. */
void program_mark_needed(const Graph *graph, const int *reads, bool *needed);

/* Field f is fields[f * field_stride + point]. Written fields hold finite numbers. */
void program_run(const Program *program, Points points, float *fields, int field_stride,
                 Register *registers);

#endif
