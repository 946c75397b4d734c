/* What the main thread does with a stream each frame. */
#include "view/stream/state.h"

void stream_halt(ChunkStream *stream, const Error *cause)
{
    if (!stream->halted) {
        notice_queue_post(&stream->notices, NOTICE_PROBLEM,
                          "Loading stopped: %s; lower the view distance", cause->message);
    }
    stream->halted = true;
}

static bool awaits_urgent_mesh(const TileMap *map)
{
    for (int i = 0; i < map->count; i++) {
        if (map->order[i]->urgent & ~map->order[i]->ready) {
            return true;
        }
    }
    return false;
}

/* Does what had to wait for the edits: they need their chunks, and a save should hold whole edits.
 * Call it with the lock held. */
static void catch_up(ChunkStream *stream)
{
    bool lost_edited = false;
    Error error;

    if (tile_map_needs_refocus(&stream->map, &stream->focus)) {
        stream->halted = false;
        if (!tile_map_refocus(&stream->map, &stream->focus, &lost_edited, &error)) {
            stream_halt(stream, &error);
        }
        worker_pool_wake(&stream->pool);
    }
    if (stream->save_due || stream->save_asked || (lost_edited && stream->edits.blocks > 0)) {
        saving_request(stream);
    }
}

void stream_update(ChunkStream *stream, const StreamView *view)
{
    edit_queue_end_frame(stream);
    stream->focus = focus_of_view(view);
    stream->seconds_unsaved += view->seconds;
    stream->save_due |=
        view->autosave_seconds > 0 && stream->seconds_unsaved >= view->autosave_seconds;
    worker_pool_lock(&stream->pool);
    while (!stream->halted && awaits_urgent_mesh(&stream->map)) {
        condition_wait(&stream->job_done, &stream->pool.lock);
    }
    if (!stream_is_editing(stream)) {
        catch_up(stream);
    }
    worker_pool_unlock(&stream->pool);
}

static bool take_mesh(TileMap *map, bool urgent_only, MeshChange *out)
{
    for (int i = 0; map->ready_count > 0 && i < map->count; i++) {
        StreamTile *tile = map->order[i];
        ChunkSet ready = urgent_only ? tile->ready & tile->urgent : tile->ready;

        if (ready) {
            int index = __builtin_ctz(ready);
            ChunkPos pos = tile_chunk(tile->corner, index);

            *out = (MeshChange){pos, tile->meshes[index]};
            tile->meshes[index] = NULL;
            tile->ready &= ~tile_bit(pos);
            tile->urgent &= ~tile_bit(pos);
            tile->taken |= tile_bit(pos);
            tile->shown |= tile_bit(pos);
            map->ready_count--;
            return true;
        }
    }
    return false;
}

bool stream_take(ChunkStream *stream, size_t *budget, MeshChange *out)
{
    TileMap *map = &stream->map;
    bool taken = true;

    worker_pool_lock(&stream->pool);

    bool was_full = map->ready_count >= READY_MESHES_MAX;

    if (map->drop_count > 0) {
        *out = (MeshChange){map->drops[--map->drop_count], NULL};
    } else {
        taken = take_mesh(map, true, out) || (*budget > 0 && take_mesh(map, false, out));
    }
    if (was_full) {
        worker_pool_wake(&stream->pool);
    }
    worker_pool_unlock(&stream->pool);
    if (taken && out->mesh) {
        size_t bytes = chunk_mesh_bytes(out->mesh);

        *budget -= bytes < *budget ? bytes : *budget;
    }
    return taken;
}

static int count_pending(const TileMap *map)
{
    int pending = 0;

    for (int i = 0; i < map->count; i++) {
        const StreamTile *tile = map->order[i];

        pending += __builtin_popcount((tile->wanted | tile->urgent) & ~tile->taken);
    }
    return pending;
}

static bool has_change(const TileMap *map)
{
    return map->ready_count > 0 || map->drop_count > 0;
}

bool stream_is_complete(ChunkStream *stream)
{
    worker_pool_lock(&stream->pool);

    const TileMap *map = &stream->map;
    bool complete = map->has_focus && !has_change(map) && count_pending(map) == 0;

    worker_pool_unlock(&stream->pool);
    return complete && !stream_is_editing(stream);
}

bool stream_wait(ChunkStream *stream)
{
    edit_queue_finish(stream);
    worker_pool_lock(&stream->pool);
    if (stream->map.has_focus) {
        catch_up(stream);
    }
    while (!has_change(&stream->map) && !stream->halted && count_pending(&stream->map) > 0) {
        condition_wait(&stream->job_done, &stream->pool.lock);
    }
    bool changed = has_change(&stream->map);

    worker_pool_unlock(&stream->pool);
    return changed;
}

bool stream_take_notice(ChunkStream *stream, StreamNotice *out)
{
    worker_pool_lock(&stream->pool);

    bool taken = notice_queue_take(&stream->notices, out);

    worker_pool_unlock(&stream->pool);
    return taken;
}

static void count_tile(StreamTile *tile, StreamCounters *counters)
{
    const PackedChunk *chunks = atomic_load(&tile->chunks);

    counters->wanted += __builtin_popcount(tile->wanted);
    counters->meshes += __builtin_popcount(tile->shown);
    for (int i = 0; chunks && i < CHUNKS_PER_TILE; i++) {
        counters->chunks++;
        counters->chunk_bytes += sizeof *chunks + chunks[i].stored.bytes.size;
    }
}

StreamCounters stream_counters(ChunkStream *stream)
{
    worker_pool_lock(&stream->pool);

    StreamCounters counters = {
        .pending = count_pending(&stream->map),
        .unsaved = max_int(stream->edits.blocks, stream_is_editing(stream)),
        .saving = stream->saving || stream->save_wanted || stream->save_asked,
        .chunks_loaded = stream->chunks_loaded,
        .meshes_built = stream->meshes_built,
    };

    for (int i = 0; i < stream->map.count; i++) {
        count_tile(stream->map.order[i], &counters);
    }
    worker_pool_unlock(&stream->pool);
    return counters;
}
