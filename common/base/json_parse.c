#include "common/base/json_parse.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/base/encoding.h"
#include "common/base/text.h"

#define DIGITS "0123456789"
#define WORD_CHARACTERS DIGITS "+-._abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define NO_BREAK_SPACE "\xc2\xa0"

enum {
    NUMBER_LENGTH_MAX = 63, /* cJSON reads no more */
    QUOTED_WORD_MAX = 40,
    FIRST_CURLY_QUOTE = 0x2018,
    LAST_CURLY_QUOTE = 0x201f,
};

typedef struct {
    const char *label, *text, *at;
    int base_offset;
    int depth, values;
    Error *error;
} JsonParser;

static cJSON *parse_value(JsonParser *parser);

/* Puts "FILE:LINE:COLUMN: " before the present error, and returns false. */
static bool locate(const JsonParser *parser, const char *at)
{
    TextPosition position = encoding_position(parser->text, (size_t)(at - parser->text));

    return error_prefix(parser->error, "%s:%d:%d", parser->label, position.line, position.column);
}

#define fail(parser, at, ...) \
    (error_format((parser)->error, ERROR_BAD_INPUT, __VA_ARGS__), locate(parser, at))

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool fail_expecting(const JsonParser *parser, const char *expected)
{
    const char *at = parser->at;
    uint32_t code = 0;
    int length = utf8_decode(at, strnlen(at, UTF8_LENGTH_MAX), &code);
    size_t word = strspn(at, WORD_CHARACTERS);

    if (length == 0) {
        return fail(parser, at, "expected %s, but the file ends here", expected);
    }
    if (code == '\'' || (code >= FIRST_CURLY_QUOTE && code <= LAST_CURLY_QUOTE)) {
        return fail(parser, at, "found the quote %.*s; JSON needs straight double quotes (\")",
                    length, at);
    }
    if (code == '#') {
        return fail(parser, at, "found #; start a comment with //, and put a colour in quotes");
    }
    if (length > 1) {
        return fail(parser, at, "expected %s, but found %.*s (U+%04X)", expected, length, at, code);
    }
    if (word > 0) {
        length = word < QUOTED_WORD_MAX ? (int)word : QUOTED_WORD_MAX;
    }
    return fail(parser, at, "expected %s, but found %.*s", expected, length, at);
}

static bool skip_whitespace(JsonParser *parser)
{
    for (;;) {
        parser->at += strspn(parser->at, " \t\n");
        if (starts_with(parser->at, NO_BREAK_SPACE)) { /* as pasted from a web page */
            parser->at += strlen(NO_BREAK_SPACE);
        } else if (starts_with(parser->at, "//")) {
            parser->at += strcspn(parser->at, "\n");
        } else if (starts_with(parser->at, "/*")) {
            const char *end = strstr(parser->at + 2, "*/");

            if (!end) {
                return fail(parser, parser->at, "this comment is never closed; end it with */");
            }
            parser->at = end + 2;
        } else {
            return true;
        }
    }
}

static bool check_escape(const JsonParser *parser, const char *at)
{
    if (starts_with(at, "\\u0000")) {
        return fail(parser, at, "text cannot hold \\u0000; remove it");
    }
    bool valid = at[1] == 'u' ? strspn(at + 2, DIGITS "abcdefABCDEF") >= 4
                              : at[1] && strchr("\"\\/bfnrt", at[1]);

    return valid || fail(parser, at, "unknown escape; write a backslash as \\\\, or / in a path");
}

/* Moves past the string that starts here. */
static bool scan_string(JsonParser *parser)
{
    const char *at = parser->at + 1;

    for (; *at != '"'; at++) {
        if (*at == '\n' || *at == '\0') {
            return fail(parser, parser->at, "this text is not closed on its line; end it with \"");
        }
        if (*at == '\\' && !check_escape(parser, at++)) {
            return false;
        }
    }
    parser->at = at + 1;
    return true;
}

static cJSON *parse_string(JsonParser *parser)
{
    const char *start = parser->at;

    if (!scan_string(parser)) {
        return NULL;
    }
    cJSON *item = cJSON_ParseWithLength(start, (size_t)(parser->at - start));
    if (!item) {
        fail(parser, start, "this text has a \\u escape that is half of a surrogate pair");
    }
    return item;
}

/* The end of the longest JSON number that starts here. */
static const char *number_end(const char *start)
{
    const char *at = start + (*start == '-');
    size_t digits = strspn(at, DIGITS);

    if (digits == 0) {
        return start;
    }
    at += *at == '0' ? 1 : digits;
    if (*at == '.' && strspn(at + 1, DIGITS) > 0) {
        at += 1 + strspn(at + 1, DIGITS);
    }
    if (*at == 'e' || *at == 'E') {
        const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');

        digits = strspn(exponent, DIGITS);
        at = digits > 0 ? exponent + digits : at;
    }
    return at;
}

static bool check_number(const JsonParser *parser, size_t length)
{
    const char *at = parser->at;

    if (length > NUMBER_LENGTH_MAX) {
        return fail(parser, at, "this number is over %d characters long", NUMBER_LENGTH_MAX);
    }
    return number_end(at) == at + length ||
           fail(parser, at, "%.*s is not a JSON number; write it like 12, -0.5 or 1e-3",
                (int)length, at);
}

static cJSON *parse_number(JsonParser *parser)
{
    size_t length = strspn(parser->at, WORD_CHARACTERS);

    if (!check_number(parser, length)) {
        return NULL;
    }
    void *locale = c_locale_enter();
    cJSON *item = cJSON_ParseWithLength(parser->at, length);

    c_locale_leave(locale);
    if (item && (item->valuestring = calloc(length + 1, 1))) {
        memcpy(item->valuestring, parser->at, length);
    }
    if (!item || !item->valuestring) {
        (void)error_no_memory(parser->error);
    } else if (!isfinite(item->valuedouble)) {
        fail(parser, parser->at, "the number %s is too large", item->valuestring);
    } else {
        parser->at += length;
        return item;
    }
    cJSON_Delete(item);
    return NULL;
}

static cJSON *parse_word(JsonParser *parser)
{
    size_t length = strspn(parser->at, WORD_CHARACTERS);
    const char *end = NULL;
    cJSON *item = cJSON_ParseWithLengthOpts(parser->at, length, &end, false);

    if (!item || end != parser->at + length) {
        cJSON_Delete(item);
        fail_expecting(parser, "a value (\"text\", a number, true, false, null, { or [)");
        return NULL;
    }
    parser->at = end;
    return item;
}

static void set_offset(const JsonParser *parser, cJSON *item, const char *at)
{
    bool placed = parser->base_offset != JSON_NO_OFFSET;

    item->valueint = placed ? parser->base_offset + (int)(at - parser->text) : JSON_NO_OFFSET;
}

static bool check_new_key(const JsonParser *parser, const cJSON *object, const char *key,
                          const char *at)
{
    if (cJSON_GetObjectItemCaseSensitive(object, key)) {
        return fail(parser, at, "duplicate key \"%.80s\"; remove or rename one of the two", key);
    }
    return cJSON_GetArraySize(object) < JSON_KEYS_MAX ||
           fail(parser, at, "too many keys in one object; the limit is %d", JSON_KEYS_MAX);
}

static bool parse_colon(JsonParser *parser)
{
    if (!skip_whitespace(parser)) {
        return false;
    }
    if (*parser->at != ':') {
        return fail_expecting(parser, "a colon after the key");
    }
    parser->at++;
    return true;
}

static bool parse_member(JsonParser *parser, cJSON *object)
{
    const char *start = parser->at;

    if (*start != '"') {
        return fail_expecting(parser, "a key in double quotes or }");
    }
    cJSON *key = parse_string(parser);
    cJSON *value = NULL;

    if (key && check_new_key(parser, object, key->valuestring, start) && parse_colon(parser)) {
        value = parse_value(parser);
    }
    bool added = value && (cJSON_AddItemToObject(object, key->valuestring, value) ||
                           error_no_memory(parser->error));
    if (added) {
        set_offset(parser, value, start);
    } else {
        cJSON_Delete(value);
    }
    cJSON_Delete(key);
    return added;
}

static bool parse_children(JsonParser *parser, cJSON *parent)
{
    bool object = cJSON_IsObject(parent);
    char closer = object ? '}' : ']';

    parser->at++;
    while (skip_whitespace(parser)) {
        if (*parser->at == closer) {
            parser->at++;
            return true;
        }
        bool parsed = object ? parse_member(parser, parent)
                             : cJSON_AddItemToArray(parent, parse_value(parser));
        if (!parsed || !skip_whitespace(parser)) {
            return false;
        }
        if (*parser->at == ',') {
            parser->at++;
        } else if (*parser->at != closer) {
            return fail_expecting(parser, object ? "a comma or }" : "a comma or ]");
        }
    }
    return false;
}

static cJSON *parse_container(JsonParser *parser)
{
    if (parser->depth == JSON_DEPTH_MAX) {
        fail(parser, parser->at, "nested too deeply; the limit is %d levels", JSON_DEPTH_MAX);
        return NULL;
    }
    cJSON *item = *parser->at == '{' ? cJSON_CreateObject() : cJSON_CreateArray();

    parser->depth++;
    bool parsed = item ? parse_children(parser, item) : error_no_memory(parser->error);
    parser->depth--;
    if (!parsed) {
        cJSON_Delete(item);
        return NULL;
    }
    return item;
}

static cJSON *parse_value(JsonParser *parser)
{
    if (!skip_whitespace(parser)) {
        return NULL;
    }
    const char *start = parser->at;
    cJSON *item = NULL;

    if (++parser->values > JSON_VALUES_MAX) {
        fail(parser, start, "too many values; the limit is %d", JSON_VALUES_MAX);
    } else if (*start == '{' || *start == '[') {
        item = parse_container(parser);
    } else if (*start == '"') {
        item = parse_string(parser);
    } else if (*start && strchr(DIGITS "+-.", *start)) {
        item = parse_number(parser);
    } else {
        item = parse_word(parser);
    }
    if (item) {
        set_offset(parser, item, start);
    }
    return item;
}

cJSON *json_parse(const char *label, const char *text, int base_offset, Error *error)
{
    JsonParser parser = {
        .label = label, .text = text, .at = text, .base_offset = base_offset, .error = error};
    cJSON *root = parse_value(&parser);

    if (root && skip_whitespace(&parser) &&
        (*parser.at == '\0' || fail_expecting(&parser, "the end of the file"))) {
        return root;
    }
    cJSON_Delete(root);
    return NULL;
}
