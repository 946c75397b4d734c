#include "gen/api/arguments.h"

#include <inttypes.h>
#include <string.h>

#include "common/os/path.h"

enum {
    STRUCT_SIZE_MAX = 256 /* bytes; a larger size was surely never set */
};

_Static_assert((int)OROGEN_COORDINATE_MAX == (int)WORLD_LIMIT, "the header states the limit");

bool argument_in_range(const char *name, int64_t value, int64_t min, int64_t max, Error *error)
{
    return (value >= min && value <= max) ||
           error_set(error, "%s must be from %" PRId64 " to %" PRId64 ", not %" PRId64, name, min,
                     max, value);
}

bool argument_flags(uint32_t flags, uint32_t allowed, Error *error)
{
    return (flags & ~allowed) == 0 ||
           error_set(error, "this function does not take the flags 0x%" PRIx32, flags & ~allowed);
}

bool argument_path(const char *name, const char *path, Error *error)
{
    return argument_given(name, path, error) &&
           (path[0] || error_set(error, "%s is empty", name)) &&
           (strlen(path) < PATH_SIZE ||
            error_set(error, "%s is longer than %d bytes", name, PATH_SIZE - 1));
}

bool argument_struct(const char *name, const void *given, void *out, size_t size, Error *error)
{
    uint32_t given_size;

    if (!argument_given(name, given, error)) {
        return false;
    }
    memcpy(&given_size, given, sizeof given_size);
    if (given_size < size || given_size > STRUCT_SIZE_MAX) {
        return error_set(error, "%s has the struct_size %" PRIu32 "; set it to the struct's size",
                         name, given_size);
    }
    for (size_t i = size; i < given_size; i++) {
        if (((const unsigned char *)given)[i] != 0) {
            return error_set(error, "%s sets a member that needs a newer release of Orogen", name);
        }
    }
    memcpy(out, given, size);
    return true;
}

bool argument_area(const orogen_area *area, Area *out, Error *error)
{
    const int64_t end = (int64_t)WORLD_LIMIT + 1;
    orogen_area own;

    if (!argument_struct("the area", area, &own, sizeof own, error)) {
        return false;
    }
    *out = (Area){own.x, own.z, own.width, own.depth};
    return argument_in_range("the area's x", own.x, -WORLD_LIMIT, WORLD_LIMIT, error) &&
           argument_in_range("the area's z", own.z, -WORLD_LIMIT, WORLD_LIMIT, error) &&
           argument_in_range("the area's width", own.width, 1, end - own.x, error) &&
           argument_in_range("the area's depth", own.depth, 1, end - own.z, error);
}
