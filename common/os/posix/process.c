#include "common/os/process.h"

#include <sched.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "common/os/file.h"
#include "common/os/memory.h"
#include "common/os/native.h"
#include "common/os/startup.h"

enum {
    STATM_SIZE = 256,
    LARGE_BLOCK_BYTES = 1 << 19,
    HUGE_PAGE_BYTES = 2 << 20,
};

/* NOLINTNEXTLINE(readability-non-const-parameter): on Windows it changes the count. */
bool startup_prepare(int *argc, char ***argv, Error *error)
{
    (void)argc;
    (void)argv;
    (void)error;
    return true;
}

int native_processor_count(void)
{
    long count = sysconf(_SC_NPROCESSORS_ONLN);

#ifdef CPU_COUNT
    cpu_set_t allowed;

    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        count = CPU_COUNT(&allowed);
    }
#endif
    return (int)count;
}

const char *process_environment(const char *name)
{
    return getenv(name);
}

bool process_has_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

int process_terminal_width(void)
{
    struct winsize size = {0};

    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

bool process_divert_stdout(const char *path)
{
    struct stat target;
    struct stat out;
    bool shared = stat(path, &target) == 0 && fstat(STDOUT_FILENO, &out) == 0 &&
                  target.st_dev == out.st_dev && target.st_ino == out.st_ino &&
                  !S_ISCHR(out.st_mode);

    return !shared || dup2(STDERR_FILENO, STDOUT_FILENO) >= 0;
}

double process_resident_bytes(void)
{
    Buffer statm = {0};
    Error ignored;
    const char *second = file_read("/proc/self/statm", STATM_SIZE, &statm, &ignored)
                             ? strchr((char *)statm.data, ' ')
                             : NULL;
    double pages = second ? strtod(second, NULL) : 0;

    buffer_free(&statm);
    return pages * (double)sysconf(_SC_PAGESIZE);
}

double process_heap_bytes(void)
{
#if defined __GLIBC__ && __GLIBC_MINOR__ >= 33
    struct mallinfo2 heap = mallinfo2();

    return (double)(heap.uordblks + heap.hblkhd);
#else
    return 0;
#endif
}

void process_return_large_blocks(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK_BYTES);
#endif
}

void process_prefer_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t before = -(uintptr_t)block % HUGE_PAGE_BYTES;

    if (size >= before + HUGE_PAGE_BYTES) {
        (void)madvise((char *)block + before, (size - before) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES,
                      MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)size;
#endif
}

void *memory_alloc_aligned(size_t alignment, size_t size)
{
    void *block = NULL;

    return posix_memalign(&block, alignment, size) == 0 ? block : NULL;
}

void memory_free_aligned(void *block)
{
    free(block);
}
