#include "view/stream/patch_set.h"

#include <stdlib.h>
#include <string.h>

static const ChunkPatch NO_PATCH;

void patch_set_free(PatchSet *set)
{
    patch_set_remove(set, 0, patch_set_count(set));
    buffer_free(&set->patches);
}

static int compare_regions(ChunkPos a, ChunkPos b)
{
    const RegionPos left = region_of_chunk(a);
    const RegionPos right = region_of_chunk(b);

    return left.z != right.z ? left.z - right.z : left.x - right.x;
}

/* Sets `*index` to where the patch for `pos` is, or belongs. */
static bool find_index(const PatchSet *set, ChunkPos pos, int *index)
{
    int low = 0;
    int high = patch_set_count(set);

    while (low < high) {
        const int middle = low + (high - low) / 2;
        const ChunkPos there = patch_set_at(set, middle)->pos;
        const int order = compare_regions(there, pos);

        if (order ? order < 0 : region_slot(there) < region_slot(pos)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *index = low;
    return low < patch_set_count(set) && chunk_pos_equal(patch_set_at(set, low)->pos, pos);
}

const ChunkPatch *patch_set_find(const PatchSet *set, ChunkPos pos)
{
    int index = 0;

    return find_index(set, pos, &index) ? patch_set_at(set, index) : &NO_PATCH;
}

/* A merge reserves for its worst case, and patches are kept for long. */
static void shrink_to_fit(Buffer *runs)
{
    uint8_t *data = realloc(runs->data, runs->size);

    if (data) {
        *runs = (Buffer){data, runs->size, runs->size};
    }
}

bool patch_set_add(PatchSet *set, const ChunkPatch *patch, Error *error)
{
    ChunkPatch merged = {0};
    int index = 0;
    const bool found = find_index(set, patch->pos, &index);

    if (!buffer_reserve(&set->patches, sizeof merged, error) ||
        !patch_merge(found ? patch_set_at(set, index) : &NO_PATCH, patch, &merged, error)) {
        return false;
    }
    patch_set_remove(set, index, found);
    if (merged.runs.size == 0) {
        buffer_free(&merged.runs);
        return true;
    }
    shrink_to_fit(&merged.runs);
    memmove(patch_set_at(set, index + 1), patch_set_at(set, index),
            (size_t)(patch_set_count(set) - index) * sizeof merged);
    *patch_set_at(set, index) = merged;
    set->patches.size += sizeof merged;
    set->run_bytes += merged.runs.capacity;
    return true;
}

void patch_set_remove(PatchSet *set, int first, int count)
{
    if (count == 0) {
        return;
    }
    for (int i = first; i < first + count; i++) {
        set->run_bytes -= patch_set_at(set, i)->runs.capacity;
        buffer_free(&patch_set_at(set, i)->runs);
    }
    memmove(patch_set_at(set, first), patch_set_at(set, first + count),
            (size_t)(patch_set_count(set) - first - count) * sizeof(ChunkPatch));
    set->patches.size -= (size_t)count * sizeof(ChunkPatch);
}

int patch_set_region_size(const PatchSet *set, int first)
{
    int end = first;

    while (end < patch_set_count(set) &&
           compare_regions(patch_set_at(set, end)->pos, patch_set_at(set, first)->pos) == 0) {
        end++;
    }
    return end - first;
}
