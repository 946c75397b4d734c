#include "common/base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/base/c_locale.h"

static void append(Error *error, const char *text)
{
    size_t used = strlen(error->message);
    size_t length = strnlen(text, sizeof error->message - used - 1);

    memcpy(error->message + used, text, length);
    error->message[used + length] = '\0';
}

/* Writes "FORMAT: CAUSE". The arguments may point into the old message. */
static void compose(Error *error, const char *cause, const char *format, va_list args)
{
    Error result = {.kind = error->kind, .remedy = error->remedy};

    c_vsnprintf(result.message, sizeof result.message, format, args);
    if (cause) {
        append(&result, ": ");
        append(&result, cause);
    }
    *error = result;
}

void error_format(Error *error, ErrorKind kind, const char *format, ...)
{
    va_list args;

    error->kind = kind;
    error->remedy = REMEDY_NONE;
    va_start(args, format);
    compose(error, NULL, format, args);
    va_end(args);
}

static const char *describe_errno(void)
{
#ifdef _WIN32
    if (errno == EBUSY) {
        return "Another program has it open"; /* Windows' own text is "Resource device" */
    }
#endif
    return strerror(errno);
}

void error_format_errno(Error *error, const char *format, ...)
{
    const char *cause = describe_errno();
    va_list args;

    error->kind = errno == ENOMEM ? ERROR_NO_MEMORY : ERROR_IO;
    error->remedy = REMEDY_NONE;
    va_start(args, format);
    compose(error, cause, format, args);
    va_end(args);
}

void error_format_prefix(Error *error, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    compose(error, error->message, format, args);
    va_end(args);
}

void error_format_advice(Error *error, const char *format, ...)
{
    char advice[ERROR_MESSAGE_SIZE];
    va_list args;

    va_start(args, format);
    c_vsnprintf(advice, sizeof advice, format, args);
    va_end(args);
    append(error, "; ");
    append(error, advice);
}
