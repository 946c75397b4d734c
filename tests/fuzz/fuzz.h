/* What the libFuzzer targets share. */
#ifndef OROGEN_TESTS_FUZZ_FUZZ_H
#define OROGEN_TESTS_FUZZ_FUZZ_H

#include <stdio.h>
#include <stdlib.h>

#include "common/base/buffer.h"

/* NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A broken promise is a finding, as a crash is. */
static inline void require(bool holds, const char *promise)
{
    if (!holds) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

static inline void require_message(const Error *error)
{
    require(error->message[0] != '\0', "a refusal says why");
}

/* The input with a terminator, and no slack to hide a read past it. The caller frees it. */
static inline char *input_text(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);

    require(text != NULL, "memory for the input");
    for (size_t i = 0; i < size; i++) {
        text[i] = (char)data[i];
    }
    return text;
}

#endif
