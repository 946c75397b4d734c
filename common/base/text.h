/* UTF-8, text that is safe to show, and numbers for people to read. */
#ifndef OROGEN_COMMON_BASE_TEXT_H
#define OROGEN_COMMON_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Reads one character from `size` bytes and returns its length. Returns 0 at the end and for bad
 * UTF-8: a cut or overlong sequence, a surrogate, or a value past U+10FFFF. */
int utf8_decode(const char *text, size_t size, uint32_t *code);

enum {
    UTF8_LENGTH_MAX = 4 /* bytes per character */
};

/* Writes one character of at most U+10FFFF, with no terminator, and returns its length. */
size_t utf8_encode(uint32_t code, char *out);

/* Whether a character controls a terminal or reorders the text around it. */
bool text_is_control(uint32_t code);

enum {
    TEXT_ESCAPE_GROWTH = 4 /* text_escape() writes at most this many bytes for each one */
};

/* Copies `text` with control characters and bad UTF-8 spelled as \xNN. What does not fit in `size`
 * bytes, terminator included, is cut between characters. Returns `out`. */
const char *text_escape(char *out, size_t size, const char *text);

/* Whether two strings differ only in the case of ASCII letters. Unlike strcasecmp(), it does not
 * depend on the locale. */
bool text_equal_any_case(const char *a, const char *b);

/* Reads a whole string as a decimal integer with an optional sign. */
bool text_to_integer(const char *text, int64_t *out);

/* Returned by value, so that `printf("%s", text_count(n).text)` needs no buffer. */
typedef struct {
    char text[32];
} ShortText;

ShortText text_count(int64_t count);     /* "-1,234,567" */
ShortText text_bytes(double bytes);      /* "512 B", "1.5 MB"; in powers of 1000 */
ShortText text_duration(double seconds); /* "0.42 s", "12 s", "3 min 05 s", "2 h 10 min" */

/* The plural ending for `count` of something. */
static inline const char *text_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
