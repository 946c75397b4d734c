/* The writer of Sponge schematics, for blocks that are in memory already. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_SCHEM_H
#define OROGEN_GEN_TOOLS_EXPORT_SCHEM_H

#include "common/voxel/template.h"
#include "gen/world/source/source.h"

/* Replaces the file atomically. Every cell of `box` is a block of `source`, and `corner` is where
 * its lowest corner was. */
bool schem_write_template(const Source *source, const Template *box, BlockPos corner,
                          const char *path, Error *error);

#endif
