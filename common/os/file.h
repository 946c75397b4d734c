/* Files and folders. Every write, sync and rename goes through here, and every error names its
 * path. */
#ifndef OROGEN_COMMON_OS_FILE_H
#define OROGEN_COMMON_OS_FILE_H

#include "common/base/buffer.h"
#include "common/os/path.h"

/* Replaces what `out` holds with the whole file, followed by a zero byte that is not counted.
 * Refuses more than `limit` bytes. The caller frees `out`, after a failure too. */
bool file_read(const char *path, size_t limit, Buffer *out, Error *error);

/* A file held open for reads at any offset, from any thread. It keeps its contents if the path is
 * replaced. Opening never waits on a pipe. Failures leave their cause in errno. */
typedef struct FileReader FileReader;

FileReader *file_reader_open(const char *path, uint64_t *size);
void file_reader_close(FileReader *reader); /* accepts NULL */

/* Bytes past the end of the file read as zeros. */
bool file_reader_read(const FileReader *reader, uint64_t offset, void *out, size_t size);

/* Atomic: whatever happens, `path` is left either as it was or with all of the new bytes. */
bool file_replace(const char *path, const void *data, size_t size, Error *error);

/* A file that is not there is no failure. */
bool file_remove(const char *path, Error *error);

/* Makes the creation, renaming or removal of `path` durable. */
bool file_sync_name(const char *path, Error *error);

/* file_replace() in pieces. The bytes go to a hidden temporary file beside `path`, which is also a
 * lock: a second writer of the path, in any thread or process, waits in file_writer_open(). So
 * opening a writer, reading the old file and committing is an atomic read-modify-write.
 * A symbolic link is followed; a pipe or device is written directly. */
typedef struct FileWriter FileWriter;

FileWriter *file_writer_open(const char *path, Error *error);
bool file_writer_write(FileWriter *writer, const void *data, size_t size, Error *error);

/* Syncs, renames and syncs the folder. Frees the writer, after a failure too. */
bool file_writer_commit(FileWriter *writer, Error *error);

/* Frees the writer and leaves `path` as it was. Accepts NULL. */
void file_writer_abort(FileWriter *writer);

/* Whether a name within a folder is that of a writer's temporary file. */
bool file_is_temporary(const char *name);

/* Makes the folder and any missing parents, durably. */
bool folder_create(const char *path, Error *error);

/* Calls `visit` with each name but "." and "..", in no set order, until it fails. A folder that is
 * not there is empty. */
typedef bool FolderVisitor(void *context, const char *name, Error *error);
bool folder_visit(const char *path, FolderVisitor *visit, void *context, Error *error);

/* Removes all that the folder holds, at any depth. Never follows a link. */
bool folder_clear(const char *path, Error *error);

/* The same, and then the folder itself. */
bool folder_remove(const char *path, Error *error);

/* Removes the temporary files of writers that were killed, where it can. */
void folder_sweep(const char *path);

/* The bytes that can still be written at `path`, which need not exist yet. */
bool folder_free_space(const char *path, uint64_t *bytes, Error *error);

#endif
