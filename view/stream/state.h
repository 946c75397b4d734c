/* What the files of a stream share. */
#ifndef OROGEN_VIEW_STREAM_STATE_H
#define OROGEN_VIEW_STREAM_STATE_H

#include <pthread.h>

#include "view/stream/edit_log.h"
#include "view/stream/notices.h"
#include "view/stream/tile_map.h"

typedef struct Crew Crew;

struct Stream {
    /* The main thread's own. It changes the source only while there is no crew to read it. */
    Source *source;
    Source *retired; /* the config that became `source`; callers may still point into it */
    Packer *packer;
    Crew *crew;
    int threads;
    double seconds_unsaved;

    pthread_mutex_t save_lock; /* held through a save; take it before `lock` */

    /* The lock guards all that follows, and is never held while a chunk or a file is worked on. */
    pthread_mutex_t lock;
    pthread_cond_t work_changed, work_done, save_asked;
    TileMap map;
    EditLog edits;
    NoticeQueue notices;
    uint64_t last_ticket;
    uint64_t disk_version; /* rises whenever edits move from the log to the disk */
    int64_t chunks_loaded, meshes_built;
    bool halted; /* memory ran out; work goes on once the view changes */

    SavedPlayer player;
    bool has_player;
    bool save_wanted, saving;
    bool save_failing; /* the player has been told */
};

/* Starts a save in the background, if the world is stored. Call it with the lock held. */
void saving_ask(Stream *stream);

/* Runs the saves that are asked for until `*stop`, which the lock guards. */
void saving_serve(Stream *stream, const bool *stop);

/* Tells the player and stops the work. Call it with the lock held. */
void stream_halt(Stream *stream, const Error *cause);

#endif
