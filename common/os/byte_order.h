/* Conversion between this machine's byte order and a file's. Each is its own inverse. */
#ifndef OROGEN_COMMON_OS_BYTE_ORDER_H
#define OROGEN_COMMON_OS_BYTE_ORDER_H

#include <stdint.h>

#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define little_endian32(value) ((uint32_t)(value))
#define little_endian64(value) ((uint64_t)(value))
#define big_endian32(value) __builtin_bswap32(value)
#define big_endian64(value) __builtin_bswap64(value)
#else
#define little_endian32(value) __builtin_bswap32(value)
#define little_endian64(value) __builtin_bswap64(value)
#define big_endian32(value) ((uint32_t)(value))
#define big_endian64(value) ((uint64_t)(value))
#endif

#endif
