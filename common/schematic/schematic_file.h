/* Reading a build from disk. */
#ifndef OROGEN_COMMON_SCHEMATIC_SCHEMATIC_FILE_H
#define OROGEN_COMMON_SCHEMATIC_SCHEMATIC_FILE_H

#include "common/schematic/schematic.h"

/* As schematic_read(). Errors name the file. */
bool schematic_read_file(const char *path, Schematic *out, Error *error);

#endif
