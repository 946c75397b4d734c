#include "gen/engine/expr/op.h"

#include <math.h>

#include "gen/engine/expr/exact_math.h"

static double minimum(double a, double b)
{
    return a < b ? a : b;
}

static double maximum(double a, double b)
{
    return a > b ? a : b;
}

static double smoothstep(double from, double to, double value)
{
    if (from == to) {
        return value >= from;
    }
    double t = minimum(maximum((value - from) / (to - from), 0), 1);
    return t * t * (3 - 2 * t);
}

double op_apply(Op op, double a, double b, double c)
{
    switch (op) {
    case OP_ADD:
        return a + b;
    case OP_SUBTRACT:
        return a - b;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return b == 0 ? 0 : a / b;
    case OP_NEGATE:
        return -a;
    case OP_LESS:
        return a < b;
    case OP_LESS_EQUAL:
        return a <= b;
    case OP_EQUAL:
        return a == b;
    case OP_NOT_EQUAL:
        return a != b;
    case OP_AND:
        return a != 0 && b != 0;
    case OP_OR:
        return a != 0 || b != 0;
    case OP_NOT:
        return a == 0;
    case OP_SELECT:
        return a != 0 ? b : c;
    case OP_MIN:
        return minimum(a, b);
    case OP_MAX:
        return maximum(a, b);
    case OP_ABS:
        return fabs(a);
    case OP_FLOOR:
        return floor(a);
    case OP_CLAMP:
        return minimum(maximum(a, b), c);
    case OP_MIX:
        return a + (b - a) * c;
    case OP_SMOOTHSTEP:
        return smoothstep(a, b, c);
    case OP_SQRT:
        return a > 0 ? sqrt(a) : 0;
    case OP_MODULO:
        return b == 0 ? 0 : a - b * floor(a / b);
    case OP_POWER:
        return exact_pow(a, b);
    case OP_EXP:
        return exact_exp(a);
    case OP_LOG:
        return exact_log(a);
    case OP_SIN:
        return exact_sin(a);
    case OP_COS:
        return exact_cos(a);
    default:
        return 0;
    }
}
