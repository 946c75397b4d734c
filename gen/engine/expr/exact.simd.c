/* Coordinates, and their sums and products, in doubles. */
#include "gen/engine/expr/code.h"
#include "gen/engine/simd/vector.h"

enum {
    DOUBLE_LANES = SIMD_LANES / 2
};

typedef double Doubles __attribute__((vector_size(DOUBLE_LANES * sizeof(double))));
typedef float HalfFloats __attribute__((vector_size(DOUBLE_LANES * sizeof(float))));
typedef int32_t HalfInts __attribute__((vector_size(DOUBLE_LANES * sizeof(int32_t))));

VECTOR_INLINE Doubles read_exact(ExactOperand operand, int at)
{
    Doubles value = operand.constant - (Doubles){0};

    if (operand.values) {
        memcpy(&value, operand.values + at, sizeof value);
    }
    return value;
}

VECTOR_INLINE void write_exact(Register *out, int at, Doubles value)
{
    HalfFloats rounded = __builtin_convertvector(value, HalfFloats);

    memcpy(out->exact + at, &value, sizeof value);
    memcpy(out->values + at, &rounded, sizeof rounded);
}

static void copy_coordinates(const int32_t *coordinates, int count, Register *out)
{
    for (int i = 0; i < count; i += DOUBLE_LANES) {
        HalfInts whole;

        memcpy(&whole, coordinates + i, sizeof whole);
        write_exact(out, i, __builtin_convertvector(whole, Doubles));
    }
}

static void apply_exact(Op op, ExactOperand first, ExactOperand second, int count, Register *out)
{
    for (int i = 0; i < count; i += DOUBLE_LANES) {
        Doubles a = read_exact(first, i);
        Doubles b = read_exact(second, i);

        if (op == OP_MULTIPLY) {
            write_exact(out, i, a * b);
        } else {
            write_exact(out, i, op == OP_ADD ? a + b : a - b);
        }
    }
}

const ExactKernels SIMD_NAME(exact_kernels) = {copy_coordinates, apply_exact};
