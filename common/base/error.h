/* Failure as a value: library code fills an Error and returns false or NULL. */
#ifndef OROGEN_COMMON_BASE_ERROR_H
#define OROGEN_COMMON_BASE_ERROR_H

#include <stdbool.h>

/* For GCC on Windows, plain `printf` means Microsoft's dialect. */
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(index) __attribute__((format(gnu_printf, index, (index) + 1)))
#else
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))
#endif

typedef enum {
    ERROR_BAD_INPUT, /* a config, argument or input file is wrong; the same call will fail again */
    ERROR_IO,        /* the operating system refused: a full disk, a missing file, no threads */
    ERROR_NO_MEMORY,
    ERROR_CANCELLED,
    ERROR_DAMAGED,          /* stored data failed a check */
    ERROR_WOULD_OVERWRITE,  /* the call would replace data, and the caller has not allowed that */
    ERROR_WOULD_LOSE_EDITS, /* the same, for blocks that a user has edited */
    ERROR_NOT_FOUND,        /* a search ended with no result */
    ERROR_DIFFERENT,        /* a comparison found a difference */
} ErrorKind;

/* What would fix a fault in a stored world. The program that shows the error words the advice. */
typedef enum {
    REMEDY_NONE,
    REMEDY_CREATE_WORLD,
    REMEDY_GENERATE_AREA,
    REMEDY_REPAIR,
    REMEDY_REGENERATE_REGION,
    REMEDY_DISCARD_EDITS,
} Remedy;

enum {
    ERROR_MESSAGE_SIZE = 1024
};

/* The message may quote users' text unescaped; whoever shows it makes it safe to show. */
typedef struct {
    ErrorKind kind;
    Remedy remedy;
    char message[ERROR_MESSAGE_SIZE];
} Error;

void error_format(Error *error, ErrorKind kind, const char *format, ...) PRINTF_LIKE(3);
void error_format_errno(Error *error, const char *format, ...) PRINTF_LIKE(2);
void error_format_prefix(Error *error, const char *format, ...) PRINTF_LIKE(2);
void error_format_advice(Error *error, const char *format, ...) PRINTF_LIKE(2);

static inline bool error_failure(void)
{
    return false;
}

/* Each of these yields false, where the compiler can see it: `return error_set(error, ...);`. */
#define error_of_kind(error, kind, ...) (error_format(error, kind, __VA_ARGS__), error_failure())
#define error_set(error, ...) error_of_kind(error, ERROR_BAD_INPUT, __VA_ARGS__)
#define error_damaged(error, ...) error_of_kind(error, ERROR_DAMAGED, __VA_ARGS__)
#define error_no_memory(error) error_of_kind(error, ERROR_NO_MEMORY, "out of memory")
#define error_with_remedy(error, kind, fix, ...) \
    (error_format(error, kind, __VA_ARGS__), (error)->remedy = (fix), error_failure())
/* Appends ": " and the text for errno. The kind is ERROR_IO, or ERROR_NO_MEMORY. */
#define error_errno(error, ...) (error_format_errno(error, __VA_ARGS__), error_failure())
/* Puts the context and ": " before the present message, and keeps the kind. */
#define error_prefix(error, ...) (error_format_prefix(error, __VA_ARGS__), error_failure())
/* Puts "; " and advice after the present message, and keeps the kind. */
#define error_advise(error, ...) (error_format_advice(error, __VA_ARGS__), error_failure())

#endif
