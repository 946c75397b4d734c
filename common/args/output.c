#include "common/args/output.h"

#include <stdarg.h>
#include <string.h>

#include "common/base/json_tree.h"
#include "common/base/text.h"
#include "common/os/process.h"

#define ANSI_BOLD_RED "\033[1;31m"
#define ANSI_RESET "\033[0m"

enum {
    LINE_SIZE = 8192 /* room for the longest path and a sentence */
};

/* An array of the warnings so far, or NULL. Like stderr, it belongs to the process. */
static cJSON *warnings;
static int warnings_printed;

bool output_is_terminal(FILE *stream)
{
    const char *terminal = process_environment("TERM");

    return process_has_terminal(stream) && !(terminal && strcmp(terminal, "dumb") == 0);
}

static bool wants_color(FILE *stream)
{
    const char *no_color = process_environment("NO_COLOR");

    return output_is_terminal(stream) && !(no_color && no_color[0]);
}

/* Work that ended early may have left its progress bar where the next line will go. */
static void clear_progress(void)
{
    if (output_is_terminal(stderr)) {
        fputs(ANSI_CLEAR_LINE, stderr);
    }
}

static void print_escaped(FILE *stream, const char *format, va_list args)
{
    char line[LINE_SIZE];
    char escaped[LINE_SIZE * TEXT_ESCAPE_GROWTH];

    vsnprintf(line, sizeof line, format, args);
    fprintf(stream, "%s\n", text_escape(escaped, sizeof escaped, line));
}

void output_line(const char *format, ...)
{
    va_list args;

    va_start(args, format);
    print_escaped(stdout, format, args);
    va_end(args);
}

void output_message_from(const char *program, const char *label, const char *format, ...)
{
    bool color = wants_color(stderr);
    va_list args;

    /* Results come first, and a signal may end the process right after the message. */
    fflush(stdout);
    clear_progress();
    fprintf(stderr, "%s: %s%s:%s ", program, color ? ANSI_BOLD_RED : "", label,
            color ? ANSI_RESET : "");
    va_start(args, format);
    print_escaped(stderr, format, args);
    va_end(args);
}

void output_warning(const char *format, ...)
{
    char message[LINE_SIZE];
    va_list args;

    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    warnings = warnings ? warnings : cJSON_CreateArray();
    for (const cJSON *old = warnings ? warnings->child : NULL; old; old = old->next) {
        if (strcmp(old->valuestring, message) == 0) {
            return;
        }
    }
    if (!warnings || !cJSON_AddItemToArray(warnings, cJSON_CreateString(message))) {
        output_message("warning", "%s", message);
    }
}

void output_flush_warnings(void)
{
    for (const cJSON *item = cJSON_GetArrayItem(warnings, warnings_printed); item;
         item = item->next, warnings_printed++) {
        output_message("warning", "%s", item->valuestring);
    }
}

/* cJSON escapes ASCII controls only, and passes bad UTF-8 (a file name, say) through. */
static void print_json_text(const char *text)
{
    const char *end = text + strlen(text);

    while (text < end) {
        uint32_t code;
        int length = utf8_decode(text, (size_t)(end - text), &code);

        if (length == 0) {
            fputs("\\ufffd", stdout);
            length = 1;
        } else if (code > ' ' && text_is_control(code)) {
            printf("\\u%04x", (unsigned)code);
        } else {
            fwrite(text, 1, (size_t)length, stdout);
        }
        text += length;
    }
    putchar('\n');
}

bool output_document(cJSON *json, Error *error)
{
    char *text = cJSON_Print(json);

    cJSON_Delete(json);
    if (!text) {
        return error_no_memory(error);
    }
    print_json_text(text);
    cJSON_free(text);
    return true;
}

bool output_json(cJSON *json, Error *error)
{
    if (!json_set(json, "warnings",
                  warnings ? cJSON_Duplicate(warnings, true) : cJSON_CreateArray())) {
        cJSON_Delete(json);
        return error_no_memory(error);
    }
    return output_document(json, error);
}

bool output_finish(Error *error)
{
    if (fflush(stdout) != 0) {
        return error_errno(error, "cannot write to standard output");
    }
    if (ferror(stdout)) {
        return error_of_kind(error, ERROR_IO, "cannot write to standard output");
    }
    return true;
}
