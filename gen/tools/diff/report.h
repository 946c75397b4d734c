/* A diff for people and for programs. */
#ifndef OROGEN_GEN_TOOLS_DIFF_REPORT_H
#define OROGEN_GEN_TOOLS_DIFF_REPORT_H

#include <cJSON.h>

#include "gen/tools/diff/diff.h"

typedef struct {
    const DiffJob *job;
    const Diff *diff;
    const cJSON *keys; /* from diff_keys() */
    double tolerance;  /* a percentage, as diff_percent() is */
} Report;

typedef struct {
    char text[160];
} Caption;

static inline bool report_passes(const Report *report)
{
    return diff_percent(report->diff) <= report->tolerance;
}

/* "Identical: ..." or "12 of 4,096 columns changed (0.293%)". */
Caption report_headline(const Diff *diff);

/* "x 0..15, y 3, z -16..-1" */
Caption place_phrase(Place place);

/* Appends lines of text that are safe to show, whatever names they hold. */
bool report_text(const Report *report, bool markdown, Buffer *out, Error *error);

/* docs/commands.md lists the keys. */
cJSON *report_json(const Report *report);

/* Adds an array of {"min", "max", "chunks"}, with y and "blocks" where blocks changed. */
void json_add_places(cJSON *object, const char *key, const Places *places);

#endif
