/* Numbers as text, always with a decimal point, whatever locale the program has chosen. Library
 * code uses these in place of strtod(), and of snprintf() for floating-point numbers. */
#ifndef OROGEN_COMMON_BASE_C_LOCALE_H
#define OROGEN_COMMON_BASE_C_LOCALE_H

#include <stdarg.h>
#include <stddef.h>

#include "common/base/error.h"

/* Puts the calling thread in the "C" locale, for a call into a library such as cJSON. Pass the
 * result to c_locale_leave(). */
void *c_locale_enter(void);
void c_locale_leave(void *previous);

double c_strtod(const char *text, char **end);
int c_snprintf(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3);
int c_vsnprintf(char *out, size_t size, const char *format, va_list args);

#endif
