#include "view/render/pages.h"

#include <string.h>

static PageRun *gaps_of(const PageAllocator *pages)
{
    return (PageRun *)pages->gaps.data;
}

static int gap_count(const PageAllocator *pages)
{
    return (int)(pages->gaps.size / sizeof(PageRun));
}

static void remove_gap(PageAllocator *pages, int index)
{
    PageRun *at = gaps_of(pages) + index;

    memmove(at, at + 1, (gap_count(pages) - index - 1) * sizeof *at);
    pages->gaps.size -= sizeof *at;
}

static void insert_gap(PageAllocator *pages, int index, PageRun gap)
{
    PageRun *at = gaps_of(pages) + index;

    memmove(at + 1, at, (gap_count(pages) - index) * sizeof *at);
    *at = gap;
    pages->gaps.size += sizeof *at;
}

void pages_free(PageAllocator *pages)
{
    buffer_free(&pages->gaps);
    *pages = (PageAllocator){0};
}

bool pages_take(PageAllocator *pages, int count, PageRun *out, Error *error)
{
    /* A run in use follows every gap, so there are never more gaps than runs. */
    size_t room = (pages->run_count + 1) * sizeof(PageRun);
    if (!buffer_reserve(&pages->gaps, room - pages->gaps.size, error)) {
        return false;
    }
    pages->run_count++;
    pages->used += count;

    for (int i = 0; i < gap_count(pages); i++) {
        PageRun *gap = gaps_of(pages) + i;
        if (gap->count >= count) {
            *out = (PageRun){gap->first, count};
            *gap = (PageRun){gap->first + count, gap->count - count};
            if (gap->count == 0) {
                remove_gap(pages, i);
            }
            return true;
        }
    }
    *out = (PageRun){pages->end, count};
    pages->end += count;
    return true;
}

void pages_release(PageAllocator *pages, PageRun run)
{
    const PageRun *gaps = gaps_of(pages);
    int at = 0;

    pages->run_count--;
    pages->used -= run.count;
    while (at < gap_count(pages) && gaps[at].first < run.first) {
        at++;
    }
    if (at < gap_count(pages) && gaps[at].first == run.first + run.count) {
        run.count += gaps[at].count;
        remove_gap(pages, at);
    }
    if (at > 0 && gaps[at - 1].first + gaps[at - 1].count == run.first) {
        at--;
        run = (PageRun){gaps[at].first, gaps[at].count + run.count};
        remove_gap(pages, at);
    }
    if (run.first + run.count == pages->end) {
        pages->end = run.first;
    } else {
        insert_gap(pages, at, run);
    }
}
