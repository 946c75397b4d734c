#include "common/store/seal.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#define TRAILER_FORMAT ",\n\t\"checksum\":\t\"%016" PRIx64 "\"\n}\n"

enum {
    TRAILER_SIZE = 64
};

bool seal_print(const cJSON *object, Buffer *out, Error *error)
{
    char *text = cJSON_Print(object);

    if (!text) {
        return error_no_memory(error);
    }
    size_t size = strlen(text) - strlen("\n}");
    bool ok = buffer_append(out, text, size, error) &&
              buffer_printf(out, error, TRAILER_FORMAT, (uint64_t)XXH3_64bits(text, size));

    cJSON_free(text);
    return ok;
}

bool seal_is_intact(const Buffer *text)
{
    char trailer[TRAILER_SIZE];
    size_t length = (size_t)snprintf(trailer, sizeof trailer, TRAILER_FORMAT, (uint64_t)0);

    if (text->size < length) {
        return false;
    }
    size_t body = text->size - length;

    snprintf(trailer, sizeof trailer, TRAILER_FORMAT, (uint64_t)XXH3_64bits(text->data, body));
    return memcmp(text->data + body, trailer, length) == 0;
}
