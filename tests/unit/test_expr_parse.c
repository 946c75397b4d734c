#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/base/random.h"
#include "gen/engine/expr/parse.h"

enum {
    X_VALUE = 7,
};

/* Knows x, and two layers that are x again. */
static NodeId resolve(void *graph, const char *name, Error *error)
{
    if (strcmp(name, "x") == 0) {
        return graph_op(graph, OP_X, NODE_NONE, NODE_NONE, NODE_NONE, error);
    }
    if (strcmp(name, "floor") == 0 || strcmp(name, "höhe") == 0) {
        return expr_parse(graph, "x", resolve, graph, error);
    }
    error_format(error, ERROR_BAD_INPUT, "unknown name %s", name);
    return NODE_NONE;
}

static double evaluate(const Graph *graph, NodeId id)
{
    if (id == NODE_NONE) {
        return 0;
    }
    const Node *node = &graph->nodes[id];
    if (node->op < OP_ADD) {
        return node->op == OP_X ? X_VALUE : node->value;
    }
    return op_apply(node->op, evaluate(graph, node->args[0]), evaluate(graph, node->args[1]),
                    evaluate(graph, node->args[2]));
}

static bool run(const char *text, double *value, Error *error)
{
    Graph graph = {0};
    NodeId node = expr_parse(&graph, text, resolve, &graph, error);

    *value = evaluate(&graph, node);
    graph_free(&graph);
    return node != NODE_NONE;
}

static void assert_value(const char *text, double expected)
{
    Error error;
    double value;

    if (!run(text, &value, &error)) {
        fail_msg("%s: %s", text, error.message);
    }
    if (!(fabs(value - expected) <= 1e-15 * fabs(expected))) {
        fail_msg("%s is %.17g, not %.17g", text, value, expected);
    }
}

static void assert_refused(const char *text, const char *message)
{
    Error error = {0};
    double value;

    if (run(text, &value, &error) || !strstr(error.message, message)) {
        fail_msg("%s: got \"%s\", expected \"%s\"", text, error.message, message);
    }
}

static void operators_bind_as_in_c(void **state)
{
    (void)state;
    assert_value("1 + 2 * x", 15);
    assert_value("(1 + 2) * x", 21);
    assert_value("x - 2 - 1", 4);
    assert_value("28 / x / 2", 2);
    assert_value("2 * x % 4", 2);
    assert_value("-x + +2 - -1", -4);
    assert_value("!x + 1", 1);
    assert_value("x || 0 && 0", 1);
    assert_value("1 < x == 2 < x", 1);
    assert_value("x > 6 && x >= 7 && x <= 7 && x != 8 && !(x < 7) && !(x > 7)", 1);
    assert_value("x ? 1 : 0 ? 2 : 3", 1);
    assert_value("x < 0 ? 1 : x < 9 ? 2 : 3", 2);
    assert_value("x ? 0 ? 1 : 2 : 3", 2);
}

static void numbers_are_read_in_every_form(void **state)
{
    (void)state;
    assert_value(" 0.1\n", 0.1);
    assert_value(".5 + 5.", 5.5);
    assert_value("1.25e2 + 1E+1 + 25e-2", 135.25);
    assert_value("010", 10);
    assert_value("1e-99999999999999999999", 0);
    assert_value("true + true + false", 2);
    assert_value("pi", M_PI);
}

static void functions_give_their_documented_values(void **state)
{
    (void)state;
    assert_value("min(9, x, 8, 3) + max(1, 2, x)", 10);
    assert_value("abs(-x) + sign(-x) + 10 * sign(x) + sign(0)", 16);
    assert_value("floor(-x / 2)", -4);
    assert_value("ceil(-x / 2)", -3);
    assert_value("round(x / 2) * 10 + round(-x / 2)", 37);
    assert_value("fract(-x / 4)", 0.25);
    assert_value("mod(-x, 4) + -x % 4", 2);
    assert_value("clamp(x, 0, 5) + clamp(x, 10, 20)", 15);
    assert_value("mix(10, 20, x) + lerp(0, 2, 0.5)", 81);
    assert_value("remap(x, 5, 9, 100, 200)", 150);
    assert_value("step(7, x) + 2 * step(8, x)", 1);
    assert_value("smoothstep(6, 10, x)", 0.15625);
    assert_value("smoothstep(10, 6, x)", 0.84375);
    assert_value("smoothstep(7, 7, x) + 2 * smoothstep(8, 8, x)", 1);
    assert_value("sqrt(x + 2) + hypot(x, 24) + pow(x, 2)", 77);
    assert_value("exp(x) + log(x)", exp(7) + log(7));
    assert_value("sin(x) + 2 * cos(x) + 4 * tan(x)", sin(7) + 2 * cos(7) + 4 * tan(7));
    assert_value("x / 0 + x % 0 + sqrt(-x) + log(-x) + pow(-x, 0.5)", 0);
    assert_value("1 / (1 + exp(1000))", 0);
}

static void a_layer_may_share_a_functions_name(void **state)
{
    (void)state;
    assert_value("floor (floor / 2) + höhe", 10);
    assert_true(expr_is_name("floor") && expr_is_name("_a1") && expr_is_name("höhe"));
    assert_false(expr_is_name("") || expr_is_name("1a") || expr_is_name("a-b") ||
                 expr_is_name(" a") || expr_is_name("pi") || expr_is_name("a("));
}

static void constants_fold_to_one_node(void **state)
{
    Graph graph = {0};
    Error error;

    (void)state;
    NodeId node = expr_parse(&graph, "max(1, 2 * 3) > 5 ? ceil(1.5) : 0", resolve, &graph, &error);
    assert_int_equal(node, graph_constant(&graph, 2, &error));
    graph_free(&graph);
}

static void mistakes_get_a_column_a_cause_and_a_fix(void **state)
{
    static const char *const CASES[][2] = {
        {"", "column 1: expected a number, a name or \"(\", but the expression ends"},
        {"x + * 2", "column 5: expected a number, a name or \"(\", but found \"*\""},
        {"x 2", "column 3: expected an operator, but found \"2\""},
        {"höhe + y", "column 8: unknown name y"},
        {"x = y", "column 3: unexpected \"=\"; write \"==\""},
        {"x & 1", "column 3: unexpected \"&\"; write \"&&\""},
        {"x and 1", "column 3: unexpected \"and\"; write \"&&\""},
        {"(x or (1))", "column 4: unexpected \"or\"; write \"||\""},
        {"not x", "column 1: unexpected \"not\"; write \"!\""},
        {"if(x, 1, 2)", "write condition ? a : b"},
        {"x ^ 2", "column 3: unexpected \"^\"; write pow(a, b)"},
        {"1 < x <= 3", "column 7: comparisons do not chain; write a < b && b <= c"},
        {"2 * (x + 1", "column 5: this \"(\" is never closed"},
        {"abs(x", "column 4: this \"(\" is never closed"},
        {"x)", "column 2: this \")\" closes nothing"},
        {"x ? 1", "column 6: expected the \":\""},
        {"1 + 2x", "column 5: \"2x\" is not a number"},
        {"1.2.3", "is not a number"},
        {"1e", "is not a number"},
        {"1e999", "column 1: this number is too large"},
        {"clmap(x, 0, 1)", "column 1: unknown function \"clmap\"; did you mean \"clamp\"?"},
        {"wobble(x)", "the functions are min max"},
        {"clamp(x, 1)", "clamp(value, low, high) takes 3 arguments, not 2"},
        {"abs(x, 1)", "takes 1 argument, not 2"},
        {"min()", "takes 2 or more arguments, not 0"},
        {"min(1, 2,)", "column 10: expected a number"},
    };

    (void)state;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        assert_refused(CASES[i][0], CASES[i][1]);
    }
}

/* `before` so many times, `middle`, then `after` as often. */
static const char *wrap(const char *before, const char *middle, const char *after, int times,
                        char text[2 * EXPR_LENGTH_MAX])
{
    char *end = text;

    for (int i = 0; i < times; i++) {
        end = stpcpy(end, before);
    }
    end = stpcpy(end, middle);
    for (int i = 0; i < times; i++) {
        end = stpcpy(end, after);
    }
    return text;
}

static void limits_hold_to_the_byte_and_the_level(void **state)
{
    static const char *const NESTS[][2] = {{"(", ")"}, {"abs(", ")"}, {"-", ""}, {"0?0:", ""}};
    char text[2 * EXPR_LENGTH_MAX];
    char call[2 * EXPR_LENGTH_MAX + 8];

    (void)state;
    for (size_t i = 0; i < sizeof NESTS / sizeof *NESTS; i++) {
        assert_value(wrap(NESTS[i][0], "x", NESTS[i][1], EXPR_DEPTH_MAX, text), X_VALUE);
        assert_refused(wrap(NESTS[i][0], "x", NESTS[i][1], EXPR_DEPTH_MAX + 1, text), "64 deep");
    }
    assert_value(wrap("0", "1", "", EXPR_LENGTH_MAX - 1, text), 1);
    assert_refused(wrap("0", "1", "", EXPR_LENGTH_MAX, text), "longer than 4096 bytes");
    assert_refused(wrap("a", "", "", 65, text), "longer than 64 bytes");
    snprintf(call, sizeof call, "min(%s)", wrap("x,", "1", "", 63, text));
    assert_value(call, 1);
    snprintf(call, sizeof call, "min(%s)", wrap("x,", "1", "", 64, text));
    assert_refused(call, "at most 64 arguments");
}

static void random_text_is_parsed_or_refused_with_a_column(void **state)
{
    static const char *const PIECES[] = {"x", "1", "y", "(", ")", "min(", ",", "-",
                                         "*", "?", ":", "<", " ", ".",    "e", "\xff"};
    Random random = {3};
    int parsed = 0;

    (void)state;
    for (int i = 0; i < 5000; i++) {
        char text[64] = "";
        char *end = text;
        for (int count = random_between(&random, 1, 9); count > 0; count--) {
            end = stpcpy(end, PIECES[random_between(&random, 0, 15)]);
        }
        Error error = {0};
        double value;
        if (run(text, &value, &error)) {
            parsed++;
        } else {
            assert_memory_equal(error.message, "column ", strlen("column "));
        }
    }
    assert_true(parsed > 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(operators_bind_as_in_c),
        cmocka_unit_test(numbers_are_read_in_every_form),
        cmocka_unit_test(functions_give_their_documented_values),
        cmocka_unit_test(a_layer_may_share_a_functions_name),
        cmocka_unit_test(constants_fold_to_one_node),
        cmocka_unit_test(mistakes_get_a_column_a_cause_and_a_fix),
        cmocka_unit_test(limits_hold_to_the_byte_and_the_level),
        cmocka_unit_test(random_text_is_parsed_or_refused_with_a_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
