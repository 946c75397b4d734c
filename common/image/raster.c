#include "common/image/raster.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "common/base/number.h"

/* Stored worlds depend on these two, and on the order of the arithmetic in filling voids. */
enum {
    RELAX_PASSES_MAX = 256,
    RELAX_UPDATES_MAX = 1 << 24,
};

static const double METRES_PER_DEGREE = 111195;

bool raster_check_size(uint64_t width, uint64_t height, size_t pixels_max, Error *error)
{
    if (width == 0 || height == 0) {
        return error_set(error, "the image has no pixels; save it again");
    }
    return width <= pixels_max / height ||
           error_set(error,
                     "the image is %" PRIu64 " x %" PRIu64
                     ", over the limit of %zu pixels; crop it or make it smaller",
                     width, height, pixels_max);
}

bool raster_allocate(Raster *raster, uint64_t width, uint64_t height, size_t pixels_max,
                     Error *error)
{
    if (!raster_check_size(width, height, pixels_max, error)) {
        return false;
    }
    raster->width = (int)width;
    raster->height = (int)height;
    raster->values = calloc(width * height, sizeof *raster->values);
    return raster->values || error_no_memory(error);
}

void raster_set_degrees(Raster *raster, double east, double south, double latitude)
{
    if (fabs(latitude) < 90) {
        raster->pixel_metres[0] = east * METRES_PER_DEGREE * cos(latitude * M_PI / 180);
        raster->pixel_metres[1] = south * METRES_PER_DEGREE;
    }
}

void raster_extremes(const Raster *raster, float *lowest, float *highest)
{
    float low = raster->values[0];
    float high = low;

    for (size_t i = 1; i < raster_count(raster); i++) {
        low = min_float(low, raster->values[i]);
        high = max_float(high, raster->values[i]);
    }
    *lowest = low;
    *highest = high;
}

/* The four pixels beside one, or fewer at an edge. Returns how many. */
static int neighbours_of(const Raster *raster, uint32_t at, uint32_t out[4])
{
    const uint32_t width = (uint32_t)max_int(raster->width, 1);
    const uint32_t x = at % width;
    int count = 0;

    if (x > 0) {
        out[count++] = at - 1;
    }
    if (x + 1 < width) {
        out[count++] = at + 1;
    }
    if (at >= width) {
        out[count++] = at - width;
    }
    if (at + width < raster_count(raster)) {
        out[count++] = at + width;
    }
    return count;
}

/* Of the neighbours that have a value; NaN if none has. */
static float neighbour_mean(const Raster *raster, uint32_t at)
{
    uint32_t around[4];
    double sum = 0;
    int known = 0;

    for (int i = 0, count = neighbours_of(raster, at, around); i < count; i++) {
        if (isfinite(raster->values[around[i]])) {
            sum += raster->values[around[i]];
            known++;
        }
    }
    return known ? (float)(sum / known) : NAN;
}

/* Breadth first from the rims of the voids. Infinity marks a void that is in the queue. */
static void fill_inwards(Raster *raster, uint32_t *queue)
{
    float *values = raster->values;
    size_t length = 0;

    for (uint32_t at = 0; at < raster_count(raster); at++) {
        if (isnan(values[at]) && !isnan(neighbour_mean(raster, at))) {
            values[at] = INFINITY;
            queue[length++] = at;
        }
    }
    for (size_t next = 0; next < length; next++) {
        uint32_t around[4];

        values[queue[next]] = neighbour_mean(raster, queue[next]);
        for (int i = 0, count = neighbours_of(raster, queue[next], around); i < count; i++) {
            if (isnan(values[around[i]])) {
                values[around[i]] = INFINITY;
                queue[length++] = around[i];
            }
        }
    }
}

bool raster_fill_voids(Raster *raster, size_t *count, Error *error)
{
    size_t voids = 0;

    for (size_t i = 0; i < raster_count(raster); i++) {
        voids += isnan(raster->values[i]) != 0;
    }
    *count = voids;
    if (voids == 0) {
        return true;
    }
    if (voids == raster_count(raster)) {
        return error_set(error, "every pixel is marked as missing; use a file that covers land");
    }
    uint32_t *queue = calloc(voids, sizeof *queue);

    if (!queue) {
        return error_no_memory(error);
    }
    fill_inwards(raster, queue);
    /* Gauss-Seidel steps towards a membrane over each void, which remove the fill's streaks. */
    for (size_t pass = 0; pass < RELAX_PASSES_MAX && pass < RELAX_UPDATES_MAX / voids; pass++) {
        for (size_t i = 0; i < voids; i++) {
            raster->values[queue[i]] = neighbour_mean(raster, queue[i]);
        }
    }
    free(queue);
    return true;
}
