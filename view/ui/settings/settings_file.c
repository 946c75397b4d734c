#include "view/ui/settings/settings_file.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "common/os/file.h"

enum {
    FILE_SIZE_MAX = 1 << 20,
    WORD_SIZE = 128,
};

static const char BYTE_ORDER_MARK[] = "\xEF\xBB\xBF"; /* which some editors put first */

typedef struct {
    const char *text; /* with its line break, if it has one */
    size_t size;
    bool blank; /* or a comment */
    bool valid; /* it has the form NAME=VALUE */
    char name[WORD_SIZE], value[WORD_SIZE];
} SettingLine;

/* Copies the text without the spaces around it. Fails if it is too long or holds a zero byte. */
static bool copy_word(char out[WORD_SIZE], const char *start, const char *end)
{
    while (start < end && isspace((unsigned char)*start)) {
        start++;
    }
    while (start < end && isspace((unsigned char)end[-1])) {
        end--;
    }
    snprintf(out, WORD_SIZE, "%.*s", (int)(end - start), start);
    return strlen(out) == (size_t)(end - start);
}

/* Moves `line`, which starts zeroed, to the next one. Returns false at the end. */
static bool next_line(const Buffer *file, SettingLine *line)
{
    const char *all = (const char *)file->data;
    size_t offset = line->text ? (size_t)(line->text - all) + line->size : 0;

    if (offset >= file->size) {
        return false;
    }
    const char *start = all + offset;
    const char *line_break = memchr(start, '\n', file->size - offset);
    size_t size = line_break ? (size_t)(line_break - start) + 1 : file->size - offset;
    const char *equals = memchr(start, '=', size);
    const size_t mark = sizeof BYTE_ORDER_MARK - 1;
    const bool marked = offset == 0 && size >= mark && memcmp(start, BYTE_ORDER_MARK, mark) == 0;

    *line = (SettingLine){.text = start, .size = size};

    bool named = copy_word(line->name, start + (marked ? mark : 0), equals ? equals : start + size);

    line->blank = line->name[0] == '#' || (named && !equals && !line->name[0]);
    line->valid = named && equals && copy_word(line->value, equals + 1, start + size);
    return true;
}

static bool read_if_there(const char *path, Buffer *out, Error *error)
{
    if (!path_exists(path)) {
        return true;
    }
    return path_is_file(path) ? file_read(path, FILE_SIZE_MAX, out, error)
                              : error_set(error, "%s is not a file", path);
}

static bool apply_line(const SettingLine *line, uint64_t kept, Settings *settings, Error *error)
{
    if (!line->valid) {
        return error_set(error, "expected NAME=VALUE, as in shadows=off");
    }
    const Setting *setting = setting_find(line->name, error);
    Settings unused = *settings;

    if (setting && !setting_is_remembered(setting)) {
        return error_set(error, "%s belongs to each world", setting->name);
    }
    return setting && setting_parse(kept & setting_bit(setting) ? &unused : settings, setting,
                                    line->value, error);
}

bool settings_file_read(const char *path, Settings *settings, Error *error)
{
    const uint64_t kept = settings->chosen;
    Buffer file = {0};
    SettingLine line = {0};
    bool readable = read_if_there(path, &file, error);
    bool ok = readable;

    for (int number = 1; readable && next_line(&file, &line); number++) {
        Error mistake;

        if (!line.blank && !apply_line(&line, kept, settings, &mistake) && ok) {
            ok = error_set(error, "%s:%d: this line is ignored: %s", path, number, mistake.message);
        }
    }
    buffer_free(&file);
    return ok;
}

uint64_t settings_changes(const Settings *before, const Settings *after)
{
    uint64_t changes = 0;

    for (const Setting *setting = SETTINGS; setting < SETTINGS + SETTING_COUNT; setting++) {
        bool differs = setting_get(before, setting) != setting_get(after, setting);

        if (setting_is_remembered(setting)) {
            changes |= setting_bit(setting) &
                       ((before->chosen ^ after->chosen) | (differs ? after->chosen : 0));
        }
    }
    return changes;
}

static bool rewrite(const Buffer *old, const Settings *settings, uint64_t changes, Buffer *out,
                    Error *error)
{
    SettingLine line = {0};
    bool ok = true;

    while (ok && next_line(old, &line)) {
        Error unknown;
        const Setting *setting = line.valid ? setting_find(line.name, &unknown) : NULL;

        if (!setting || !(changes & setting_bit(setting))) {
            ok = buffer_append(out, line.text, line.size, error) &&
                 (line.text[line.size - 1] == '\n' || buffer_append(out, "\n", 1, error));
        }
    }
    for (const Setting *setting = SETTINGS; ok && setting < SETTINGS + SETTING_COUNT; setting++) {
        if (changes & settings->chosen & setting_bit(setting)) {
            ok = buffer_printf(out, error, "%s=%s\n", setting->name,
                               setting_text(settings, setting).text);
        }
    }
    return ok;
}

bool settings_file_update(const char *path, const Settings *settings, uint64_t changes,
                          Error *error)
{
    char folder[PATH_SIZE];
    Buffer old = {0};
    Buffer text = {0};

    if (path_exists(path) && !path_is_file(path)) {
        return error_set(error, "%s is not a file", path); /* opening a pipe would wait */
    }
    if (!path_parent(folder, path, error) || !folder_create(folder, error)) {
        return false;
    }
    /* The writer is a lock, so what another viewer has just saved is kept. */
    FileWriter *writer = file_writer_open(path, error);
    bool ok = writer && read_if_there(path, &old, error) &&
              rewrite(&old, settings, changes, &text, error) &&
              (text.size == 0 || file_writer_write(writer, text.data, text.size, error));

    buffer_free(&old);
    buffer_free(&text);
    if (!ok) {
        file_writer_abort(writer);
        return false;
    }
    return file_writer_commit(writer, error);
}
