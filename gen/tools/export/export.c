#include "gen/tools/export/export.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/base/text.h"
#include "gen/tools/export/folder.h"

const ExportFormat *const EXPORT_FORMATS[] = {
    &FORMAT_NPY,   &FORMAT_R16, &FORMAT_RAW, &FORMAT_PNG16, &FORMAT_ANVIL, &FORMAT_LUANTI,
    &FORMAT_SCHEM, &FORMAT_VOX, &FORMAT_GLB, &FORMAT_WEB,   NULL};

const ExportFormat *export_format_find(const char *name, Error *error)
{
    for (const ExportFormat *const *format = EXPORT_FORMATS; *format; format++) {
        if (strcmp((*format)->name, name) == 0) {
            return *format;
        }
    }
    error_format(error, ERROR_BAD_INPUT, "unknown format '%s'; use one of:", name);
    export_list_formats(0, error);
    return NULL;
}

void export_list_formats(unsigned options, Error *error)
{
    for (const ExportFormat *const *format = EXPORT_FORMATS; *format; format++) {
        if (((*format)->options & options) == options) {
            error_format(error, error->kind, "%s %s", error->message, (*format)->name);
        }
    }
}

bool export_run(ExportRequest request, Error *error)
{
    const ExportFormat *format = request.format;
    OutputFolder folder;

    if (format->extension) {
        request.path = request.target;
        return format->write(&request, error);
    }
    if (!output_folder_open(&folder, request.target, error)) {
        request.report->problem = EXPORT_FOLDER_UNUSABLE;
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
    *report = (ExportReport){.fields = cJSON_CreateObject(), .notes = cJSON_CreateArray()};
    return (report->fields && report->notes) || error_no_memory(error);
}

void export_report_free(ExportReport *report)
{
    cJSON_Delete(report->fields);
    cJSON_Delete(report->notes);
}

bool export_add_sentence(cJSON *list, Error *error, const char *format, ...)
{
    char text[ERROR_MESSAGE_SIZE];
    va_list arguments;

    va_start(arguments, format);
    (void)c_vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return cJSON_AddItemToArray(list, cJSON_CreateString(text)) || error_no_memory(error);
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
    return snprintf(out, PATH_SIZE, "%s%s", path, format->sidecar_suffix) < PATH_SIZE ||
           error_set(error, "the path is too long: %s", path);
}

bool export_check_space(const char *path, double bytes, Error *error)
{
    uint64_t free_bytes;

    if (path_info(path).kind == PATH_PIPE) {
        return true;
    }
    if (!folder_free_space(path, &free_bytes, error)) {
        return false;
    }
    if (bytes > (double)free_bytes) {
        return error_of_kind(error, ERROR_IO,
                             "%s: needs %s, but the disk has %s free; choose a smaller area or "
                             "another disk",
                             path, text_bytes(bytes).text, text_bytes((double)free_bytes).text);
    }
    return true;
}
