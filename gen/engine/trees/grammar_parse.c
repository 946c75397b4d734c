#include <ctype.h>
#include <math.h>
#include <string.h>

#include "gen/engine/trees/grammar.h"

enum {
    NUMBER_DIGITS_MAX = 15, /* a double holds this many exactly */
    DECIMAL = 10,
};

/* Typographic characters, as in text copied from a book, and the ASCII that they stand for. */
static const struct {
    const char *text;
    char code;
} TYPESET[] = {
    {"\u2212", '-'}, {"\u2013", '-'}, {"\u2227", '^'}, {"\u2019", '\''}, {"\u2032", '\''}};

static const char SPACES[] = " \t\r\n";

/* Returns 0 and does not advance if the next character is not a symbol. */
static char read_code(const char **at)
{
    char code = **at;

    for (size_t i = 0; i < sizeof TYPESET / sizeof *TYPESET; i++) {
        size_t size = strlen(TYPESET[i].text);

        if (strncmp(*at, TYPESET[i].text, size) == 0) {
            *at += size;
            return TYPESET[i].code;
        }
    }
    if (code <= ' ' || code > '~' || code == '(' || code == ')') {
        return 0;
    }
    ++*at;
    return code;
}

/* Not strtod(), which would take the first dot of "1..2". */
static bool read_number(const char **at, float *out)
{
    const char *text = *at + strspn(*at, SPACES);
    double divisor = *text == '-' ? -1 : 1;
    double value = 0;
    int digits = 0;

    for (text += *text == '-'; isdigit((unsigned char)*text); text++, digits++) {
        value = value * DECIMAL + (*text - '0');
    }
    if (*text == '.' && isdigit((unsigned char)text[1])) {
        for (text++; isdigit((unsigned char)*text); text++, digits++) {
            value = value * DECIMAL + (*text - '0');
            divisor *= DECIMAL;
        }
    }
    if (digits == 0 || digits > NUMBER_DIGITS_MAX || fabs(value / divisor) > GRAMMAR_ARGUMENT_MAX) {
        return false;
    }
    *out = (float)(value / divisor);
    *at = text + strspn(text, SPACES);
    return true;
}

/* `*at` is just after the opening parenthesis. */
static bool read_argument(const char **at, GrammarSymbol *symbol)
{
    symbol->has_argument = true;
    if (!read_number(at, &symbol->low)) {
        return false;
    }
    symbol->high = symbol->low;
    if (strncmp(*at, "..", 2) == 0) {
        *at += 2;
        if (!read_number(at, &symbol->high)) {
            return false;
        }
    }
    return *(*at)++ == ')';
}

static bool read_symbol(const char **at, GrammarSymbol *symbol, Error *error)
{
    const char *start = *at;

    symbol->code = read_code(at);
    if (!symbol->code) {
        return error_set(error,
                         "no symbol at \"%.24s\"; a symbol is one ASCII character, and only its "
                         "number goes in ( )",
                         start);
    }
    if (**at != '(') {
        return true;
    }
    ++*at;
    return read_argument(at, symbol) ||
           error_set(error,
                     "cannot read \"%.24s\"; in ( ) goes a number from -%d to %d, or a range such "
                     "as (20..40)",
                     start, GRAMMAR_ARGUMENT_MAX, GRAMMAR_ARGUMENT_MAX);
}

static bool read_phrase(Grammar *grammar, const char *text, GrammarRange *out, Error *error)
{
    const char *outermost = NULL;
    int depth = 0;

    *out = (GrammarRange){.first = (uint16_t)grammar->symbol_count};
    for (text += strspn(text, SPACES); *text; text += strspn(text, SPACES)) {
        if (grammar->symbol_count == GRAMMAR_SYMBOLS_MAX) {
            return error_set(error, "the start and the rules have over %d symbols; shorten them",
                             GRAMMAR_SYMBOLS_MAX);
        }
        outermost = depth == 0 ? text : outermost;
        depth += (*text == '[') - (*text == ']');
        if (depth < 0) {
            return error_set(error, "unbalanced brackets: the ] at \"%.24s\" has no [", text);
        }
        if (!read_symbol(&text, &grammar->symbols[grammar->symbol_count++], error)) {
            return false;
        }
        out->count++;
    }
    return depth == 0 ||
           error_set(error, "unbalanced brackets: the [ at \"%.24s\" has no ]", outermost);
}

bool grammar_set_start(Grammar *grammar, const char *text, Error *error)
{
    return read_phrase(grammar, text, &grammar->start, error);
}

bool grammar_add_rule(Grammar *grammar, const char *symbol, const char *text, double weight,
                      Error *error)
{
    const char *end = symbol;
    unsigned char code = (unsigned char)*symbol;

    if (!read_code(&end) || end != symbol + 1 || *end || code == '[' || code == ']') {
        return error_set(error,
                         "a rule is for one ASCII character other than a bracket, not for \"%s\"",
                         symbol);
    }
    if (grammar->production_count == GRAMMAR_RULES_MAX) {
        return error_set(error, "too many rules; the limit is %d", GRAMMAR_RULES_MAX);
    }
    GrammarRange *choices = &grammar->choices[code];

    if (choices->count++ == 0) {
        choices->first = (uint16_t)grammar->production_count;
    }
    Production *production = &grammar->productions[grammar->production_count++];

    production->weight = (float)weight;
    return read_phrase(grammar, text, &production->phrase, error);
}
