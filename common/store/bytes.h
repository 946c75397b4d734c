/* Little-endian numbers at any address. */
#ifndef OROGEN_COMMON_STORE_BYTES_H
#define OROGEN_COMMON_STORE_BYTES_H

#include <stdint.h>
#include <string.h>

#include "common/os/byte_order.h"

/* `size` is 1 to 8 bytes. */
static inline uint64_t bytes_load(const uint8_t *at, size_t size)
{
    uint64_t value = 0;

    memcpy(&value, at, size);
    return little_endian64(value);
}

static inline void bytes_store(uint8_t *at, size_t size, uint64_t value)
{
    value = little_endian64(value);
    memcpy(at, &value, size);
}

#endif
