#include "gen/engine/config/json_parse.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "gen/engine/config/encoding.h"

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
    int first_place;
    int depth, values;
    Error *error;
} Parser;

static cJSON *parse_value(Parser *parser);

PRINTF_LIKE(3) static void report(const Parser *parser, const char *at, const char *format, ...)
{
    TextPosition position = encoding_position(parser->text, (size_t)(at - parser->text));
    char cause[ERROR_MESSAGE_SIZE];
    va_list args;

    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);
    (void)error_set(parser->error, "%s:%d:%d: %s", parser->label, position.line, position.column,
                    cause);
}

#define fail(...) (report(__VA_ARGS__), error_failure())

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool fail_expecting(const Parser *parser, const char *expected)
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

static bool skip_blanks(Parser *parser)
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

static bool check_escape(const Parser *parser, const char *at)
{
    if (starts_with(at, "\\u0000")) {
        return fail(parser, at, "text cannot hold \\u0000; remove it");
    }
    bool valid = at[1] == 'u' ? strspn(at + 2, DIGITS "abcdefABCDEF") >= 4
                              : at[1] && strchr("\"\\/bfnrt", at[1]);

    return valid || fail(parser, at, "unknown escape; write a backslash as \\\\, or / in a path");
}

/* Moves past the string that starts here. */
static bool scan_string(Parser *parser)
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

static cJSON *parse_string(Parser *parser)
{
    const char *start = parser->at;

    if (!scan_string(parser)) {
        return NULL;
    }
    cJSON *item = cJSON_ParseWithLength(start, (size_t)(parser->at - start));
    if (!item) {
        report(parser, start, "this text has a \\u escape that is half of a surrogate pair");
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

static bool check_number(const Parser *parser, size_t length)
{
    const char *at = parser->at;

    if (length > NUMBER_LENGTH_MAX) {
        return fail(parser, at, "this number is over %d characters long", NUMBER_LENGTH_MAX);
    }
    return number_end(at) == at + length ||
           fail(parser, at, "%.*s is not a JSON number; write it like 12, -0.5 or 1e-3",
                (int)length, at);
}

static cJSON *parse_number(Parser *parser)
{
    size_t length = strspn(parser->at, WORD_CHARACTERS);

    if (!check_number(parser, length)) {
        return NULL;
    }
    cJSON *item = cJSON_ParseWithLength(parser->at, length);
    if (item) {
        item->valuestring = strndup(parser->at, length);
    }
    if (!item || !item->valuestring) {
        (void)error_no_memory(parser->error);
    } else if (!isfinite(item->valuedouble)) {
        report(parser, parser->at, "the number %s is too large", item->valuestring);
    } else {
        parser->at += length;
        return item;
    }
    cJSON_Delete(item);
    return NULL;
}

static cJSON *parse_word(Parser *parser)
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

static void set_place(const Parser *parser, cJSON *item, const char *at)
{
    bool placed = parser->first_place != JSON_NO_PLACE;

    item->valueint = placed ? parser->first_place + (int)(at - parser->text) : JSON_NO_PLACE;
}

static bool check_new_key(const Parser *parser, const cJSON *object, const char *key,
                          const char *at)
{
    if (cJSON_GetObjectItemCaseSensitive(object, key)) {
        return fail(parser, at, "duplicate key \"%.80s\"; remove or rename one of the two", key);
    }
    return cJSON_GetArraySize(object) < JSON_KEYS_MAX ||
           fail(parser, at, "too many keys in one object; the limit is %d", JSON_KEYS_MAX);
}

static bool parse_colon(Parser *parser)
{
    if (!skip_blanks(parser)) {
        return false;
    }
    if (*parser->at != ':') {
        return fail_expecting(parser, "a colon after the key");
    }
    parser->at++;
    return true;
}

static bool parse_member(Parser *parser, cJSON *object)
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
        set_place(parser, value, start);
    } else {
        cJSON_Delete(value);
    }
    cJSON_Delete(key);
    return added;
}

static bool parse_children(Parser *parser, cJSON *parent)
{
    bool object = cJSON_IsObject(parent);
    char closer = object ? '}' : ']';

    parser->at++;
    while (skip_blanks(parser)) {
        if (*parser->at == closer) {
            parser->at++;
            return true;
        }
        bool parsed = object ? parse_member(parser, parent)
                             : cJSON_AddItemToArray(parent, parse_value(parser));
        if (!parsed || !skip_blanks(parser)) {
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

static cJSON *parse_container(Parser *parser)
{
    if (parser->depth == JSON_DEPTH_MAX) {
        report(parser, parser->at, "nested too deeply; the limit is %d levels", JSON_DEPTH_MAX);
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

static cJSON *parse_value(Parser *parser)
{
    if (!skip_blanks(parser)) {
        return NULL;
    }
    const char *start = parser->at;
    cJSON *item = NULL;

    if (++parser->values > JSON_VALUES_MAX) {
        report(parser, start, "too many values; the limit is %d", JSON_VALUES_MAX);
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
        set_place(parser, item, start);
    }
    return item;
}

cJSON *json_parse(const char *label, const char *text, int first_place, Error *error)
{
    Parser parser = {
        .label = label, .text = text, .at = text, .first_place = first_place, .error = error};
    cJSON *root = parse_value(&parser);

    if (root && skip_blanks(&parser) &&
        (*parser.at == '\0' || fail_expecting(&parser, "the end of the file"))) {
        return root;
    }
    cJSON_Delete(root);
    return NULL;
}
