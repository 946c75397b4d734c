#include "gen/tools/diff/page.h"

#include <string.h>

#include "common/base/text.h"

#define CUT_MARK "..."

enum {
    QUOTE_SIZE = 240,
    LEFT_WIDTH = 16,
};

/* A fence must be longer than any run of backticks within it. */
static void print_fence(ReportPage *page, const char *text)
{
    size_t longest = 0;

    for (; *text; text++) {
        size_t run = strspn(text, "`");

        longest = run > longest ? run : longest;
    }
    for (size_t i = 0; i <= longest; i++) {
        page_print(page, "`");
    }
}

static void print_code_span(ReportPage *page, const char *text)
{
    const char *padding = !text[0] || strchr(text, '`') ? " " : "";

    print_fence(page, text);
    page_print(page, "%s", padding);
    for (const char *c = text; *c; c++) {
        if (*c != '|') {
            page_print(page, "%c", *c);
        } else { /* renderers disagree on whether a bar after two backslashes ends the cell */
            page_print(page, "%s", c > text && c[-1] == '\\' ? "\\x7c" : "\\|");
        }
    }
    page_print(page, "%s", padding);
    print_fence(page, text);
}

void page_quote(ReportPage *page, const char *text)
{
    char shown[QUOTE_SIZE + sizeof CUT_MARK];
    char longer[2 * QUOTE_SIZE];
    size_t length = strlen(text_escape(shown, QUOTE_SIZE, text));

    if (strlen(text_escape(longer, sizeof longer, text)) > length) {
        memcpy(shown + length, CUT_MARK, sizeof CUT_MARK);
    }
    if (page->markdown) {
        print_code_span(page, shown);
    } else {
        page_print(page, "%s", shown);
    }
}

void page_table(ReportPage *page, const char *title, const char *left, const char *right)
{
    if (page->markdown) {
        page_print(page, "\n#### %s\n\n| %s | %s |\n|--:|---|\n", title, left, right);
    } else {
        page_print(page, "\n%s\n", title);
    }
}

void page_row(ReportPage *page, const char *left)
{
    if (page->markdown) {
        page_print(page, "| %s | ", left);
    } else {
        page_print(page, "  %*s  ", LEFT_WIDTH, left);
    }
}

void page_end_row(ReportPage *page)
{
    page_print(page, "%s\n", page->markdown ? " |" : "");
}
