/* Brings a skeleton to size. Only positions change: radii and leaves stay as large as they are. */
#ifndef OROGEN_GEN_ENGINE_TREES_FIT_H
#define OROGEN_GEN_ENGINE_TREES_FIT_H

#include "gen/engine/trees/skeleton.h"

/* Scales the tree to be `height` blocks tall, or with `may_grow` false only down to that. Then
 * narrows it, if need be, to `radius` blocks around the foot. */
void skeleton_fit(Skeleton *skeleton, int height, int radius, bool may_grow);

#endif
