/* A field as it is some way off: a copy of its nodes, with x and z moved. */
#ifndef OROGEN_GEN_ENGINE_EXPR_OFFSET_H
#define OROGEN_GEN_ENGINE_EXPR_OFFSET_H

#include "gen/engine/expr/graph.h"

enum {
    OFFSET_MAX = 100000 /* blocks */
};

/* The node whose value at x, z is that of `field` at x + dx, z + dz. The two must be constants, and
 * are rounded to whole blocks. NODE_NONE on failure. */
NodeId graph_offset(Graph *graph, NodeId field, NodeId dx, NodeId dz, Error *error);

#endif
