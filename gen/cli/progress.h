/* A progress bar on stderr, with the rate and the time left, and a note if a job is long. */
#ifndef OROGEN_GEN_CLI_PROGRESS_H
#define OROGEN_GEN_CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* Start with `unit` and `visible` set, and the rest zero. */
typedef struct {
    const char *unit; /* of the rate, "chunks"; NULL shows no rate */
    bool visible;     /* stderr is a terminal; otherwise only the note is printed */
    bool noted;
    double started, drawn; /* monotonic seconds; `started` is 0 while no work is under way */
    int64_t done_at_start;
} ProgressBar;

/* A Monitor's `progress`, for a ProgressBar. The bar is erased when the work is done. */
void progress_update(void *bar, int64_t done, int64_t total);

/* If a job may take over a minute, says so on stderr, unless that has been said. It is a note and
 * no warning, since it depends on the machine. */
void progress_note_length(ProgressBar *bar, double seconds);

#endif
