/* A growable byte array. A zeroed Buffer is empty and ready for use. */
#ifndef OROGEN_COMMON_BASE_BUFFER_H
#define OROGEN_COMMON_BASE_BUFFER_H

#include <stddef.h>
#include <stdint.h>

#include "common/base/error.h"

typedef struct {
    uint8_t *data;
    size_t size, capacity;
} Buffer;

/* Leaves the buffer empty and usable. */
void buffer_free(Buffer *buffer);

/* Makes room for `extra` bytes after `size`, and a terminator. May move `data`. */
bool buffer_reserve(Buffer *buffer, size_t extra, Error *error);

/* These two put a zero byte after the last, not counted in `size`, so text is a C string. */
bool buffer_append(Buffer *buffer, const void *data, size_t size, Error *error);
bool buffer_printf(Buffer *buffer, Error *error, const char *format, ...) PRINTF_LIKE(3);

#endif
