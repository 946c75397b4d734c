/* Lines and tables, as plain text or as GitHub's Markdown. */
#ifndef OROGEN_GEN_TOOLS_DIFF_PAGE_H
#define OROGEN_GEN_TOOLS_DIFF_PAGE_H

#include "common/base/buffer.h"

typedef struct {
    Buffer *out;
    bool markdown;
    const char *rest_hint; /* as in DiffReport */
    bool failed;           /* once set, with `error`, nothing more is written */
    Error *error;
} ReportPage;

/* As printf(). The format and its arguments must not be users' text. */
#define page_print(page, ...) \
    ((page)->failed = (page)->failed || !buffer_printf((page)->out, (page)->error, __VA_ARGS__))

/* Users' text, cut if it is long, for a cell of a table. In Markdown it is a code span, in which
 * no markup, link, mention or HTML takes effect. */
void page_quote(ReportPage *page, const char *text);

/* Starts a table of two columns. Plain text shows only the title. */
void page_table(ReportPage *page, const char *title, const char *left, const char *right);

/* A row is its left cell, then whatever is printed or quoted until page_end_row(). */
void page_row(ReportPage *page, const char *left);
void page_end_row(ReportPage *page);

#endif
