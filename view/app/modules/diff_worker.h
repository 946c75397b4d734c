/* The background work of --diff. One thread scans the whole area for changes. Another compares the
 * chunks that it is handed, keeps the list of changes up to date with them, and finds viewpoints.
 * Only the owner's thread calls these functions, and only diff_worker_wait() blocks. */
#ifndef OROGEN_VIEW_APP_MODULES_DIFF_WORKER_H
#define OROGEN_VIEW_APP_MODULES_DIFF_WORKER_H

#include "view/app/modules/diff_viewpoint.h"

typedef struct DiffViewWorker DiffViewWorker;

typedef struct {
    const Source *sources[SIDES]; /* both generate missing chunks, and outlive the worker */
    int shown;                    /* the side whose chunks are handed in */
    Area area;                    /* to scan if neither side stores a chunk */
    int scan_threads;             /* 0 for no scan */
} DiffWorkerSetup;

/* The changes in one chunk. Its taker frees the buffers. */
typedef struct {
    ChunkPos pos;
    uint64_t hash; /* of the shown chunk */
    Buffer runs;   /* ChangeRuns */
    Buffer boxes;  /* ChangeBoxes */
    int exposed;   /* the first boxes, which are not below the ground of the shown side */
} DiffTile;

/* What has happened since the last diff_worker_poll(). */
typedef struct {
    float scanned;    /* 0 to 1 */
    ChangeList *list; /* a newer one, for the caller to free(); or NULL */
    ChangeScan scan;  /* along with a list */
    bool has_viewpoint;
    Camera viewpoint;
    bool failed; /* the rest of the work goes on */
    Error failure;
} DiffNews;

DiffViewWorker *diff_worker_create(const DiffWorkerSetup *setup, Error *error);
void diff_worker_destroy(DiffViewWorker *worker); /* accepts NULL */

const DiffNames *diff_worker_names(const DiffViewWorker *worker);

/* Hands in a copy of a chunk. There must be room, which taking a tile makes. */
bool diff_worker_has_room(const DiffViewWorker *worker);
void diff_worker_compare(DiffViewWorker *worker, const Chunk *chunk, ChunkPos pos, uint64_t hash);

/* Takes the oldest finished tile, or returns false. One that failed has no changes. */
bool diff_worker_take(DiffViewWorker *worker, DiffTile *out);

/* Replaces any earlier request. */
void diff_worker_find_viewpoint(DiffViewWorker *worker, ChangeBounds target, double reach);

void diff_worker_poll(DiffViewWorker *worker, DiffNews *out);

/* Until the scan, and everything asked for, is done. */
void diff_worker_wait(DiffViewWorker *worker);

#endif
