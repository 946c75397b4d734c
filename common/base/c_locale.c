#include "common/base/c_locale.h"

#include <stdio.h>
#include <stdlib.h>

double c_strtod(const char *text, char **end)
{
    void *previous = c_locale_enter();
    double value = strtod(text, end);

    c_locale_leave(previous);
    return value;
}

int c_vsnprintf(char *out, size_t size, const char *format, va_list args)
{
    void *previous = c_locale_enter();
    int length = vsnprintf(out, size, format, args);

    c_locale_leave(previous);
    return length;
}

int c_snprintf(char *out, size_t size, const char *format, ...)
{
    va_list args;

    va_start(args, format);
    int length = c_vsnprintf(out, size, format, args);
    va_end(args);
    return length;
}
