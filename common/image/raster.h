/* A grid of numbers from a picture or an elevation file. */
#ifndef OROGEN_COMMON_IMAGE_RASTER_H
#define OROGEN_COMMON_IMAGE_RASTER_H

#include <stddef.h>
#include <stdint.h>

#include "common/base/error.h"

typedef struct {
    int width, height;
    float *values;      /* [y * width + x], north row first; NaN is a void; the caller frees it */
    float white;        /* the top of a scale that starts at 0, or 0 if the values have none */
    bool is_brightness; /* the values mean nothing but their place on that scale */
    double pixel_metres[2]; /* eastwards and southwards; 0 if the file does not say */
} Raster;

static inline size_t raster_count(const Raster *raster)
{
    return (size_t)raster->width * (size_t)raster->height;
}

/* Refuses an empty image, and one of more than `pixels_max` pixels. */
bool raster_check_size(uint64_t width, uint64_t height, size_t pixels_max, Error *error);

/* Checks the size, sets it, and allocates the values. */
bool raster_allocate(Raster *raster, uint64_t width, uint64_t height, size_t pixels_max,
                     Error *error);

/* Sets `pixel_metres` for pixels that are measured in degrees. No block depends on it. */
void raster_set_degrees(Raster *raster, double east, double south, double latitude);

/* The lowest and highest value of a raster that has no voids. */
void raster_extremes(const Raster *raster, float *lowest, float *highest);

/* Fills the voids from their neighbours, and counts them. Fails if there is nothing else. */
bool raster_fill_voids(Raster *raster, size_t *count, Error *error);

#endif
