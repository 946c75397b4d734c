#include "view/scenery/tile_queue.h"

#include <stdlib.h>

/* Moves the next pending request into a free slot. Returns NULL if there is no request or slot. */
static TileQueueSlot *claim_slot(TileQueue *queue)
{
    bool has_work = queue->next_pending < queue->pending_count && !queue->failed;

    for (int i = 0; has_work && i < TILE_QUEUE_SLOTS; i++) {
        if (!queue->slots[i].in_use) {
            queue->slots[i] = (TileQueueSlot){true, queue->pending[queue->next_pending++], NULL};
            return &queue->slots[i];
        }
    }
    return NULL;
}

static void build_tiles(void *context)
{
    const TileQueueThread *thread = context;
    TileQueue *queue = thread->queue;

    worker_pool_lock(&queue->pool);
    while (!queue->pool.stopping) {
        TileQueueSlot *slot = claim_slot(queue);
        Error error = {0};

        if (!slot) {
            worker_pool_wait(&queue->pool);
            continue;
        }
        worker_pool_unlock(&queue->pool);
        void *tile = queue->build(thread->context, slot->request, &error);
        worker_pool_lock(&queue->pool);
        slot->tile = tile;
        if (!tile) {
            slot->in_use = false;
            queue->failed = true;
            queue->failure = error;
        }
        worker_pool_wake(&queue->pool);
    }
    worker_pool_unlock(&queue->pool);
}

void tile_queue_init(TileQueue *queue, TileBuildFunction *build)
{
    *queue = (TileQueue){.build = build};
    worker_pool_init(&queue->pool);
}

bool tile_queue_add_thread(TileQueue *queue, void *context, Error *error)
{
    TileQueueThread *thread = &queue->threads[queue->pool.count];

    *thread = (TileQueueThread){queue, context};
    return worker_pool_add(&queue->pool, build_tiles, thread, error);
}

void tile_queue_stop(TileQueue *queue)
{
    worker_pool_stop(&queue->pool);
    for (int i = 0; i < TILE_QUEUE_SLOTS; i++) {
        free(queue->slots[i].tile);
    }
}

static bool is_begun(const TileQueue *queue, TileRequest request)
{
    for (int i = 0; i < TILE_QUEUE_SLOTS; i++) {
        TileRequest held = queue->slots[i].request;

        if (queue->slots[i].in_use && held.x == request.x && held.z == request.z &&
            held.level == request.level) {
            return true;
        }
    }
    return false;
}

/* Requests beyond the number of slots are dropped: the owner repeats them next frame. */
void tile_queue_request(TileQueue *queue, const TileRequest *requests, int count)
{
    worker_pool_lock(&queue->pool);
    queue->pending_count = 0;
    queue->next_pending = 0;
    for (int i = 0; i < count && queue->pending_count < TILE_QUEUE_SLOTS; i++) {
        if (!is_begun(queue, requests[i])) {
            queue->pending[queue->pending_count++] = requests[i];
        }
    }
    if (queue->pending_count > 0) {
        worker_pool_wake(&queue->pool);
    }
    worker_pool_unlock(&queue->pool);
}

void *tile_queue_take(TileQueue *queue)
{
    void *tile = NULL;

    worker_pool_lock(&queue->pool);
    for (int i = 0; !tile && i < TILE_QUEUE_SLOTS; i++) {
        if (queue->slots[i].tile) {
            tile = queue->slots[i].tile;
            queue->slots[i] = (TileQueueSlot){0};
        }
    }
    worker_pool_unlock(&queue->pool);
    return tile;
}

static bool must_wait(const TileQueue *queue)
{
    bool busy = queue->next_pending < queue->pending_count;

    for (int i = 0; i < TILE_QUEUE_SLOTS; i++) {
        if (queue->slots[i].tile) {
            return false;
        }
        busy |= queue->slots[i].in_use;
    }
    return busy && !queue->failed;
}

void tile_queue_wait(TileQueue *queue)
{
    worker_pool_lock(&queue->pool);
    while (must_wait(queue)) {
        worker_pool_wait(&queue->pool);
    }
    worker_pool_unlock(&queue->pool);
}

bool tile_queue_check(TileQueue *queue, Error *error)
{
    worker_pool_lock(&queue->pool);
    bool failed = queue->failed;
    if (failed) {
        *error = queue->failure;
    }
    worker_pool_unlock(&queue->pool);
    return !failed;
}

void tile_queue_forget_failure(TileQueue *queue)
{
    worker_pool_lock(&queue->pool);
    queue->failed = false;
    worker_pool_unlock(&queue->pool);
}
