/* Builds tiles of any kind on background threads. Each frame the owner takes the finished tiles and
 * then requests those that it still lacks. Only the owner's thread calls these functions. */
#ifndef OROGEN_VIEW_SCENERY_TILE_QUEUE_H
#define OROGEN_VIEW_SCENERY_TILE_QUEUE_H

#include <stdint.h>

#include "common/os/worker_pool.h"

enum {
    TILE_QUEUE_SLOTS = 16, /* the most tiles that are being built or waiting to be taken */
    TILE_QUEUE_THREADS_MAX = 4,
};

/* Names a tile, in whatever units its owner likes. */
typedef struct {
    int32_t x, z;
    int level;
} TileRequest;

/* Returns a tile to free() later, or NULL on failure. `context` is that of the calling thread. */
typedef void *TileBuildFunction(void *context, TileRequest request, Error *error);

typedef struct {
    bool in_use;
    TileRequest request;
    void *tile; /* NULL while it is being built */
} TileQueueSlot;

typedef struct {
    struct TileQueue *queue;
    void *context;
} TileQueueThread;

typedef struct TileQueue {
    TileBuildFunction *build;
    TileQueueThread threads[TILE_QUEUE_THREADS_MAX];
    WorkerPool pool; /* its lock guards the fields below */
    TileRequest pending[TILE_QUEUE_SLOTS];
    int pending_count, next_pending;
    TileQueueSlot slots[TILE_QUEUE_SLOTS];
    bool failed;
    Error failure;
} TileQueue;

/* Begins with no threads. The queue must not be moved afterwards. */
void tile_queue_init(TileQueue *queue, TileBuildFunction *build);
bool tile_queue_add_thread(TileQueue *queue, void *context, Error *error);
void tile_queue_stop(TileQueue *queue);

/* Replaces the pending requests, most urgent first. Tiles already begun are not built again. */
void tile_queue_request(TileQueue *queue, const TileRequest *requests, int count);

/* Hands over a finished tile, or returns NULL if there is none. */
void *tile_queue_take(TileQueue *queue);

/* Waits until there is a tile to take, no work is left, or a tile has failed. */
void tile_queue_wait(TileQueue *queue);

/* Fails if a tile has failed. No other tile is begun then, until tile_queue_forget_failure(). */
bool tile_queue_check(TileQueue *queue, Error *error);
void tile_queue_forget_failure(TileQueue *queue);

#endif
