/* Reading one band of numbers from a TIFF, BigTIFF or GeoTIFF file, through libtiff. */
#ifndef OROGEN_COMMON_IMAGE_GEOTIFF_H
#define OROGEN_COMMON_IMAGE_GEOTIFF_H

#include "common/image/raster.h"

/* Reads the first image into a zeroed raster, whose values the caller frees even on failure.
 * Nodata, samples that are not finite and tiles that were left out become voids. */
bool geotiff_decode(const void *data, size_t size, size_t pixels_max, Raster *out, Error *error);

#endif
