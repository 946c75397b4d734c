/* Writes a commented config for a heightmap. */
#ifndef OROGEN_GEN_TOOLS_IMPORT_HEIGHTMAP_CONFIG_H
#define OROGEN_GEN_TOOLS_IMPORT_HEIGHTMAP_CONFIG_H

#include "gen/tools/import/heightmap_fit.h"

/* Appends the text to `out`. It names the heightmap relative to the request's `config_path`. */
bool heightmap_config_write(const HeightmapRequest *request, const HeightmapFit *fit, Buffer *out,
                            Error *error);

#endif
