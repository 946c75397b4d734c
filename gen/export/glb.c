#include "gen/export/export.h"

static bool write_glb(const ExportRequest *request, Error *error)
{
    return error_set(error, "%s: this format cannot be written yet", request->target);
}

const ExportFormat FORMAT_GLB = {.name = "glb", .options = EXPORT_SMOOTH, .write = write_glb};
