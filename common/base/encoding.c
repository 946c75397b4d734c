#include "common/base/encoding.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"

typedef enum {
    UTF8,
    UTF16_LITTLE,
    UTF16_BIG,
} TextEncoding;

enum {
    BYTE_ORDER_MARK = 0xfeff,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_BITS = 10,
    FIRST_PAIRED = 0x10000,
};

/* Without a byte-order mark: JSON starts with ASCII, which in UTF-16 has a zero byte. */
static TextEncoding detect(const unsigned char *bytes, size_t size)
{
    if (size < 2) {
        return UTF8;
    }
    if ((bytes[0] == 0xff && bytes[1] == 0xfe) || bytes[1] == 0) {
        return UTF16_LITTLE;
    }
    if ((bytes[0] == 0xfe && bytes[1] == 0xff) || bytes[0] == 0) {
        return UTF16_BIG;
    }
    return UTF8;
}

static uint32_t utf16_unit(TextEncoding encoding, const unsigned char *bytes)
{
    int high = encoding == UTF16_LITTLE;

    return (uint32_t)bytes[high] << 8 | bytes[!high];
}

static bool is_surrogate(uint32_t unit, uint32_t first)
{
    return unit >> SURROGATE_BITS == first >> SURROGATE_BITS;
}

/* Windows-1252 differs from Latin-1 only in these. Its five unused bytes stay as they are. */
static uint32_t windows_1252_character(unsigned char byte)
{
    static const uint16_t FROM_0X80[] = {
        0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008d, 0x017d, 0x008f, 0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178};

    return byte >= 0x80 && byte < 0xa0 ? FROM_0X80[byte - 0x80] : byte;
}

/* Reads one character and returns its length, or 0 if there is none. */
static int read_character(TextEncoding encoding, const unsigned char *bytes, size_t size,
                          uint32_t *code)
{
    if (encoding == UTF8) {
        int length = utf8_decode((const char *)bytes, size, code);

        /* Byte by byte, so that one stray accent does not garble the rest of a UTF-8 file. */
        *code = length > 0 ? *code : windows_1252_character(bytes[0]);
        return length > 0 ? length : 1;
    }
    if (size < 2) {
        return 0;
    }
    *code = utf16_unit(encoding, bytes);
    if (!is_surrogate(*code, HIGH_SURROGATE)) {
        return is_surrogate(*code, LOW_SURROGATE) ? 0 : 2;
    }
    uint32_t low = size < 4 ? 0 : utf16_unit(encoding, bytes + 2);
    if (!is_surrogate(low, LOW_SURROGATE)) {
        return 0;
    }
    *code = FIRST_PAIRED + ((*code - HIGH_SURROGATE) << SURROGATE_BITS) + (low - LOW_SURROGATE);
    return 4;
}

char *encoding_decode(const char *label, const void *bytes, size_t size, Error *error)
{
    TextEncoding encoding = detect(bytes, size);
    char *text = calloc(size * DECODED_GROWTH + 1, 1);
    size_t used = 0;
    uint32_t previous = 0;

    if (!text) {
        (void)error_no_memory(error);
        return NULL;
    }
    for (size_t at = 0; at < size;) {
        uint32_t code = 0;
        int length = read_character(encoding, (const unsigned char *)bytes + at, size - at, &code);

        if (length == 0 || code == 0) {
            TextPosition position = encoding_position(text, used);

            (void)error_set(error, "%s:%d:%d: this is not %s text; save the file as UTF-8", label,
                            position.line, position.column, encoding == UTF8 ? "UTF-8" : "UTF-16");
            free(text);
            return NULL;
        }
        if (!(code == BYTE_ORDER_MARK && used == 0) && !(code == '\n' && previous == '\r')) {
            used += utf8_encode(code == '\r' ? '\n' : code, text + used);
        }
        previous = code;
        at += (size_t)length;
    }
    return text;
}

bool encoding_is_guessed(const void *bytes, size_t size)
{
    for (size_t at = 0; at < size && detect(bytes, size) == UTF8;) {
        uint32_t code = 0;
        int length = utf8_decode((const char *)bytes + at, size - at, &code);

        if (length == 0) {
            return true;
        }
        at += (size_t)length;
    }
    return false;
}

TextPosition encoding_position(const char *text, size_t offset)
{
    TextPosition position = {1, 1};

    for (size_t i = 0; i < offset; i++) {
        if (text[i] == '\n') {
            position = (TextPosition){position.line + 1, 1};
        } else if (((unsigned char)text[i] & 0xc0) != 0x80) {
            position.column++;
        }
    }
    return position;
}

bool encoding_is_printable(const char *text)
{
    const char *end = text + strlen(text);

    while (text < end) {
        uint32_t code = 0;
        int length = utf8_decode(text, (size_t)(end - text), &code);

        if (length == 0 || text_is_control(code)) {
            return false;
        }
        text += length;
    }
    return true;
}
