#include "common/os/folder_lock.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

#include "common/os/path.h"
#include "common/os/posix/retry.h"
#include "common/os/posix/same_file.h"

struct FolderLock {
    int fd;
};

/* Failure leaves the cause in errno. */
static FolderLock *open_folder(const char *path, int flags)
{
    FolderLock *lock = malloc(sizeof *lock);

    if (lock) {
        lock->fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC | flags);
    }
    if (lock && lock->fd < 0) {
        free(lock);
        return NULL;
    }
    return lock;
}

FolderLock *folder_lock(const char *path, bool exclusive, Error *error)
{
    FolderLock *lock = open_folder(path, 0);

    if (!lock || RETRY_INTERRUPTED(flock(lock->fd, exclusive ? LOCK_EX : LOCK_SH)) != 0) {
        (void)error_errno(error, "%s: cannot lock the folder", path);
        folder_unlock(lock);
        return NULL;
    }
    return lock;
}

FolderLock *folder_try_lock(const char *path, bool *busy, Error *error)
{
    FolderLock *lock = open_folder(path, O_NOFOLLOW);

    /* The name is checked again under the lock: its last holder may have just renamed it. */
    *busy = lock && (flock(lock->fd, LOCK_EX | LOCK_NB) != 0 || !path_names_file(path, lock->fd));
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

bool folder_rename_locked(const FolderLock *lock, const char *from, const char *to, Error *error)
{
    return ((fsync(lock->fd) == 0 || errno == EINVAL) && rename(from, to) == 0) ||
           error_errno(error, "%s: cannot put the folder in place", to);
}

void folder_unlock(FolderLock *lock)
{
    if (lock) {
        close(lock->fd);
        free(lock);
    }
}
