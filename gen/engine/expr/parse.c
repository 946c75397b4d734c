/* Names are resolved before parsing starts. A resolver parses the layers that it meets, and doing
 * that from deep within brackets would multiply the two depths on the stack. */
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
} Level;

typedef struct {
    const char *symbol;
    Level level;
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
    NodeId node; /* of a name; NODE_NONE if the resolver refused it and has set the error */
} Word;

typedef struct {
    Graph *graph;
    const char *text;
    const Word *next;
    int depth;
    Error *error;
} Parser;

static NodeId parse_choice(Parser *parser);

static int column_of(const Parser *parser, const Token *token)
{
    int column = 1;

    for (const char *at = parser->text; at < token->text; at++) {
        bool continues_character = ((unsigned char)*at & 0xc0) == 0x80;
        column += !continues_character;
    }
    return column;
}

/* Passes `node` on; if there is none, puts the token's place before the error. */
static NodeId locate(const Parser *parser, const Token *token, NodeId node)
{
    if (node == NODE_NONE) {
        error_format_prefix(parser->error, "column %d", column_of(parser, token));
    }
    return node;
}

#define fail_at(parser, token, ...) \
    (error_format((parser)->error, ERROR_BAD_INPUT, __VA_ARGS__), locate(parser, token, NODE_NONE))

static NodeId fail_expecting(const Parser *parser, const char *expected)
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

static bool accept(Parser *parser, const char *symbol)
{
    bool found = token_is(&parser->next->token, symbol);

    parser->next += found;
    return found;
}

static NodeId emit(Parser *parser, const Token *token, Op op, NodeId a, NodeId b, NodeId c)
{
    return locate(parser, token, graph_op(parser->graph, op, a, b, c, parser->error));
}

static NodeId parse_nested(Parser *parser, NodeId (*parse)(Parser *))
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

static NodeId fail_unclosed(const Parser *parser, const Token *opening, const char *expected)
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

static NodeId parse_call(Parser *parser)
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
        args[count] = parse_nested(parser, parse_choice);
        if (args[count++] == NODE_NONE) {
            return NODE_NONE;
        }
    }
    return locate(parser, token,
                  function_call(function, parser->graph, args, count, parser->error));
}

static NodeId parse_value(Parser *parser)
{
    const Word *word = parser->next;
    const Token *token = &word->token;

    if (token->kind == TOKEN_FUNCTION) {
        return parse_call(parser);
    }
    if (token->kind == TOKEN_NUMBER) {
        parser->next++;
        return locate(parser, token, graph_constant(parser->graph, token->value, parser->error));
    }
    if (token->kind == TOKEN_NAME && (word->node != NODE_NONE || !token_advice(token))) {
        parser->next++;
        return locate(parser, token, word->node);
    }
    if (!accept(parser, "(")) {
        return fail_expecting(parser, "a number, a name or \"(\"");
    }
    NodeId node = parse_nested(parser, parse_choice);
    if (node == NODE_NONE || accept(parser, ")")) {
        return node;
    }
    return fail_unclosed(parser, token, "an operator or \")\"");
}

static NodeId parse_signed(Parser *parser)
{
    const Token *token = &parser->next->token;

    if (!accept(parser, "-") && !accept(parser, "+") && !accept(parser, "!")) {
        return parse_value(parser);
    }
    NodeId node = parse_nested(parser, parse_signed);
    if (node == NODE_NONE || token_is(token, "+")) {
        return node;
    }
    return emit(parser, token, token_is(token, "-") ? OP_NEGATE : OP_NOT, node, NODE_NONE,
                NODE_NONE);
}

static const Operator *find_operator(const Token *token, Level level)
{
    for (size_t i = 0; i < sizeof OPERATORS / sizeof *OPERATORS; i++) {
        if (OPERATORS[i].level == level && token_is(token, OPERATORS[i].symbol)) {
            return &OPERATORS[i];
        }
    }
    return NULL;
}

/* Operands joined by the operators of one level, from left to right. */
static NodeId parse_level(Parser *parser, Level level)
{
    if (level > LEVEL_PRODUCT) {
        return parse_signed(parser);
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

static NodeId parse_choice(Parser *parser)
{
    NodeId condition = parse_level(parser, LEVEL_OR);
    const Token *token = &parser->next->token;

    if (condition == NODE_NONE || !accept(parser, "?")) {
        return condition;
    }
    NodeId chosen = parse_nested(parser, parse_choice);
    if (chosen == NODE_NONE) {
        return NODE_NONE;
    }
    if (!accept(parser, ":")) {
        return fail_expecting(parser, "the \":\" of condition ? a : b");
    }
    NodeId otherwise = parse_nested(parser, parse_choice);
    if (otherwise == NODE_NONE) {
        return NODE_NONE;
    }
    return emit(parser, token, OP_SELECT, condition, chosen, otherwise);
}

static NodeId parse_whole(Parser *parser)
{
    NodeId node = parse_choice(parser);
    const Token *token = &parser->next->token;

    if (node == NODE_NONE || token->kind == TOKEN_END) {
        return node;
    }
    if (token_is(token, ")")) {
        return fail_at(parser, token, "this \")\" closes nothing; remove it or add a \"(\"");
    }
    return fail_expecting(parser, "an operator");
}

static bool read_words(const Parser *parser, Word *words)
{
    for (const char *at = parser->text;; words++) {
        words->node = NODE_NONE;
        if (!token_read(at, &words->token, parser->error)) {
            locate(parser, &words->token, NODE_NONE);
            return false;
        }
        if (words->token.kind == TOKEN_END) {
            return true;
        }
        at = words->token.text + words->token.length;
    }
}

/* Stops at the first refusal, which the parser reports unless it meets a mistake before it. */
static void resolve_names(Word *words, ExprResolver *resolve, void *context, Error *error)
{
    for (; words->token.kind != TOKEN_END; words++) {
        if (words->token.kind != TOKEN_NAME) {
            continue;
        }
        char name[NAME_SIZE];
        copy_name(&words->token, name);
        words->node = resolve(context, name, error);
        if (words->node == NODE_NONE) {
            return;
        }
    }
}

NodeId expr_parse(Graph *graph, const char *text, ExprResolver *resolve, void *context,
                  Error *error)
{
    Parser parser = {.graph = graph, .text = text, .error = error};
    size_t length = strnlen(text, EXPR_LENGTH_MAX + 1);

    if (length > EXPR_LENGTH_MAX) {
        return fail_at(&parser, &(Token){.text = text + EXPR_LENGTH_MAX},
                       "longer than %d bytes; move a part into a layer of its own",
                       EXPR_LENGTH_MAX);
    }
    Word *words = calloc(length + 1, sizeof *words);
    if (!words) {
        (void)error_no_memory(error);
        return NODE_NONE;
    }
    NodeId node = NODE_NONE;
    if (read_words(&parser, words)) {
        resolve_names(words, resolve, context, error);
        parser.next = words;
        node = parse_whole(&parser);
    }
    free(words);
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
