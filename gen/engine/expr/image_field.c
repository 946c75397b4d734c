#include "gen/engine/expr/code.h"

#include <math.h>
#include <stddef.h>

enum {
    TAPS = 4
};

/* The pixels around a position, along one axis. It lies between the middle two. */
typedef struct {
    size_t pixels[TAPS];
    double fraction;
    bool inside;
} PixelTaps;

static PixelTaps locate(const ImageSpec *image, double position, int size)
{
    const double pixel = floor(position);
    const bool repeats = image->outside == IMAGE_REPEAT;
    const int64_t first = (int64_t)(repeats ? fmod(pixel, size) + 2.0 * size : pixel) - 1;
    PixelTaps taps = {.fraction = position - pixel, .inside = pixel >= 0 && pixel < size};

    for (int i = 0; i < TAPS; i++) {
        const int64_t at = repeats ? (first + i) % size : first + i;
        const int64_t capped = at < size ? at : size - 1;

        taps.pixels[i] = (size_t)(capped < 0 ? 0 : capped);
    }
    return taps;
}

static double pixel_at(const ImageSpec *image, size_t column, size_t row)
{
    return image->pixels[row * (size_t)image->width + column];
}

static double along_row(const ImageSpec *image, size_t row, const PixelTaps *x)
{
    const double before = pixel_at(image, x->pixels[1], row);

    return before + (pixel_at(image, x->pixels[2], row) - before) * x->fraction;
}

static double bilinear(const ImageSpec *image, const PixelTaps *x, const PixelTaps *z)
{
    const double north = along_row(image, z->pixels[1], x);

    return north + (along_row(image, z->pixels[2], x) - north) * z->fraction;
}

static double catmull_rom(const double p[TAPS], double t)
{
    const double cubic = 3 * (p[1] - p[2]) + (p[3] - p[0]);
    const double square = (p[0] - p[1]) + (p[2] - p[1]) - cubic;

    return p[1] + 0.5 * t * (p[2] - p[0] + t * (square + t * cubic));
}

static double bicubic(const ImageSpec *image, const PixelTaps *x, const PixelTaps *z)
{
    double rows[TAPS];

    for (int j = 0; j < TAPS; j++) {
        double row[TAPS];

        for (int i = 0; i < TAPS; i++) {
            row[i] = pixel_at(image, x->pixels[i], z->pixels[j]);
        }
        rows[j] = catmull_rom(row, x->fraction);
    }
    /* The curve overshoots beside a step. */
    return fmin(fmax(catmull_rom(rows, z->fraction), image->lowest), image->highest);
}

static double tap_weight(const ImageSpec *image, int tap, double fraction)
{
    double impulse[TAPS] = {0};

    impulse[tap] = 1;
    return image->sampling == IMAGE_SMOOTH ? catmull_rom(impulse, fraction)
                                           : impulse[1] + (impulse[2] - impulse[1]) * fraction;
}

/* The index whose own mask interpolates highest. That rounds borders and invents no index. */
static double strongest_index(const ImageSpec *image, const PixelTaps *x, const PixelTaps *z)
{
    double best = 0;
    double best_weight = -1;

    for (int corner = 0; corner < 4; corner++) {
        const double index = pixel_at(image, x->pixels[1 + corner % 2], z->pixels[1 + corner / 2]);
        double weight = 0;

        if (corner > 0 && index == best) {
            continue;
        }
        for (int k = 0; k < TAPS * TAPS; k++) {
            if (pixel_at(image, x->pixels[k % TAPS], z->pixels[k / TAPS]) == index) {
                weight += tap_weight(image, k % TAPS, x->fraction) *
                          tap_weight(image, k / TAPS, z->fraction);
            }
        }
        if (weight > best_weight) {
            best = index;
            best_weight = weight;
        }
    }
    return best;
}

static double interpolate(const ImageSpec *image, const PixelTaps *x, const PixelTaps *z)
{
    if (image->sampling == IMAGE_NEAREST) {
        return pixel_at(image, x->pixels[1], z->pixels[1]);
    }
    if (image->holds_indices) {
        return strongest_index(image, x, z);
    }
    return image->sampling == IMAGE_SMOOTH ? bicubic(image, x, z) : bilinear(image, x, z);
}

void image_field_sample(const ImageSpec *image, Points points, float *out)
{
    for (int i = 0; i < points.count; i++) {
        const PixelTaps x =
            locate(image, ((double)points.x[i] - image->origin_x) / image->scale_x, image->width);
        const PixelTaps z =
            locate(image, ((double)points.z[i] - image->origin_z) / image->scale_z, image->depth);
        const bool filled = image->outside == IMAGE_FILL && !(x.inside && z.inside);

        out[i] = (float)(filled ? image->fill : image_value(image, interpolate(image, &x, &z)));
    }
}
