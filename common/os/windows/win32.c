#include "common/os/windows/win32.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#define NT_DELETE_PENDING 0xC0000056UL
#define LONG_PREFIX L"\\\\?\\"
#define SHARE_PREFIX LONG_PREFIX L"UNC"

enum {
    PAUSE_MAX_MILLISECONDS = 20
};

/* From ntdll. Only this tells a file that is being deleted from one that is forbidden. */
ULONG NTAPI RtlGetLastNtStatus(void);

static const struct {
    DWORD code;
    int cause;
} CAUSES[] = {
    {ERROR_FILE_NOT_FOUND, ENOENT},
    {ERROR_PATH_NOT_FOUND, ENOENT},
    {ERROR_INVALID_DRIVE, ENOENT},
    {ERROR_BAD_NETPATH, ENOENT},
    {ERROR_BAD_NET_NAME, ENOENT},
    {ERROR_BAD_PATHNAME, ENOENT},
    {ERROR_INVALID_NAME, ENOENT},
    {ERROR_DIRECTORY, ENOTDIR},
    {ERROR_DIR_NOT_EMPTY, ENOTEMPTY},
    {ERROR_FILE_EXISTS, EEXIST},
    {ERROR_ALREADY_EXISTS, EEXIST},
    {ERROR_ACCESS_DENIED, EACCES},
    {ERROR_WRITE_PROTECT, EROFS},
    {ERROR_SHARING_VIOLATION, EBUSY},
    {ERROR_LOCK_VIOLATION, EBUSY},
    {ERROR_DELETE_PENDING, EBUSY},
    {ERROR_USER_MAPPED_FILE, EBUSY},
    {ERROR_DISK_FULL, ENOSPC},
    {ERROR_HANDLE_DISK_FULL, ENOSPC},
    {ERROR_FILE_TOO_LARGE, EFBIG},
    {ERROR_NOT_ENOUGH_MEMORY, ENOMEM},
    {ERROR_OUTOFMEMORY, ENOMEM},
    {ERROR_TOO_MANY_OPEN_FILES, EMFILE},
    {ERROR_FILENAME_EXCED_RANGE, ENAMETOOLONG},
    {ERROR_INSUFFICIENT_BUFFER, ENAMETOOLONG},
    {ERROR_NO_UNICODE_TRANSLATION, EILSEQ},
    {ERROR_BROKEN_PIPE, EPIPE},
    {ERROR_NO_DATA, EPIPE},
    {ERROR_NOT_SAME_DEVICE, EXDEV},
    {ERROR_INVALID_HANDLE, EBADF},
    {ERROR_INVALID_PARAMETER, EINVAL},
    {ERROR_INVALID_FUNCTION, EINVAL},
    {ERROR_NOT_SUPPORTED, EINVAL},
    {ERROR_CALL_NOT_IMPLEMENTED, EINVAL},
};

bool win32_fail(void)
{
    DWORD code = GetLastError();

    if (code == ERROR_ACCESS_DENIED && RtlGetLastNtStatus() == NT_DELETE_PENDING) {
        code = ERROR_DELETE_PENDING;
    }
    errno = EIO;
    for (size_t i = 0; i < sizeof CAUSES / sizeof *CAUSES; i++) {
        if (CAUSES[i].code == code) {
            errno = CAUSES[i].cause;
        }
    }
    return false;
}

bool win32_pause(DWORD *waited, DWORD limit)
{
    const DWORD step =
        *waited / 8 < PAUSE_MAX_MILLISECONDS ? *waited / 8 + 1 : PAUSE_MAX_MILLISECONDS;

    if (limit != INFINITE && *waited >= limit) {
        return false;
    }
    Sleep(step);
    *waited += step;
    return true;
}

bool win32_widen_path(WidePath *out, const char *path)
{
    const DWORD room = PATH_SIZE - sizeof SHARE_PREFIX / sizeof(wchar_t);
    WidePath full;

    if (!path[0]) {
        errno = ENOENT;
        return false;
    }
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, out->text, PATH_SIZE)) {
        return win32_fail();
    }
    for (wchar_t *at = out->text; (at = wcschr(at, L'/'));) {
        *at = L'\\';
    }
    const DWORD length = GetFullPathNameW(out->text, room, full.text, NULL);

    if (length >= room) {
        SetLastError(ERROR_FILENAME_EXCED_RANGE);
    }
    if (length == 0 || length >= room) {
        return win32_fail();
    }
    const bool has_prefix =
        wcsncmp(full.text, LONG_PREFIX, 4) == 0 || wcsncmp(full.text, L"\\\\.\\", 4) == 0;
    const bool is_share = !has_prefix && full.text[0] == L'\\';
    const wchar_t *prefix = is_share ? SHARE_PREFIX : LONG_PREFIX;

    wcscpy(out->text, has_prefix ? L"" : prefix);
    wcscat(out->text, full.text + is_share);
    return true;
}

char *win32_narrow(const wchar_t *text)
{
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *out = size > 0 ? malloc((size_t)size) : NULL;

    if (!out) {
        errno = ENOMEM;
        return NULL;
    }
    WideCharToMultiByte(CP_UTF8, 0, text, -1, out, size, NULL, NULL);
    return out;
}

HANDLE win32_standard_stream(const char *path)
{
    static const struct {
        const char *path;
        DWORD number;
    } STREAMS[] = {{"/dev/stdin", STD_INPUT_HANDLE},
                   {"/dev/stdout", STD_OUTPUT_HANDLE},
                   {"/dev/stderr", STD_ERROR_HANDLE}};

    for (size_t i = 0; i < sizeof STREAMS / sizeof *STREAMS; i++) {
        if (strcmp(path, STREAMS[i].path) == 0) {
            return GetStdHandle(STREAMS[i].number);
        }
    }
    return NULL;
}

HANDLE win32_try_open(const char *path, DWORD access, DWORD share, DWORD creation, DWORD flags)
{
    HANDLE file = win32_standard_stream(path);
    WidePath wide;

    if (file) {
        HANDLE self = GetCurrentProcess();

        return DuplicateHandle(self, file, self, &file, 0, FALSE, DUPLICATE_SAME_ACCESS) ||
                       win32_fail()
                   ? file
                   : NULL;
    }
    if (!win32_widen_path(&wide, strcmp(path, "/dev/null") == 0 ? "NUL" : path)) {
        return NULL;
    }
    file = CreateFileW(wide.text, access, share, NULL, creation, flags | FILE_FLAG_BACKUP_SEMANTICS,
                       NULL);
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): Windows defines the constant so. */
    return file != INVALID_HANDLE_VALUE || win32_fail() ? file : NULL;
}

HANDLE win32_open(const char *path, DWORD access, DWORD flags)
{
    DWORD waited = 0;
    HANDLE file;

    do {
        file = win32_try_open(path, access, SHARE_ALL, OPEN_EXISTING, flags);
    } while (!file && errno == EBUSY && win32_pause(&waited, BUSY_WAIT_MILLISECONDS));
    return file;
}

bool win32_identify(HANDLE file, FileIdentity *out)
{
    BY_HANDLE_FILE_INFORMATION narrow;
    FILE_ID_INFO wide;

    /* ReFS needs all 128 bits, and FAT has only the older call. */
    if (GetFileInformationByHandleEx(file, FileIdInfo, &wide, sizeof wide)) {
        out->volume = wide.VolumeSerialNumber;
        memcpy(out->index, &wide.FileId, sizeof out->index);
        return true;
    }
    if (!GetFileInformationByHandle(file, &narrow)) {
        return win32_fail();
    }
    *out =
        (FileIdentity){narrow.dwVolumeSerialNumber, {narrow.nFileIndexLow, narrow.nFileIndexHigh}};
    return true;
}

bool win32_names_file(const char *path, DWORD flags, HANDLE file)
{
    HANDLE named = win32_try_open(path, FILE_READ_ATTRIBUTES, SHARE_ALL, OPEN_EXISTING, flags);
    FileIdentity first;
    FileIdentity second;

    if (!named) {
        return false;
    }
    const bool same = GetFileType(named) == FILE_TYPE_DISK && GetFileType(file) == FILE_TYPE_DISK &&
                      win32_identify(named, &first) && win32_identify(file, &second) &&
                      memcmp(&first, &second, sizeof first) == 0;

    CloseHandle(named);
    return same;
}
