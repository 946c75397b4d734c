/* A progress bar on stderr, with the rate and the time left. */
#ifndef OROGEN_GEN_CLI_PROGRESS_H
#define OROGEN_GEN_CLI_PROGRESS_H

#include <stdint.h>

/* Start with `ProgressBar bar = {.unit = unit};`. */
typedef struct {
    const char *unit;      /* of the rate, "chunks"; NULL shows no rate */
    double started, drawn; /* monotonic seconds; `started` is 0 while no work is under way */
    int64_t done_at_start;
} ProgressBar;

/* A Monitor's `progress`, for a ProgressBar and a terminal. It is erased when the work is done. */
void progress_draw(void *bar, int64_t done, int64_t total);

#endif
