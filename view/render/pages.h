/* Shares out runs of pages of one large buffer, lowest first. No OpenGL here. */
#ifndef OROGEN_VIEW_RENDER_PAGES_H
#define OROGEN_VIEW_RENDER_PAGES_H

#include "common/base/buffer.h"

typedef struct {
    int first, count;
} PageRun;

/* A zeroed Pages has nothing in use. */
typedef struct {
    Buffer gaps; /* PageRuns below `end` that are free: in order, none touching another or `end` */
    int end;     /* one past the last page in use: the buffer must be this long */
    int used;
    int run_count;
} Pages;

void pages_free(Pages *pages); /* leaves nothing in use */

/* `count` is 1 or more. Fails only for want of memory, which it sets aside for the release too. */
bool pages_take(Pages *pages, int count, PageRun *out, Error *error);
void pages_release(Pages *pages, PageRun run);

#endif
