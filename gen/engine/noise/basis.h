/* One octave of each kind of noise, at points on its lattice. For *.simd.c files. */
#ifndef OROGEN_GEN_ENGINE_NOISE_BASIS_H
#define OROGEN_GEN_ENGINE_NOISE_BASIS_H

#include "gen/engine/noise/noise.h"
#include "gen/engine/simd/vector.h"

/* Large odd multipliers: one per axis, and one that mixes the axes' keys into a hash. */
static const uint32_t AXIS_STEP[3] = {0x9e3779b1U, 0x85ebca77U, 0xc2b2ae3dU};
static const uint32_t HASH_MIX = 0x27d4eb2fU;
static const float SIGNED_UNIT = 0x1p-31F; /* from a 32-bit integer to -1..1 */

/* These and their opposites: eight directions, none along an axis, of length sqrt(2). Perlin noise
 * then spans -1..1. */
static const float GRADIENT_U[4] = {1.306563F, 0.541196F, -0.541196F, -1.306563F};
static const float GRADIENT_V[4] = {0.541196F, 1.306563F, 1.306563F, 0.541196F};

/* Where an anchor lies along one axis of a lattice. */
typedef struct {
    float fraction;
    uint32_t key;
} AxisOrigin;

/* Positions along one axis: the hash key of the lattice line below, and the offset from it. */
typedef struct {
    Bits key;
    Floats offset;
} Axis;

VECTOR_INLINE AxisOrigin axis_origin(double position, uint32_t seed, int axis)
{
    double cell = floor(position);

    return (AxisOrigin){(float)(position - cell), (uint32_t)(int64_t)cell * AXIS_STEP[axis] + seed};
}

/* Half a vector of points, whose doubles fill one register. */
typedef double HalfDoubles __attribute__((vector_size(SIMD_LANES * 4)));
typedef uint64_t HalfLongs __attribute__((vector_size(SIMD_LANES * 4)));
typedef float HalfFractions __attribute__((vector_size(SIMD_LANES * 2)));
typedef uint32_t HalfBits __attribute__((vector_size(SIMD_LANES * 2)));

/* Splits positions as axis_origin() does: into a fraction, and the low 32 bits of the cell. */
VECTOR_INLINE void split_positions(HalfDoubles position, float *fractions, int32_t *cells)
{
    /* Adding this rounds to a whole number, and leaves it in the low bits of the sum. */
    const double rounder = 0x1.8p52;
#ifdef VECTOR_INTRINSIC
    const HalfDoubles cell = VECTOR_INTRINSIC(floor_pd)(position);
#else
    const HalfDoubles nearest = position + rounder - rounder;
    const HalfDoubles cell = nearest - (HalfDoubles)((HalfLongs)(nearest > position) &
                                                     (HalfLongs)((HalfDoubles){0} + 1));
#endif
    const HalfFractions fraction = __builtin_convertvector(position - cell, HalfFractions);
    const HalfBits low = __builtin_convertvector((HalfLongs)(cell + rounder), HalfBits);

    memcpy(fractions, &fraction, sizeof fraction);
    memcpy(cells, &low, sizeof low);
}

VECTOR_INLINE Bits cell_key(AxisOrigin origin, Floats cell, int axis)
{
    return (Bits)vec_to_ints(cell) * AXIS_STEP[axis] + origin.key;
}

VECTOR_INLINE Axis axis_at(AxisOrigin origin, Floats distance, int axis)
{
    Floats position = distance + origin.fraction;
    Floats cell = vec_floor(position);

    return (Axis){cell_key(origin, cell, axis), position - cell};
}

/* The same points, seen from the lattice line `lines` further on. */
VECTOR_INLINE Axis axis_move(Axis from, int lines, int axis)
{
    return (Axis){from.key + (uint32_t)lines * AXIS_STEP[axis], from.offset - (float)lines};
}

VECTOR_INLINE Floats fade(Floats t)
{
    return t * t * t * (t * (t * 6.0F - 15.0F) + 10.0F);
}

/* Only the high bits are well mixed. */
VECTOR_INLINE Bits quick_hash(Bits keys)
{
    return keys * HASH_MIX;
}

VECTOR_INLINE Bits full_hash(Bits keys)
{
    Bits hash = quick_hash(keys);

    return quick_hash(hash ^ (hash >> 15));
}

VECTOR_INLINE Floats as_signed(Bits hash)
{
    return vec_from_ints((Ints)hash);
}

typedef struct {
    Floats u, v;
} Gradient;

VECTOR_INLINE Gradient gradient_at(Bits keys)
{
    Bits direction = quick_hash(keys) >> 29;

    return (Gradient){vec_lookup_mirrored(GRADIENT_U, direction),
                      vec_lookup_mirrored(GRADIENT_V, direction)};
}

VECTOR_INLINE Floats gradient_dot(Gradient gradient, Floats u, Floats v)
{
    return gradient.u * u + gradient.v * v;
}

/* The gradients at the corners of the lattice cells that points lie in. */
typedef struct {
    Gradient at[2][2];
} CornerGradients;

VECTOR_INLINE CornerGradients corners_of(Bits u, Bits v)
{
    Bits u1 = u + AXIS_STEP[0];
    Bits v1 = v + AXIS_STEP[1];

    return (CornerGradients){
        {{gradient_at(u ^ v), gradient_at(u1 ^ v)}, {gradient_at(u ^ v1), gradient_at(u1 ^ v1)}}};
}

/* The dot product of each corner's gradient with the offset from it, before blending. */
typedef struct {
    Floats at[2][2];
} CornerDots;

VECTOR_INLINE CornerDots perlin_dots(const CornerGradients *corners, Floats u, Floats v)
{
    return (CornerDots){
        {{gradient_dot(corners->at[0][0], u, v), gradient_dot(corners->at[0][1], u - 1.0F, v)},
         {gradient_dot(corners->at[1][0], u, v - 1.0F),
          gradient_dot(corners->at[1][1], u - 1.0F, v - 1.0F)}}};
}

VECTOR_INLINE Floats perlin_blend(const CornerDots *dots, Floats u, Floats v)
{
    Floats along = fade(u);

    return vec_mix(vec_mix(dots->at[0][0], dots->at[0][1], along),
                   vec_mix(dots->at[1][0], dots->at[1][1], along), fade(v));
}

VECTOR_INLINE Floats value_noise(Axis u, Axis v)
{
    Bits u1 = u.key + AXIS_STEP[0];
    Bits v1 = v.key + AXIS_STEP[1];
    Floats along = fade(u.offset);
    Floats near =
        vec_mix(as_signed(full_hash(u.key ^ v.key)), as_signed(full_hash(u1 ^ v.key)), along);
    Floats far = vec_mix(as_signed(full_hash(u.key ^ v1)), as_signed(full_hash(u1 ^ v1)), along);

    return vec_mix(near, far, fade(v.offset)) * SIGNED_UNIT;
}

/* The offsets are in the skewed lattice, where triangles are half squares. */
VECTOR_INLINE Floats simplex_corner(Axis u, Axis v)
{
    const float unskew = 0.21132487F; /* (3 - sqrt(3)) / 6 */
    Floats shear = (u.offset + v.offset) * unskew;

    u.offset -= shear;
    v.offset -= shear;

    Floats weight = vec_max(0.5F - u.offset * u.offset - v.offset * v.offset, vec_splat(0));

    weight *= weight;
    return weight * weight * gradient_dot(gradient_at(u.key ^ v.key), u.offset, v.offset);
}

VECTOR_INLINE Floats simplex(Axis u, Axis v)
{
    const float to_unit_range = 70.0F;
    Ints u_first = u.offset > v.offset;
    Axis u_middle = {u.key + ((Bits)u_first & AXIS_STEP[0]), u.offset + vec_from_ints(u_first)};
    Axis v_middle = {v.key + ((Bits)~u_first & AXIS_STEP[1]), v.offset + vec_from_ints(~u_first)};

    return (simplex_corner(u, v) + simplex_corner(u_middle, v_middle) +
            simplex_corner(axis_move(u, 1, 0), axis_move(v, 1, 1))) *
           to_unit_range;
}

/* Worley noise. */
VECTOR_INLINE Floats cellular(Axis u, Axis v, CellularOutput output)
{
    /* Feature points stay this near their cell's centre, so nine cells hold the nearest. */
    const float jitter = 0.36F * SIGNED_UNIT;
    Floats nearest = vec_splat(INFINITY);
    Floats second = nearest;
    Ints owner = {0};

    for (int j = -1; j <= 1; j++) {
        for (int i = -1; i <= 1; i++) {
            Axis cell_u = axis_move(u, i, 0);
            Axis cell_v = axis_move(v, j, 1);
            Bits hash = full_hash(cell_u.key ^ cell_v.key);
            Floats du = cell_u.offset - 0.5F - as_signed(hash) * jitter;
            Floats dv = cell_v.offset - 0.5F - as_signed(hash << 12) * jitter;
            Floats squared = du * du + dv * dv;

            owner = vec_select_ints(squared < nearest, (Ints)hash, owner);
            second = vec_min(second, vec_max(nearest, squared));
            nearest = vec_min(nearest, squared);
        }
    }
    if (output == CELLULAR_CELL) {
        return as_signed(full_hash((Bits)owner)) * SIGNED_UNIT;
    }
    if (output == CELLULAR_EDGE) {
        return (vec_sqrt(second) - vec_sqrt(nearest)) * 2.0F - 1.0F;
    }
    return vec_sqrt(nearest) * 2.0F - 1.0F;
}

/* The gradient's three components are three parts of the hash. */
VECTOR_INLINE Floats gradient3(Axis u, Axis v, Axis w)
{
    Bits hash = quick_hash(u.key ^ (v.key ^ w.key));

    return as_signed(hash) * u.offset + as_signed(hash << 6) * v.offset +
           as_signed(hash << 12) * w.offset;
}

/* The dot products for one face of the lattice cell. */
VECTOR_INLINE CornerDots perlin3_dots(Axis u, Axis v, Axis w)
{
    Axis u1 = axis_move(u, 1, 0);
    Axis v1 = axis_move(v, 1, 1);

    return (CornerDots){
        {{gradient3(u, v, w), gradient3(u1, v, w)}, {gradient3(u, v1, w), gradient3(u1, v1, w)}}};
}

#endif
