/* A weight mask: an 8-bit grey PNG, written a few rows at a time and light enough in memory that
 * every biome can have one open. */
#ifndef OROGEN_EXPORT_MASK_H
#define OROGEN_EXPORT_MASK_H

#include "common/file.h"

typedef struct Mask Mask;

Mask *mask_open(const char *path, int width, int height, Error *error);
bool mask_add(Mask *mask, const uint8_t *rows, int count, Error *error);

/* Follows the last row. */
bool mask_commit(Mask *mask, Error *error);

/* Without a commit, leaves no file. Accepts NULL. */
void mask_free(Mask *mask);

#endif
