/* Expressions in a config, and the names that they may use. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_SECTIONS_EXPRESSION_H
#define OROGEN_GEN_ENGINE_CONFIG_SECTIONS_EXPRESSION_H

#include "gen/engine/config/loader.h"

enum {
    NO_LAYER = -1
};

/* Compiles text or a number; a NULL item gives NODE_NONE. On meeting a layer that is not built yet,
 * it fails with Loader.wanted_layer set. */
bool expression_read(Loader *loader, const cJSON *item, NodeId *out);

/* The same for an expression that shapes the ground, and so cannot use height, slope and so on. */
bool expression_read_shaping(Loader *loader, const cJSON *item, NodeId *out);

/* Whether a layer may not have this name. */
bool expression_is_reserved(const char *name);

/* Passes on what a graph_*() call gave, putting the place of `item` on its error. */
NodeId expression_placed(Loader *loader, const cJSON *item, NodeId node);

#endif
