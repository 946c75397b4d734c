/* An output folder that appears whole or not at all: it is built beside its place, and renamed. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_FOLDER_H
#define OROGEN_GEN_TOOLS_EXPORT_FOLDER_H

#include "common/os/file.h"

typedef struct {
    char target[PATH_SIZE];
    char draft[PATH_SIZE]; /* the folder to fill */
    int lock;              /* `draft`, held open */
} OutputFolder;

/* Refuses a `target` that is anything but absent or an empty folder. Clears away the draft of an
 * export that was killed. */
bool output_folder_open(OutputFolder *folder, const char *target, Error *error);

/* One of these two ends every folder that was opened. A failed commit aborts. */
bool output_folder_commit(OutputFolder *folder, Error *error);
void output_folder_abort(OutputFolder *folder);

#endif
