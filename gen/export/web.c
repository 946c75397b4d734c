#include "gen/export/export.h"

static bool write_web(const ExportRequest *request, Error *error)
{
    return error_set(error, "%s: this format cannot be written yet", request->target);
}

const ExportFormat FORMAT_WEB = {.name = "web", .is_folder = true, .write = write_web};
