/* Part of a graph, compiled to run over many points at once in vector registers. */
#ifndef OROGEN_GEN_ENGINE_EXPR_PROGRAM_H
#define OROGEN_GEN_ENGINE_EXPR_PROGRAM_H

#include "gen/engine/expr/code.h"

enum {
    FIELD_NONE = -1,
    PROGRAM_SPARE_REGISTERS = 2, /* the most registers beyond one per graph node */
};

typedef struct {
    SimdPath path;
    Instruction *code;
    ChainStep *steps;
    SplatConstant *constants;
    double *exact_constants; /* the same, unrounded */
    int length, step_count, constant_count, register_count;
} Program;

/* The fields that hold a node's value. A field is an array with one float per point. The first
 * three members are a field's index, or FIELD_NONE. */
typedef struct {
    int read;  /* input: the node is read from here, not computed */
    int write; /* output, with 0 for NaN and infinity */
    int keep;  /* raw output, for another program to read; not for an exact node */
    /* Many conditions can share one field: where the node's output would not be 0, that field is
     * raised to at least `rank`. A rank of 0 does nothing. */
    int ranked, rank;
} NodeFields;

#define NODE_FIELDS_NONE ((NodeFields){FIELD_NONE, FIELD_NONE, FIELD_NONE, .rank = 0})

typedef struct {
    const Graph *graph;
    const NodeFields *fields; /* by node */
    int field_stride;         /* floats from one field to the next */
    uint64_t seed;
    SimdPath path;
} ProgramDesc;

/* Each terrain input in use needs a `read` field. The graph must outlive the program. */
bool program_compile(Program *program, const ProgramDesc *desc, Error *error);
void program_free(Program *program);

/* Makes the program as if it had been compiled with this seed, at a small part of the cost. */
void program_reseed(Program *program, uint64_t seed);

/* Each field has room for the points, rounded up to a whole PROGRAM_STRIP. */
void program_run(const Program *program, Points points, float *fields, Register *registers);

#endif
