#include "common/os/process.h"

#include <io.h>
#include <malloc.h>

#include "common/os/memory.h"
#include "common/os/native.h"
#include "common/os/windows/win32.h"

/* It needs windows.h first. */
#include <psapi.h>

/* _isatty() would be true of NUL too, and of a console that shows escape sequences as text. */
bool process_has_terminal(FILE *stream)
{
    DWORD mode;

    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the C library returns handles as integers. */
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode) &&
           (mode & ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

int process_terminal_width(void)
{
    CONSOLE_SCREEN_BUFFER_INFO info;

    return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &info)
               ? info.srWindow.Right - info.srWindow.Left + 1
               : 0;
}

bool process_divert_stdout(const char *path)
{
    HANDLE out = GetStdHandle(STD_OUTPUT_HANDLE);
    const bool shared = GetFileType(out) != FILE_TYPE_CHAR &&
                        (win32_standard_stream(path) == out ||
                         (path_is_file(path) && win32_names_file(path, 0, out)));

    return !shared || _dup2(_fileno(stderr), _fileno(stdout)) == 0;
}

static PROCESS_MEMORY_COUNTERS count_memory(void)
{
    PROCESS_MEMORY_COUNTERS counters = {0};

    (void)K32GetProcessMemoryInfo(GetCurrentProcess(), &counters, sizeof counters);
    return counters;
}

double process_resident_bytes(void)
{
    return (double)count_memory().WorkingSetSize;
}

double process_heap_bytes(void)
{
    return (double)count_memory().PagefileUsage;
}

/* Windows' heap does so already. */
void process_return_large_blocks(void)
{
}

/* Large pages need a privilege that users do not have. */
void process_prefer_huge_pages(void *block, size_t size)
{
    (void)block;
    (void)size;
}

/* The mask covers one group of up to 64 processors, and is 0 if the process spans several. */
int native_processor_count(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;

    if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) && allowed) {
        return __builtin_popcountll(allowed);
    }
    return (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
}

void *memory_alloc_aligned(size_t alignment, size_t size)
{
    return _aligned_malloc(size, alignment);
}

void memory_free_aligned(void *block)
{
    _aligned_free(block);
}
