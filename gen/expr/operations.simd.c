/* The vector forms of the operations in op.h. */
#include "gen/expr/program.h"
#include "gen/simd/vector.h"

VECTOR_INLINE Floats truth(Ints mask)
{
    return (Floats)(mask & (Ints)vec_splat(1));
}

VECTOR_INLINE Floats smoothstep(Floats from, Floats to, Floats value)
{
    return vec_select(from == to, truth(value >= from), vec_ease((value - from) / (to - from)));
}

VECTOR_INLINE Floats read_stream(Stream stream, int at)
{
    return vec_load(stream.values + (at & stream.mask));
}

/* One loop for each operation. The compiler drops the loads that `result` does not use. */
#define OPERATION(op, result)                                               \
    static void apply_##op(const Stream *args, int count, float *out)       \
    {                                                                       \
        const Stream streams[OP_ARGS_MAX] = {args[0], args[1], args[2]};    \
        _Pragma("GCC unroll 4") for (int i = 0; i < count; i += SIMD_LANES) \
        {                                                                   \
            __attribute__((unused)) Floats a = read_stream(streams[0], i);  \
            __attribute__((unused)) Floats b = read_stream(streams[1], i);  \
            __attribute__((unused)) Floats c = read_stream(streams[2], i);  \
            vec_store(out + i, result);                                     \
        }                                                                   \
    }

#define EACH_OPERATION(DO)                                            \
    DO(OP_ADD, a + b)                                                 \
    DO(OP_SUBTRACT, a - b)                                            \
    DO(OP_MULTIPLY, (a * b))                                          \
    DO(OP_DIVIDE, vec_select(b == 0, vec_splat(0), a / b))            \
    DO(OP_NEGATE, -a)                                                 \
    DO(OP_LESS, truth(a < b))                                         \
    DO(OP_LESS_EQUAL, truth(a <= b))                                  \
    DO(OP_EQUAL, truth(a == b))                                       \
    DO(OP_NOT_EQUAL, truth(a != b))                                   \
    DO(OP_AND, truth((a != 0) & (b != 0)))                            \
    DO(OP_OR, truth((a != 0) | (b != 0)))                             \
    DO(OP_NOT, truth(a == 0))                                         \
    DO(OP_SELECT, vec_select(a != 0, b, c))                           \
    DO(OP_MIN, vec_min(a, b))                                         \
    DO(OP_MAX, vec_max(a, b))                                         \
    DO(OP_ABS, vec_abs(a))                                            \
    DO(OP_FLOOR, vec_floor(a))                                        \
    DO(OP_CLAMP, vec_min(vec_max(a, b), c))                           \
    DO(OP_MIX, vec_mix(a, b, c))                                      \
    DO(OP_SMOOTHSTEP, smoothstep(a, b, c))                            \
    DO(STEP_PRODUCT_PLUS, (a * b + c))                                \
    DO(STEP_PRODUCT_MINUS, (a * b - c))                               \
    DO(STEP_MINUS_PRODUCT, (c - a * b))                               \
    DO(STEP_COPY, vec_select(vec_abs(a) < INFINITY, a, vec_splat(0))) \
    DO(OP_SQRT, vec_sqrt(vec_max(a, vec_splat(0))))

EACH_OPERATION(OPERATION)

VECTOR_INLINE Floats spline_piece(const Spline *spline, int piece, Floats input)
{
    const float *c = spline->pieces[piece].coefficients;
    Floats way = (input - spline->pieces[piece].start) * spline->pieces[piece].inverse_span;
    Floats t = vec_clamp(way, 0, 1);

    return ((c[3] * t + c[2]) * t + c[1]) * t + c[0];
}

static void apply_spline(const Spline *spline, Stream stream, int count, float *out)
{
    const uint32_t all_lanes = (1U << SIMD_LANES) - 1;
    int piece = 0; /* neighbouring points mostly fall in the same one */

    for (int i = 0; i < count; i += SIMD_LANES) {
        Floats input = read_stream(stream, i);

        while (piece > 0 && vec_mask_bits(input >= spline->pieces[piece].start) != all_lanes) {
            piece--;
        }

        Floats value = spline_piece(spline, piece, input);

        while (piece + 1 < spline->piece_count) {
            Ints beyond = input >= spline->pieces[piece + 1].start;

            if (!vec_mask_bits(beyond)) {
                break;
            }
            value = vec_select(beyond, spline_piece(spline, ++piece, input), value);
        }
        vec_store(out + i, value);
    }
}

enum {
    DOUBLE_LANES = SIMD_LANES / 2
};

typedef double Doubles __attribute__((vector_size(DOUBLE_LANES * sizeof(double))));
typedef float HalfFloats __attribute__((vector_size(DOUBLE_LANES * sizeof(float))));
typedef int32_t HalfInts __attribute__((vector_size(DOUBLE_LANES * sizeof(int32_t))));

VECTOR_INLINE Doubles read_exact(ExactStream stream, int at)
{
    Doubles value = stream.constant - (Doubles){0};

    if (stream.values) {
        memcpy(&value, stream.values + at, sizeof value);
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

static void apply_exact(Op op, ExactStream first, ExactStream second, int count, Register *out)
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

#define TABLE_ENTRY(op, result) [op] = apply_##op,

const ProgramKernels SIMD_NAME(program_kernels) = {
    {EACH_OPERATION(TABLE_ENTRY)}, apply_spline, copy_coordinates, apply_exact};
