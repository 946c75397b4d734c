/* Checks on what callers of the public library pass. `name` stands for the argument in messages. */
#ifndef OROGEN_GEN_API_ARGUMENTS_H
#define OROGEN_GEN_API_ARGUMENTS_H

#include "common/voxel/coords.h"
#include "gen/api/call.h"

static inline bool argument_given(const char *name, const void *pointer, Error *error)
{
    return pointer || error_set(error, "%s is NULL", name);
}

bool argument_in_range(const char *name, int64_t value, int64_t min, int64_t max, Error *error);
bool argument_flags(uint32_t flags, uint32_t allowed, Error *error);
bool argument_path(const char *name, const char *path, Error *error);

/* Copies a struct that starts with its size into `out`, which has `size` bytes. A newer program's
 * struct is longer, and is accepted if all that this release does not know is zero. */
bool argument_struct(const char *name, const void *given, void *out, size_t size, Error *error);

bool argument_area(const orogen_area *area, Area *out, Error *error);

#endif
