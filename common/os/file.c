#include "common/os/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".orogen-tmp-"
#define TEMPORARY_EXAMPLE TEMPORARY_PREFIX "0123456789abcdef"

enum {
    READ_STEP = 1 << 16,
    WRITE_BUFFER_SIZE = 1 << 16,
    FILE_MODE = 0666, /* before the umask */
    FOLDER_MODE = 0777,
};

struct FileReader {
    int fd;
};

struct FileWriter {
    int fd;
    char path[PATH_SIZE];
    char temporary[PATH_SIZE]; /* empty when writing straight to a pipe or device */
    size_t pending_size;
    uint8_t pending[WRITE_BUFFER_SIZE];
};

/* A regular file is checked against `limit` up front; a pipe has no size, so bytes are counted too.
 */
static bool read_to_end(int fd, const char *path, size_t limit, Buffer *out, Error *error)
{
    struct stat status;
    bool too_large =
        fstat(fd, &status) == 0 && S_ISREG(status.st_mode) && (uintmax_t)status.st_size > limit;

    out->size = 0;
    while (!too_large && out->size <= limit) {
        if (!buffer_reserve(out, READ_STEP, error)) {
            return error_prefix(error, "%s", path);
        }
        ssize_t count = TEMP_FAILURE_RETRY(read(fd, out->data + out->size, READ_STEP));

        if (count < 0) {
            return error_errno(error, "%s: cannot read", path);
        }
        if (count == 0) {
            out->data[out->size] = 0;
            return true;
        }
        out->size += (size_t)count;
    }
    return error_set(error, "%s: the file is larger than the limit of %zu bytes", path, limit);
}

bool file_read(const char *path, size_t limit, Buffer *out, Error *error)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);

    if (fd < 0) {
        return error_errno(error, "%s: cannot read", path);
    }
    bool ok = read_to_end(fd, path, limit, out, error);

    close(fd);
    return ok;
}

FileReader *file_reader_open(const char *path, uint64_t *size)
{
    FileReader *reader = malloc(sizeof *reader);
    struct stat status;

    if (!reader) {
        return NULL;
    }
    reader->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (reader->fd < 0 || fstat(reader->fd, &status) != 0) {
        file_reader_close(reader);
        return NULL;
    }
    *size = (uint64_t)status.st_size;
    return reader;
}

void file_reader_close(FileReader *reader)
{
    if (reader && reader->fd >= 0) {
        close(reader->fd);
    }
    free(reader);
}

bool file_reader_read(const FileReader *reader, uint64_t offset, void *out, size_t size)
{
    for (size_t done = 0; done < size;) {
        uint8_t *next = (uint8_t *)out + done;
        ssize_t count =
            TEMP_FAILURE_RETRY(pread(reader->fd, next, size - done, (off_t)(offset + done)));

        if (count <= 0) {
            memset(next, 0, size - done);
            return count == 0;
        }
        done += (size_t)count;
    }
    return true;
}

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
    bool ok = fsync(fd) == 0 || errno == EINVAL || error_errno(error, "%s: cannot sync", folder);

    close(fd);
    return ok;
}

bool file_remove(const char *path, Error *error)
{
    if (unlink(path) != 0) {
        return errno == ENOENT || error_errno(error, "%s: cannot remove", path);
    }
    return file_sync_name(path, error);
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
    bool ok = TEMP_FAILURE_RETRY(flock(fd, lock_operation)) == 0 &&
              (!path_names_file(temporary, fd) || unlink(temporary) == 0);

    close(fd);
    return ok;
}

/* Waits for its turn to create and lock the temporary file. Failure leaves the cause in errno. */
static bool claim_temporary(FileWriter *writer)
{
    for (;;) {
        writer->fd = open(writer->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, FILE_MODE);
        if (writer->fd < 0) {
            if (errno != EEXIST || !remove_if_abandoned(writer->temporary, LOCK_EX)) {
                return false;
            }
            continue;
        }
        if (TEMP_FAILURE_RETRY(flock(writer->fd, LOCK_EX)) != 0) {
            return false;
        }
        if (path_names_file(writer->temporary, writer->fd)) {
            return true;
        }
        close(writer->fd); /* another writer removed it as abandoned before we locked it */
    }
}

static bool start_writing(FileWriter *writer, const char *path, Error *error)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;

    if (!path_copy(writer->path, path, error)) {
        return false;
    }
    if (exists && !S_ISREG(status.st_mode)) {
        writer->fd = open(path, O_WRONLY | O_CLOEXEC);
        return writer->fd >= 0 || error_errno(error, "%s: cannot write", path);
    }
    if (exists && path_is_link(path) && !path_resolve(writer->path, path)) {
        return error_errno(error, "%s: cannot follow the link", path);
    }
    if (!path_stand_in(writer->temporary, writer->path, TEMPORARY_PREFIX, error)) {
        return false;
    }
    if (!claim_temporary(writer)) {
        return error_errno(error, "%s: cannot write", path);
    }
    if (exists) {
        (void)fchmod(writer->fd, status.st_mode & ACCESSPERMS); /* not every disk has modes */
    }
    return true;
}

FileWriter *file_writer_open(const char *path, Error *error)
{
    FileWriter *writer = calloc(1, sizeof *writer);

    if (!writer) {
        (void)error_no_memory(error);
        return NULL;
    }
    writer->fd = -1;
    if (!start_writing(writer, path, error)) {
        file_writer_abort(writer);
        return NULL;
    }
    return writer;
}

static bool flush(FileWriter *writer, Error *error)
{
    for (size_t done = 0; done < writer->pending_size;) {
        ssize_t count = TEMP_FAILURE_RETRY(
            write(writer->fd, writer->pending + done, writer->pending_size - done));

        if (count < 0) {
            return error_errno(error, "%s: cannot write", writer->path);
        }
        done += (size_t)count;
    }
    writer->pending_size = 0;
    return true;
}

bool file_writer_write(FileWriter *writer, const void *data, size_t size, Error *error)
{
    for (size_t done = 0; done < size;) {
        if (writer->pending_size == WRITE_BUFFER_SIZE && !flush(writer, error)) {
            return false;
        }
        size_t room = WRITE_BUFFER_SIZE - writer->pending_size;
        size_t count = size - done < room ? size - done : room;

        memcpy(writer->pending + writer->pending_size, (const uint8_t *)data + done, count);
        writer->pending_size += count;
        done += count;
    }
    return true;
}

static bool publish(FileWriter *writer, Error *error)
{
    if (fsync(writer->fd) != 0) {
        return error_errno(error, "%s: cannot sync", writer->path);
    }
    if (rename(writer->temporary, writer->path) != 0) {
        return error_errno(error, "%s: cannot replace", writer->path);
    }
    return file_sync_name(writer->path, error);
}

bool file_writer_commit(FileWriter *writer, Error *error)
{
    bool ok = flush(writer, error) && (!writer->temporary[0] || publish(writer, error));

    file_writer_abort(writer);
    return ok;
}

void file_writer_abort(FileWriter *writer)
{
    if (writer && writer->fd >= 0) {
        if (path_names_file(writer->temporary, writer->fd)) {
            unlink(writer->temporary);
        }
        close(writer->fd);
    }
    free(writer);
}

bool file_replace(const char *path, const void *data, size_t size, Error *error)
{
    FileWriter *writer = file_writer_open(path, error);

    if (!writer || !file_writer_write(writer, data, size, error)) {
        file_writer_abort(writer);
        return false;
    }
    return file_writer_commit(writer, error);
}

bool file_is_temporary(const char *name)
{
    return strncmp(name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0 &&
           strlen(name) == strlen(TEMPORARY_EXAMPLE);
}

static bool create_one_folder(const char *path, Error *error)
{
    if (path_is_folder(path)) {
        return true;
    }
    if (mkdir(path, FOLDER_MODE) == 0) {
        return file_sync_name(path, error);
    }
    if (errno != EEXIST) {
        return error_errno(error, "%s: cannot create the folder", path);
    }
    return path_is_folder(path) || error_set(error, "%s: is a file, not a folder", path);
}

bool folder_create(const char *path, Error *error)
{
    char prefix[PATH_SIZE];

    if (!path_copy(prefix, path, error)) {
        return false;
    }
    for (char *slash = strchr(prefix, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (slash > prefix && !create_one_folder(prefix, error)) {
            return false;
        }
        *slash = '/';
    }
    return create_one_folder(path, error);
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

static bool remove_entry(void *context, const char *name, Error *error)
{
    const char *const *folder = context;
    char path[PATH_SIZE];

    if (!path_join(path, *folder, name, error)) {
        return false;
    }
    if (path_is_folder(path) && !path_is_link(path)) {
        return folder_remove(path, error);
    }
    return unlink(path) == 0 || error_errno(error, "%s: cannot remove", path);
}

bool folder_clear(const char *path, Error *error)
{
    return folder_visit(path, remove_entry, &path, error);
}

bool folder_remove(const char *path, Error *error)
{
    return folder_clear(path, error) &&
           (rmdir(path) == 0 || error_errno(error, "%s: cannot remove", path));
}

static bool sweep_entry(void *context, const char *name, Error *error)
{
    const char *const *folder = context;
    char path[PATH_SIZE];

    if (file_is_temporary(name) && path_join(path, *folder, name, error)) {
        (void)remove_if_abandoned(path, LOCK_EX | LOCK_NB);
    }
    return true;
}

void folder_sweep(const char *path)
{
    Error ignored;

    (void)folder_visit(path, sweep_entry, &path, &ignored);
}

bool folder_free_space(const char *path, uint64_t *bytes, Error *error)
{
    char existing[PATH_SIZE];
    struct statvfs status;

    if (!path_copy(existing, path, error)) {
        return false;
    }
    while (statvfs(existing, &status) != 0) {
        if (errno != ENOENT || strcmp(existing, ".") == 0) {
            return error_errno(error, "%s: cannot find the free space", path);
        }
        if (!path_parent(existing, existing, error)) {
            return false;
        }
    }
    *bytes = (uint64_t)status.f_bavail * status.f_frsize;
    return true;
}
