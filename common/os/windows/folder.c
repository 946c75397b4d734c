#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/file.h"
#include "common/os/native.h"
#include "common/os/windows/win32.h"

enum {
    /* Deleted files keep their names while another program has them open. */
    EMPTYING_WAIT_MILLISECONDS = 1000
};

/* Syncs the parent folder. It is no failure if that cannot be opened for writing, or if its file
 * system cannot sync folders. */
bool file_sync_name(const char *path, Error *error)
{
    char folder[PATH_SIZE];

    if (!path_parent(folder, path, error)) {
        return false;
    }
    HANDLE handle = win32_try_open(folder, GENERIC_WRITE, SHARE_ALL, OPEN_EXISTING, 0);
    const bool ok = (handle && native_sync(handle)) || errno == EACCES || errno == EINVAL ||
                    errno == EBUSY || errno == EBADF ||
                    error_errno(error, "%s: cannot sync", folder);

    if (handle) {
        CloseHandle(handle);
    }
    return ok;
}

static bool visit_entry(const wchar_t *entry, FolderVisitor *visit, void *context, Error *error)
{
    char *name = win32_narrow(entry);

    if (!name) {
        return error_no_memory(error);
    }
    const bool ok =
        strcmp(name, ".") == 0 || strcmp(name, "..") == 0 || visit(context, name, error);

    free(name);
    return ok;
}

/* Returns NULL if there is no entry, with the cause in errno. */
static HANDLE start_listing(const char *pattern, WIN32_FIND_DATAW *entry)
{
    WidePath wide;

    if (!win32_widen_path(&wide, pattern)) {
        return NULL;
    }
    HANDLE listing =
        FindFirstFileExW(wide.text, FindExInfoBasic, entry, FindExSearchNameMatch, NULL, 0);

    /* NOLINTNEXTLINE(performance-no-int-to-ptr): Windows defines the constant so. */
    return listing != INVALID_HANDLE_VALUE || win32_fail() ? listing : NULL;
}

bool folder_visit(const char *path, FolderVisitor *visit, void *context, Error *error)
{
    char pattern[PATH_SIZE];
    WIN32_FIND_DATAW entry;
    bool ok;

    if (!path[0] || !path_join(pattern, path, "*", error)) {
        return !path[0];
    }
    HANDLE listing = start_listing(pattern, &entry);

    if (!listing) {
        const int cause = errno;

        errno = path_is_file(path) ? ENOTDIR : cause;
        return errno == ENOENT || error_errno(error, "%s: cannot list", path);
    }
    do {
        ok = visit_entry(entry.cFileName, visit, context, error);
    } while (ok && FindNextFileW(listing, &entry));
    if (ok && GetLastError() != ERROR_NO_MORE_FILES) {
        ok = win32_fail() || error_errno(error, "%s: cannot list", path);
    }
    FindClose(listing);
    return ok;
}

bool native_create_folder(const char *path)
{
    WidePath wide;

    return win32_widen_path(&wide, path) && (CreateDirectoryW(wide.text, NULL) || win32_fail());
}

bool native_remove_folder(const char *path)
{
    DWORD waited = 0;

    while (!native_remove(path)) {
        if (errno != ENOTEMPTY || !win32_pause(&waited, EMPTYING_WAIT_MILLISECONDS)) {
            return false;
        }
    }
    return true;
}

bool native_free_space(const char *path, uint64_t *bytes)
{
    char folder[PATH_SIZE];
    ULARGE_INTEGER available;
    WidePath wide;
    Error ignored;

    /* The call takes only folders, and a share's name must end in a separator. */
    if (!path_is_folder(path) || !path_join(folder, path, "", &ignored)) {
        errno = ENOENT;
        return false;
    }
    if (!win32_widen_path(&wide, folder) ||
        !(GetDiskFreeSpaceExW(wide.text, &available, NULL, NULL) || win32_fail())) {
        return false;
    }
    *bytes = available.QuadPart;
    return true;
}
