/* Noise over batches of points: places them on each octave's lattice, and sums the octaves. */
#include "common/number.h"
#include "gen/noise/basis.h"

static const float WARP_MAX = 1e6F; /* blocks */
/* Above this frequency a batch seldom lies in one cell, and finding out is not worth the time. */
static const double ONE_CELL_FREQUENCY = 0.008;

/* An octave, seen from a batch's anchor. */
typedef struct {
    AxisOrigin origin[2];
    float matrix[2][2];
    CellularOutput cellular;
    float amplitude; /* negative for ridges */
    bool folded, first, last;
} Frame;

VECTOR_INLINE Frame frame_of(const Noise *noise, int index, const NoiseBatch *batch)
{
    const NoiseOctave *octave = &noise->octaves[index];
    Frame frame = {.cellular = noise->spec.cellular,
                   .amplitude = noise->spec.fractal == FRACTAL_RIDGED ? -octave->amplitude
                                                                      : octave->amplitude,
                   .folded = noise->spec.fractal != FRACTAL_FBM,
                   .first = index == 0,
                   .last = index == noise->spec.octaves - 1};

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

VECTOR_INLINE void add_to_sum(const Frame *frame, Floats value, float *sum)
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

/* `kind` is a constant at each call, which leaves one tight loop for each. */
VECTOR_INLINE void sample_octave(NoiseKind kind, Frame frame, NoiseBatch points,
                                 float *restrict out)
{
    for (int i = 0; i < points.count; i += SIMD_LANES) {
        add_to_sum(&frame, basis(kind, &frame, vec_load(points.x + i), vec_load(points.z + i)),
                   out + i);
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

        add_to_sum(&frame,
                   perlin(&corners, along_axis(&frame, 0, x, z) + fraction_u - cell_u,
                          along_axis(&frame, 1, x, z) + fraction_v - cell_v),
                   out + i);
    }
    return true;
}

static void sample(const Noise *noise, const NoiseBatch *batch, float *out)
{
    const bool slow = noise->spec.frequency < ONE_CELL_FREQUENCY;
    Hull hull = {0};

    if (slow) {
        hull = (Hull){extremes(batch->x, batch->count, (vec_lane_numbers() & 1) != 0),
                      extremes(batch->z, batch->count, (vec_lane_numbers() & 2) != 0)};
    }
    for (int octave = 0; octave < noise->spec.octaves; octave++) {
        Frame frame = frame_of(noise, octave, batch);

        switch (noise->spec.kind) {
        case NOISE_PERLIN:
            if (!slow || !sample_one_cell(frame, hull, *batch, out)) {
                sample_octave(NOISE_PERLIN, frame, *batch, out);
            }
            break;
        case NOISE_SIMPLEX:
            sample_octave(NOISE_SIMPLEX, frame, *batch, out);
            break;
        case NOISE_VALUE:
            sample_octave(NOISE_VALUE, frame, *batch, out);
            break;
        case NOISE_CELLULAR:
            sample_octave(NOISE_CELLULAR, frame, *batch, out);
            break;
        }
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
        Ints moved = (world_x ^ first_x) | (world_z ^ first_z);
        Floats local_x = vec_from_ints(world_x & (NOISE_ANCHOR_SIDE - 1));
        Floats local_z = vec_from_ints(world_z & (NOISE_ANCHOR_SIDE - 1));

        if (i + SIMD_LANES > points.count) {
            moved &= vec_lane_numbers() < points.count - i;
        }
        differing |= moved;
        if (warp_x) {
            local_x += vec_clamp(vec_load(warp_x + i), -WARP_MAX, WARP_MAX);
            local_z += vec_clamp(vec_load(warp_z + i), -WARP_MAX, WARP_MAX);
        }
        vec_store(x + i, local_x);
        vec_store(z + i, local_z);
    }
    return vec_mask_bits((differing & -NOISE_ANCHOR_SIDE) != 0) == 0;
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
