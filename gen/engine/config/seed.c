#include "gen/engine/config/seed.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "common/base/encoding.h"

bool seed_from_integer(const char *text, uint64_t *out)
{
    bool negative = text[0] == '-';
    const char *digits = text + (negative || text[0] == '+');

    if (!digits[0] || digits[strspn(digits, "0123456789")]) {
        return false;
    }
    errno = 0;
    *out = negative ? (uint64_t)strtoll(text, NULL, 10) : strtoull(digits, NULL, 10);
    return errno == 0;
}

bool seed_from_text(const char *text, uint64_t *out, Error *error)
{
    size_t size = strlen(text);

    if (size == 0 || size > SEED_LENGTH_MAX) {
        return error_set(error, "a seed must be a number, or text of 1 to %d bytes",
                         SEED_LENGTH_MAX);
    }
    if (!encoding_is_printable(text)) {
        return error_set(error, "the seed \"%s\" must be printable UTF-8 text", text);
    }
    if (!seed_from_integer(text, out)) {
        *out = XXH64(text, size, 0);
    }
    return true;
}
