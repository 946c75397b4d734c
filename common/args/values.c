#include "common/args/values.h"

#include <string.h>

#include "common/base/text.h"

enum {
    AREA_FIELDS = 4,
    NUMBER_SIZE = 32,
};

const Flag FLAG_THREADS = {
    .name = "threads", .value = "N", .help = "Worker threads (default: one per processor)"};
const Flag FLAG_JSON = {.name = "json", .help = "Report as JSON"};
const Flag FLAG_VERSION = {.name = "version", .letter = 'V', .help = "Show the version"};
const Flag FLAG_OUTPUT = {.name = "output",
                          .letter = 'o',
                          .value = "FILE",
                          .help = "The file to write",
                          .required = true};

bool parse_integer(const char *what, const char *text, int low, int high, int *out, Error *error)
{
    int64_t value;

    if (!text_to_integer(text, &value) || value < low || value > high) {
        return error_set(error, "%s must be a whole number from %s to %s, not '%s'", what,
                         text_count(low).text, text_count(high).text, text);
    }
    *out = (int)value;
    return true;
}

bool option_integer(const Args *args, const Flag *flag, int low, int high, int *out, Error *error)
{
    const char *text = args_value(args, flag);
    char what[FLAG_NAME_SIZE];

    snprintf(what, sizeof what, "--%s", flag->name);
    return !text || parse_integer(what, text, low, high, out, error);
}

bool option_threads(const Args *args, int *out, Error *error)
{
    *out = jobs_default_threads();
    return option_integer(args, &FLAG_THREADS, 1, JOBS_THREADS_MAX, out, error);
}

/* Fails unless `text` has exactly `count` short fields. Spaces may follow a comma. */
static bool split_fields(const char *text, int count, char fields[][NUMBER_SIZE])
{
    for (int i = 0; i < count; i++) {
        text += strspn(text, " ");

        size_t length = strcspn(text, ",");

        if (length >= NUMBER_SIZE || text[length] != (i + 1 < count ? ',' : '\0')) {
            return false;
        }
        snprintf(fields[i], NUMBER_SIZE, "%.*s", (int)length, text);
        text += length + 1;
    }
    return true;
}

bool parse_block_pos(const char *text, int height, BlockPos *out, Error *error)
{
    char fields[3][NUMBER_SIZE];

    if (!split_fields(text, 3, fields)) {
        return error_set(error, "%s: expected X,Y,Z, as in 100,64,-250", text);
    }
    if (!parse_integer("X", fields[0], -WORLD_LIMIT, WORLD_LIMIT, &out->x, error) ||
        !parse_integer("Y", fields[1], 0, height - 1, &out->y, error) ||
        !parse_integer("Z", fields[2], -WORLD_LIMIT, WORLD_LIMIT, &out->z, error)) {
        return error_prefix(error, "%s", text);
    }
    return true;
}

bool option_column(const Args *args, const Flag *flag, int *x, int *z, Error *error)
{
    const char *text = args_value(args, flag);
    char fields[2][NUMBER_SIZE];

    if (!text) {
        return true;
    }
    if (!split_fields(text, 2, fields)) {
        return error_set(error, "--%s %s: expected X,Z, as in 100,-250", flag->name, text);
    }
    if (!parse_integer("X", fields[0], -WORLD_LIMIT, WORLD_LIMIT, x, error) ||
        !parse_integer("Z", fields[1], -WORLD_LIMIT, WORLD_LIMIT, z, error)) {
        return error_prefix(error, "--%s %s", flag->name, text);
    }
    return true;
}

bool parse_area(const char *text, Area *out, Error *error)
{
    char fields[AREA_FIELDS][NUMBER_SIZE];

    if (!split_fields(text, AREA_FIELDS, fields)) {
        return error_set(error,
                         "--area %s: expected X,Z,W,D, the lowest corner and then the size, "
                         "as in -512,-512,1024,1024",
                         text);
    }
    if (!parse_integer("X", fields[0], -WORLD_LIMIT, WORLD_LIMIT, &out->x, error) ||
        !parse_integer("Z", fields[1], -WORLD_LIMIT, WORLD_LIMIT, &out->z, error) ||
        !parse_integer("W", fields[2], 1, 2 * WORLD_LIMIT + 1, &out->width, error) ||
        !parse_integer("D", fields[3], 1, 2 * WORLD_LIMIT + 1, &out->depth, error)) {
        return error_prefix(error, "--area %s", text);
    }
    if (out->width - 1 > WORLD_LIMIT - out->x || out->depth - 1 > WORLD_LIMIT - out->z) {
        return error_set(error,
                         "--area %s: reaches past the world's edge at %s; move it or make "
                         "it smaller",
                         text, text_count(WORLD_LIMIT).text);
    }
    return true;
}
