/* A diff as text, Markdown, JSON or a picture. */
#ifndef OROGEN_GEN_TOOLS_DIFF_REPORT_H
#define OROGEN_GEN_TOOLS_DIFF_REPORT_H

#include <cJSON.h>

#include "gen/tools/diff/diff.h"

typedef struct {
    const DiffJob *job;
    const Diff *diff;
    const cJSON *keys;     /* from diff_keys() */
    double tolerance;      /* a percentage, as diff_percent() is */
    const char *rest_hint; /* follows "and 12 more" where a table is cut short */
} DiffReport;

typedef struct {
    char text[160];
} DiffCaption;

static inline bool report_passes(const DiffReport *report)
{
    return diff_percent(report->diff) <= report->tolerance;
}

/* "Identical: ..." or "12 of 4,096 columns changed (0.293%)". */
DiffCaption report_headline(const Diff *diff);

/* "x 0..15, y 3, z -16..-1" */
DiffCaption place_phrase(DiffPlace place);

/* Appends lines of text that are safe to show, whatever names they hold. */
bool report_text(const DiffReport *report, bool markdown, Buffer *out, Error *error);

/* docs/commands.md lists the keys. */
cJSON *report_json(const DiffReport *report);

/* The colour of such columns in the picture. */
Color diff_color(ColumnChange change);

/* Draws the surroundings of what changed, or everything if nothing did. `diff` is the result of
 * `job`. Replaces `path` atomically. */
bool diff_write_image(const DiffJob *job, const Diff *diff, const char *path, Error *error);

/* Adds an array of {"min", "max", "chunks"}, with y and "blocks" where blocks changed. */
void json_add_places(cJSON *object, const char *key, const DiffPlaces *places);

#endif
