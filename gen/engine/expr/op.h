/* The operations of the expression language, and what each one means. */
#ifndef OROGEN_GEN_ENGINE_EXPR_OP_H
#define OROGEN_GEN_ENGINE_EXPR_OP_H

#include <stdbool.h>

enum {
    OP_ARGS_MAX = 3
};

/* Anything but 0 is true; comparisons and logic give 0 or 1. */
typedef enum {
    OP_CONSTANT,
    OP_X,
    OP_Z,
    OP_NOISE,
    OP_NOISE3,
    OP_IMAGE,
    OP_SPLINE,

    OP_SEA_DISTANCE, /* in blocks; known once terrain.height is */

    /* Known only once the ground is shaped. */
    OP_HEIGHT,      /* y of the ground's top block, before caves open it */
    OP_SLOPE,       /* rise over run */
    OP_WATER_DEPTH, /* blocks of water over the ground */
    OP_WETNESS,     /* 1 in a river or lake, falling to 0 away from its bank */
    OP_Y,           /* on a lattice, the point's own; in a column, the same as OP_HEIGHT */

    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE, /* by 0 gives 0 */
    OP_NEGATE,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_AND,
    OP_OR,
    OP_NOT,
    OP_SELECT, /* a ? b : c */
    OP_MIN,    /* a < b ? a : b */
    OP_MAX,    /* a > b ? a : b */
    OP_ABS,
    OP_FLOOR,
    OP_CLAMP,      /* min(max(a, b), c) */
    OP_MIX,        /* a + (b - a) * c */
    OP_SMOOTHSTEP, /* of c, from edge a to edge b; a may be the larger; a step where a == b */
    OP_SQRT,       /* of a negative number gives 0 */

    /* No vector form: these run through op_apply(). */
    OP_MODULO, /* a - b * floor(a / b); by 0 gives 0 */
    OP_POWER,  /* 0 where the result is not a real number */
    OP_EXP,
    OP_LOG, /* of 0 or less gives 0 */
    OP_SIN,
    OP_COS,
    OP_COUNT,
} Op;

static inline bool op_is_terrain_input(Op op)
{
    return op >= OP_SEA_DISTANCE && op < OP_ADD;
}

/* The value of an operation from OP_ADD on, with the same bits on every machine. */
double op_apply(Op op, double a, double b, double c);

#endif
