/* Expression text to nodes of a graph. docs/expressions.md describes the language. */
#ifndef OROGEN_GEN_ENGINE_EXPR_PARSE_H
#define OROGEN_GEN_ENGINE_EXPR_PARSE_H

#include "gen/engine/expr/graph.h"

enum {
    EXPR_LENGTH_MAX = 4096, /* bytes */
    EXPR_DEPTH_MAX = 64,    /* brackets, calls, signs and ?: within each other */
};

/* The node for a name, or NODE_NONE with `error` set. It is asked for every name but true, false
 * and pi: so for x, z, sea_level and height too. It may itself call expr_parse(). */
typedef NodeId ExprResolver(void *context, const char *name, Error *error);

/* The node for `text`, or NODE_NONE with `error` set to "column N: cause". A resolver's error gets
 * the same prefix. Columns count characters from 1. */
NodeId expr_parse(Graph *graph, const char *text, ExprResolver *resolve, void *context,
                  Error *error);

/* Whether an expression can refer to `name`: letters, digits, _ and non-ASCII characters, no digit
 * first, shorter than NAME_SIZE, and not true, false or pi. */
bool expr_is_name(const char *name);

#endif
