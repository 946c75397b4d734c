/* Noise over batches of points: places them on each octave's lattice, and sums the octaves. */
#include "common/base/number.h"
#include "gen/engine/noise/basis.h"

enum {
    BATCH_VECTORS = NOISE_BATCH / SIMD_LANES
};

/* An octave's lattice, relative to the first point's anchor. */
typedef struct {
    const NoiseOctave *octave;
    AxisOrigin origin[2];
    float matrix[2][2];
    CellularOutput cellular;
    float amplitude; /* negative for ridges */
    bool folded, first, last;
} OctaveFrame;

VECTOR_INLINE OctaveFrame frame_of(const Noise *noise, int index, const NoiseOffsets *offsets)
{
    const NoiseOctave *octave = &noise->octaves[index];
    OctaveFrame frame = {.octave = octave,
                         .cellular = noise->spec.cellular,
                         .amplitude = noise->spec.fractal == FRACTAL_RIDGED ? -octave->amplitude
                                                                            : octave->amplitude,
                         .folded = noise->spec.fractal != FRACTAL_FBM,
                         .first = index == 0,
                         .last = index == noise->spec.octaves - 1};

    for (int axis = 0; axis < 2; axis++) {
        const double *row = octave->matrix[axis];
        double position =
            row[0] * offsets->anchor_x[0] + row[1] * offsets->anchor_z[0] + octave->shift[axis];

        frame.origin[axis] = axis_origin(position, octave->seed[axis], axis);
        frame.matrix[axis][0] = (float)row[0];
        frame.matrix[axis][1] = (float)row[1];
    }
    return frame;
}

VECTOR_INLINE Floats along_axis(const OctaveFrame *frame, int axis, Floats x, Floats z)
{
    return x * frame->matrix[axis][0] + z * frame->matrix[axis][1];
}

VECTOR_INLINE void add_to_sum(const OctaveFrame *frame, Floats value, float *sum)
{
    if (frame->folded) {
        value = vec_abs(value) * 2.0F - 1.0F;
    }
    value *= frame->amplitude;
    if (!frame->first) {
        value += vec_load(sum);
    }
    vec_store(sum, frame->last ? vec_clamp(value, -1, 1) : value);
}

/* A batch's points, and where their values go. */
typedef struct {
    int vectors;
    const float *x, *z;
    const double *anchor_x, *anchor_z; /* NULL if all points have the same anchor */
    float *out;
} PointSpan;

/* Places each point's own anchor on the lattice, by the arithmetic of frame_of() and axis_at(). */
VECTOR_INLINE void find_scattered_cells(const OctaveFrame *frame, PointSpan span, int axis,
                                        Axis *out)
{
    const double per_x = frame->octave->matrix[axis][0];
    const double per_z = frame->octave->matrix[axis][1];
    const double shift = frame->octave->shift[axis];
    const uint32_t seed = frame->octave->seed[axis];
    SIMD_ALIGNED float fractions[NOISE_BATCH];
    SIMD_ALIGNED int32_t cells[NOISE_BATCH];

    for (int i = 0; i < span.vectors * SIMD_LANES; i += SIMD_LANES / 2) {
        HalfDoubles x;
        HalfDoubles z;

        memcpy(&x, span.anchor_x + i, sizeof x);
        memcpy(&z, span.anchor_z + i, sizeof z);
        split_positions(per_x * x + per_z * z + shift, fractions + i, cells + i);
    }
    for (int i = 0; i < span.vectors; i++) {
        const int at = i * SIMD_LANES;
        Floats position = along_axis(frame, axis, vec_load(span.x + at), vec_load(span.z + at)) +
                          vec_load(fractions + at);
        Floats cell = vec_floor(position);
        Bits line = (Bits)vec_to_ints(cell) + (Bits)vec_load_ints(cells + at);

        out[i] = (Axis){line * AXIS_STEP[axis] + seed, position - cell};
    }
}

/* Each octave runs as a few short loops. In one long loop, the dependent steps of each vector would
 * keep the processor from overlapping them. */
VECTOR_INLINE void find_cells(const OctaveFrame *frame, PointSpan span, Axis *u, Axis *v)
{
    if (span.anchor_x) {
        find_scattered_cells(frame, span, 0, u);
        find_scattered_cells(frame, span, 1, v);
        return;
    }
    for (int i = 0; i < span.vectors; i++) {
        Floats x = vec_load(span.x + i * SIMD_LANES);
        Floats z = vec_load(span.z + i * SIMD_LANES);

        u[i] = axis_at(frame->origin[0], along_axis(frame, 0, x, z), 0);
        v[i] = axis_at(frame->origin[1], along_axis(frame, 1, x, z), 1);
    }
}

VECTOR_INLINE void sample_perlin(OctaveFrame frame, PointSpan span)
{
    Axis u[BATCH_VECTORS];
    Axis v[BATCH_VECTORS];
    CornerDots dots[BATCH_VECTORS];

    find_cells(&frame, span, u, v);
    for (int i = 0; i < span.vectors; i++) {
        CornerGradients corners = corners_of(u[i].key, v[i].key);

        dots[i] = perlin_dots(&corners, u[i].offset, v[i].offset);
    }
    for (int i = 0; i < span.vectors; i++) {
        add_to_sum(&frame, perlin_blend(&dots[i], u[i].offset, v[i].offset),
                   span.out + i * SIMD_LANES);
    }
}

/* A fast path: at a low frequency most batches lie in one lattice cell, and share its gradients.
 * Rounding is monotonic, so if the corners of the bounding box lie in one cell then every point
 * does, and the bits equal those of sample_perlin(). Returns false, with no output, otherwise.
 */
VECTOR_INLINE bool sample_one_cell(OctaveFrame frame, const NoiseOffsets *offsets, PointSpan span)
{
    const Ints lane = vec_lane_numbers();
    const Floats far_x = vec_select((lane & 1) != 0, vec_splat(offsets->bounds_x[1]),
                                    vec_splat(offsets->bounds_x[0]));
    const Floats far_z = vec_select((lane & 2) != 0, vec_splat(offsets->bounds_z[1]),
                                    vec_splat(offsets->bounds_z[0]));
    const Floats cell_u = vec_floor(along_axis(&frame, 0, far_x, far_z) + frame.origin[0].fraction);
    const Floats cell_v = vec_floor(along_axis(&frame, 1, far_x, far_z) + frame.origin[1].fraction);
    Floats u[BATCH_VECTORS];
    Floats v[BATCH_VECTORS];

    if (vec_mask_bits((cell_u != cell_u[0]) | (cell_v != cell_v[0]))) {
        return false;
    }

    const CornerGradients corners =
        corners_of(cell_key(frame.origin[0], cell_u, 0), cell_key(frame.origin[1], cell_v, 1));

    for (int i = 0; i < span.vectors; i++) {
        Floats x = vec_load(span.x + i * SIMD_LANES);
        Floats z = vec_load(span.z + i * SIMD_LANES);

        u[i] = along_axis(&frame, 0, x, z) + frame.origin[0].fraction - cell_u;
        v[i] = along_axis(&frame, 1, x, z) + frame.origin[1].fraction - cell_v;
    }
    for (int i = 0; i < span.vectors; i++) {
        CornerDots dots = perlin_dots(&corners, u[i], v[i]);

        add_to_sum(&frame, perlin_blend(&dots, u[i], v[i]), span.out + i * SIMD_LANES);
    }
    return true;
}

/* `kind` is a constant at each call, which leaves one tight loop for each. */
VECTOR_INLINE void sample_other(NoiseKind kind, OctaveFrame frame, PointSpan span)
{
    Axis u[BATCH_VECTORS];
    Axis v[BATCH_VECTORS];

    find_cells(&frame, span, u, v);
    for (int i = 0; i < span.vectors; i++) {
        Floats value = kind == NOISE_CELLULAR  ? cellular(u[i], v[i], frame.cellular)
                       : kind == NOISE_SIMPLEX ? simplex(u[i], v[i])
                                               : value_noise(u[i], v[i]);

        add_to_sum(&frame, value, span.out + i * SIMD_LANES);
    }
}

static void sample(const Noise *noise, const NoiseOffsets *offsets, float *out)
{
    PointSpan span = {.vectors = (offsets->count + SIMD_LANES - 1) / SIMD_LANES,
                      .x = offsets->x,
                      .z = offsets->z};
    SIMD_ALIGNED double anchors[2][NOISE_BATCH];

    span.out = out;
    if (!offsets->one_anchor) {
        for (int i = 0; i < span.vectors * SIMD_LANES; i++) {
            anchors[0][i] = offsets->anchor_x[i];
            anchors[1][i] = offsets->anchor_z[i];
        }
        span.anchor_x = anchors[0];
        span.anchor_z = anchors[1];
    }
    for (int octave = 0; octave < noise->spec.octaves; octave++) {
        OctaveFrame frame = frame_of(noise, octave, offsets);

        switch (noise->spec.kind) {
        case NOISE_PERLIN:
            if (span.anchor_x || !sample_one_cell(frame, offsets, span)) {
                sample_perlin(frame, span);
            }
            break;
        case NOISE_SIMPLEX:
            sample_other(NOISE_SIMPLEX, frame, span);
            break;
        case NOISE_VALUE:
            sample_other(NOISE_VALUE, frame, span);
            break;
        case NOISE_CELLULAR:
            sample_other(NOISE_CELLULAR, frame, span);
            break;
        }
    }
}

/* The lanes of the last vector that are among `count` points. */
VECTOR_INLINE Ints last_lanes(int count)
{
    return vec_lane_numbers() <= ((count - 1) & (SIMD_LANES - 1));
}

VECTOR_INLINE void find_bounds(const float *values, int count, float bounds[2])
{
    const int last = (count - 1) & -SIMD_LANES;
    Floats low = vec_select(last_lanes(count), vec_load(values + last), vec_splat(values[0]));
    Floats high = low;

#pragma GCC unroll 4
    for (int i = 0; i < last; i += SIMD_LANES) {
        low = vec_min(low, vec_load(values + i));
        high = vec_max(high, vec_load(values + i));
    }

    float least = low[0];
    float most = high[0];

    for (int lane = 1; lane < SIMD_LANES; lane++) {
        least = min_float(least, low[lane]);
        most = max_float(most, high[lane]);
    }
    bounds[0] = least;
    bounds[1] = most;
}

static void find_offset_bounds(NoiseOffsets *offsets)
{
    find_bounds(offsets->x, offsets->count, offsets->bounds_x);
    find_bounds(offsets->z, offsets->count, offsets->bounds_z);
}

static void find_offsets(Points points, Warp warp, NoiseOffsets *offsets)
{
    const int32_t first_x = points.x[0];
    const int32_t first_z = points.z[0];
    Ints differing = {0};
    Ints moved = {0};

    for (int i = 0; i < points.count; i += SIMD_LANES) {
        Ints world_x = vec_load_ints(points.x + i);
        Ints world_z = vec_load_ints(points.z + i);
        Floats local_x = vec_from_ints(world_x & (NOISE_ANCHOR_SIDE - 1));
        Floats local_z = vec_from_ints(world_z & (NOISE_ANCHOR_SIDE - 1));

        differing |= moved;
        moved = (world_x ^ first_x) | (world_z ^ first_z);
        if (warp.x) {
            local_x += vec_clamp(vec_load(warp.x + i), -NOISE_WARP_MAX, NOISE_WARP_MAX);
            local_z += vec_clamp(vec_load(warp.z + i), -NOISE_WARP_MAX, NOISE_WARP_MAX);
        }
        vec_store(offsets->x + i, local_x);
        vec_store(offsets->z + i, local_z);
        vec_store_ints(offsets->anchor_x + i, world_x & -NOISE_ANCHOR_SIDE);
        vec_store_ints(offsets->anchor_z + i, world_z & -NOISE_ANCHOR_SIDE);
    }
    differing |= moved & last_lanes(points.count);
    offsets->count = points.count;
    offsets->one_anchor = vec_mask_bits((differing & -NOISE_ANCHOR_SIDE) != 0) == 0;
}

static void sample3(const Noise3 *noise, const NoiseBatch *batch, float *restrict out)
{
    const float scale = 1.5F * SIGNED_UNIT; /* for a spread like that of the 2D noise */
    const NoiseBatch points = *batch;
    const int vectors = (points.count + SIMD_LANES - 1) / SIMD_LANES;
    Axis u[BATCH_VECTORS];
    Axis v[BATCH_VECTORS];
    Axis w[BATCH_VECTORS];
    CornerDots faces[BATCH_VECTORS][2];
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
    for (int i = 0; i < vectors; i++) {
        Floats x = vec_load(points.x + i * SIMD_LANES);
        Floats y = vec_load(points.y + i * SIMD_LANES);
        Floats z = vec_load(points.z + i * SIMD_LANES);

        u[i] = axis_at(origin[0], x * matrix[0][0] + y * matrix[0][1] + z * matrix[0][2], 0);
        v[i] = axis_at(origin[1], x * matrix[1][0] + y * matrix[1][1] + z * matrix[1][2], 1);
        w[i] = axis_at(origin[2], x * matrix[2][0] + y * matrix[2][1] + z * matrix[2][2], 2);
    }
    for (int i = 0; i < vectors; i++) {
        faces[i][0] = perlin3_dots(u[i], v[i], w[i]);
        faces[i][1] = perlin3_dots(u[i], v[i], axis_move(w[i], 1, 2));
    }
    for (int i = 0; i < vectors; i++) {
        Floats near = perlin_blend(&faces[i][0], u[i].offset, v[i].offset);
        Floats far = perlin_blend(&faces[i][1], u[i].offset, v[i].offset);

        vec_store(out + i * SIMD_LANES, vec_mix(near, far, fade(w[i].offset)) * scale);
    }
}

const NoiseKernels SIMD_NAME(noise_kernels) = {find_offsets, find_offset_bounds, sample, sample3};
