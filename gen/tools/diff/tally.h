/* One thread's share of a diff: comparing two chunks, and adding up what was found. */
#ifndef OROGEN_GEN_TOOLS_DIFF_TALLY_H
#define OROGEN_GEN_TOOLS_DIFF_TALLY_H

#include "gen/tools/diff/diff.h"

typedef struct DiffTally DiffTally;

/* Keeps a pointer to `job`. NULL when out of memory. */
DiffTally *tally_create(const DiffJob *job);
void tally_destroy(DiffTally *tally);

/* Each takes the columns of `part`, which lies within one chunk. */
void tally_equal(DiffTally *tally, Area part);
bool tally_one_sided(DiffTally *tally, Area part, int side, Error *error);
bool tally_compare(DiffTally *tally, Area part, const Chunk *const chunks[SIDES], Error *error);

bool tally_merge(DiffTally *sum, const DiffTally *part, Error *error);

/* Afterwards the tally can only be destroyed. */
bool tally_finish(DiffTally *tally, Diff *out, Error *error);

#endif
