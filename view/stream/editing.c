/* Checks the edits that a stream is asked for, and queues them. */
#include <string.h>

#include "common/base/text.h"
#include "gen/world/source/tiles.h"
#include "view/stream/state.h"

static bool check_chunk(const ChunkStream *stream, ChunkPos pos, bool is_block, Error *error)
{
    const PackedChunk *packed = tile_map_chunk(&stream->map, pos);

    if (!packed) {
        return is_block ? error_set(error, "that place is not loaded")
                        : error_set(error, "part of that is not loaded; move closer, or raise the "
                                           "view distance");
    }
    if (packed->damaged) {
        return error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR, "chunk %d,%d is damaged",
                                 pos.x, pos.z);
    }
    return !packed->unreadable || error_set(error, "chunk %d,%d could not be read", pos.x, pos.z);
}

/* The box must lie within the world. */
static bool check_size(const Edit *box, Error *error)
{
    const Area area = edit_area(box);
    const int64_t columns = (int64_t)area.width * area.depth;
    const int height = box->max.y - box->min.y + 1;

    return columns <= STREAM_EDIT_BLOCKS_MAX / height ||
           error_set(error, "%d x %d x %d blocks is over the limit of %s; do it in parts",
                     area.width, height, area.depth, text_count(STREAM_EDIT_BLOCKS_MAX).text);
}

static bool check_box(const ChunkStream *stream, const Edit *box, Error *error)
{
    if (!edit_check(source_config(stream->source), box, error) || !check_size(box, error)) {
        return false;
    }
    const ChunkRange range = edit_chunks(box);
    const bool is_block = memcmp(&box->min, &box->max, sizeof box->min) == 0;

    for (int32_t z = range.min.z; z <= range.max.z; z++) {
        for (int32_t x = range.min.x; x <= range.max.x; x++) {
            if (!check_chunk(stream, (ChunkPos){x, z}, is_block, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool check_cells(const Config *config, const Template *template, Error *error)
{
    const size_t volume = template_volume(template);
    BlockId checked = TEMPLATE_KEEP;

    for (size_t i = 0; i < volume; i++) {
        const BlockId block = template->cells[i];

        if (block != checked && block != TEMPLATE_KEEP && !edit_check_block(config, block, error)) {
            return false;
        }
        checked = block;
    }
    return true;
}

bool stream_set_block(ChunkStream *stream, BlockPos pos, BlockId block, Error *error)
{
    const EditRequest request = {.box = {pos, pos, block}};

    return check_box(stream, &request.box, error) && edit_queue_add(stream, &request, error);
}

bool stream_fill(ChunkStream *stream, const Edit *edits, int count, Error *error)
{
    bool ok = true;

    for (int i = 0; ok && i < count; i++) {
        ok = check_box(stream, &edits[i], error);
    }
    stream_begin_stroke(stream);
    for (int i = 0; ok && i < count; i++) {
        ok = edit_queue_add(stream, &(EditRequest){.box = edits[i], .undoable = true}, error);
    }
    stream_end_stroke(stream);
    return ok;
}

bool stream_paste(ChunkStream *stream, const Paste *paste, Error *error)
{
    const Config *config = source_config(stream->source);
    const EditRequest request = {.box = paste_box(paste), .paste = paste, .undoable = true};

    return paste_check(config, paste, error) && check_box(stream, &request.box, error) &&
           check_cells(config, paste->template, error) && edit_queue_add(stream, &request, error);
}

static void copy_columns(const Chunk *chunk, Area area, BlockPos corner, Template *out)
{
    const Area part = area_overlap(area, chunk_range_area((ChunkRange){chunk->pos, chunk->pos}));

    for (int32_t z = part.z; z < part.z + part.depth; z++) {
        for (int32_t x = part.x; x < part.x + part.width; x++) {
            memcpy(template_column(out, x - corner.x, z - corner.z),
                   chunk_column(chunk, column_index(x, z)) + corner.y,
                   (size_t)out->height * sizeof(BlockId));
        }
    }
}

bool stream_read_box(ChunkStream *stream, BlockPos corner, Template *out, Error *error)
{
    const Edit box = paste_box(&(Paste){.template = out, .corner = corner});
    const ChunkRange range = edit_chunks(&box);

    if (!check_box(stream, &box, error)) {
        return false;
    }
    edit_queue_finish(stream);
    for (ChunkPos pos = range.min; pos.z <= range.max.z; pos.z++) {
        for (pos.x = range.min.x; pos.x <= range.max.x; pos.x++) {
            const Chunk *chunk = packer_unpack(stream->packer, pos,
                                               &tile_map_chunk(&stream->map, pos)->stored, error);

            if (!chunk) {
                return false;
            }
            copy_columns(chunk, edit_area(&box), corner, out);
        }
    }
    return true;
}

void stream_begin_stroke(ChunkStream *stream)
{
    stream->queue.stroke_depth++;
}

void stream_end_stroke(ChunkStream *stream)
{
    EditQueue *queue = &stream->queue;

    queue->stroke_depth = max_int(queue->stroke_depth - 1, 0);
    queue->stroke_begun = queue->stroke_begun && queue->stroke_depth > 0;
}

bool stream_is_editing(const ChunkStream *stream)
{
    return stream->queue.first != NULL;
}

const PatchSet *stream_next_step(const ChunkStream *stream, bool redo)
{
    return stream_is_editing(stream) ? NULL : history_next(&stream->queue.history, redo);
}

bool stream_replay_step(ChunkStream *stream, bool redo, Error *error)
{
    const PatchSet *step = stream_next_step(stream, redo);

    if (!step) {
        return stream_is_editing(stream)
                   ? error_set(error, "the last edit is still being applied")
                   : error_set(error, "nothing to %s", redo ? "redo" : "undo");
    }
    for (int i = 0; i < patch_set_count(step); i++) {
        const ChunkPos pos = patch_set_at(step, i)->pos;

        if (tile_map_chunk(&stream->map, pos) && !check_chunk(stream, pos, false, error)) {
            return false;
        }
    }
    history_move(&stream->queue.history, redo);
    return edit_queue_add(stream, &(EditRequest){.step = step, .reverse = !redo}, error);
}

bool stream_next_edited(const ChunkStream *stream, uint64_t *cursor, ChunkPos *out)
{
    const EditQueue *queue = &stream->queue;

    if (*cursor >= queue->edited_count) {
        return false;
    }
    if (queue->edited_count - *cursor > EDITED_RING_SIZE) {
        *cursor = queue->edited_count - EDITED_RING_SIZE;
    }
    *out = queue->edited[(*cursor)++ % EDITED_RING_SIZE];
    return true;
}
