/* Templates on disk, for a world that is being shown. */
#ifndef OROGEN_VIEW_SIM_TOOLS_TEMPLATE_FILE_H
#define OROGEN_VIEW_SIM_TOOLS_TEMPLATE_FILE_H

#include "view/sim/tools/grid.h"

/* Reads any format that `orogen paste` does. A table that other threads read cannot grow, so
 * foreign blocks that it lacks become the built-in ones most like them. `note` then says so, or
 * what else was left out, or is empty. */
bool template_file_read(const char *path, const BlockTable *blocks, size_t cells_max,
                        BlockGrid *out, char note[ERROR_MESSAGE_SIZE], Error *error);

/* Whether the name has the ending of such a format. */
bool template_file_is_named(const char *name);

#endif
