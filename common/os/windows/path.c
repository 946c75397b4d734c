#include "common/os/path.h"

#include <errno.h>
#include <string.h>
#include <wchar.h>
#include <xxhash.h>

#include "common/os/path_syntax.h"
#include "common/os/process.h"
#include "common/os/windows/win32.h"

#define TICKS_PER_SECOND 10000000
#define SECONDS_FROM_1601_TO_1970 11644473600

/* Failure leaves the cause in errno. */
static bool narrow_path(char out[PATH_SIZE], const wchar_t *path)
{
    return WideCharToMultiByte(CP_UTF8, 0, path, -1, out, PATH_SIZE, NULL, NULL) || win32_fail();
}

bool path_for_library(char out[PATH_SIZE], const char *path, Error *error)
{
    WidePath wide;

    return (win32_widen_path(&wide, path) && narrow_path(out, wide.text)) ||
           error_errno(error, "%s", path);
}

bool path_user_config(char out[PATH_SIZE], const char *name, Error *error)
{
    const char *folder = process_environment("APPDATA");

    if (!folder || !folder[0]) {
        return error_set(error, "there is no folder for settings; set APPDATA");
    }
    return path_join(out, folder, "orogen", error) && path_join(out, out, name, error);
}

static PathInfo describe(HANDLE file)
{
    BY_HANDLE_FILE_INFORMATION info;
    const DWORD type = GetFileType(file);

    if (type != FILE_TYPE_DISK || !GetFileInformationByHandle(file, &info)) {
        return (PathInfo){.kind = type == FILE_TYPE_PIPE ? PATH_PIPE : PATH_OTHER};
    }
    const FILETIME written = info.ftLastWriteTime;
    const int64_t ticks = (int64_t)written.dwHighDateTime << 32 | written.dwLowDateTime;
    /* The index reveals a file that was renamed into place. */
    const int64_t state[] = {info.nFileIndexHigh, info.nFileIndexLow, info.nFileSizeHigh,
                             info.nFileSizeLow, ticks};

    return (PathInfo){info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? PATH_FOLDER : PATH_FILE,
                      ticks / TICKS_PER_SECOND - SECONDS_FROM_1601_TO_1970,
                      XXH3_64bits(state, sizeof state)};
}

PathInfo path_info(const char *path)
{
    /* Opening a named pipe would use up its connection, and a redirected stream has no name that
     * could be replaced. */
    if (win32_standard_stream(path) || _strnicmp(path, "\\\\.\\pipe\\", 9) == 0 ||
        _strnicmp(path, "//./pipe/", 9) == 0) {
        return (PathInfo){.kind = PATH_PIPE};
    }
    if (_stricmp(path, "NUL") == 0 || strcmp(path, "/dev/null") == 0) {
        return (PathInfo){.kind = PATH_OTHER};
    }
    Error ignored;

    /* Windows would take "con.png" for the console, "a:b" for a stream of "a", and "a." for "a". */
    if (!path_check_names(path, &ignored)) {
        errno = ENOENT;
        return (PathInfo){0};
    }
    HANDLE file = win32_open(path, FILE_READ_ATTRIBUTES, 0);

    if (!file) {
        return (PathInfo){0};
    }
    const PathInfo info = describe(file);

    CloseHandle(file);
    return info;
}

/* Junctions count. Other reparse points, such as a cloud drive's files, do not. */
bool path_is_link(const char *path)
{
    HANDLE file = win32_open(path, FILE_READ_ATTRIBUTES, FILE_FLAG_OPEN_REPARSE_POINT);
    FILE_ATTRIBUTE_TAG_INFO info;

    if (!file) {
        return false;
    }
    const bool is_link =
        GetFileInformationByHandleEx(file, FileAttributeTagInfo, &info, sizeof info) &&
        (info.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) &&
        IsReparseTagNameSurrogate(info.ReparseTag);

    CloseHandle(file);
    return is_link;
}

bool path_is_mount_point(const char *path)
{
    WidePath wide;
    WidePath volume;

    return win32_widen_path(&wide, path) && GetVolumePathNameW(wide.text, volume.text, PATH_SIZE) &&
           wcslen(volume.text) >= wcslen(wide.text);
}

/* The result is "C:/a/b" or "//server/share/a/b". */
bool path_resolve(char out[PATH_SIZE], const char *path)
{
    HANDLE file = win32_open(path, FILE_READ_ATTRIBUTES, 0);
    WidePath wide;

    if (!file) {
        return false;
    }
    const DWORD length = GetFinalPathNameByHandleW(file, wide.text, PATH_SIZE, 0);

    CloseHandle(file);
    /* Some RAM disks and virtual drives cannot give a final path. */
    if ((length == 0 || length >= PATH_SIZE) && !win32_widen_path(&wide, path)) {
        return false;
    }
    wchar_t *start = wide.text + wcslen(L"\\\\?\\");

    if (wcsncmp(start, L"UNC\\", 4) == 0) {
        start += 2;
        *start = L'\\';
    } else if (start[1] != L':') {
        start = wide.text;
    }
    for (wchar_t *at = start; (at = wcschr(at, L'\\'));) {
        *at = L'/';
    }
    return narrow_path(out, start);
}

bool path_same_file(const char *path, const char *other)
{
    HANDLE file = win32_open(path, FILE_READ_ATTRIBUTES, 0);

    if (!file) {
        return false;
    }
    const bool same = strcmp(path, other) == 0 || win32_names_file(other, 0, file);

    CloseHandle(file);
    return same;
}
