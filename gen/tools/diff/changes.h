/* A list of the places where two worlds differ, which can be brought up to date chunk by chunk. */
#ifndef OROGEN_GEN_TOOLS_DIFF_CHANGES_H
#define OROGEN_GEN_TOOLS_DIFF_CHANGES_H

#include "gen/tools/diff/runs.h"

/* A zeroed table is empty. Its owner frees the buffer. */
typedef struct {
    Buffer chunks; /* ChunkChanges, by z and then x; some may have a size of 0 */
} ChangeTable;

typedef struct {
    int64_t columns;   /* that were compared */
    int64_t one_sided; /* chunks that only one of two worlds stores */
} ChangeScan;

/* One of diff_run()'s places. */
typedef struct {
    DiffPlace place;
    ChunkChange focus; /* the chunk in it that changed most */
} Change;

typedef struct {
    size_t count;
    int64_t totals[CHANGE_KINDS];
    Change items[]; /* most blocks first */
} ChangeList;

/* Fills an empty table. It compares what diff_run() would with no area: the stored chunks; or if
 * there are none, job->area, which must be of whole chunks. Both sources must generate missing
 * chunks, so that a chunk that only one stores is compared too. The job's observers are ignored. */
bool changes_scan(const DiffJob *job, const DiffNames *names, ChangeTable *table, ChangeScan *out,
                  Error *error);

/* NULL if the table has nothing on that chunk. */
const ChunkChange *changes_find(const ChangeTable *table, ChunkPos pos);

bool changes_set(ChangeTable *table, const ChunkChange *change, Error *error);

/* Returns a list to free(), or NULL. */
ChangeList *changes_list(const ChangeTable *table, Error *error);

#endif
