/* Windows cannot lock a folder, and an open lock file inside one would stop it being renamed. So a
 * lock is a kernel object that is named after the folder's identity, and that exists for as long as
 * any process has a handle to it. Each side creates its own object and then looks for the other
 * side's, so both cannot go ahead. As with flock(), the exclusive side is the one that gives way.
 */
#include "common/os/folder_lock.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/os/native.h"
#include "common/os/windows/win32.h"

enum {
    OBJECT_NAME_SIZE = 96
};

struct FolderLock {
    HANDLE object;
    char shared[OBJECT_NAME_SIZE], exclusive[OBJECT_NAME_SIZE];
};

static void name_object(char out[OBJECT_NAME_SIZE], const char *side, const FileIdentity *folder)
{
    (void)snprintf(out, OBJECT_NAME_SIZE, "Global\\orogen-%s-%" PRIx64 "-%" PRIx64 "-%" PRIx64,
                   side, folder->volume, folder->index[0], folder->index[1]);
}

/* Failure leaves the cause in errno. */
static FolderLock *name_lock(HANDLE folder)
{
    FileIdentity identity;
    FolderLock *lock = folder && win32_identify(folder, &identity) ? calloc(1, sizeof *lock) : NULL;

    if (lock) {
        name_object(lock->shared, "shared", &identity);
        name_object(lock->exclusive, "exclusive", &identity);
    }
    return lock;
}

/* Another user's object cannot be opened, but it exists. */
static bool object_exists(const char *name)
{
    HANDLE object = OpenEventA(SYNCHRONIZE, FALSE, name);

    if (!object) {
        return GetLastError() == ERROR_ACCESS_DENIED;
    }
    CloseHandle(object);
    return true;
}

/* Failure leaves the cause in errno, which is EBUSY if there is another holder. */
static bool try_to_take(FolderLock *lock, bool exclusive)
{
    bool existed = false;

    if (!lock->object) {
        SetLastError(ERROR_SUCCESS);
        lock->object = CreateEventA(NULL, TRUE, FALSE, exclusive ? lock->exclusive : lock->shared);
        existed = GetLastError() == ERROR_ALREADY_EXISTS;
        if (!lock->object && GetLastError() != ERROR_ACCESS_DENIED) {
            return win32_fail();
        }
    }
    if (lock->object && !(exclusive && existed) &&
        !object_exists(exclusive ? lock->shared : lock->exclusive)) {
        return true;
    }
    if (lock->object && exclusive) {
        CloseHandle(lock->object);
        lock->object = NULL;
    }
    errno = EBUSY;
    return false;
}

static HANDLE open_folder(const char *path, DWORD flags)
{
    const PathKind kind = path_info(path).kind;

    if (kind != PATH_MISSING && (kind != PATH_FOLDER || (flags && path_is_link(path)))) {
        errno = ENOTDIR;
        return NULL;
    }
    return win32_open(path, FILE_READ_ATTRIBUTES, flags);
}

FolderLock *folder_lock(const char *path, bool exclusive, Error *error)
{
    HANDLE folder = open_folder(path, 0);
    FolderLock *lock = name_lock(folder);
    DWORD waited = 0;
    bool held = false;

    if (folder) {
        CloseHandle(folder);
    }
    do {
        held = lock && try_to_take(lock, exclusive);
    } while (lock && !held && errno == EBUSY && win32_pause(&waited, INFINITE));
    if (!held) {
        (void)error_errno(error, "%s: cannot lock the folder", path);
        folder_unlock(lock);
        return NULL;
    }
    return lock;
}

FolderLock *folder_try_lock(const char *path, bool *busy, Error *error)
{
    HANDLE folder = open_folder(path, FILE_FLAG_OPEN_REPARSE_POINT);
    FolderLock *lock = name_lock(folder);

    /* The name is checked again under the lock: its last holder may have just renamed it. */
    *busy = lock && (!try_to_take(lock, true) ||
                     !win32_names_file(path, FILE_FLAG_OPEN_REPARSE_POINT, folder));
    if (folder) {
        CloseHandle(folder);
    }
    if (*busy) {
        (void)error_of_kind(error, ERROR_IO, "%s: the folder is in use", path);
        folder_unlock(lock);
        return NULL;
    }
    if (!lock) {
        (void)error_errno(error, "%s: cannot open", path);
    }
    return lock;
}

/* A folder cannot be renamed while any file within it is open. */
static bool move_folder(const char *from, const char *to)
{
    WidePath source;
    WidePath target;
    DWORD waited = 0;

    if (!win32_widen_path(&source, from) || !win32_widen_path(&target, to)) {
        return false;
    }
    while (!MoveFileExW(source.text, target.text, MOVEFILE_WRITE_THROUGH)) {
        (void)win32_fail();
        if ((errno != EBUSY && errno != EACCES) || !win32_pause(&waited, BUSY_WAIT_MILLISECONDS)) {
            return false;
        }
    }
    return true;
}

/* A rename cannot replace a folder here, but removing one succeeds only if it is empty. */
bool folder_rename_locked(const FolderLock *lock, const char *from, const char *to, Error *error)
{
    const bool replaces = path_is_folder(to) && !path_is_link(to);

    (void)lock;
    if ((!replaces || native_remove(to)) && move_folder(from, to)) {
        return true;
    }
    (void)error_errno(error, "%s: cannot put the folder in place", to);
    if (replaces) {
        (void)native_create_folder(to);
    }
    return false;
}

void folder_unlock(FolderLock *lock)
{
    if (lock && lock->object) {
        CloseHandle(lock->object);
    }
    free(lock);
}
