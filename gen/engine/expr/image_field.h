/* An image as a field over the plane. */
#ifndef OROGEN_GEN_ENGINE_EXPR_IMAGE_FIELD_H
#define OROGEN_GEN_ENGINE_EXPR_IMAGE_FIELD_H

#include "gen/engine/expr/graph.h"

void image_field_sample(const ImageSpec *image, Points points, float *out);

#endif
