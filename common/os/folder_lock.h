/* Advisory locks on folders, between threads and processes. They leave no file behind. */
#ifndef OROGEN_COMMON_OS_FOLDER_LOCK_H
#define OROGEN_COMMON_OS_FOLDER_LOCK_H

#include "common/base/error.h"

typedef struct FolderLock FolderLock;

/* Waits for the lock. Any number may hold it shared, or one exclusively. */
FolderLock *folder_lock(const char *path, bool exclusive, Error *error);

/* Takes the exclusive lock on a folder that is not a link, without waiting. On failure, `*busy`
 * tells whether the cause is another holder. */
FolderLock *folder_try_lock(const char *path, bool *busy, Error *error);

/* Syncs the locked folder and renames it. `to` must be missing or an empty folder. The lock is
 * kept. Follow it with file_sync_name(to). */
bool folder_rename_locked(const FolderLock *lock, const char *from, const char *to, Error *error);

void folder_unlock(FolderLock *lock); /* accepts NULL */

#endif
