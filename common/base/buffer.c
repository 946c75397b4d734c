#include "common/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}

bool buffer_reserve(Buffer *buffer, size_t extra, Error *error)
{
    if (buffer->data && extra < buffer->capacity - buffer->size) {
        return true;
    }
    if (extra >= SIZE_MAX / 2 - buffer->size) {
        return error_no_memory(error);
    }
    size_t needed = buffer->size + extra + 1;
    size_t capacity = needed > buffer->capacity * 2 ? needed : buffer->capacity * 2;
    uint8_t *data = realloc(buffer->data, capacity);

    if (!data) {
        return error_no_memory(error);
    }
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

bool buffer_append(Buffer *buffer, const void *data, size_t size, Error *error)
{
    if (!buffer_reserve(buffer, size, error)) {
        return false;
    }
    if (size > 0) {
        memcpy(buffer->data + buffer->size, data, size);
    }
    buffer->size += size;
    buffer->data[buffer->size] = 0;
    return true;
}

bool buffer_printf(Buffer *buffer, Error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    const int length = c_vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    /* Not straight into the buffer, because the arguments may point into it. */
    char *text = length < 0 ? NULL : malloc((size_t)length + 1);

    if (!text) {
        return error_no_memory(error);
    }
    va_start(arguments, format);
    c_vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);

    bool ok = buffer_append(buffer, text, (size_t)length, error);

    free(text);
    return ok;
}
