#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/os/file.h"
#include "common/os/posix/retry.h"

struct FileReader {
    int fd;
};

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
            RETRY_INTERRUPTED(pread(reader->fd, next, size - done, (off_t)(offset + done)));

        if (count <= 0) {
            memset(next, 0, size - done);
            return count == 0;
        }
        done += (size_t)count;
    }
    return true;
}
