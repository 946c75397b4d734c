#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/os/native.h"
#include "common/os/path.h"
#include "common/os/posix/retry.h"
#include "common/os/posix/same_file.h"

enum {
    FILE_MODE = 0666, /* before the umask */
    PERMISSION_BITS = 0777,
};

NativeFile native_open_to_read(const char *path)
{
    return open(path, O_RDONLY | O_CLOEXEC);
}

NativeFile native_open_device(const char *path)
{
    return open(path, O_WRONLY | O_CLOEXEC);
}

void native_close(NativeFile file)
{
    close(file);
}

uint64_t native_size(NativeFile file)
{
    struct stat status;

    return fstat(file, &status) == 0 && S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}

ptrdiff_t native_read(NativeFile file, void *out, size_t size)
{
    return RETRY_INTERRUPTED(read(file, out, size));
}

ptrdiff_t native_write(NativeFile file, const void *data, size_t size)
{
    return RETRY_INTERRUPTED(write(file, data, size));
}

bool native_sync(NativeFile file)
{
#ifdef F_FULLFSYNC
    /* On macOS, fsync() leaves the data in the drive's cache. Not every disk can do better. */
    if (fcntl(file, F_FULLFSYNC) == 0) {
        return true;
    }
#endif
    return fsync(file) == 0;
}

bool native_remove(const char *path)
{
    return unlink(path) == 0;
}

/* A writer renames or removes its temporary file before it lets go of the lock, so one that still
 * has its name once we hold the lock is abandoned. Failure leaves the cause in errno. */
static bool remove_if_abandoned(const char *temporary, int lock_operation)
{
    const int flags = O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC;
    int fd = open(temporary, O_RDWR | flags); /* NFS locks only what is open for writing */

    if (fd < 0 && errno == EACCES) {
        fd = open(temporary, O_RDONLY | flags);
    }
    if (fd < 0) {
        return errno == ENOENT;
    }
    bool ok = RETRY_INTERRUPTED(flock(fd, lock_operation)) == 0 &&
              (!path_names_file(temporary, fd) || unlink(temporary) == 0);

    close(fd);
    return ok;
}

void native_remove_abandoned(const char *temporary)
{
    (void)remove_if_abandoned(temporary, LOCK_EX | LOCK_NB);
}

static int create_locked(const char *temporary)
{
    for (;;) {
        int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);

        if (fd < 0) {
            if (errno != EEXIST || !remove_if_abandoned(temporary, LOCK_EX)) {
                return -1;
            }
            continue;
        }
        if (RETRY_INTERRUPTED(flock(fd, LOCK_EX)) != 0) {
            const int cause = errno;

            native_release(fd, temporary);
            errno = cause;
            return -1;
        }
        if (path_names_file(temporary, fd)) {
            return fd;
        }
        close(fd); /* another writer removed it as abandoned before we locked it */
    }
}

NativeFile native_claim(const char *temporary, const char *original)
{
    const int fd = create_locked(temporary);
    struct stat status;

    if (fd >= 0 && original && stat(original, &status) == 0) {
        (void)fchmod(fd, status.st_mode & PERMISSION_BITS); /* not every disk has modes */
    }
    return fd;
}

bool native_publish(NativeFile file, char *temporary, const char *path)
{
    (void)file;
    if (rename(temporary, path) != 0) {
        return false;
    }
    temporary[0] = '\0';
    return true;
}

void native_release(NativeFile file, const char *temporary)
{
    if (path_names_file(temporary, file)) {
        unlink(temporary);
    }
    close(file);
}
