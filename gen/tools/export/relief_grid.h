/* Smooth (fractional) heights and biome weights, resampled bilinearly over an area. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_RELIEF_GRID_H
#define OROGEN_GEN_TOOLS_EXPORT_RELIEF_GRID_H

#include "common/image/picture.h"
#include "gen/world/source/source.h"

/* Sample 0, 0 is the area's first column, and the last along the longer side is its last. */
typedef struct {
    Area area;
    int width, depth;  /* samples */
    int blocks, steps; /* the sample spacing is blocks / steps */
    int stride;        /* samples are blended from columns this far apart */
} ReliefGrid;

/* `resolution` is the number of samples along the longer side, which must then be at least 2 blocks
 * long; or 0 for one sample per column. */
ReliefGrid relief_grid(Area area, int resolution);

static inline double relief_spacing(const ReliefGrid *grid)
{
    return (double)grid->blocks / grid->steps;
}

/* The side of the largest square of samples that relief_sample() takes. */
int relief_piece_side(const ReliefGrid *grid);

/* The samples of `rect`, row by row. Those beyond the area repeat its edge. */
typedef struct {
    Rect rect;
    uint16_t *heights; /* 0 to 65535 stands for y = 0 to the world's height - 1 */
    uint8_t *weights;  /* one plane for each biome; over the planes they sum to 255 */
} ReliefBand;

/* One thread's working memory. */
typedef struct ReliefSampler ReliefSampler;

ReliefSampler *relief_sampler_create(const Source *source, Error *error);
void relief_sampler_destroy(ReliefSampler *sampler);

/* Fills a piece of a band whose weights start as zero. A sample does not depend on its piece. */
bool relief_sample(ReliefSampler *sampler, const ReliefGrid *grid, Rect piece,
                   const ReliefBand *band, Error *error);

#endif
