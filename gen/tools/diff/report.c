#include "gen/tools/diff/report.h"

#include <stdio.h>

#include "common/base/c_locale.h"
#include "common/base/json_tree.h"
#include "common/base/text.h"
#include "gen/tools/diff/page.h"

enum {
    ROWS_MAX = 10,
    KEY_ROWS_MAX = 40,
};

DiffCaption report_headline(const Diff *diff)
{
    const ShortText columns = text_count(diff->counts.columns);
    const double least_percent = 0.001; /* below it, printf would use an exponent */
    DiffCaption phrase;

    if (diff_is_identical(diff)) {
        snprintf(phrase.text, sizeof phrase.text, "Identical in all %s columns", columns.text);
    } else {
        bool tiny = diff_percent(diff) < least_percent;

        c_snprintf(phrase.text, sizeof phrase.text, "%s of %s columns changed (%s%.3g%%)",
                   text_count(diff->counts.columns_changed).text, columns.text,
                   tiny ? "under " : "", tiny ? least_percent : diff_percent(diff));
    }
    return phrase;
}

static ShortText span(char axis, int32_t min, int32_t max)
{
    ShortText out;

    if (min == max) {
        snprintf(out.text, sizeof out.text, "%c %d", axis, min);
    } else {
        snprintf(out.text, sizeof out.text, "%c %d..%d", axis, min, max);
    }
    return out;
}

DiffCaption place_phrase(DiffPlace place)
{
    DiffCaption phrase;

    snprintf(phrase.text, sizeof phrase.text, "%s, %s%s%s",
             span('x', place.min.x, place.max.x).text,
             place.blocks ? span('y', place.min.y, place.max.y).text : "", place.blocks ? ", " : "",
             span('z', place.min.z, place.max.z).text);
    return phrase;
}

/* A row whose right cell is given as for printf(). */
#define print_row(page, left, ...) \
    (page_row(page, left), page_print(page, __VA_ARGS__), page_end_row(page))

static void print_rest(ReportPage *page, size_t count, size_t shown)
{
    if (count > shown) {
        print_row(page, "", "and %s more%s", text_count((int64_t)(count - shown)).text,
                  page->rest_hint);
    }
}

static void print_arrow(ReportPage *page)
{
    page_print(page, " %s ", page->markdown ? "→" : "->");
}

static void print_names(ReportPage *page, const char *const names[SIDES])
{
    page_quote(page, names[BEFORE]);
    print_arrow(page);
    page_quote(page, names[AFTER]);
}

static void print_heights(ReportPage *page, const char *label, int64_t columns, int most)
{
    if (columns) {
        print_row(page, label, "%s, by up to %d", text_count(columns).text, most);
    }
}

static void print_summary(ReportPage *page, const DiffReport *report)
{
    const Diff *diff = report->diff;
    const DiffCounts *counts = &diff->counts;

    page_print(page, "%s%s", page->markdown ? "### World diff: " : "", report_headline(diff).text);
    if (report->tolerance > 0 && !diff_is_identical(diff)) {
        page_print(page, ", %s the tolerance of %g%%", report_passes(report) ? "within" : "over",
                   report->tolerance);
    }
    page_print(page, "\n%s", page->markdown ? "\n| | |\n|--:|---|\n" : "");
    page_row(page, "Sources");
    print_names(page, report->job->labels);
    page_end_row(page);
    print_row(page, "Area", "%s", place_phrase(counts->extent).text);
    if (diff->changed.count) {
        print_row(page, "Changes within", "%s", place_phrase(diff->changed.all).text);
        print_row(page, "Blocks changed", "%s", text_count(diff->changed.all.blocks).text);
        print_row(page, "Chunks changed", "%s of %s", text_count(diff->changed.all.chunks).text,
                  text_count(counts->extent.chunks).text);
        print_heights(page, "Columns raised", counts->raised, counts->rise_max);
        print_heights(page, "Columns lowered", counts->lowered, counts->drop_max);
    }
    if (counts->biomes_changed) {
        print_row(page, "In another biome", "%s", text_count(counts->biomes_changed).text);
    }
}

static void print_value(ReportPage *page, const cJSON *value)
{
    if (cJSON_IsNull(value)) {
        page_print(page, "(not set)");
        return;
    }
    char *text = cJSON_PrintUnformatted(value);

    if (text) {
        page_quote(page, text);
    } else {
        page->failed = true;
        (void)error_no_memory(page->error);
    }
    cJSON_free(text);
}

static void print_keys(ReportPage *page, const cJSON *keys)
{
    const cJSON *change = keys->child;

    if (change) {
        page_print(page, "\n%s\n",
                   page->markdown ? "#### Config\n\n| Key | Change |\n|---|---|" : "Config");
    }
    for (int i = 0; change && i < KEY_ROWS_MAX; i++, change = change->next) {
        page_print(page, "%s", page->markdown ? "| " : "  ");
        page_quote(page, json_string(change, "key"));
        page_print(page, "%s", page->markdown ? " | " : ": ");
        print_value(page, json_get(change, "before"));
        print_arrow(page);
        print_value(page, json_get(change, "after"));
        page_end_row(page);
    }
    print_rest(page, (size_t)cJSON_GetArraySize(keys), KEY_ROWS_MAX);
}

static void print_replacements(ReportPage *page, const char *title, const char *unit,
                               const Replacements *list)
{
    if (list->count) {
        page_table(page, title, unit, "Change");
    }
    for (size_t i = 0; i < list->count && i < ROWS_MAX; i++) {
        page_row(page, text_count(list->items[i].count).text);
        print_names(page, list->items[i].names);
        page_end_row(page);
    }
    print_rest(page, list->count, ROWS_MAX);
}

static void print_places(ReportPage *page, const char *title, const DiffPlaces *places)
{
    if (places->count) {
        page_table(page, title, "Chunks", "Where");
    }
    for (size_t i = 0; i < places->count && i < ROWS_MAX; i++) {
        print_row(page, text_count(places->items[i].chunks).text, "%s",
                  place_phrase(places->items[i]).text);
    }
    print_rest(page, places->count, ROWS_MAX);
}

static void print_blocks(ReportPage *page, const Diff *diff)
{
    if (diff->listed_count) {
        page_table(page, "Changed blocks", "x,y,z", "Change");
    }
    for (size_t i = 0; i < diff->listed_count; i++) {
        const BlockPos pos = diff->listed[i].pos;
        DiffCaption where;

        snprintf(where.text, sizeof where.text, "%d,%d,%d", pos.x, pos.y, pos.z);
        page_row(page, where.text);
        print_names(page, diff->listed[i].names);
        page_end_row(page);
    }
}

bool report_text(const DiffReport *report, bool markdown, Buffer *out, Error *error)
{
    const Diff *diff = report->diff;
    ReportPage page = {out, markdown, report->rest_hint, .error = error};

    print_summary(&page, report);
    print_keys(&page, report->keys);
    if (diff->listed_count != 1) {
        print_replacements(&page, "Commonest block changes", "Blocks", &diff->blocks);
    }
    print_replacements(&page, "Commonest biome changes", "Columns", &diff->biomes);
    if (diff->changed.count > 1) {
        print_places(&page, "Changed chunks", &diff->changed);
    }
    print_places(&page, "Chunks only before", &diff->only[BEFORE]);
    print_places(&page, "Chunks only after", &diff->only[AFTER]);
    print_blocks(&page, diff);
    return !page.failed;
}
