/* The tree meshes around a moving eye. A background thread lists the trees, tile by tile. */
#ifndef OROGEN_VIEW_SCENERY_TREES_TREE_STREAM_H
#define OROGEN_VIEW_SCENERY_TREES_TREE_STREAM_H

#include "view/scenery/trees/library.h"

enum {
    TREE_STREAM_REACH_MAX = 1024 /* blocks */
};

typedef struct TreeStream TreeStream;

/* `config` and `gen` must outlive the stream. */
TreeStream *tree_stream_create(const Config *config, const Generator *gen, Error *error);
void tree_stream_destroy(TreeStream *stream); /* accepts NULL */

/* Takes the finished tiles, and requests those within `reach` blocks. Fails once a tile has. */
bool tree_stream_update(TreeStream *stream, Vec3 eye, int reach, Error *error);

/* The same, until no tile is missing. */
bool tree_stream_settle(TreeStream *stream, Vec3 eye, int reach, Error *error);

/* Valid until the next update; NULL while there is nothing to show. */
const TreeScene *tree_stream_scene(const TreeStream *stream);

#endif
