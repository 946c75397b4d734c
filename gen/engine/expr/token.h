/* The tokenizer of the expression language. */
#ifndef OROGEN_GEN_ENGINE_EXPR_TOKEN_H
#define OROGEN_GEN_ENGINE_EXPR_TOKEN_H

#include "common/base/error.h"

typedef enum {
    TOKEN_END,
    TOKEN_NUMBER,   /* true, false and pi too */
    TOKEN_NAME,     /* shorter than NAME_SIZE */
    TOKEN_FUNCTION, /* a name before "(" */
    TOKEN_SYMBOL,
} TokenKind;

typedef struct {
    TokenKind kind;
    const char *text; /* not terminated */
    int length;
    double value; /* TOKEN_NUMBER */
} Token;

/* Reads the first token of `text`, which is at most EXPR_LENGTH_MAX bytes long. On failure
 * token->text is the place of the mistake. */
bool token_read(const char *text, Token *token, Error *error);

bool token_is(const Token *token, const char *text);

/* What to write instead, if the token is another language's operator; or NULL. */
const char *token_advice(const Token *token);

#endif
