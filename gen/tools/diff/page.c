#include "gen/tools/diff/page.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/base/text.h"

#define CUT_MARK "..."

enum {
    QUOTE_SIZE = 240,
    PRINT_SIZE = 512,
    LEFT_WIDTH = 16,
};

void page_print(Page *page, const char *format, ...)
{
    char text[PRINT_SIZE];
    va_list args;

    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    page->failed = page->failed || !buffer_append(page->out, text, strlen(text), page->error);
}

/* A fence must be longer than any run of backticks within it. */
static void print_fence(Page *page, const char *text)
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

static void print_code_span(Page *page, const char *text)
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

void page_quote(Page *page, const char *text)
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

void page_table(Page *page, const char *title, const char *left, const char *right)
{
    if (page->markdown) {
        page_print(page, "\n#### %s\n\n| %s | %s |\n|--:|---|\n", title, left, right);
    } else {
        page_print(page, "\n%s\n", title);
    }
}

void page_row(Page *page, const char *left)
{
    if (page->markdown) {
        page_print(page, "| %s | ", left);
    } else {
        page_print(page, "  %*s  ", LEFT_WIDTH, left);
    }
}

void page_end_row(Page *page)
{
    page_print(page, "%s\n", page->markdown ? " |" : "");
}
