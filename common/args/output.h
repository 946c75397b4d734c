/* What commands print. main() notices a failed write, so callers need not. */
#ifndef OROGEN_COMMON_ARGS_OUTPUT_H
#define OROGEN_COMMON_ARGS_OUTPUT_H

#include <cJSON.h>
#include <stdio.h>

#include "common/base/error.h"

#define ANSI_CLEAR_LINE "\r\033[K"

/* Prints one line of results, adding the newline. Control characters are escaped, so the
 * arguments may be users' text. */
void output_line(const char *format, ...) PRINTF_LIKE(1);

/* The same on stderr, after "PROGRAM: LABEL: ". The label is "error" or "warning". */
void output_message_from(const char *program, const char *label, const char *format, ...)
    PRINTF_LIKE(3);
#define output_message(...) output_message_from("orogen", __VA_ARGS__)

/* Keeps a warning for output_flush_warnings() and output_json(), unless it is a repeat. They wait,
 * so that a request that is then refused gets only its error. For one thread at a time. */
void output_warning(const char *format, ...) PRINTF_LIKE(1);

/* Prints on stderr the warnings that have not been printed. */
void output_flush_warnings(void);

/* Prints and deletes `json`, as valid UTF-8 whatever its strings hold. */
bool output_document(cJSON *json, Error *error);

/* The same for a command's report, an object, to which it adds the "warnings" so far. */
bool output_json(cJSON *json, Error *error);

/* Whether `stream` is a terminal that understands escape sequences. */
bool output_is_terminal(FILE *stream);

/* Flushes stdout, and fails if anything written to it was lost. */
bool output_finish(Error *error);

#endif
