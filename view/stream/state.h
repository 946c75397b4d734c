/* What the files of a stream share. */
#ifndef OROGEN_VIEW_STREAM_STATE_H
#define OROGEN_VIEW_STREAM_STATE_H

#include "common/os/worker_pool.h"
#include "view/stream/edit_log.h"
#include "view/stream/edit_queue.h"
#include "view/stream/notices.h"
#include "view/stream/tile_map.h"

typedef struct StreamWorker StreamWorker;

struct ChunkStream {
    /* Only the main thread changes these, and the first four only while the workers are idle. */
    Source *source;
    Source *retired; /* the config that was saved as `source`; callers may still point into it */
    ChunkPacker *packer;
    StreamWorker *workers;
    int worker_count;
    double seconds_unsaved;
    EditQueue queue;
    StreamFocus focus; /* of the last update; the map follows it once `queue` is empty */
    bool save_due;     /* once `queue` is empty */
    bool save_asked;   /* the same, and the player wants to hear of it */

    Mutex save_lock; /* held throughout a save; take it before the pool's lock */

    /* The pool's lock guards all that follows. It is never held during work on a chunk or file. */
    WorkerPool pool;
    Condition job_done; /* the main thread waits on this */
    int workers_started, workers_busy;
    TileMap map;
    EditLog edits;
    NoticeQueue notices;
    uint64_t last_ticket;
    uint64_t disk_version; /* rises whenever edits move from the log to the disk */
    int64_t chunks_loaded, meshes_built;
    bool halted; /* no job may start: memory ran out in this view, or the source is changing */

    SavedPlayer player;
    bool has_player;
    bool save_wanted, saving;
    bool notice_wanted; /* of the wanted save, however it goes */
    bool save_failing;  /* and the player has been told so */
};

/* Starts a save in the background, if the world is stored. Call it with the lock held. */
void saving_request(ChunkStream *stream);

/* The saving thread: runs the requested saves until the pool stops. `context` is the stream. */
void saving_run(void *context);

/* Tells the player and stops the work. Call it with the lock held. */
void stream_halt(ChunkStream *stream, const Error *cause);

#endif
