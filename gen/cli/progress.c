#include "gen/cli/progress.h"

#include <string.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/os/clock.h"
#include "common/os/process.h"

#define REDRAW_SECONDS 0.1
#define SETTLE_SECONDS 2.0 /* of work, before its rate is trusted */
#define LONG_SECONDS 60.0

enum {
    BAR_WIDTH = 24,
    DEFAULT_TERMINAL_WIDTH = 80,
    STATUS_SIZE = 128,
};

static void draw(const ProgressBar *bar, int64_t done, int64_t total)
{
    double fraction = (double)done / (double)total;
    int width = process_terminal_width();
    char cells[BAR_WIDTH + 1] = {0};
    char line[STATUS_SIZE];

    memset(cells, '.', BAR_WIDTH);
    memset(cells, '#', (size_t)(fraction * BAR_WIDTH));

    int used = snprintf(line, sizeof line, "[%s] %2d%%", cells, (int)(fraction * 100));

    if (done > bar->done_at_start) {
        double rate = (double)(done - bar->done_at_start) / (bar->drawn - bar->started);

        if (bar->unit) {
            used += snprintf(line + used, sizeof line - (size_t)used, "  %s %.16s/s",
                             text_count((int64_t)rate).text, bar->unit);
        }
        snprintf(line + used, sizeof line - (size_t)used, "  %s left",
                 text_duration((double)(total - done) / rate).text);
    }
    /* Cuts the line short, because a wrapped line could not be overwritten. */
    fprintf(stderr, ANSI_CLEAR_LINE "%.*s", (width > 0 ? width : DEFAULT_TERMINAL_WIDTH) - 1, line);
}

void progress_note_length(ProgressBar *bar, double seconds)
{
    if (!bar->noted && seconds > LONG_SECONDS) {
        bar->noted = true;
        output_message("note", "this may take about %s; Ctrl-C stops it",
                       text_duration(seconds).text);
    }
}

void progress_update(void *bar, int64_t done, int64_t total)
{
    ProgressBar *self = bar;
    double now = clock_now();

    if (done >= total) {
        self->started = 0;
        fputs(self->visible ? ANSI_CLEAR_LINE : "", stderr);
        return;
    }
    if (self->started == 0) {
        self->started = now;
        self->done_at_start = done;
    } else if (now - self->drawn < REDRAW_SECONDS) {
        return;
    }
    self->drawn = now;
    if (now - self->started >= SETTLE_SECONDS && done > self->done_at_start) {
        output_flush_warnings();
        progress_note_length(self, (now - self->started) * (double)(total - self->done_at_start) /
                                       (double)(done - self->done_at_start));
    }
    if (self->visible) {
        draw(self, done, total);
    }
}
