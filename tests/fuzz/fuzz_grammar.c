/* The input is a byte of options, a line with the start, and a line "SYMBOL=TEXT" for each rule.
 * A grammar that is accepted must grow a tree that keeps within a model's bounds. */
#include <string.h>

#include "gen/engine/trees/model.h"
#include "tests/fuzz/fuzz.h"

enum {
    OPTION_ITERATIONS = 0x0f,
    OPTION_WORLD_DIALECT = 0x10,
    OPTION_UNFITTED = 0x20,
    /* Longer words are expanded but not grown: one tree would cost thousands of other inputs. */
    GROWN_SYMBOLS_MAX = 400,
};

static bool read_grammar(char *text, Grammar *grammar, Error *error)
{
    bool ok = grammar_set_start(grammar, strsep(&text, "\n"), error);

    while (ok && text) {
        char *line = strsep(&text, "\n");
        const char *symbol = strsep(&line, "=");

        ok = grammar_add_rule(grammar, symbol, line ? line : "", 1, error);
    }
    return ok && grammar_check_growth(grammar, error);
}

static void grow(const Species *species)
{
    Random random = {0};
    GrammarWord word = {0};
    TreeModel model = {0};
    Error error = {0};

    require(grammar_expand(&species->grammar, &random, &word, &error), error.message);
    require(word.count <= GRAMMAR_GROWTH_MAX, "a word keeps within the limit");
    free(word.symbols);
    if (word.count > GROWN_SYMBOLS_MAX) {
        return;
    }
    require(tree_model_grow(&model, species, 0, &error), error.message);
    require(model.run_count > 0, "a tree has a foot");
    for (int i = 0; i < model.run_count; i++) {
        const TreeRun *run = &model.runs[i];

        require(abs(run->x) <= model.reach && abs(run->z) <= model.reach &&
                    run->y + run->length <= model.height,
                "a model's size covers its blocks");
    }
    require(model.height <= TREE_HEIGHT_MAX && model.reach <= TREE_REACH_MAX,
            "a tree keeps within the limits");
    tree_model_free(&model);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0) {
        return 0;
    }
    char *text = input_text(data + 1, size - 1);
    Error error = {0};
    Species species = {
        .shape = TREE_GRAMMAR,
        .log = BLOCK_OAK_LOG,
        .leaves = BLOCK_OAK_LEAVES,
        .min_height = 6,
        .max_height = 9,
        .radius = TREE_REACH_MAX,
        .fit = !(data[0] & OPTION_UNFITTED),
        .style = {.dialect = data[0] & OPTION_WORLD_DIALECT ? DIALECT_WORLD : DIALECT_TURTLE,
                  .angle = 25,
                  .length = 1,
                  .length_decay = 1,
                  .trunk_radius = 0.5,
                  .radius_decay = 0.7,
                  .droop = 0.1,
                  .leaf_size = 1.5,
                  .leaf_aspect = 0.8},
        .grammar.iterations = data[0] & OPTION_ITERATIONS,
    };

    if (read_grammar(text, &species.grammar, &error)) {
        grow(&species);
    } else {
        require_message(&error);
    }
    free(text);
    return 0;
}
