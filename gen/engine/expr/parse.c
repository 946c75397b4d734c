/* A recursive descent parser. Names are resolved before parsing starts, because a resolver may
 * parse other expressions, and doing that inside brackets would multiply the stack depth. */
#include "gen/engine/expr/parse.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/voxel/block.h"
#include "gen/engine/expr/function.h"
#include "gen/engine/expr/token.h"

typedef enum {
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_EQUALITY,
    LEVEL_ORDER,
    LEVEL_SUM,
    LEVEL_PRODUCT,
} Precedence;

typedef struct {
    const char *symbol;
    Precedence level;
    Op op;
    bool swapped; /* a > b is b < a */
} Operator;

static const Operator OPERATORS[] = {
    {"||", LEVEL_OR, OP_OR, false},           {"&&", LEVEL_AND, OP_AND, false},
    {"==", LEVEL_EQUALITY, OP_EQUAL, false},  {"!=", LEVEL_EQUALITY, OP_NOT_EQUAL, false},
    {"<", LEVEL_ORDER, OP_LESS, false},       {"<=", LEVEL_ORDER, OP_LESS_EQUAL, false},
    {">", LEVEL_ORDER, OP_LESS, true},        {">=", LEVEL_ORDER, OP_LESS_EQUAL, true},
    {"+", LEVEL_SUM, OP_ADD, false},          {"-", LEVEL_SUM, OP_SUBTRACT, false},
    {"*", LEVEL_PRODUCT, OP_MULTIPLY, false}, {"/", LEVEL_PRODUCT, OP_DIVIDE, false},
    {"%", LEVEL_PRODUCT, OP_MODULO, false},
};

typedef struct {
    Token token;
    NodeId node; /* of a name; NODE_NONE if the resolver failed and has set the error */
} ResolvedToken;

typedef struct {
    Graph *graph;
    const char *text;
    const ResolvedToken *next;
    int depth;
    Error *error;
} ExprParser;

static NodeId parse_ternary(ExprParser *parser);

static int column_of(const ExprParser *parser, const Token *token)
{
    int column = 1;

    for (const char *at = parser->text; at < token->text; at++) {
        bool continues_character = ((unsigned char)*at & 0xc0) == 0x80;
        column += !continues_character;
    }
    return column;
}

/* Returns `node`. If it is NODE_NONE, puts the token's column before the error. */
static NodeId locate(const ExprParser *parser, const Token *token, NodeId node)
{
    if (node == NODE_NONE) {
        error_format_prefix(parser->error, "column %d", column_of(parser, token));
    }
    return node;
}

#define fail_at(parser, token, ...) \
    (error_format((parser)->error, ERROR_BAD_INPUT, __VA_ARGS__), locate(parser, token, NODE_NONE))

static NodeId fail_expecting(const ExprParser *parser, const char *expected)
{
    const Token *token = &parser->next->token;
    const char *advice = token_advice(token);

    if (token->kind == TOKEN_END) {
        return fail_at(parser, token, "expected %s, but the expression ends", expected);
    }
    if (advice) {
        return fail_at(parser, token, "unexpected \"%.*s\"; %s", token->length, token->text,
                       advice);
    }
    return fail_at(parser, token, "expected %s, but found \"%.*s\"", expected, token->length,
                   token->text);
}

static bool accept(ExprParser *parser, const char *symbol)
{
    bool found = token_is(&parser->next->token, symbol);

    parser->next += found;
    return found;
}

static NodeId emit(ExprParser *parser, const Token *token, Op op, NodeId a, NodeId b, NodeId c)
{
    return locate(parser, token, graph_op(parser->graph, op, a, b, c, parser->error));
}

static NodeId parse_nested(ExprParser *parser, NodeId (*parse)(ExprParser *))
{
    if (parser->depth == EXPR_DEPTH_MAX) {
        return fail_at(parser, &parser->next->token,
                       "nested more than %d deep; move a part into a layer of its own",
                       EXPR_DEPTH_MAX);
    }
    parser->depth++;
    NodeId node = parse(parser);
    parser->depth--;
    return node;
}

static NodeId fail_unclosed(const ExprParser *parser, const Token *opening, const char *expected)
{
    if (parser->next->token.kind == TOKEN_END) {
        return fail_at(parser, opening, "this \"(\" is never closed; add a \")\"");
    }
    return fail_expecting(parser, expected);
}

static void copy_name(const Token *token, char name[NAME_SIZE])
{
    snprintf(name, NAME_SIZE, "%.*s", token->length, token->text);
}

static NodeId parse_call(ExprParser *parser)
{
    const Token *token = &parser->next[0].token;
    const Token *opening = &parser->next[1].token;
    char name[NAME_SIZE];

    copy_name(token, name);
    const Function *function = function_find(name, parser->error);
    if (!function) {
        return token_advice(token) ? fail_expecting(parser, "a value")
                                   : locate(parser, token, NODE_NONE);
    }
    parser->next += 2;

    NodeId args[FUNCTION_ARGS_MAX];
    int count = 0;
    while (!accept(parser, ")")) {
        if (count > 0 && !accept(parser, ",")) {
            return fail_unclosed(parser, opening, "an operator, \",\" or \")\"");
        }
        if (count == FUNCTION_ARGS_MAX) {
            return fail_at(parser, token, "a call takes at most %d arguments", FUNCTION_ARGS_MAX);
        }
        args[count] = parse_nested(parser, parse_ternary);
        if (args[count++] == NODE_NONE) {
            return NODE_NONE;
        }
    }
    return locate(parser, token,
                  function_call(function, parser->graph, args, count, parser->error));
}

static NodeId parse_value(ExprParser *parser)
{
    const ResolvedToken *resolved = parser->next;
    const Token *token = &resolved->token;

    if (token->kind == TOKEN_FUNCTION) {
        return parse_call(parser);
    }
    if (token->kind == TOKEN_NUMBER) {
        parser->next++;
        return locate(parser, token, graph_constant(parser->graph, token->value, parser->error));
    }
    if (token->kind == TOKEN_NAME && (resolved->node != NODE_NONE || !token_advice(token))) {
        parser->next++;
        return locate(parser, token, resolved->node);
    }
    if (!accept(parser, "(")) {
        return fail_expecting(parser, "a number, a name or \"(\"");
    }
    NodeId node = parse_nested(parser, parse_ternary);
    if (node == NODE_NONE || accept(parser, ")")) {
        return node;
    }
    return fail_unclosed(parser, token, "an operator or \")\"");
}

static NodeId parse_unary(ExprParser *parser)
{
    const Token *token = &parser->next->token;

    if (!accept(parser, "-") && !accept(parser, "+") && !accept(parser, "!")) {
        return parse_value(parser);
    }
    NodeId node = parse_nested(parser, parse_unary);
    if (node == NODE_NONE || token_is(token, "+")) {
        return node;
    }
    return emit(parser, token, token_is(token, "-") ? OP_NEGATE : OP_NOT, node, NODE_NONE,
                NODE_NONE);
}

static const Operator *find_operator(const Token *token, Precedence level)
{
    for (size_t i = 0; i < sizeof OPERATORS / sizeof *OPERATORS; i++) {
        if (OPERATORS[i].level == level && token_is(token, OPERATORS[i].symbol)) {
            return &OPERATORS[i];
        }
    }
    return NULL;
}

/* Operands joined by the operators of one level, from left to right. */
static NodeId parse_level(ExprParser *parser, Precedence level)
{
    if (level > LEVEL_PRODUCT) {
        return parse_unary(parser);
    }
    NodeId left = parse_level(parser, level + 1);

    for (const Operator *previous = NULL; left != NODE_NONE;) {
        const Token *token = &parser->next->token;
        const Operator *found = find_operator(token, level);
        if (!found) {
            break;
        }
        if (previous && (level == LEVEL_EQUALITY || level == LEVEL_ORDER)) {
            return fail_at(parser, token, "comparisons do not chain; write a %s b && b %s c",
                           previous->symbol, found->symbol);
        }
        parser->next++;
        NodeId right = parse_level(parser, level + 1);
        if (right == NODE_NONE) {
            return NODE_NONE;
        }
        left = found->swapped ? emit(parser, token, found->op, right, left, NODE_NONE)
                              : emit(parser, token, found->op, left, right, NODE_NONE);
        previous = found;
    }
    return left;
}

static NodeId parse_ternary(ExprParser *parser)
{
    NodeId condition = parse_level(parser, LEVEL_OR);
    const Token *token = &parser->next->token;

    if (condition == NODE_NONE || !accept(parser, "?")) {
        return condition;
    }
    NodeId chosen = parse_nested(parser, parse_ternary);
    if (chosen == NODE_NONE) {
        return NODE_NONE;
    }
    if (!accept(parser, ":")) {
        return fail_expecting(parser, "the \":\" of condition ? a : b");
    }
    NodeId otherwise = parse_nested(parser, parse_ternary);
    if (otherwise == NODE_NONE) {
        return NODE_NONE;
    }
    return emit(parser, token, OP_SELECT, condition, chosen, otherwise);
}

static NodeId parse_whole(ExprParser *parser)
{
    NodeId node = parse_ternary(parser);
    const Token *token = &parser->next->token;

    if (node == NODE_NONE || token->kind == TOKEN_END) {
        return node;
    }
    if (token_is(token, ")")) {
        return fail_at(parser, token, "this \")\" closes nothing; remove it or add a \"(\"");
    }
    return fail_expecting(parser, "an operator");
}

static bool tokenize(const ExprParser *parser, ResolvedToken *tokens)
{
    for (const char *at = parser->text;; tokens++) {
        tokens->node = NODE_NONE;
        if (!token_read(at, &tokens->token, parser->error)) {
            locate(parser, &tokens->token, NODE_NONE);
            return false;
        }
        if (tokens->token.kind == TOKEN_END) {
            return true;
        }
        at = tokens->token.text + tokens->token.length;
    }
}

/* Stops at the first failure. The parser reports that unless it finds an earlier mistake. */
static void resolve_names(ResolvedToken *tokens, ExprResolver *resolve, void *context, Error *error)
{
    for (; tokens->token.kind != TOKEN_END; tokens++) {
        if (tokens->token.kind != TOKEN_NAME) {
            continue;
        }
        char name[NAME_SIZE];
        copy_name(&tokens->token, name);
        tokens->node = resolve(context, name, error);
        if (tokens->node == NODE_NONE) {
            return;
        }
    }
}

NodeId expr_parse(Graph *graph, const char *text, ExprResolver *resolve, void *context,
                  Error *error)
{
    ExprParser parser = {.graph = graph, .text = text, .error = error};
    size_t length = strnlen(text, EXPR_LENGTH_MAX + 1);

    if (length > EXPR_LENGTH_MAX) {
        return fail_at(&parser, &(Token){.text = text + EXPR_LENGTH_MAX},
                       "longer than %d bytes; move a part into a layer of its own",
                       EXPR_LENGTH_MAX);
    }
    ResolvedToken *tokens = calloc(length + 1, sizeof *tokens);
    if (!tokens) {
        (void)error_no_memory(error);
        return NODE_NONE;
    }
    NodeId node = NODE_NONE;
    if (tokenize(&parser, tokens)) {
        resolve_names(tokens, resolve, context, error);
        parser.next = tokens;
        node = parse_whole(&parser);
    }
    free(tokens);
    return node;
}

bool expr_is_name(const char *name)
{
    size_t length = strlen(name);
    Token token;
    Error error;

    return length < NAME_SIZE && token_read(name, &token, &error) && token.kind == TOKEN_NAME &&
           (size_t)token.length == length;
}
