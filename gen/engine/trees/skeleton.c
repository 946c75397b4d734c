#include "gen/engine/trees/skeleton.h"

#include <stdlib.h>

enum {
    FIRST_ROOM = 64
};

/* Returns the array with room for one more item, or as it was if memory ran out. */
static void *make_room(Skeleton *skeleton, void *items, int count, int *room, size_t item_size)
{
    if (count < *room) {
        return items;
    }
    int wanted = count > 0 ? 2 * count : FIRST_ROOM;
    void *grown = realloc(items, (size_t)wanted * item_size);

    if (!grown) {
        skeleton->out_of_memory = true;
        return items;
    }
    *room = wanted;
    return grown;
}

void skeleton_add_segment(Skeleton *skeleton, TreeSegment segment)
{
    skeleton->segments = make_room(skeleton, skeleton->segments, skeleton->segment_count,
                                   &skeleton->segment_room, sizeof segment);
    if (!skeleton->out_of_memory) {
        skeleton->segments[skeleton->segment_count++] = segment;
    }
}

void skeleton_add_leaf(Skeleton *skeleton, TreeLeaf leaf)
{
    skeleton->leaves = make_room(skeleton, skeleton->leaves, skeleton->leaf_count,
                                 &skeleton->leaf_room, sizeof leaf);
    if (!skeleton->out_of_memory) {
        skeleton->leaves[skeleton->leaf_count++] = leaf;
    }
}

void skeleton_free(Skeleton *skeleton)
{
    free(skeleton->segments);
    free(skeleton->leaves);
    *skeleton = (Skeleton){0};
}
