#include "gen/cli/progress.h"

#include <string.h>

#include "common/args/output.h"
#include "common/base/text.h"
#include "common/os/clock.h"
#include "common/os/process.h"

#define REDRAW_SECONDS 0.1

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

void progress_draw(void *bar, int64_t done, int64_t total)
{
    ProgressBar *self = bar;
    double now = clock_now();

    if (done >= total) {
        self->started = 0;
        fputs(ANSI_CLEAR_LINE, stderr);
    } else if (self->started == 0) {
        self->started = self->drawn = now;
        self->done_at_start = done;
        draw(self, done, total);
    } else if (now - self->drawn >= REDRAW_SECONDS) {
        self->drawn = now;
        draw(self, done, total);
    }
}
