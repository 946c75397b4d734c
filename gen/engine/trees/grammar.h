/* A stochastic L-system and its expansion. docs/trees.md has the syntax. */
#ifndef OROGEN_GEN_ENGINE_TREES_GRAMMAR_H
#define OROGEN_GEN_ENGINE_TREES_GRAMMAR_H

#include "common/base/error.h"
#include "common/base/random.h"

enum {
    GRAMMAR_SYMBOLS_MAX = 1024, /* as written, in the start and all rules */
    GRAMMAR_RULES_MAX = 64,
    GRAMMAR_ITERATIONS_MAX = 32,
    GRAMMAR_GROWTH_MAX = 500000, /* symbols after any iteration */
    GRAMMAR_PARTS_MAX = 50000,   /* segments and leaves among them */
    GRAMMAR_ARGUMENT_MAX = 1000,
    GRAMMAR_CODES = 128,
};

typedef struct {
    char code; /* printable ASCII */
    bool has_argument;
    float low, high; /* the argument is drawn from this range */
} GrammarSymbol;

/* A range of Grammar.symbols, with balanced brackets; or of Grammar.productions. */
typedef struct {
    uint16_t first, count;
} GrammarRange;

typedef struct {
    GrammarRange phrase;
    float weight;
} Production;

/* Holds no pointers, and is empty when zeroed. */
typedef struct {
    int iterations;
    GrammarRange start;
    GrammarRange choices[GRAMMAR_CODES]; /* each code's range of `productions` */
    int production_count, symbol_count;
    Production productions[GRAMMAR_RULES_MAX];
    GrammarSymbol symbols[GRAMMAR_SYMBOLS_MAX];
} Grammar;

/* The result of rewriting. */
typedef struct {
    uint16_t *symbols; /* indices into Grammar.symbols; the caller frees it */
    int count;
} GrammarWord;

bool grammar_set_start(Grammar *grammar, const char *text, Error *error);

/* The rules for one symbol must be added one after another. `weight` is above 0. */
bool grammar_add_rule(Grammar *grammar, const char *symbol, const char *text, double weight,
                      Error *error);

/* Fails if any choice of rules might exceed a limit. It counts, and expands nothing. */
bool grammar_check_growth(const Grammar *grammar, Error *error);

/* Fails as grammar_check_growth() does, or when out of memory. */
bool grammar_expand(const Grammar *grammar, Random *random, GrammarWord *out, Error *error);

#endif
