#include "gen/world/merge/merge_region.h"

#include <stdlib.h>

typedef struct {
    const World *into;
    Region *from;
    int copied;
    StoredChunk chunks[REGION_CHUNKS];
} RegionCopy;

static bool refuse_conflict(const Region *from, const Region *current, int slot, Error *error)
{
    ChunkPos pos = region_chunk(from->pos, slot);

    if (from->entries[slot].edited) {
        return error_set(error,
                         "%s: chunk %d,%d has other edits than in %s, and merging would lose one "
                         "or the other; make the two agree, or leave this part out",
                         from->path, pos.x, pos.z, current->path);
    }
    return error_set(error,
                     "%s: chunk %d,%d differs from that in %s, though neither is edited; make "
                     "every shard with one version of Orogen",
                     from->path, pos.x, pos.z, current->path);
}

/* Whether the part's chunk should replace the one that `current` has. */
static bool should_replace(RegionCopy *copy, const Region *current, int slot, bool *replace,
                           Error *error)
{
    const RegionEntry *theirs = &copy->from->entries[slot];
    const RegionEntry *ours = &current->entries[slot];

    if (theirs->edited != ours->edited) {
        *replace = theirs->edited;
        return true;
    }
    if (theirs->hash != ours->hash) {
        return refuse_conflict(copy->from, current, slot, error);
    }
    /* The part may be deleted next, so replace the world's copy of the chunk if it is damaged. */
    *replace = !region_read_chunk(current, slot, &copy->chunks[slot], error);
    return !*replace || error->kind == ERROR_DAMAGED;
}

static bool choose_chunks(void *context, const Region *current,
                          const StoredChunk *changes[REGION_CHUNKS], Error *error)
{
    RegionCopy *copy = context;

    if (!world_check_current(copy->into, current, error)) {
        return false;
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        bool wanted = region_has_chunk(copy->from, slot);
        bool in_both = wanted && region_has_chunk(current, slot);

        if (in_both && !should_replace(copy, current, slot, &wanted, error)) {
            return false;
        }
        if (wanted) {
            if (!region_read_chunk(copy->from, slot, &copy->chunks[slot], error)) {
                return false;
            }
            changes[slot] = &copy->chunks[slot];
            copy->copied++;
        }
    }
    return true;
}

bool merge_region(const World *into, const World *from, RegionPos pos, MergeCounts *counts,
                  Error *error)
{
    RegionCopy *copy = calloc(1, sizeof *copy);

    if (!copy) {
        return error_no_memory(error);
    }
    copy->into = into;
    copy->from = world_open_region(from, pos, error);

    bool ok = copy->from && world_update_region(into, pos, choose_chunks, copy, error);

    if (ok) {
        counts->copied += copy->copied;
        counts->kept += copy->from->chunk_count - copy->copied;
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        buffer_free(&copy->chunks[slot].bytes);
    }
    region_close(copy->from);
    free(copy);
    return ok;
}
