/* Failure as a value: library code fills an Error and returns false or NULL. */
#ifndef OROGEN_ERROR_H
#define OROGEN_ERROR_H

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef enum {
    ERROR_TROUBLE,   /* bad input, or the system refused */
    ERROR_DAMAGED,   /* stored data failed a check */
    ERROR_NOT_FOUND, /* a search ran to its end */
    ERROR_DIFFERENT, /* a comparison did too */
} ErrorKind;

enum {
    ERROR_MESSAGE_SIZE = 1024
};

/* The message may quote users' text unescaped; whoever shows it makes it safe to show. */
typedef struct {
    ErrorKind kind;
    char message[ERROR_MESSAGE_SIZE];
} Error;

void error_format(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);
void error_format_errno(Error *error, const char *format, ...) PRINTF_LIKE(2);
void error_format_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2);

static inline bool error_failure(void)
{
    return false;
}

/* Each of these yields false, where the compiler can see it: `return error_set(error, ...);`. */
#define error_set(error, ...) (error_format(error, ERROR_TROUBLE, __VA_ARGS__), error_failure())
#define error_damaged(error, ...) (error_format(error, ERROR_DAMAGED, __VA_ARGS__), error_failure())
/* Appends ": " and the text for errno. */
#define error_errno(error, ...) (error_format_errno(error, __VA_ARGS__), error_failure())
/* Puts the context and ": " before the present message, and keeps the kind. */
#define error_prefix(error, ...) (error_format_prefix(error, __VA_ARGS__), error_failure())
#define error_no_memory(error) error_set(error, "out of memory")

#endif
