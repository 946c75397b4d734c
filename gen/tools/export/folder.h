/* An output folder that appears atomically: it is filled under a temporary name, then renamed. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_FOLDER_H
#define OROGEN_GEN_TOOLS_EXPORT_FOLDER_H

#include "common/os/file.h"
#include "common/os/folder_lock.h"

typedef struct {
    char target[PATH_SIZE];
    char draft[PATH_SIZE]; /* the folder to fill */
    FolderLock *lock;      /* on `draft` */
} OutputFolder;

/* `target` must be missing or an empty folder. Clears any draft that a killed export left. */
bool output_folder_open(OutputFolder *folder, const char *target, Error *error);

/* Call exactly one of these after a successful open. A failed commit also aborts. */
bool output_folder_commit(OutputFolder *folder, Error *error);
void output_folder_abort(OutputFolder *folder);

#endif
