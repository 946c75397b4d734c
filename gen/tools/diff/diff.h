/* What differs between two sources. Blocks and biomes are compared by name. If one world is less
 * tall, everything above its top counts as air. */
#ifndef OROGEN_GEN_TOOLS_DIFF_DIFF_H
#define OROGEN_GEN_TOOLS_DIFF_DIFF_H

#include "common/os/jobs.h"
#include "gen/tools/diff/places.h"
#include "gen/world/source/source.h"

enum {
    BEFORE,
    AFTER,
    SIDES
};

enum {
    DIFF_LISTED_MAX = 100 /* the most changed blocks that are listed one by one */
};

/* How a column changed. If several apply, the last one listed is used. */
typedef enum {
    COLUMN_SAME,
    COLUMN_HIDDEN,  /* blocks that cannot be seen from above */
    COLUMN_SURFACE, /* the top block, the ground's block or the water level */
    COLUMN_LOWERED,
    COLUMN_RAISED,
    COLUMN_BIOME,
    COLUMN_ONE_SIDED,
    COLUMN_CHANGE_COUNT
} ColumnChange;

/* Called from any thread for each changed column. `rise` is that of the ground, in blocks. */
typedef void ColumnObserver(void *context, int32_t x, int32_t z, ColumnChange change, int rise);

/* Called for each chunk whose content differs. `chunks` is NULL if only one side has it. `worker`
 * is as in JobFunction. */
typedef bool ChunkObserver(void *context, ChunkPos pos, const Chunk *const *chunks, int worker,
                           Error *error);

typedef struct {
    const Source *sources[SIDES];
    const char *labels[SIDES];
    /* Exactly these columns; or NULL for every stored chunk, if a source is a world. */
    const Area *area;
    int threads;
    const Monitor *monitor;       /* or NULL */
    ColumnObserver *observe;      /* or NULL */
    ChunkObserver *observe_chunk; /* or NULL */
    void *context;
} DiffJob;

/* Names belong to the sources. */
typedef struct {
    const char *names[SIDES];
    int64_t count;
} Replacement;

typedef struct {
    Replacement *items; /* commonest first */
    size_t count;
} Replacements;

typedef struct {
    BlockPos pos;
    const char *names[SIDES];
} ChangedBlock;

typedef struct {
    DiffPlace extent;                        /* of the chunks that either side has */
    int64_t columns;                         /* in `extent` */
    int64_t columns_changed;                 /* in a block or the biome, or on one side only */
    int64_t biomes_changed, raised, lowered; /* columns */
    int rise_max, drop_max;
} DiffCounts;

/* Nothing here depends on the thread count. */
typedef struct {
    DiffCounts counts;
    DiffPlaces changed, only[SIDES];
    Replacements blocks, biomes;
    size_t listed_count; /* every changed block, by z, x and y; or none if there are too many */
    ChangedBlock listed[DIFF_LISTED_MAX];
} Diff;

/* Fails with ERROR_DAMAGED on damage in what it compares, even if both sides have the same damage,
 * and with ERROR_NOT_FOUND if neither has a chunk there. Call diff_free() after a failure too. */
bool diff_run(const DiffJob *job, Diff *out, Error *error);
void diff_free(Diff *diff);

static inline bool diff_is_identical(const Diff *diff)
{
    return diff->counts.columns_changed == 0;
}

/* The changed columns, as a percentage of all. */
static inline double diff_percent(const Diff *diff)
{
    return 100.0 * (double)diff->counts.columns_changed / (double)diff->counts.columns;
}

#endif
