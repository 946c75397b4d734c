#include "common/os/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/native.h"
#include "common/os/path_syntax.h"

#define TEMPORARY_PREFIX ".orogen-tmp-"
#define TEMPORARY_EXAMPLE TEMPORARY_PREFIX "0123456789abcdef"

enum {
    READ_STEP = 1 << 16,
    WRITE_BUFFER_SIZE = 1 << 16,
};

struct FileWriter {
    NativeFile file;
    char path[PATH_SIZE];
    char temporary[PATH_SIZE]; /* empty for a pipe or device, and once it is published */
    size_t pending_size;
    uint8_t pending[WRITE_BUFFER_SIZE];
};

/* A regular file is checked against `limit` up front; a pipe has no size, so bytes are counted too.
 */
static bool read_to_end(NativeFile file, const char *path, size_t limit, Buffer *out, Error *error)
{
    const bool too_large = native_size(file) > limit;

    out->size = 0;
    while (!too_large && out->size <= limit) {
        if (!buffer_reserve(out, READ_STEP, error)) {
            return error_prefix(error, "%s", path);
        }
        ptrdiff_t count = native_read(file, out->data + out->size, READ_STEP);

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
    NativeFile file = native_open_to_read(path);

    if (file == NO_FILE) {
        return error_errno(error, "%s: cannot read", path);
    }
    bool ok = read_to_end(file, path, limit, out, error);

    native_close(file);
    return ok;
}

bool file_remove(const char *path, Error *error)
{
    if (!native_remove(path)) {
        return errno == ENOENT || error_errno(error, "%s: cannot remove", path);
    }
    return file_sync_name(path, error);
}

static bool start_writing(FileWriter *writer, const char *path, Error *error)
{
    const PathKind kind = path_info(path).kind;
    const bool exists = kind != PATH_MISSING;

    if (!path_copy(writer->path, path, error)) {
        return false;
    }
    if (exists && kind != PATH_FILE) {
        writer->file = native_open_device(path);
        return writer->file != NO_FILE || error_errno(error, "%s: cannot write", path);
    }
    if (exists && path_is_link(path) && !path_resolve(writer->path, path)) {
        return error_errno(error, "%s: cannot follow the link", path);
    }
    if (!path_check_names(path, error) ||
        !path_stand_in(writer->temporary, writer->path, TEMPORARY_PREFIX, error)) {
        return false;
    }
    writer->file = native_claim(writer->temporary, exists ? writer->path : NULL);
    return writer->file != NO_FILE || error_errno(error, "%s: cannot write", path);
}

FileWriter *file_writer_open(const char *path, Error *error)
{
    FileWriter *writer = calloc(1, sizeof *writer);

    if (!writer) {
        (void)error_no_memory(error);
        return NULL;
    }
    writer->file = NO_FILE;
    if (!start_writing(writer, path, error)) {
        file_writer_abort(writer);
        return NULL;
    }
    return writer;
}

static bool flush(FileWriter *writer, Error *error)
{
    for (size_t done = 0; done < writer->pending_size;) {
        ptrdiff_t count =
            native_write(writer->file, writer->pending + done, writer->pending_size - done);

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
    if (!native_sync(writer->file)) {
        return error_errno(error, "%s: cannot sync", writer->path);
    }
    if (!native_publish(writer->file, writer->temporary, writer->path)) {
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
    if (writer && writer->file != NO_FILE) {
        native_release(writer->file, writer->temporary);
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
    if (native_create_folder(path)) {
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

    if (!path_copy(prefix, path, error) || !path_check_names(path, error)) {
        return false;
    }
    for (size_t end = path_root_length(path); path[end]; end++) {
        if (path_is_separator(path[end])) {
            prefix[end] = '\0';
            if (!create_one_folder(prefix, error)) {
                return false;
            }
            prefix[end] = path[end];
        }
    }
    return create_one_folder(path, error);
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
    return native_remove(path) || error_errno(error, "%s: cannot remove", path);
}

bool folder_clear(const char *path, Error *error)
{
    return folder_visit(path, remove_entry, &path, error);
}

bool folder_remove(const char *path, Error *error)
{
    return folder_clear(path, error) &&
           (native_remove_folder(path) || error_errno(error, "%s: cannot remove", path));
}

static bool sweep_entry(void *context, const char *name, Error *error)
{
    const char *const *folder = context;
    char path[PATH_SIZE];

    if (file_is_temporary(name) && path_join(path, *folder, name, error)) {
        native_remove_abandoned(path);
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

    if (!path_copy(existing, path, error)) {
        return false;
    }
    while (!native_free_space(existing, bytes)) {
        if (errno != ENOENT || strcmp(existing, ".") == 0 ||
            (existing[0] && !existing[path_root_length(existing)])) {
            return error_errno(error, "%s: cannot find the free space", path);
        }
        if (!path_parent(existing, existing, error)) {
            return false;
        }
    }
    return true;
}
