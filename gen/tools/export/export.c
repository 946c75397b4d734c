#include "gen/tools/export/export.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "common/base/text.h"
#include "gen/tools/export/folder.h"

const ExportFormat *const EXPORT_FORMATS[] = {
    &FORMAT_NPY,    &FORMAT_R16, &FORMAT_PNG16, &FORMAT_ANVIL,
    &FORMAT_LUANTI, &FORMAT_GLB, &FORMAT_WEB,   NULL};

const ExportFormat *export_format_find(const char *name, Error *error)
{
    for (const ExportFormat *const *format = EXPORT_FORMATS; *format; format++) {
        if (strcmp((*format)->name, name) == 0) {
            return *format;
        }
    }
    error_format(error, ERROR_BAD_INPUT, "unknown format '%s'; use one of:", name);
    for (const ExportFormat *const *format = EXPORT_FORMATS; *format; format++) {
        error_format(error, ERROR_BAD_INPUT, "%s %s", error->message, (*format)->name);
    }
    return NULL;
}

bool export_check_option(const ExportFormat *format, unsigned option, const char *flag,
                         Error *error)
{
    if (format->options & option) {
        return true;
    }
    error_format(error, ERROR_BAD_INPUT, "--%s does not go with --format %s; it is for:", flag,
                 format->name);
    for (const ExportFormat *const *other = EXPORT_FORMATS; *other; other++) {
        if ((*other)->options & option) {
            error_format(error, ERROR_BAD_INPUT, "%s %s", error->message, (*other)->name);
        }
    }
    return false;
}

bool export_run(const ExportFormat *format, ExportRequest request, Error *error)
{
    OutputFolder folder;

    if (format->extension) {
        request.path = request.target;
        return format->write(&request, error);
    }
    if (!output_folder_open(&folder, request.target, error)) {
        return false;
    }
    request.path = folder.draft;
    if (!format->write(&request, error)) {
        output_folder_abort(&folder);
        return false;
    }
    return output_folder_commit(&folder, error);
}

bool export_report_init(ExportReport *report, Error *error)
{
    *report = (ExportReport){cJSON_CreateObject(), cJSON_CreateArray(), cJSON_CreateArray()};
    return (report->fields && report->notes && report->warnings) || error_no_memory(error);
}

void export_report_free(ExportReport *report)
{
    cJSON_Delete(report->fields);
    cJSON_Delete(report->notes);
    cJSON_Delete(report->warnings);
}

__attribute__((format(printf, 3, 0))) static bool
add_sentence(cJSON *list, Error *error, const char *format, va_list arguments)
{
    char text[ERROR_MESSAGE_SIZE];

    (void)vsnprintf(text, sizeof text, format, arguments);
    return cJSON_AddItemToArray(list, cJSON_CreateString(text)) || error_no_memory(error);
}

bool export_note(const ExportRequest *request, Error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    bool ok = add_sentence(request->report->notes, error, format, arguments);

    va_end(arguments);
    return ok;
}

bool export_warn(const ExportRequest *request, Error *error, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);

    bool ok = add_sentence(request->report->warnings, error, format, arguments);

    va_end(arguments);
    return ok;
}

bool export_add_position(cJSON *object, const char *key, BlockPos pos)
{
    cJSON *item = cJSON_AddObjectToObject(object, key);

    return cJSON_AddNumberToObject(item, "x", pos.x) && cJSON_AddNumberToObject(item, "y", pos.y) &&
           cJSON_AddNumberToObject(item, "z", pos.z);
}

void export_progress(const ExportRequest *request, int64_t done, int64_t total)
{
    int64_t columns = (int64_t)request->area.width * request->area.depth;

    monitor_report(request->monitor, (int64_t)((double)done / (double)total * (double)columns),
                   columns);
}

bool export_put_folder(const ExportRequest *request, const char *name, Error *error)
{
    char path[PATH_SIZE];

    return path_join(path, request->path, name, error) && folder_create(path, error);
}

bool export_put_file(const ExportRequest *request, const char *name, const void *data, size_t size,
                     Error *error)
{
    char path[PATH_SIZE];
    char folder[PATH_SIZE];

    return path_join(path, request->path, name, error) && path_parent(folder, path, error) &&
           folder_create(folder, error) && file_replace(path, data, size, error);
}

bool export_put_json(const ExportRequest *request, const char *name, const char *prefix,
                     const cJSON *json, Error *error)
{
    char *printed = cJSON_Print(json);
    Buffer text = {0};
    bool ok = printed ? buffer_printf(&text, error, "%s%s\n", prefix, printed) &&
                            export_put_file(request, name, text.data, text.size, error)
                      : error_no_memory(error);

    buffer_free(&text);
    cJSON_free(printed);
    return ok;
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
