/* Part of a graph, compiled to a flat list of instructions. Each instruction runs over a batch of
 * points in vector registers, so the cost of interpreting it is spread over hundreds of columns. */
#ifndef OROGEN_PROGRAM_H
#define OROGEN_PROGRAM_H

#include "gen/expr/graph.h"

enum {
    PROGRAM_BATCH = NOISE_BATCH,
    FIELD_NONE = -1,
};

typedef enum {
    OPERAND_CONSTANT,
    OPERAND_REGISTER,
    OPERAND_FIELD,
} OperandKind;

typedef struct {
    OperandKind kind;
    int index;                   /* of the register or field */
    double constant;             /* for exact instructions */
    float lanes[SIMD_LANES_MAX]; /* the constant again, as a vector */
} Operand;

/* A spline as cubics in the share of the way from each point to the next. */
typedef struct {
    int piece_count;
    struct {
        float start, inverse_span, coefficients[4];
    } pieces[SPLINE_POINTS_MAX];
} Spline;

typedef struct {
    Op op;
    bool exact; /* depends on x, z and constants alone, and so runs in doubles */
    Operand args[OP_ARGS_MAX];
    int result; /* a register */
    int field;  /* where the result also goes, or FIELD_NONE */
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
    /* For OP_ADD to OP_SQRT. OP_CONSTANT copies its argument, with 0 for what is not finite. */
    void (*apply)(Op op, const Stream *args, int count, float *out);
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
