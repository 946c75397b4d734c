#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gen/engine/trees/turtle.h"

/* `rules` are texts such as "A=AB", and end with NULL. */
static Grammar grammar_of(const char *start, int iterations, const char *const *rules)
{
    Grammar grammar = {.iterations = iterations};
    Error error;

    assert_true(grammar_set_start(&grammar, start, &error));
    for (; *rules; rules++) {
        assert_true(grammar_add_rule(&grammar, (char[]){**rules, 0}, *rules + 2, 1, &error));
    }
    return grammar;
}

#define GRAMMAR(start, iterations, ...) grammar_of(start, iterations, (const char *[]){__VA_ARGS__})

static char *expand(const Grammar *grammar)
{
    Random random = {1};
    GrammarWord word;
    Error error;

    assert_true(grammar_expand(grammar, &random, &word, &error));
    char *text = test_calloc((size_t)word.count + 1, 1);

    for (int i = 0; i < word.count; i++) {
        text[i] = grammar->symbols[word.symbols[i]].code;
    }
    free(word.symbols);
    return text;
}

static int count_of(const char *text, char code)
{
    int count = 0;

    for (; *text; text++) {
        count += *text == code;
    }
    return count;
}

static void assert_counts(const Grammar *grammar, int symbols, int segments)
{
    char *text = expand(grammar);

    assert_int_equal(strlen(text), symbols);
    assert_int_equal(count_of(text, 'F'), segments);
    test_free(text);
}

static void all_symbols_are_rewritten_at_once(void **state)
{
    Grammar grammar = GRAMMAR("AB", 2, "A=AB", "B=BAB", NULL);
    char *text = expand(&grammar);

    (void)state;
    assert_string_equal(text, "ABBABBABABBAB");
    test_free(text);
}

static void the_reference_grammars_have_their_known_sizes(void **state)
{
    Grammar broad =
        GRAMMAR("S", 8, "S=F[^X][%X][&%X]", "X=F[^%D][&D][/D][%D]", "D=F[^X][**%FX][&%X]", NULL);
    Grammar fountain = GRAMMAR("S", 8, "S=[**$X][*%Y][&%Z][//$O][/$$P][**$Z][^$$P][&&$Y][///%X]",
                               "X=F[^XL]", "Y=F[&YL]", "Z=F[*ZL]", "O=F[/OL]", "P=F[^PL]", NULL);

    (void)state;
    assert_counts(&broad, 126293, 9424);
    assert_counts(&fountain, 368, 63);
}

static void rules_are_picked_by_weight(void **state)
{
    Grammar grammar = GRAMMAR("A", 5, "A=AAAAAAAAAX", NULL);
    Error error;

    (void)state;
    assert_true(grammar_add_rule(&grammar, "X", "a", 1, &error));
    assert_true(grammar_add_rule(&grammar, "X", "b", 3, &error));
    assert_true(grammar_add_rule(&grammar, "X", "c", 6, &error));
    char *text = expand(&grammar); /* 1 + 9 + 81 + 729 picks; each range is 3 deviations wide */

    assert_in_range(count_of(text, 'a'), 82 - 26, 82 + 26);
    assert_in_range(count_of(text, 'b'), 246 - 40, 246 + 40);
    assert_in_range(count_of(text, 'c'), 492 - 42, 492 + 42);
    test_free(text);
}

static void growth_is_bounded_by_the_worst_rule_and_iteration(void **state)
{
    Grammar fits = GRAMMAR("A", 18, "A=A", "A=AA", NULL); /* 2^18 < 500,000 < 2^19 */
    Grammar passes = GRAMMAR("A", 19, "A=A", "A=AA", NULL);
    Grammar segments = GRAMMAR("F", 16, "F=FF", NULL);
    Grammar shrinks = GRAMMAR("AAAAAA", 32, "A=BBBBBBBBBB", "B=CCCCCCCCCC", "C=DDDDDDDDDD",
                              "D=EEEEEEEEEE", "E=GGGGGGGGGG", "G= ", NULL);
    Error error;

    (void)state;
    assert_true(grammar_check_growth(&fits, &error));
    assert_false(grammar_check_growth(&passes, &error));
    assert_non_null(strstr(error.message, "to 18 or less"));
    assert_false(grammar_check_growth(&segments, &error));
    assert_false(grammar_check_growth(&shrinks, &error));
}

static Skeleton draw(Dialect dialect, const char *text)
{
    TurtleStyle style = {dialect,           .angle = 90,         .length = 1,   .length_decay = 0.5,
                         .trunk_radius = 1, .radius_decay = 0.8, .leaf_size = 2};
    Grammar grammar = GRAMMAR(text, 0, NULL);
    Skeleton skeleton = {0};
    Random random = {1};
    GrammarWord word;
    Error error;

    assert_true(grammar_expand(&grammar, &random, &word, &error));
    assert_true(turtle_draw(&style, &grammar, word, &random, &skeleton, &error));
    free(word.symbols);
    return skeleton;
}

static void the_turtle_ends_where_its_symbols_say(void **state)
{
    static const struct {
        Dialect dialect;
        const char *text;
        TreePoint end;
    } CASES[] = {
        {DIALECT_TURTLE, "F+F", {-1, 1, 0}},
        {DIALECT_TURTLE, "F\u2212F", {1, 1, 0}},
        {DIALECT_TURTLE, "F&F", {0, 1, -1}},
        {DIALECT_TURTLE, "F^F", {0, 1, 1}},
        {DIALECT_TURTLE, "F/&F", {-1, 1, 0}},
        {DIALECT_TURTLE, "F\\&F", {1, 1, 0}},
        {DIALECT_TURTLE, "F(3)|F", {0, 2, 0}},
        {DIALECT_TURTLE, "F&/(37)$&F", {0, 0, 0}},
        {DIALECT_TURTLE, "f'Q*F", {0, 2, 0}},
        {DIALECT_TURTLE, "[+F]F[F]", {0, 1.5F, 0}},
        {DIALECT_TURTLE, "\"(2.5)+(60)F(2)", {-4.3301F, 2.5F, 0}},
        {DIALECT_TURTLE, "F+~(1)FF", {-1.7071F, 0.2929F, 0}},
        {DIALECT_TURTLE, "F|F(9)", {0, 0, 0}},
        {DIALECT_WORLD, "F^F", {0, 1, 1}},
        {DIALECT_WORLD, "F&F", {0, 1, -1}},
        {DIALECT_WORLD, "F*F", {-1, 1, 0}},
        {DIALECT_WORLD, "F/^F", {1, 1, 0}},
        {DIALECT_WORLD, "F^$F", {1, 1, 0}},
        {DIALECT_WORLD, "F^%+F", {-1, 1, 0}},
    };

    (void)state;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Skeleton skeleton = draw(CASES[i].dialect, CASES[i].text);
        TreePoint end = skeleton.segments[skeleton.segment_count - 1].to;
        TreePoint wanted = CASES[i].end;

        if (!(fabsf(end.x - wanted.x) + fabsf(end.y - wanted.y) + fabsf(end.z - wanted.z) < 1e-3)) {
            fail_msg("%s ends at %g, %g, %g", CASES[i].text, end.x, end.y, end.z);
        }
        skeleton_free(&skeleton);
    }
}

static void segments_taper_into_their_branches_and_tips_get_leaves(void **state)
{
    Skeleton tips = draw(DIALECT_TURTLE, "F[+F][-!(0.5)F]");
    Skeleton marked = draw(DIALECT_TURTLE, "FL(2)[+F][-F]");

    (void)state;
    assert_true(tips.segments[0].from_radius == 1 && tips.segments[0].to_radius == 0.8F);
    assert_true(tips.segments[1].from_radius == 0.8F && tips.segments[2].from_radius == 0.4F);
    assert_int_equal(tips.leaf_count, 2);
    assert_true(tips.leaves[1].centre.x == 0.5F && tips.leaves[1].radius == 2);
    assert_int_equal(marked.leaf_count, 1);
    assert_true(marked.leaves[0].centre.y == 1 && marked.leaves[0].radius == 4);
    skeleton_free(&tips);
    skeleton_free(&marked);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_symbols_are_rewritten_at_once),
        cmocka_unit_test(the_reference_grammars_have_their_known_sizes),
        cmocka_unit_test(rules_are_picked_by_weight),
        cmocka_unit_test(growth_is_bounded_by_the_worst_rule_and_iteration),
        cmocka_unit_test(the_turtle_ends_where_its_symbols_say),
        cmocka_unit_test(segments_taper_into_their_branches_and_tips_get_leaves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
