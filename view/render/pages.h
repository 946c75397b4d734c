/* A first-fit allocator of runs of pages in one large buffer. No OpenGL here. */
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
} PageAllocator;

void pages_free(PageAllocator *pages); /* leaves nothing in use */

/* `count` is 1 or more. Fails only when out of memory. It reserves what the release will need. */
bool pages_take(PageAllocator *pages, int count, PageRun *out, Error *error);
void pages_release(PageAllocator *pages, PageRun run);

#endif
