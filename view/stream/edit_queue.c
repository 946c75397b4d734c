#include "view/stream/edit_queue.h"

#include <stdlib.h>
#include <string.h>

#include "gen/world/source/tiles.h"
#include "view/stream/state.h"

_Static_assert((int)MESH_REACH < (int)CHUNK_SIDE, "an edit alters no mesh beyond its neighbours");

enum {
    URGENT_CHUNKS_MAX = 4 /* an edit of more chunks shows as the workers get to it */
};

struct QueuedEdit {
    QueuedEdit *next;
    EditRequest request;
    bool begins_step;
    int chunks, chunks_done;
    /* What `request.paste` points to. */
    Paste paste;
    Template template;
    BlockId cells[];
};

static void remove_first(EditQueue *queue)
{
    QueuedEdit *edit = queue->first;

    queue->first = edit->next;
    free(edit);
}

void edit_queue_free(EditQueue *queue)
{
    while (queue->first) {
        remove_first(queue);
    }
    buffer_free(&queue->change.runs);
    history_clear(&queue->history);
}

static void remesh(ChunkStream *stream, ChunkPos pos, bool urgent)
{
    StreamTile *tile = tile_map_find(&stream->map, pos);

    if (!tile) {
        return;
    }
    const ChunkSet bit = tile_bit(pos);
    const bool was_urgent = tile->urgent & bit;

    tile_map_invalidate(&stream->map, tile, bit);
    if ((was_urgent || (urgent && stream->queue.urgent_meshes < URGENT_MESHES_PER_FRAME)) &&
        (bit & (tile->wanted | tile->shown)) && tile_map_can_mesh(&stream->map, pos)) {
        tile->urgent |= bit;
        stream->queue.urgent_meshes += !was_urgent;
    }
}

/* Call these two with the lock held. */
static bool log_change(ChunkStream *stream, bool urgent, Error *error)
{
    EditQueue *queue = &stream->queue;
    const ChunkPos centre = queue->change.pos;

    if (!edit_log_record(&stream->edits, &queue->change, source_config(stream->source)->height,
                         error)) {
        return false;
    }
    for (int z = centre.z - 1; z <= centre.z + 1; z++) {
        for (int x = centre.x - 1; x <= centre.x + 1; x++) {
            remesh(stream, (ChunkPos){x, z}, urgent);
        }
    }
    edit_queue_list_edited(queue, centre);
    worker_pool_wake(&stream->pool);
    return true;
}

/* Undo needs no blocks: the log is applied to a chunk whenever it loads or is saved. */
static bool replay_unloaded(ChunkStream *stream, const ChunkPatch *patch, bool reverse,
                            Error *error)
{
    StreamTile *tile = tile_map_find(&stream->map, patch->pos);

    if (tile && !atomic_load(&tile->chunks)) {
        tile->ticket = 0; /* a load under way has read the log already */
    }
    stream->save_due = true;
    return patch_rebase(patch, reverse, NULL, &stream->queue.change, error) &&
           log_change(stream, false, error);
}

/* Makes the queue's `change` to a loaded chunk. */
static bool change_loaded(ChunkStream *stream, const QueuedEdit *edit, PackedChunk *packed,
                          Error *error)
{
    EditQueue *queue = &stream->queue;
    PackedChunk edited = {0};

    if (patch_run_count(&queue->change) == 0) {
        return true;
    }
    if ((edit->request.undoable && !history_record(&queue->history, &queue->change, error)) ||
        !packer_edit(stream->packer, &packed->stored, &queue->change, &edited, error)) {
        return false;
    }
    worker_pool_lock(&stream->pool);

    const bool ok = log_change(stream, edit->chunks <= URGENT_CHUNKS_MAX, error);

    buffer_free(ok ? &packed->stored.bytes : &edited.stored.bytes);
    if (ok) {
        *packed = edited;
        tile_map_find(&stream->map, queue->change.pos)->edited = true;
    }
    worker_pool_unlock(&stream->pool);
    return ok;
}

static bool replay_chunk(ChunkStream *stream, const QueuedEdit *edit, Error *error)
{
    const ChunkPatch *patch = patch_set_at(edit->request.step, edit->chunks_done);
    const bool reverse = edit->request.reverse;

    stream->queue.work_done += patch_block_count(patch, WORLD_HEIGHT_MAX);
    worker_pool_lock(&stream->pool); /* so that the chunk cannot arrive in between */

    PackedChunk *packed = tile_map_chunk(&stream->map, patch->pos);
    const bool is_marker = packed && (packed->damaged || packed->unreadable);
    const bool is_loaded = packed && !is_marker;
    const bool logged = !is_loaded && replay_unloaded(stream, patch, reverse, error);

    worker_pool_unlock(&stream->pool);
    if (!is_loaded) {
        return logged;
    }
    const Chunk *chunk = packer_unpack(stream->packer, patch->pos, &packed->stored, error);

    return chunk && patch_rebase(patch, reverse, chunk, &stream->queue.change, error) &&
           change_loaded(stream, edit, packed, error);
}

static bool edit_chunk(ChunkStream *stream, const QueuedEdit *edit, Error *error)
{
    const Edit *box = &edit->request.box;
    const ChunkRange range = edit_chunks(box);
    const int width = range.max.x - range.min.x + 1;
    const ChunkPos pos = {range.min.x + edit->chunks_done % width,
                          range.min.z + edit->chunks_done / width};
    const Area part = area_overlap(edit_area(box), chunk_range_area((ChunkRange){pos, pos}));
    PackedChunk *packed = tile_map_chunk(&stream->map, pos);
    const Chunk *chunk = packer_unpack(stream->packer, pos, &packed->stored, error);

    stream->queue.work_done += (int64_t)part.width * part.depth * (box->max.y - box->min.y + 1);
    return chunk &&
           edit_to_patch(box, edit->request.paste, pos, chunk, &stream->queue.change, error) &&
           change_loaded(stream, edit, packed, error);
}

/* Applies chunks until `work_done` reaches `limit`. */
static bool advance(ChunkStream *stream, int64_t limit, Error *error)
{
    EditQueue *queue = &stream->queue;
    bool ok = true;

    while (queue->first && queue->work_done < limit) {
        QueuedEdit *edit = queue->first;

        if (edit->begins_step && edit->chunks_done == 0) {
            queue->history.step_open = false;
        }
        queue->work_done += EDIT_WORK_PER_CHUNK;

        const bool applied = (edit->request.step ? replay_chunk : edit_chunk)(stream, edit, error);

        if (!applied || ++edit->chunks_done == edit->chunks) {
            remove_first(queue);
        }
        ok = ok && applied;
    }
    return ok;
}

static void advance_or_tell(ChunkStream *stream, int64_t limit)
{
    Error error;

    if (!advance(stream, limit, &error)) {
        worker_pool_lock(&stream->pool);
        notice_queue_post(&stream->notices, NOTICE_PROBLEM, "An edit stopped part of the way: %s",
                          error.message);
        worker_pool_unlock(&stream->pool);
    }
}

void edit_queue_end_frame(ChunkStream *stream)
{
    advance_or_tell(stream, EDIT_WORK_PER_FRAME);
    stream->queue.work_done = 0;
    stream->queue.urgent_meshes = 0;
}

void edit_queue_finish(ChunkStream *stream)
{
    advance_or_tell(stream, INT64_MAX);
}

static QueuedEdit *copy_request(const EditRequest *request)
{
    const size_t bytes =
        request->paste ? template_volume(request->paste->template) * sizeof(BlockId) : 0;
    QueuedEdit *edit = malloc(sizeof *edit + bytes);

    if (!edit) {
        return NULL;
    }
    *edit = (QueuedEdit){.request = *request};
    edit->chunks = request->step ? patch_set_count(request->step)
                                 : (int)chunk_range_count(edit_chunks(&request->box));
    if (request->paste) {
        edit->template = *request->paste->template;
        edit->template.cells = memcpy(edit->cells, edit->template.cells, bytes);
        edit->paste = *request->paste;
        edit->paste.template = &edit->template;
        edit->request.paste = &edit->paste;
    }
    return edit;
}

bool edit_queue_add(ChunkStream *stream, const EditRequest *request, Error *error)
{
    EditQueue *queue = &stream->queue;
    QueuedEdit *edit = copy_request(request);
    const bool was_empty = !queue->first;

    if (!edit) {
        return error_no_memory(error);
    }
    if (request->undoable) {
        edit->begins_step = !queue->stroke_begun;
        queue->stroke_begun = queue->stroke_depth > 0;
    }
    *(was_empty ? &queue->first : &queue->last->next) = edit;
    queue->last = edit;
    return !was_empty || advance(stream, queue->work_done + EDIT_WORK_PER_FRAME, error);
}
