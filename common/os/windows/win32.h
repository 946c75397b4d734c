/* What the Windows sources share. Every failure here leaves its cause in errno. */
#ifndef OROGEN_COMMON_OS_WINDOWS_WIN32_H
#define OROGEN_COMMON_OS_WINDOWS_WIN32_H

#define WIN32_LEAN_AND_MEAN
#define NOGDI
#include <windows.h>

/* error.h has constants of these names. */
#undef ERROR_CANCELLED
#undef ERROR_NOT_FOUND

#include "common/os/path.h"

enum {
    SHARE_ALL = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
    /* Virus scanners, indexers and backup programs hold files open for a moment, unasked. */
    BUSY_WAIT_MILLISECONDS = 10000,
};

typedef struct {
    wchar_t text[PATH_SIZE];
} WidePath;

/* The same for every name of one file or folder. */
typedef struct {
    uint64_t volume, index[2];
} FileIdentity;

/* Sets errno from GetLastError(), and returns false. EBUSY means that trying again may help. */
bool win32_fail(void);

/* For polling: sleeps, a little longer each time, unless `*waited` milliseconds have reached
 * `limit`, which may be INFINITE. Keeps errno. */
bool win32_pause(DWORD *waited, DWORD limit);

/* The absolute path in its "\\?\" form, which has no limit of 260 characters. */
bool win32_widen_path(WidePath *out, const char *path);

/* Returns UTF-8 for the caller to free, or NULL. */
char *win32_narrow(const wchar_t *text);

/* CreateFileW(), but returns NULL on failure. It opens folders too, and knows /dev/null,
 * /dev/stdin, /dev/stdout and /dev/stderr, so that commands are the same on every system. */
HANDLE win32_try_open(const char *path, DWORD access, DWORD share, DWORD creation, DWORD flags);

/* Opens what exists, shares it fully, and waits for a while if it is busy. */
HANDLE win32_open(const char *path, DWORD access, DWORD flags);

/* The standard stream that a path such as /dev/stdout names, or NULL. Do not close it. */
HANDLE win32_standard_stream(const char *path);

bool win32_identify(HANDLE file, FileIdentity *out);

/* Whether `path`, opened with `flags`, is `file`. */
bool win32_names_file(const char *path, DWORD flags, HANDLE file);

/* Undoes startup_prepare()'s changes to the console, which outlives the process. */
void win32_restore_console(void);

#endif
