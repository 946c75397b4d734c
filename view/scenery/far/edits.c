#include "view/scenery/far/edits.h"

#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "common/os/thread.h"

enum {
    BUCKETS = 1024
};

typedef struct FarEditedChunk {
    struct FarEditedChunk *next;
    ChunkPos pos;
    ChunkSurface surface;
} FarEditedChunk;

struct FarEdits {
    Mutex lock;
    uint64_t revision;
    FarEditedChunk *buckets[BUCKETS]; /* a hash table with chaining */
};

FarEdits *far_edits_create(Error *error)
{
    FarEdits *edits = calloc(1, sizeof *edits);

    if (!edits) {
        (void)error_no_memory(error);
        return NULL;
    }
    mutex_init(&edits->lock);
    return edits;
}

void far_edits_destroy(FarEdits *edits)
{
    if (!edits) {
        return;
    }
    for (int i = 0; i < BUCKETS; i++) {
        while (edits->buckets[i]) {
            FarEditedChunk *first = edits->buckets[i];

            edits->buckets[i] = first->next;
            free(first);
        }
    }
    mutex_destroy(&edits->lock);
    free(edits);
}

/* The link to the chunk, or else the empty one at the end of its chain. */
static FarEditedChunk **link_to(FarEdits *edits, ChunkPos pos)
{
    FarEditedChunk **link = &edits->buckets[random_at(0, pos.x, pos.z) % BUCKETS];

    while (*link && !chunk_pos_equal((*link)->pos, pos)) {
        link = &(*link)->next;
    }
    return link;
}

static void forget(FarEdits *edits, ChunkPos pos)
{
    mutex_lock(&edits->lock);
    FarEditedChunk **link = link_to(edits, pos);
    FarEditedChunk *chunk = *link;

    if (chunk) {
        *link = chunk->next;
        free(chunk);
        edits->revision++;
    }
    mutex_unlock(&edits->lock);
}

bool far_edits_put(FarEdits *edits, ChunkPos pos, const ChunkSurface *surface, Error *error)
{
    if (!surface) {
        forget(edits, pos);
        return true;
    }
    mutex_lock(&edits->lock);
    FarEditedChunk **link = link_to(edits, pos);
    FarEditedChunk *chunk = *link ? *link : calloc(1, sizeof *chunk);

    if (chunk && (!*link || memcmp(&chunk->surface, surface, sizeof *surface) != 0)) {
        chunk->pos = pos;
        chunk->surface = *surface;
        *link = chunk;
        edits->revision++;
    }
    mutex_unlock(&edits->lock);
    return chunk || error_no_memory(error);
}

uint64_t far_edits_revision(FarEdits *edits)
{
    mutex_lock(&edits->lock);
    uint64_t revision = edits->revision;
    mutex_unlock(&edits->lock);
    return revision;
}

bool far_edits_get(FarEdits *edits, ChunkPos pos, ChunkSurface *out)
{
    mutex_lock(&edits->lock);
    const FarEditedChunk *chunk = *link_to(edits, pos);
    if (chunk) {
        *out = chunk->surface;
    }
    mutex_unlock(&edits->lock);
    return chunk != NULL;
}

void far_edits_visit(FarEdits *edits, void (*visit)(void *context, ChunkPos pos), void *context)
{
    mutex_lock(&edits->lock);
    for (int i = 0; i < BUCKETS; i++) {
        for (const FarEditedChunk *chunk = edits->buckets[i]; chunk; chunk = chunk->next) {
            visit(context, chunk->pos);
        }
    }
    mutex_unlock(&edits->lock);
}
