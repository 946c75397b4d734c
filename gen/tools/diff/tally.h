/* One thread's share of a diff: comparing two chunks, and adding up what was found. */
#ifndef OROGEN_GEN_TOOLS_DIFF_TALLY_H
#define OROGEN_GEN_TOOLS_DIFF_TALLY_H

#include "gen/tools/diff/diff.h"

typedef struct Tally Tally;

/* Keeps a pointer to `job`. NULL when out of memory. */
Tally *tally_create(const DiffJob *job);
void tally_destroy(Tally *tally);

/* Each takes the columns of `part`, which lies within one chunk. */
void tally_equal(Tally *tally, Area part);
bool tally_one_sided(Tally *tally, Area part, int side, Error *error);
bool tally_compare(Tally *tally, Area part, const Chunk *const chunks[SIDES], Error *error);

bool tally_merge(Tally *sum, const Tally *part, Error *error);

/* Leaves the tally good only for destroying. */
bool tally_finish(Tally *tally, Diff *out, Error *error);

#endif
