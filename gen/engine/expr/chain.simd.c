/* Runs chains of steps: the vector forms of the operations in op.h. */
#include "gen/engine/expr/code.h"
#include "gen/engine/simd/vector.h"

enum {
    /* The accumulator's size: enough to amortise each dispatch, and few enough for registers. */
    VECTORS = SIMD_LANES == SIMD_LANES_MAX ? PROGRAM_STRIP / SIMD_LANES : 8
};

/* A loop over `i`, unrolled so that an array of that many vectors can live in registers. */
#define EACH_VECTOR() _Pragma("GCC unroll 8") for (int i = 0; i < VECTORS; i++)

VECTOR_INLINE Floats from_mask(Ints mask)
{
    return (Floats)(mask & (Ints)vec_splat(1));
}

VECTOR_INLINE Floats smoothstep(Floats from, Floats to, Floats value)
{
    return vec_select(from == to, from_mask(value >= from), vec_ease((value - from) / (to - from)));
}

#define EACH_OPERATION(UNARY, BINARY, TERNARY)                 \
    BINARY(OP_ADD, a + b)                                      \
    BINARY(OP_SUBTRACT, a - b)                                 \
    BINARY(OP_MULTIPLY, (a * b))                               \
    BINARY(OP_DIVIDE, vec_select(b == 0, vec_splat(0), a / b)) \
    UNARY(OP_NEGATE, -a)                                       \
    BINARY(OP_LESS, from_mask(a < b))                          \
    BINARY(OP_LESS_EQUAL, from_mask(a <= b))                   \
    BINARY(OP_EQUAL, from_mask(a == b))                        \
    BINARY(OP_NOT_EQUAL, from_mask(a != b))                    \
    BINARY(OP_AND, from_mask((a != 0) & (b != 0)))             \
    BINARY(OP_OR, from_mask((a != 0) | (b != 0)))              \
    UNARY(OP_NOT, from_mask(a == 0))                           \
    TERNARY(OP_SELECT, vec_select(a != 0, b, c))               \
    BINARY(OP_MIN, vec_min(a, b))                              \
    BINARY(OP_MAX, vec_max(a, b))                              \
    UNARY(OP_ABS, vec_abs(a))                                  \
    UNARY(OP_FLOOR, vec_floor(a))                              \
    TERNARY(OP_CLAMP, vec_min(vec_max(a, b), c))               \
    TERNARY(OP_MIX, vec_mix(a, b, c))                          \
    TERNARY(OP_SMOOTHSTEP, smoothstep(a, b, c))                \
    UNARY(OP_SQRT, vec_sqrt(vec_max(a, vec_splat(0))))         \
    TERNARY(STEP_MULTIPLY_ADD, (a * b + c))                    \
    TERNARY(STEP_MULTIPLY_SUB, (a * b - c))                    \
    TERNARY(STEP_SUB_PRODUCT, (c - a * b))                     \
    TERNARY(STEP_RAMP, vec_ease((c - a) / b))

VECTOR_INLINE Floats spline_piece(const Spline *spline, int piece, Floats input)
{
    const float *c = spline->pieces[piece].coefficients;
    Floats position = (input - spline->pieces[piece].start) * spline->pieces[piece].inverse_span;
    Floats t = vec_clamp(position, 0, 1);

    return ((c[3] * t + c[2]) * t + c[1]) * t + c[0];
}

/* Neighbouring points mostly fall in one piece, or two. */
static __attribute__((noinline)) void apply_spline(const Spline *spline, const Floats *restrict in,
                                                   Floats *restrict out)
{
    const int last = spline->piece_count - 1;
    Floats low = vec_splat(INFINITY);
    Floats high = vec_splat(-INFINITY);
    int piece = 0;

    EACH_VECTOR () {
        Floats input = vec_max(in[i], vec_splat(-INFINITY)); /* a NaN is in the first piece */

        low = vec_min(low, input);
        high = vec_max(high, input);
    }
    while (piece < last && !vec_mask_bits(low < spline->pieces[piece + 1].start)) {
        piece++;
    }
    EACH_VECTOR () {
        out[i] = spline_piece(spline, piece, in[i]);
    }
    while (piece < last && vec_mask_bits(high >= spline->pieces[++piece].start)) {
        EACH_VECTOR () {
            out[i] = vec_select(in[i] >= spline->pieces[piece].start,
                                spline_piece(spline, piece, in[i]), out[i]);
        }
    }
}

/* Works on copies, since an array whose address is taken cannot stay in registers. */
VECTOR_INLINE void accumulate_spline(const Spline *spline, Floats *accumulator)
{
    Floats in[VECTORS];
    Floats out[VECTORS];

    EACH_VECTOR () {
        in[i] = accumulator[i];
    }
    apply_spline(spline, in, out);
    EACH_VECTOR () {
        accumulator[i] = out[i];
    }
}

/* An operand's part of a strip. */
typedef struct {
    float *values;
    size_t stride;
} OperandSlice;

VECTOR_INLINE OperandSlice slice_of(const OperandMemory *strip, const Operand *operand)
{
    return (OperandSlice){strip->first[operand->kind] + operand->offset,
                          (size_t)operand->stride * SIMD_LANES};
}

/* Argument number `which`; argument number `held` is the accumulator. Both are constants. */
VECTOR_INLINE Floats argument(int which, int held, Floats accumulator, const OperandSlice *others,
                              int i)
{
    if (which == held) {
        return accumulator;
    }

    const OperandSlice *slice = &others[which - (which > held)];

    return vec_load(slice->values + (size_t)i * slice->stride);
}

VECTOR_INLINE void load(Floats *accumulator, OperandSlice from)
{
    EACH_VECTOR () {
        accumulator[i] = vec_load(from.values + (size_t)i * from.stride);
    }
}

VECTOR_INLINE void store(const Floats *accumulator, bool finite, float *out)
{
    EACH_VECTOR () {
        Floats value = accumulator[i];

        vec_store(out + i * SIMD_LANES,
                  finite ? vec_select(vec_abs(value) < INFINITY, value, vec_splat(0)) : value);
    }
}

VECTOR_INLINE void raise_rank(const Floats *accumulator, float rank, float *out)
{
    EACH_VECTOR () {
        const Ints holds = (vec_abs(accumulator[i]) < INFINITY) & (accumulator[i] != 0);
        const Floats raised = (Floats)(holds & (Ints)vec_splat(rank));

        vec_store(out + i * SIMD_LANES, vec_max(vec_load(out + i * SIMD_LANES), raised));
    }
}

/* The compiler drops the loads that `result` does not use. */
#define STEP_CASE(op, held, result)                                                          \
    case STEP_CODE(op, held): {                                                              \
        const OperandSlice others[] = {slice_of(strip, step->others),                        \
                                       slice_of(strip, step->others + 1)};                   \
        EACH_VECTOR () {                                                                     \
            __attribute__((unused)) Floats a = argument(0, held, accumulator[i], others, i); \
            __attribute__((unused)) Floats b = argument(1, held, accumulator[i], others, i); \
            __attribute__((unused)) Floats c = argument(2, held, accumulator[i], others, i); \
            accumulator[i] = (result);                                                       \
        }                                                                                    \
        break;                                                                               \
    }
#define UNARY_CASES(op, result) STEP_CASE(op, 0, result)
#define BINARY_CASES(op, result) UNARY_CASES(op, result) STEP_CASE(op, 1, result)
#define TERNARY_CASES(op, result) BINARY_CASES(op, result) STEP_CASE(op, 2, result)

VECTOR_INLINE void run_strip(const ChainStep *step, const OperandMemory *strip)
{
    Floats accumulator[VECTORS] = {0};

    /* Loads and stores are half of all steps, and a test costs less than a jump through a table. */
    for (;;) {
        if (step->code == STEP_CODE(STEP_STORE_FINITE, 0)) {
            store(accumulator, true, slice_of(strip, step++->others).values);
        }
        if (step->code == STEP_CODE(STEP_STORE, 0)) {
            store(accumulator, false, slice_of(strip, step++->others).values);
        }
        if (step->code == STEP_CODE(STEP_LOAD, 0)) {
            load(accumulator, slice_of(strip, step++->others));
        }
        switch (step->code) {
            EACH_OPERATION(UNARY_CASES, BINARY_CASES, TERNARY_CASES)
        case STEP_CODE(OP_SPLINE, 0):
            accumulate_spline(step->spline, accumulator);
            break;
        case STEP_CODE(STEP_RANK, 0):
            raise_rank(accumulator, (float)step->others[1].offset,
                       slice_of(strip, step->others).values);
            break;
        case STEP_CODE(STEP_END, 0):
            return;
        default:
            continue;
        }
        step++;
    }
}

static void run(const ChainStep *steps, const OperandMemory *memory, int count)
{
    OperandMemory strip = *memory;

    for (int at = 0; at < count; at += VECTORS * SIMD_LANES) {
        strip.first[OPERAND_REGISTER] = memory->first[OPERAND_REGISTER] + at;
        strip.first[OPERAND_FIELD] = memory->first[OPERAND_FIELD] + at;
        run_strip(steps, &strip);
    }
}

const ChainKernels SIMD_NAME(chain_kernels) = {run};
