/* NTFS lets a file be replaced while it is open. FAT, exFAT, network shares and Wine do not, so
 * there a reader takes a copy and closes the file, and never keeps a writer waiting for long. */
#include <stdlib.h>
#include <string.h>

#include "common/os/file.h"
#include "common/os/native.h"
#include "common/os/windows/win32.h"

enum {
    VOLUME_REPLACES_OPEN_FILES = 0x400, /* FILE_SUPPORTS_POSIX_UNLINK_RENAME */
    COPY_MAX = 256 << 20,               /* a larger file stays open */
    READ_MAX = 1 << 30,
};

struct FileReader {
    HANDLE file; /* or NULL, if there is a copy */
    uint8_t *copy;
    uint64_t size;
};

static bool can_be_replaced_while_open(HANDLE file)
{
    DWORD features = 0;

    return GetVolumeInformationByHandleW(file, NULL, 0, NULL, NULL, &features, NULL, 0) &&
           (features & VOLUME_REPLACES_OPEN_FILES);
}

static bool read_at(HANDLE file, uint64_t offset, uint8_t *out, size_t size)
{
    for (size_t done = 0; done < size;) {
        OVERLAPPED place = {.Offset = (DWORD)(offset + done),
                            .OffsetHigh = (DWORD)((offset + done) >> 32)};
        DWORD count = 0;
        const bool ok =
            ReadFile(file, out + done, size - done < READ_MAX ? (DWORD)(size - done) : READ_MAX,
                     &count, &place) ||
            GetLastError() == ERROR_HANDLE_EOF || win32_fail();

        if (!ok || count == 0) {
            memset(out + done, 0, size - done);
            return ok;
        }
        done += count;
    }
    return true;
}

static bool take_copy(FileReader *reader)
{
    reader->copy = malloc(reader->size + 1);
    if (!reader->copy || !read_at(reader->file, 0, reader->copy, reader->size)) {
        return false;
    }
    CloseHandle(reader->file);
    reader->file = NULL;
    return true;
}

FileReader *file_reader_open(const char *path, uint64_t *size)
{
    FileReader *reader = calloc(1, sizeof *reader);

    if (!reader) {
        return NULL;
    }
    reader->file = native_open_to_read(path);
    reader->size = reader->file ? native_size(reader->file) : 0;
    if (!reader->file || (reader->size <= COPY_MAX && !can_be_replaced_while_open(reader->file) &&
                          !take_copy(reader))) {
        file_reader_close(reader);
        return NULL;
    }
    *size = reader->size;
    return reader;
}

void file_reader_close(FileReader *reader)
{
    if (reader) {
        if (reader->file) {
            CloseHandle(reader->file);
        }
        free(reader->copy);
        free(reader);
    }
}

bool file_reader_read(const FileReader *reader, uint64_t offset, void *out, size_t size)
{
    if (reader->file) {
        return read_at(reader->file, offset, out, size);
    }
    const uint64_t start = offset < reader->size ? offset : reader->size;
    const size_t count = size < reader->size - start ? size : reader->size - start;

    memcpy(out, reader->copy + start, count);
    memset((uint8_t *)out + count, 0, size - count);
    return true;
}
