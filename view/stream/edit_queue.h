/* Edits that have passed their checks, applied a chunk at a time and in the order given. Only the
 * main thread uses the queue. No tile unloads until it is empty. */
#ifndef OROGEN_VIEW_STREAM_EDIT_QUEUE_H
#define OROGEN_VIEW_STREAM_EDIT_QUEUE_H

#include "view/stream/history.h"
#include "view/stream/stream.h"

enum {
    /* Work is counted in blocks, and this is what unpacking and packing a chunk counts as. */
    EDIT_WORK_PER_CHUNK = 1 << 13,
    EDIT_WORK_PER_FRAME = 1 << 18,
    URGENT_MESHES_PER_FRAME = 25, /* that a frame waits for */
    EDITED_RING_SIZE = 1 << 15,   /* more chunks than are ever loaded */
};

/* Either a box, which `paste` may give the blocks of, or a step of the history. */
typedef struct {
    Edit box;
    const Paste *paste;
    bool undoable;
    const PatchSet *step;
    bool reverse;
} EditRequest;

typedef struct QueuedEdit QueuedEdit;

/* When zeroed, it is empty. */
typedef struct {
    QueuedEdit *first, *last;
    ChunkPatch change; /* working memory */
    EditHistory history;
    int stroke_depth;
    bool stroke_begun; /* the open stroke has had an edit */
    /* Both since the last update. */
    int64_t work_done;
    int urgent_meshes;
    ChunkPos edited[EDITED_RING_SIZE];
    uint64_t edited_count; /* ever */
} EditQueue;

/* For stream_next_edited(). */
static inline void edit_queue_list_edited(EditQueue *queue, ChunkPos pos)
{
    queue->edited[queue->edited_count++ % EDITED_RING_SIZE] = pos;
}

/* Drops what is not applied yet. */
void edit_queue_free(EditQueue *queue);

/* Copies the request. If nothing is ahead of it, applies a frame's worth of it at once. */
bool edit_queue_add(ChunkStream *stream, const EditRequest *request, Error *error);

/* The first applies what is left of a frame's work and begins the next frame, and the second
 * applies everything. A failure is a notice, and ends that edit. */
void edit_queue_end_frame(ChunkStream *stream);
void edit_queue_finish(ChunkStream *stream);

#endif
