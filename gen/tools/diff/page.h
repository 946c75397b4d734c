/* Lines and tables, as plain text or as GitHub's Markdown. */
#ifndef OROGEN_GEN_TOOLS_DIFF_PAGE_H
#define OROGEN_GEN_TOOLS_DIFF_PAGE_H

#include "common/base/buffer.h"

typedef struct {
    Buffer *out;
    bool markdown;
    bool failed; /* once set, with `error`, nothing more is written */
    Error *error;
} Page;

/* The format and its arguments must not be users' text. */
void page_print(Page *page, const char *format, ...) PRINTF_LIKE(2);

/* Users' text, cut if it is long, for a cell of a table. In Markdown it is a code span, in which
 * no markup, link, mention or HTML takes effect. */
void page_quote(Page *page, const char *text);

/* Starts a table of two columns. Plain text shows only the title. */
void page_table(Page *page, const char *title, const char *left, const char *right);

/* A row is its left cell, then whatever is printed or quoted until page_end_row(). */
void page_row(Page *page, const char *left);
void page_end_row(Page *page);

#endif
