#include "gen/export/export.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "common/text.h"

extern const ExportFormat EXPORT_NPY;

static const ExportFormat *const FORMATS[] = {&EXPORT_NPY, NULL};

const ExportFormat *export_format_find(const char *name, Error *error)
{
    for (const ExportFormat *const *format = FORMATS; *format; format++) {
        if (strcmp((*format)->name, name) == 0) {
            return *format;
        }
    }
    error_format(error, ERROR_TROUBLE, "unknown format '%s'; use one of:", name);
    for (const ExportFormat *const *format = FORMATS; *format; format++) {
        error_format(error, ERROR_TROUBLE, "%s %s", error->message, (*format)->name);
    }
    return NULL;
}

bool export_sidecar_path(const ExportFormat *format, const char *path, char out[PATH_SIZE],
                         Error *error)
{
    if (snprintf(out, PATH_SIZE, "%s%s", path, format->sidecar_suffix) >= PATH_SIZE) {
        return error_set(error, "the path is too long: %s", path);
    }
    return true;
}

bool export_check_space(const char *path, double bytes, Error *error)
{
    struct stat status;
    uint64_t free_bytes;

    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)) {
        return true;
    }
    if (!folder_free_space(path, &free_bytes, error)) {
        return false;
    }
    if (bytes > (double)free_bytes) {
        return error_set(error,
                         "%s: needs %s, but the disk has %s free; choose a smaller area or "
                         "another disk",
                         path, text_bytes(bytes).text, text_bytes((double)free_bytes).text);
    }
    return true;
}
