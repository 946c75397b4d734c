#include "gen/engine/expr/function.h"

#include <stdio.h>
#include <string.h>

#include "common/base/suggest.h"
#include "gen/engine/expr/offset.h"

/* After a failure every step gives NODE_NONE, so a formula needs no checks. Formulas make one call
 * per statement, since node ids follow the call order and C does not fix the order of arguments. */
typedef struct {
    Graph *graph;
    Error *error;
    bool failed;
} NodeBuilder;

struct Function {
    const char *name, *parameters;
    NodeId (*formula)(NodeBuilder *builder, const NodeId *args); /* or NULL: the function is `op` */
    int arg_count;
    Op op;
    bool variadic; /* takes any further arguments, one at a time */
};

static NodeId ternary(NodeBuilder *builder, Op op, NodeId a, NodeId b, NodeId c)
{
    NodeId node =
        builder->failed ? NODE_NONE : graph_op(builder->graph, op, a, b, c, builder->error);

    builder->failed = node == NODE_NONE;
    return node;
}

static NodeId binary(NodeBuilder *builder, Op op, NodeId a, NodeId b)
{
    return ternary(builder, op, a, b, NODE_NONE);
}

static NodeId unary(NodeBuilder *builder, Op op, NodeId a)
{
    return binary(builder, op, a, NODE_NONE);
}

static NodeId constant(NodeBuilder *builder, double value)
{
    NodeId node = graph_constant(builder->graph, value, builder->error);

    builder->failed |= node == NODE_NONE;
    return node;
}

static NodeId build_ceil(NodeBuilder *builder, const NodeId *args)
{
    NodeId negated = unary(builder, OP_NEGATE, args[0]);
    return unary(builder, OP_NEGATE, unary(builder, OP_FLOOR, negated));
}

static NodeId build_round(NodeBuilder *builder, const NodeId *args)
{
    NodeId half = constant(builder, 0.5);
    return unary(builder, OP_FLOOR, binary(builder, OP_ADD, args[0], half));
}

static NodeId build_fract(NodeBuilder *builder, const NodeId *args)
{
    return binary(builder, OP_SUBTRACT, args[0], unary(builder, OP_FLOOR, args[0]));
}

static NodeId build_sign(NodeBuilder *builder, const NodeId *args)
{
    NodeId zero = constant(builder, 0);
    NodeId positive = binary(builder, OP_LESS, zero, args[0]);
    NodeId negative = binary(builder, OP_LESS, args[0], zero);
    return binary(builder, OP_SUBTRACT, positive, negative);
}

static NodeId build_tan(NodeBuilder *builder, const NodeId *args)
{
    NodeId sine = unary(builder, OP_SIN, args[0]);
    NodeId cosine = unary(builder, OP_COS, args[0]);
    return binary(builder, OP_DIVIDE, sine, cosine);
}

static NodeId build_hypot(NodeBuilder *builder, const NodeId *args)
{
    NodeId first = binary(builder, OP_MULTIPLY, args[0], args[0]);
    NodeId second = binary(builder, OP_MULTIPLY, args[1], args[1]);
    return unary(builder, OP_SQRT, binary(builder, OP_ADD, first, second));
}

static NodeId build_remap(NodeBuilder *builder, const NodeId *args)
{
    NodeId offset = binary(builder, OP_SUBTRACT, args[0], args[1]);
    NodeId span = binary(builder, OP_SUBTRACT, args[2], args[1]);
    return ternary(builder, OP_MIX, args[3], args[4], binary(builder, OP_DIVIDE, offset, span));
}

static NodeId build_offset(NodeBuilder *builder, const NodeId *args)
{
    return graph_offset(builder->graph, args[0], args[1], args[2], builder->error);
}

static const Function FUNCTIONS[] = {
    {"min", "a, b, ...", .arg_count = 2, .op = OP_MIN, .variadic = true},
    {"max", "a, b, ...", .arg_count = 2, .op = OP_MAX, .variadic = true},
    {"abs", "value", .arg_count = 1, .op = OP_ABS},
    {"sign", "value", .arg_count = 1, .formula = build_sign},
    {"floor", "value", .arg_count = 1, .op = OP_FLOOR},
    {"ceil", "value", .arg_count = 1, .formula = build_ceil},
    {"round", "value", .arg_count = 1, .formula = build_round},
    {"fract", "value", .arg_count = 1, .formula = build_fract},
    {"mod", "value, divisor", .arg_count = 2, .op = OP_MODULO},
    {"clamp", "value, low, high", .arg_count = 3, .op = OP_CLAMP},
    {"mix", "a, b, share", .arg_count = 3, .op = OP_MIX},
    {"lerp", "a, b, share", .arg_count = 3, .op = OP_MIX},
    {"remap", "value, from_a, from_b, to_a, to_b", .arg_count = 5, .formula = build_remap},
    {"step", "edge, value", .arg_count = 2, .op = OP_LESS_EQUAL},
    {"smoothstep", "from, to, value", .arg_count = 3, .op = OP_SMOOTHSTEP},
    {"sqrt", "value", .arg_count = 1, .op = OP_SQRT},
    {"hypot", "a, b", .arg_count = 2, .formula = build_hypot},
    {"pow", "base, exponent", .arg_count = 2, .op = OP_POWER},
    {"exp", "value", .arg_count = 1, .op = OP_EXP},
    {"log", "value", .arg_count = 1, .op = OP_LOG},
    {"sin", "radians", .arg_count = 1, .op = OP_SIN},
    {"cos", "radians", .arg_count = 1, .op = OP_COS},
    {"tan", "radians", .arg_count = 1, .formula = build_tan},
    {"offset", "value, dx, dz", .arg_count = 3, .formula = build_offset},
};

const Function *function_find(const char *name, Error *error)
{
    Suggestion suggestion = {.wanted = name};
    char names[ERROR_MESSAGE_SIZE] = "";

    for (size_t i = 0, used = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
        if (strcmp(name, FUNCTIONS[i].name) == 0) {
            return &FUNCTIONS[i];
        }
        suggest_offer(&suggestion, FUNCTIONS[i].name);
        used += snprintf(names + used, sizeof names - used, " %s", FUNCTIONS[i].name);
    }
    if (suggest_result(&suggestion)) {
        (void)error_set(error, "unknown function \"%s\"; did you mean \"%s\"?", name,
                        suggestion.best);
    } else {
        (void)error_set(error, "unknown function \"%s\"; the functions are%s", name, names);
    }
    return NULL;
}

NodeId function_call(const Function *function, Graph *graph, const NodeId *args, int count,
                     Error *error)
{
    NodeBuilder builder = {.graph = graph, .error = error};
    int wanted = function->arg_count;

    if (count < wanted || (count > wanted && !function->variadic)) {
        error_format(error, ERROR_BAD_INPUT, "%s(%s) takes %d%s argument%s, not %d", function->name,
                     function->parameters, wanted, function->variadic ? " or more" : "",
                     wanted == 1 ? "" : "s", count);
        return NODE_NONE;
    }
    if (function->formula) {
        return function->formula(&builder, args);
    }
    NodeId node = ternary(&builder, function->op, args[0], wanted > 1 ? args[1] : NODE_NONE,
                          wanted > 2 ? args[2] : NODE_NONE);
    for (int i = wanted; i < count; i++) {
        node = binary(&builder, function->op, node, args[i]);
    }
    return node;
}
