#include "gen/engine/expr/code.h"

#include <math.h>
#include <stddef.h>

/* The two pixels that a position lies between, along one axis. */
typedef struct {
    size_t before, after;
    double fraction;
    bool inside;
} PixelPair;

static PixelPair locate(const ImageSpec *image, double blocks, int size)
{
    double position = blocks / image->scale;
    double pixel = floor(position);
    PixelPair pair = {.fraction = position - pixel, .inside = pixel >= 0 && pixel < size};

    if (image->outside == IMAGE_REPEAT) {
        double wrapped = fmod(pixel, size);

        pair.before = (size_t)(wrapped < 0 ? wrapped + size : wrapped);
        pair.after = (pair.before + 1) % (size_t)size;
    } else {
        pair.before = (size_t)fmin(fmax(pixel, 0), size - 1);
        pair.after = (size_t)fmin(fmax(pixel + 1, 0), size - 1);
    }
    return pair;
}

static double along_row(const ImageSpec *image, size_t row, PixelPair x)
{
    const uint16_t *pixels = image->pixels + row * (size_t)image->width;

    return pixels[x.before] + (pixels[x.after] - pixels[x.before]) * x.fraction;
}

void image_field_sample(const ImageSpec *image, Points points, float *out)
{
    for (int i = 0; i < points.count; i++) {
        PixelPair x = locate(image, (double)points.x[i] - image->origin_x, image->width);
        PixelPair z = locate(image, (double)points.z[i] - image->origin_z, image->depth);
        double near = along_row(image, z.before, x);
        double grey = near + (along_row(image, z.after, x) - near) * z.fraction;
        bool filled = image->outside == IMAGE_FILL && !(x.inside && z.inside);

        out[i] = (float)(filled ? image->fill
                                : image->low + (image->high - image->low) * grey / UINT16_MAX);
    }
}
