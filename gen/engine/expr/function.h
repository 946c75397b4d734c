/* The functions of the expression language, in terms of the operations of op.h. */
#ifndef OROGEN_GEN_ENGINE_EXPR_FUNCTION_H
#define OROGEN_GEN_ENGINE_EXPR_FUNCTION_H

#include "gen/engine/expr/graph.h"

enum {
    FUNCTION_ARGS_MAX = 64
};

typedef struct Function Function;

/* NULL, with `error` set, if there is no such function. */
const Function *function_find(const char *name, Error *error);

/* The node for a call, or NODE_NONE with `error` set, as for the wrong number of arguments. */
NodeId function_call(const Function *function, Graph *graph, const NodeId *args, int count,
                     Error *error);

#endif
