/* The world's trees around a moving eye, found by a thread of their own. */
#ifndef OROGEN_VIEW_SCENERY_TREES_WOODS_H
#define OROGEN_VIEW_SCENERY_TREES_WOODS_H

#include "view/scenery/trees/library.h"

enum {
    WOODS_REACH_MAX = 1024 /* blocks */
};

typedef struct Woods Woods;

/* `config` and `gen` must outlive the woods. */
Woods *woods_create(const Config *config, const Generator *gen, Error *error);
void woods_destroy(Woods *woods); /* accepts NULL */

/* Asks for the trees within `reach` blocks, and takes those found so far. Fails once the search
 * has. */
bool woods_update(Woods *woods, Vec3 eye, int reach, Error *error);

/* The same, until none is lacking. */
bool woods_settle(Woods *woods, Vec3 eye, int reach, Error *error);

/* Good until the next update; NULL while there is nothing to show. */
const TreeScene *woods_scene(const Woods *woods);

#endif
