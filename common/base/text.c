#include "common/base/text.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"

enum {
    CODE_MAX = 0x10ffff,
    SURROGATE_FIRST = 0xd800,
    SURROGATE_LAST = 0xdfff,
    SECONDS_PER_MINUTE = 60,
    SECONDS_PER_HOUR = 3600,
};

/* By the first byte; 0 if no character starts with it. */
static int sequence_length(unsigned char lead)
{
    static const int by_top_bits[16] = {1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 2, 2, 3, 4};

    return lead < 0xf8 ? by_top_bits[lead >> 4] : 0;
}

int utf8_decode(const char *text, size_t size, uint32_t *code)
{
    static const uint32_t least_by_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    int length = size ? sequence_length(bytes[0]) : 0;

    if (length == 0 || (size_t)length > size) {
        return 0;
    }
    uint32_t value = length == 1 ? bytes[0] : bytes[0] & (0x7fU >> length);

    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) {
            return 0;
        }
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    if (value < least_by_length[length] || value > CODE_MAX ||
        (value >= SURROGATE_FIRST && value <= SURROGATE_LAST)) {
        return 0;
    }
    *code = value;
    return length;
}

size_t utf8_encode(uint32_t code, char *out)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

    for (int i = more; i > 0; i--, code >>= 6) {
        out[i] = (char)(0x80 | (code & 0x3f));
    }
    out[0] = (char)(leads[more] | code);
    return (size_t)more + 1;
}

bool text_is_control(uint32_t code)
{
    bool c0_or_c1 = code < 0x20 || (code >= 0x7f && code < 0xa0);
    bool separator_or_override = code >= 0x2028 && code <= 0x202e;
    bool isolate = code >= 0x2066 && code <= 0x2069;

    return c0_or_c1 || separator_or_override || isolate;
}

const char *text_escape(char *out, size_t size, const char *text)
{
    const char *end = text + strlen(text);
    size_t used = 0;

    while (text < end) {
        uint32_t code;
        size_t length = (size_t)utf8_decode(text, (size_t)(end - text), &code);
        bool plain = length > 0 && !text_is_control(code);
        size_t needed = plain ? length : TEXT_ESCAPE_GROWTH;

        if (used + needed >= size) {
            break;
        }
        if (plain) {
            memcpy(out + used, text, length);
        } else {
            snprintf(out + used, size - used, "\\x%02x", (unsigned char)*text);
        }
        used += needed;
        text += plain ? length : 1;
    }
    out[used] = '\0';
    return out;
}

static int ascii_lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool text_equal_any_case(const char *a, const char *b)
{
    while (*a && ascii_lower(*a) == ascii_lower(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

bool text_to_integer(const char *text, int64_t *out)
{
    const char *digits = text + (text[0] == '-' || text[0] == '+');
    char *end;

    if (!isdigit((unsigned char)digits[0])) {
        return false;
    }
    errno = 0;
    *out = strtoll(text, &end, 10);
    return errno == 0 && *end == '\0';
}

ShortText text_count(int64_t count)
{
    ShortText plain;
    ShortText grouped = {{0}};
    int length = snprintf(plain.text, sizeof plain.text, "%" PRId64, count);
    char *out = grouped.text;

    for (int i = 0; i < length; i++) {
        if (i > (count < 0) && (length - i) % 3 == 0) {
            *out++ = ',';
        }
        *out++ = plain.text[i];
    }
    return grouped;
}

ShortText text_bytes(double bytes)
{
    static const char *const units[] = {"B", "kB", "MB", "GB", "TB", "PB", "EB"};
    size_t unit = 0;
    ShortText out;

    while (bytes >= 999.95 && unit + 1 < sizeof units / sizeof *units) {
        bytes /= 1000;
        unit++;
    }
    c_snprintf(out.text, sizeof out.text, "%.*f %s", unit > 0, bytes, units[unit]);
    return out;
}

ShortText text_duration(double seconds)
{
    unsigned whole = seconds < INT32_MAX ? (unsigned)seconds : INT32_MAX;
    ShortText out;

    if (whole >= SECONDS_PER_HOUR) {
        snprintf(out.text, sizeof out.text, "%u h %02u min", whole / SECONDS_PER_HOUR,
                 whole % SECONDS_PER_HOUR / SECONDS_PER_MINUTE);
    } else if (whole >= SECONDS_PER_MINUTE) {
        snprintf(out.text, sizeof out.text, "%u min %02u s", whole / SECONDS_PER_MINUTE,
                 whole % SECONDS_PER_MINUTE);
    } else if (whole >= 10) {
        snprintf(out.text, sizeof out.text, "%u s", whole);
    } else {
        c_snprintf(out.text, sizeof out.text, "%.2f s", seconds);
    }
    return out;
}
