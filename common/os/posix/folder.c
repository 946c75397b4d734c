#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "common/os/file.h"
#include "common/os/native.h"

enum {
    FOLDER_MODE = 0777 /* before the umask */
};

/* Syncs the parent folder. It is no failure if that cannot be opened for reading, or if its file
 * system cannot sync folders. */
bool file_sync_name(const char *path, Error *error)
{
    char folder[PATH_SIZE];

    if (!path_parent(folder, path, error)) {
        return false;
    }
    int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

    if (fd < 0) {
        return errno == EACCES || error_errno(error, "%s: cannot sync", folder);
    }
    bool ok = native_sync(fd) || errno == EINVAL || error_errno(error, "%s: cannot sync", folder);

    close(fd);
    return ok;
}

bool folder_visit(const char *path, FolderVisitor *visit, void *context, Error *error)
{
    DIR *folder = opendir(path);
    bool ok = true;

    if (!folder) {
        return errno == ENOENT || error_errno(error, "%s: cannot list", path);
    }
    while (ok) {
        errno = 0;
        const struct dirent *entry = readdir(folder);

        if (!entry) {
            ok = errno == 0 || error_errno(error, "%s: cannot list", path);
            break;
        }
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            ok = visit(context, entry->d_name, error);
        }
    }
    closedir(folder);
    return ok;
}

bool native_create_folder(const char *path)
{
    return mkdir(path, FOLDER_MODE) == 0;
}

bool native_remove_folder(const char *path)
{
    return rmdir(path) == 0;
}

bool native_free_space(const char *path, uint64_t *bytes)
{
    struct statvfs status;

    if (statvfs(path, &status) != 0) {
        return false;
    }
    *bytes = (uint64_t)status.f_bavail * status.f_frsize;
    return true;
}
