/* Turns a cell's tree of ways into smooth, meandering rivers. */
#ifndef OROGEN_GEN_ENGINE_HYDROLOGY_CHANNELS_H
#define OROGEN_GEN_ENGINE_HYDROLOGY_CHANNELS_H

#include "gen/engine/hydrology/land.h"
#include "gen/engine/hydrology/reach.h"

typedef struct {
    Reach *items; /* for free() */
    int count, capacity;
} Reaches;

/* Appends the land's rivers. They shape nothing beyond CHANNEL_INFLUENCE blocks from their nodes.
 * Fails for want of memory. */
bool channels_trace(Land *land, Reaches *reaches);

enum {
    CHANNEL_INFLUENCE = 64
};

/* Fails for want of memory. */
bool reaches_append(Reaches *reaches, const Reach *reach);

#endif
