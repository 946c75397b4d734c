#include "gen/engine/expr/token.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/voxel/block.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/engine/expr/parse.h"

#define DIGITS "0123456789"
#define SPACES " \t\r\n"

enum {
    ASCII_END = 0x80,
};

static const struct {
    const char *name;
    double value;
} CONSTANTS[] = {{"true", 1}, {"false", 0}, {"pi", EXACT_PI}};

static const char *const LONG_SYMBOLS[] = {
    "===", "!==", "<=", ">=", "==", "!=", "&&", "||", "**", "<>", "=<", "=>",
};

static const struct {
    const char *wrong, *advice;
} ADVICE[] = {
    {"=", "write \"==\" to compare"},
    {"===", "write \"==\""},
    {"!==", "write \"!=\""},
    {"<>", "write \"!=\""},
    {"=<", "write \"<=\""},
    {"=>", "write \">=\""},
    {"&", "write \"&&\""},
    {"and", "write \"&&\""},
    {"AND", "write \"&&\""},
    {"|", "write \"||\""},
    {"or", "write \"||\""},
    {"OR", "write \"||\""},
    {"not", "write \"!\""},
    {"NOT", "write \"!\""},
    {"^", "write pow(a, b) for a power"},
    {"**", "write pow(a, b) for a power"},
    {"if", "write condition ? a : b"},
    {"[", "use round brackets"},
    {"{", "use round brackets"},
    {"\"", "write names without quotes"},
    {"'", "write names without quotes"},
};

static bool is_name_part(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
           isdigit((unsigned char)c) || (unsigned char)c >= ASCII_END;
}

/* The end of "e-12" or the like, if that is what starts at `at`; otherwise `at`. */
static const char *skip_exponent(const char *at)
{
    if (*at != 'e' && *at != 'E') {
        return at;
    }
    const char *digits = at + 1 + (at[1] == '-' || at[1] == '+');
    size_t count = strspn(digits, DIGITS);

    return count > 0 ? digits + count : at;
}

static bool read_number(Token *token, Error *error)
{
    int whole = (int)strspn(token->text, DIGITS);
    const char *fraction = token->text + whole + (token->text[whole] == '.');
    const char *end = skip_exponent(fraction + strspn(fraction, DIGITS));

    const char *word_end = end;
    while (is_name_part(*word_end) || *word_end == '.') {
        word_end++;
    }
    token->kind = TOKEN_NUMBER;
    token->length = (int)(word_end - token->text);
    if (word_end != end) {
        return error_set(error,
                         "\"%.*s\" is not a number; write 12, 0.5 or 1e-3, and * to multiply",
                         token->length, token->text);
    }

    token->value = c_strtod(token->text, NULL);
    return isfinite(token->value) || error_set(error, "this number is too large");
}

static bool read_name(Token *token, Error *error)
{
    while (is_name_part(token->text[token->length])) {
        token->length++;
    }
    if (token->length >= NAME_SIZE) {
        return error_set(error, "this name is longer than %d bytes", NAME_SIZE - 1);
    }
    for (size_t i = 0; i < sizeof CONSTANTS / sizeof *CONSTANTS; i++) {
        if (token_is(token, CONSTANTS[i].name)) {
            token->kind = TOKEN_NUMBER;
            token->value = CONSTANTS[i].value;
            return true;
        }
    }
    const char *after = token->text + token->length;
    token->kind = after[strspn(after, SPACES)] == '(' ? TOKEN_FUNCTION : TOKEN_NAME;
    return true;
}

static int symbol_length(const char *text)
{
    for (size_t i = 0; i < sizeof LONG_SYMBOLS / sizeof *LONG_SYMBOLS; i++) {
        size_t length = strlen(LONG_SYMBOLS[i]);
        if (strncmp(text, LONG_SYMBOLS[i], length) == 0) {
            return (int)length;
        }
    }
    return 1;
}

bool token_read(const char *text, Token *token, Error *error)
{
    text += strspn(text, SPACES);
    *token = (Token){.kind = TOKEN_END, .text = text};

    if (isdigit((unsigned char)text[0]) || (text[0] == '.' && isdigit((unsigned char)text[1]))) {
        return read_number(token, error);
    }
    if (is_name_part(text[0])) {
        return read_name(token, error);
    }
    if (text[0]) {
        token->kind = TOKEN_SYMBOL;
        token->length = symbol_length(text);
    }
    return true;
}

bool token_is(const Token *token, const char *text)
{
    return strncmp(token->text, text, token->length) == 0 && text[token->length] == '\0';
}

const char *token_advice(const Token *token)
{
    for (size_t i = 0; i < sizeof ADVICE / sizeof *ADVICE; i++) {
        if (token_is(token, ADVICE[i].wrong)) {
            return ADVICE[i].advice;
        }
    }
    return NULL;
}
