#include "gen/export/export.h"

static bool write_heightmap(const ExportRequest *request, Error *error)
{
    return error_set(error, "%s: this format cannot be written yet", request->target);
}

const ExportFormat FORMAT_R16 = {.name = "r16",
                                 .is_folder = true,
                                 .options = EXPORT_RESOLUTION | EXPORT_TILE,
                                 .write = write_heightmap};
const ExportFormat FORMAT_PNG16 = {.name = "png16",
                                   .is_folder = true,
                                   .options = EXPORT_RESOLUTION | EXPORT_TILE,
                                   .write = write_heightmap};
