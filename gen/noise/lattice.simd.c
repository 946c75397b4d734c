/* The noise functions themselves. */
#include "common/number.h"
#include "gen/noise/noise.h"
#include "gen/simd/vector.h"

/* Large odd multipliers: one an axis, and one to mix a lattice point's three into a hash. */
static const uint32_t AXIS_STEP[3] = {0x9e3779b1U, 0x85ebca77U, 0xc2b2ae3dU};
static const uint32_t HASH_MIX = 0x27d4eb2fU;
static const float SIGNED_UNIT = 0x1p-31F; /* from a 32-bit integer to -1..1 */
static const float WARP_MAX = 1e6F;        /* blocks */

/* Eight directions, none along an axis, of length sqrt(2): Perlin noise then spans -1..1. */
static const float GRADIENT_U[8] = {1.306563F,  0.541196F,  -0.541196F, -1.306563F,
                                    -1.306563F, -0.541196F, 0.541196F,  1.306563F};
static const float GRADIENT_V[8] = {0.541196F,  1.306563F,  1.306563F,  0.541196F,
                                    -0.541196F, -1.306563F, -1.306563F, -0.541196F};

/* Where an anchor lies along one axis of a lattice. */
typedef struct {
    float fraction;
    uint32_t key;
} AxisOrigin;

/* Where points lie along it: the hash key of the lattice line below, and the way past that. */
typedef struct {
    Bits key;
    Floats offset;
} Axis;

VECTOR_INLINE AxisOrigin axis_origin(double position, uint32_t seed, int axis)
{
    double cell = floor(position);

    return (AxisOrigin){(float)(position - cell), (uint32_t)(int64_t)cell * AXIS_STEP[axis] + seed};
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

    return (Gradient){vec_lookup8(GRADIENT_U, direction), vec_lookup8(GRADIENT_V, direction)};
}

VECTOR_INLINE Floats slope(Gradient gradient, Floats u, Floats v)
{
    return gradient.u * u + gradient.v * v;
}

/* The gradients at the corners of the lattice cells that points lie in. */
typedef struct {
    Gradient at[2][2];
} Corners;

VECTOR_INLINE Corners corners_of(Bits u, Bits v)
{
    Bits u1 = u + AXIS_STEP[0];
    Bits v1 = v + AXIS_STEP[1];

    return (Corners){
        {{gradient_at(u ^ v), gradient_at(u1 ^ v)}, {gradient_at(u ^ v1), gradient_at(u1 ^ v1)}}};
}

VECTOR_INLINE Floats perlin(const Corners *corners, Floats u, Floats v)
{
    Floats along = fade(u);
    Floats near =
        vec_mix(slope(corners->at[0][0], u, v), slope(corners->at[0][1], u - 1.0F, v), along);
    Floats far = vec_mix(slope(corners->at[1][0], u, v - 1.0F),
                         slope(corners->at[1][1], u - 1.0F, v - 1.0F), along);

    return vec_mix(near, far, fade(v));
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
    return weight * weight * slope(gradient_at(u.key ^ v.key), u.offset, v.offset);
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

/* An octave, seen from a batch's anchor. */
typedef struct {
    AxisOrigin origin[2];
    float matrix[2][2];
    CellularOutput cellular;
} Frame;

VECTOR_INLINE Frame frame_of(const Noise *noise, int index, const NoiseBatch *batch)
{
    const NoiseOctave *octave = &noise->octaves[index];
    Frame frame = {.cellular = noise->spec.cellular};

    for (int axis = 0; axis < 2; axis++) {
        const double *row = octave->matrix[axis];
        double position = row[0] * batch->anchor_x + row[1] * batch->anchor_z + octave->shift[axis];

        frame.origin[axis] = axis_origin(position, octave->seed[axis], axis);
        frame.matrix[axis][0] = (float)row[0];
        frame.matrix[axis][1] = (float)row[1];
    }
    return frame;
}

VECTOR_INLINE Floats along_axis(const Frame *frame, int axis, Floats x, Floats z)
{
    return x * frame->matrix[axis][0] + z * frame->matrix[axis][1];
}

VECTOR_INLINE Floats basis(NoiseKind kind, const Frame *frame, Floats x, Floats z)
{
    Axis u = axis_at(frame->origin[0], along_axis(frame, 0, x, z), 0);
    Axis v = axis_at(frame->origin[1], along_axis(frame, 1, x, z), 1);

    if (kind == NOISE_PERLIN) {
        Corners corners = corners_of(u.key, v.key);

        return perlin(&corners, u.offset, v.offset);
    }
    if (kind == NOISE_CELLULAR) {
        return cellular(u, v, frame->cellular);
    }
    return kind == NOISE_SIMPLEX ? simplex(u, v) : value_noise(u, v);
}

/* `kind` is a constant at each call, which leaves one tight loop for each. */
VECTOR_INLINE void sample_octave(NoiseKind kind, Frame frame, NoiseBatch points,
                                 float *restrict out)
{
    for (int i = 0; i < points.count; i += SIMD_LANES) {
        vec_store(out + i, basis(kind, &frame, vec_load(points.x + i), vec_load(points.z + i)));
    }
}

/* The corners of the rectangle that holds a batch, over and over across the lanes. */
typedef struct {
    Floats x, z;
} Hull;

VECTOR_INLINE Floats extremes(const float *values, int count, Ints take_high)
{
    Floats low = vec_splat(values[0]);
    Floats high = low;

    for (int i = 0; i < count; i += SIMD_LANES) {
        Floats value = vec_load(values + i);

        if (i + SIMD_LANES > count) {
            value = vec_select(vec_lane_numbers() < count - i, value, vec_splat(values[0]));
        }
        low = vec_min(low, value);
        high = vec_max(high, value);
    }

    float least = low[0];
    float most = high[0];

    for (int lane = 1; lane < SIMD_LANES; lane++) {
        least = min_float(least, low[lane]);
        most = max_float(most, high[lane]);
    }
    return vec_select(take_high, vec_splat(most), vec_splat(least));
}

/* Most batches of a slow octave lie in one lattice cell, whose gradients need finding only once.
 * Rounding never reverses an order, so if the hull's corners lie in one cell then every point does,
 * and the bits are those of sample_octave(). Returns false, having done nothing, otherwise. */
VECTOR_INLINE bool sample_one_cell(Frame frame, Hull hull, NoiseBatch points, float *restrict out)
{
    const float fraction_u = frame.origin[0].fraction;
    const float fraction_v = frame.origin[1].fraction;
    const Floats cell_u = vec_floor(along_axis(&frame, 0, hull.x, hull.z) + fraction_u);
    const Floats cell_v = vec_floor(along_axis(&frame, 1, hull.x, hull.z) + fraction_v);

    if (vec_mask_bits((cell_u != cell_u[0]) | (cell_v != cell_v[0]))) {
        return false;
    }

    const Corners corners =
        corners_of(cell_key(frame.origin[0], cell_u, 0), cell_key(frame.origin[1], cell_v, 1));

    for (int i = 0; i < points.count; i += SIMD_LANES) {
        Floats x = vec_load(points.x + i);
        Floats z = vec_load(points.z + i);

        vec_store(out + i, perlin(&corners, along_axis(&frame, 0, x, z) + fraction_u - cell_u,
                                  along_axis(&frame, 1, x, z) + fraction_v - cell_v));
    }
    return true;
}

static void add_octave(const Noise *noise, int index, const float *values, int count, float *out)
{
    const float amplitude = noise->octaves[index].amplitude;
    const FractalKind fractal = noise->spec.fractal;
    const float fold = fractal == FRACTAL_RIDGED ? -amplitude : amplitude;
    const bool last = index == noise->spec.octaves - 1;

    for (int i = 0; i < count; i += SIMD_LANES) {
        Floats value = vec_load(values + i);

        value = fractal == FRACTAL_FBM ? value * amplitude : (vec_abs(value) * 2.0F - 1.0F) * fold;
        if (index > 0) {
            value += vec_load(out + i);
        }
        vec_store(out + i, last ? vec_clamp(value, -1, 1) : value);
    }
}

static void sample(const Noise *noise, const NoiseBatch *batch, float *out)
{
    const Hull hull = {extremes(batch->x, batch->count, (vec_lane_numbers() & 1) != 0),
                       extremes(batch->z, batch->count, (vec_lane_numbers() & 2) != 0)};
    SIMD_ALIGNED float values[NOISE_BATCH];

    for (int octave = 0; octave < noise->spec.octaves; octave++) {
        Frame frame = frame_of(noise, octave, batch);

        switch (noise->spec.kind) {
        case NOISE_PERLIN:
            if (!sample_one_cell(frame, hull, *batch, values)) {
                sample_octave(NOISE_PERLIN, frame, *batch, values);
            }
            break;
        case NOISE_SIMPLEX:
            sample_octave(NOISE_SIMPLEX, frame, *batch, values);
            break;
        case NOISE_VALUE:
            sample_octave(NOISE_VALUE, frame, *batch, values);
            break;
        case NOISE_CELLULAR:
            sample_octave(NOISE_CELLULAR, frame, *batch, values);
            break;
        }
        add_octave(noise, octave, values, batch->count, out);
    }
}

static bool localise(Points points, const float *warp_x, const float *warp_z, float *x, float *z)
{
    const int32_t first_x = points.x[0];
    const int32_t first_z = points.z[0];
    Ints differing = {0};

    for (int i = 0; i < points.count; i += SIMD_LANES) {
        Ints world_x = vec_load_ints(points.x + i);
        Ints world_z = vec_load_ints(points.z + i);
        Ints in_use = vec_lane_numbers() < points.count - i;
        Floats local_x = vec_from_ints(world_x & (NOISE_ANCHOR_SIDE - 1));
        Floats local_z = vec_from_ints(world_z & (NOISE_ANCHOR_SIDE - 1));

        differing |= ((world_x ^ first_x) | (world_z ^ first_z)) & in_use;
        if (warp_x) {
            local_x += vec_clamp(vec_load(warp_x + i), -WARP_MAX, WARP_MAX);
            local_z += vec_clamp(vec_load(warp_z + i), -WARP_MAX, WARP_MAX);
        }
        vec_store(x + i, local_x);
        vec_store(z + i, local_z);
    }
    return vec_mask_bits((differing & -NOISE_ANCHOR_SIDE) != 0) == 0;
}

/* The gradient's three components are three parts of the hash. */
VECTOR_INLINE Floats gradient3(Axis u, Axis v, Axis w)
{
    Bits hash = quick_hash(u.key ^ (v.key ^ w.key));

    return as_signed(hash) * u.offset + as_signed(hash << 6) * v.offset +
           as_signed(hash << 12) * w.offset;
}

VECTOR_INLINE Floats perlin3_face(Axis u, Axis v, Axis w)
{
    Axis u1 = axis_move(u, 1, 0);
    Axis v1 = axis_move(v, 1, 1);
    Floats along = fade(u.offset);

    return vec_mix(vec_mix(gradient3(u, v, w), gradient3(u1, v, w), along),
                   vec_mix(gradient3(u, v1, w), gradient3(u1, v1, w), along), fade(v.offset));
}

static void sample3(const Noise3 *noise, const NoiseBatch *batch, float *restrict out)
{
    const float scale = 1.5F * SIGNED_UNIT; /* for a spread like that of the 2D noise */
    const NoiseBatch points = *batch;
    AxisOrigin origin[3];
    float matrix[3][3];

    for (int axis = 0; axis < 3; axis++) {
        const double *row = noise->matrix[axis];
        double position = row[0] * points.anchor_x + row[2] * points.anchor_z + noise->shift[axis];

        origin[axis] = axis_origin(position, noise->seed[axis], axis);
        for (int i = 0; i < 3; i++) {
            matrix[axis][i] = (float)row[i];
        }
    }
    for (int i = 0; i < points.count; i += SIMD_LANES) {
        Floats x = vec_load(points.x + i);
        Floats y = vec_load(points.y + i);
        Floats z = vec_load(points.z + i);
        Axis u = axis_at(origin[0], x * matrix[0][0] + y * matrix[0][1] + z * matrix[0][2], 0);
        Axis v = axis_at(origin[1], x * matrix[1][0] + y * matrix[1][1] + z * matrix[1][2], 1);
        Axis w = axis_at(origin[2], x * matrix[2][0] + y * matrix[2][1] + z * matrix[2][2], 2);
        Floats near = perlin3_face(u, v, w);
        Floats far = perlin3_face(u, v, axis_move(w, 1, 2));

        vec_store(out + i, vec_mix(near, far, fade(w.offset)) * scale);
    }
}

const NoiseKernels SIMD_NAME(noise_kernels) = {localise, sample, sample3};
