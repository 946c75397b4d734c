/* The tree meshes around a moving eye. A background thread lists the trees, tile by tile. */
#ifndef OROGEN_VIEW_SCENERY_TREES_WOODS_H
#define OROGEN_VIEW_SCENERY_TREES_WOODS_H

#include "view/scenery/trees/library.h"

enum {
    TREE_STREAM_REACH_MAX = 1024 /* blocks */
};

typedef struct Woods Woods;

/* `config` and `gen` must outlive the stream. */
Woods *woods_create(const Config *config, const Generator *gen, Error *error);
void woods_destroy(Woods *stream); /* accepts NULL */

/* Takes the finished tiles, and requests those within `reach` blocks. Fails once a tile has. */
bool woods_update(Woods *stream, Vec3 eye, int reach, Error *error);

/* The same, until no tile is missing. */
bool woods_settle(Woods *stream, Vec3 eye, int reach, Error *error);

/* Valid until the next update; NULL while there is nothing to show. */
const TreeScene *woods_scene(const Woods *stream);

#endif
