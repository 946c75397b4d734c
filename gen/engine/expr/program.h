/* Part of a graph, compiled to run over many points at once in vector registers. */
#ifndef OROGEN_GEN_ENGINE_EXPR_PROGRAM_H
#define OROGEN_GEN_ENGINE_EXPR_PROGRAM_H

#include "gen/engine/expr/code.h"

enum {
    FIELD_NONE = -1,
    PROGRAM_SPARE_REGISTERS = 2, /* a program has at most this many more than its graph has nodes */
};

typedef struct {
    SimdPath path;
    Instruction *code;
    Step *steps;
    Constant *constants;
    double *exact_constants; /* the same, unrounded */
    int length, step_count, constant_count, register_count;
} Program;

/* What a program does with a node's value. Each is the number of a field, which is an array over
 * the points, or FIELD_NONE. */
typedef struct {
    int read;  /* it is already here */
    int write; /* it is to be left here, with 0 for what is not finite */
    int keep;  /* it is to be left here as it is, for another program to read; not if exact */
} NodeFields;

#define NODE_FIELDS_NONE ((NodeFields){FIELD_NONE, FIELD_NONE, FIELD_NONE})

typedef struct {
    const Graph *graph;
    const NodeFields *fields; /* by node */
    int field_stride;         /* floats from one field to the next */
    uint64_t seed;
    SimdPath path;
} ProgramDesc;

/* Every terrain input that the results need must be read. The graph must outlive the program. */
bool program_compile(Program *program, const ProgramDesc *desc, Error *error);
void program_free(Program *program);

/* Each field has room for the points, rounded up to a whole PROGRAM_STRIP. */
void program_run(const Program *program, Points points, float *fields, Register *registers);

#endif
