/* Changes to any number of chunks: at most one patch per chunk. A zeroed set is empty. */
#ifndef OROGEN_VIEW_STREAM_PATCH_SET_H
#define OROGEN_VIEW_STREAM_PATCH_SET_H

#include "gen/world/edit/chunk_patch.h"

typedef struct {
    Buffer patches; /* sorted by region, then by slot; none is empty */
    size_t run_bytes;
} PatchSet;

/* Leaves it empty. */
void patch_set_free(PatchSet *set);

static inline int patch_set_count(const PatchSet *set)
{
    return (int)(set->patches.size / sizeof(ChunkPatch));
}

static inline ChunkPatch *patch_set_at(const PatchSet *set, int index)
{
    return (ChunkPatch *)set->patches.data + index;
}

static inline size_t patch_set_bytes(const PatchSet *set)
{
    return set->patches.capacity + set->run_bytes;
}

/* An empty patch if the set has none for that chunk. */
const ChunkPatch *patch_set_find(const PatchSet *set, ChunkPos pos);

/* Merges a copy of `patch` in, as the later change. A failure changes nothing. */
bool patch_set_add(PatchSet *set, const ChunkPatch *patch, Error *error);

void patch_set_remove(PatchSet *set, int first, int count);

/* How many patches from `first` on lie in the same region as that one. */
int patch_set_region_size(const PatchSet *set, int first);

#endif
