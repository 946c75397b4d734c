/* Decodes text files, and finds lines and columns in them. */
#ifndef OROGEN_COMMON_BASE_ENCODING_H
#define OROGEN_COMMON_BASE_ENCODING_H

#include <stddef.h>

#include "common/base/error.h"

enum {
    DECODED_GROWTH = 3 /* decoding writes at most this many bytes for each one */
};

/* Counted from 1; columns are characters. */
typedef struct {
    int line, column;
} TextPosition;

/* Turns UTF-8 or UTF-16 with any line ending into a string for free(): valid UTF-8, "\n" for line
 * endings, and no byte-order mark. Bytes that are not UTF-8 are read as Windows-1252. `label` names
 * the file in errors. */
char *encoding_decode(const char *label, const void *bytes, size_t size, Error *error);

/* Whether decoding would read any byte as Windows-1252, which no file declares. */
bool encoding_is_guessed(const void *bytes, size_t size);

/* The line and column of a byte offset in decoded text. */
TextPosition encoding_position(const char *text, size_t offset);

/* Whether a string is valid UTF-8 without control characters. */
bool encoding_is_printable(const char *text);

#endif
