/* Counts the blocks that a game's own rules will drop, move or decay. The rules follow the game's
 * names for the blocks, so they hold for a user's mapping too. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_STABILITY_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_STABILITY_H

#include "gen/tools/export/games/names.h"

typedef enum {
    UNSTABLE_CACTUS,
    UNSTABLE_PLANT,
    UNSTABLE_FALLING,
    UNSTABLE_LEAVES,
    UNSTABLE_KIND_COUNT,
} UnstableKind;

typedef struct StabilityCheck StabilityCheck;

/* Returns NULL on failure. Free the result with free(). */
StabilityCheck *stability_create(const ExportRequest *request, const NameTable *names,
                                 Error *error);

/* Adds a chunk to the counts; safe from any thread. It may read the neighbouring chunks, so
 * `chunk` must not be the reader's own copy. Columns outside the request's area must be air. */
bool stability_count(StabilityCheck *check, const Chunk *chunk, SourceReader *reader, Error *error);

/* Reports the counts, with a warning for each that is not 0. */
bool stability_report(const StabilityCheck *check, const char *game, Error *error);

#endif
