/* Turns the text of a seed into its 64-bit value. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_SEED_H
#define OROGEN_GEN_ENGINE_CONFIG_SEED_H

#include <stdint.h>

#include "common/base/error.h"

enum {
    SEED_LENGTH_MAX = 256 /* bytes */
};

/* Reads a decimal integer from -2^63 to 2^64 - 1; a negative one stands for itself plus 2^64. */
bool seed_from_integer(const char *text, uint64_t *out);

/* Such an integer is its own seed, and other printable text is hashed with XXH64. */
bool seed_from_text(const char *text, uint64_t *out, Error *error);

#endif
