#include "gen/export/export.h"

static bool write_luanti(const ExportRequest *request, Error *error)
{
    return error_set(error, "%s: this format cannot be written yet", request->target);
}

const ExportFormat FORMAT_LUANTI = {
    .name = "luanti", .is_folder = true, .options = EXPORT_Y_OFFSET, .write = write_luanti};
