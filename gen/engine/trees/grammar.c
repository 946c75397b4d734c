#include "gen/engine/trees/grammar.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"

/* An upper bound on the size of an expansion. Each count saturates at GRAMMAR_GROWTH_MAX + 1. */
typedef struct {
    int symbols, parts;
} GrowthBound;

static GrowthBound phrase_growth(const Grammar *grammar, GrammarRange phrase,
                                 const GrowthBound *per_code)
{
    GrowthBound sum = {0, 0};

    for (int i = phrase.first; i < phrase.first + phrase.count; i++) {
        GrowthBound growth = per_code[(int)grammar->symbols[i].code];

        sum.symbols = min_int(sum.symbols + growth.symbols, GRAMMAR_GROWTH_MAX + 1);
        sum.parts = min_int(sum.parts + growth.parts, GRAMMAR_GROWTH_MAX + 1);
    }
    return sum;
}

/* Takes each code's growth one iteration further, by its worst rule. */
static void iterate_bounds(const Grammar *grammar, GrowthBound per_code[GRAMMAR_CODES])
{
    GrowthBound before[GRAMMAR_CODES];

    memcpy(before, per_code, sizeof before);
    for (int code = 0; code < GRAMMAR_CODES; code++) {
        GrammarRange choices = grammar->choices[code];
        GrowthBound most = {0, 0};

        for (int i = choices.first; i < choices.first + choices.count; i++) {
            GrowthBound growth = phrase_growth(grammar, grammar->productions[i].phrase, before);

            most.symbols = max_int(most.symbols, growth.symbols);
            most.parts = max_int(most.parts, growth.parts);
            per_code[code] = most;
        }
    }
}

/* Gives the most symbols that the last iteration can have. */
static bool bound_growth(const Grammar *grammar, int *out, Error *error)
{
    GrowthBound per_code[GRAMMAR_CODES];

    for (int code = 0; code < GRAMMAR_CODES; code++) {
        per_code[code] = (GrowthBound){1, code == 'F' || code == 'L' || code == '{'};
    }
    *out = grammar->start.count;
    for (int done = 0; done < grammar->iterations; done++) {
        iterate_bounds(grammar, per_code);

        GrowthBound growth = phrase_growth(grammar, grammar->start, per_code);
        bool too_long = growth.symbols > GRAMMAR_GROWTH_MAX;

        if (too_long || growth.parts > GRAMMAR_PARTS_MAX) {
            return error_set(error,
                             "the grammar explodes: iteration %d can pass the limit of %d %s; set "
                             "\"iterations\" to %d or less, or shorten the rules",
                             done + 1, too_long ? GRAMMAR_GROWTH_MAX : GRAMMAR_PARTS_MAX,
                             too_long ? "symbols" : "segments and leaves", done);
        }
        *out = growth.symbols;
    }
    return true;
}

bool grammar_check_growth(const Grammar *grammar, Error *error)
{
    int symbols = 0;

    return bound_growth(grammar, &symbols, error);
}

static GrammarRange choose(const Grammar *grammar, GrammarRange choices, Random *random)
{
    const Production *production = &grammar->productions[choices.first];
    const Production *last = production + choices.count - 1;
    double total = 0;

    if (production == last) {
        return last->phrase;
    }
    for (int i = 0; i < choices.count; i++) {
        total += production[i].weight;
    }
    double draw = total * random_float(random);

    for (; production < last && draw >= production->weight; production++) {
        draw -= production->weight;
    }
    return production->phrase;
}

/* The rules are context-free, so depth-first expansion equals parallel rewriting. */
static void rewrite(const Grammar *grammar, GrammarRange phrase, int iterations, Random *random,
                    GrammarWord *word)
{
    for (int i = phrase.first; i < phrase.first + phrase.count; i++) {
        GrammarRange choices = grammar->choices[(int)grammar->symbols[i].code];

        if (iterations > 0 && choices.count > 0) {
            rewrite(grammar, choose(grammar, choices, random), iterations - 1, random, word);
        } else {
            word->symbols[word->count++] = (uint16_t)i;
        }
    }
}

bool grammar_expand(const Grammar *grammar, Random *random, GrammarWord *out, Error *error)
{
    int most = 0;

    *out = (GrammarWord){0};
    if (!bound_growth(grammar, &most, error)) {
        return false;
    }
    out->symbols = malloc(((size_t)most + 1) * sizeof *out->symbols);
    if (!out->symbols) {
        return error_no_memory(error);
    }
    rewrite(grammar, grammar->start, grammar->iterations, random, out);
    return true;
}
