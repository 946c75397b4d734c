/* A writer's lock is the sharing mode of its temporary file: no one else can open that to write or
 * delete it, until the writer closes it or dies. */
#include <errno.h>
#include <wchar.h>

#include "common/os/native.h"
#include "common/os/windows/win32.h"

/* From Windows 10, version 1607. Older mingw-w64 headers lack them. */
#define DISPOSITION_INFO_EX ((FILE_INFO_BY_HANDLE_CLASS)21)
#define RENAME_INFO_EX ((FILE_INFO_BY_HANDLE_CLASS)22)

enum {
    DELETE_LIKE_POSIX = 0x1 | 0x2, /* delete; free the name even if others have the file open */
    RENAME_REPLACING = 0x1,
    RENAME_LIKE_POSIX = RENAME_REPLACING | 0x2, /* those who have the old file open keep it */
    TRANSFER_MAX = 1 << 30,
    SECURITY_WORDS = 1024,
};

/* FILE_RENAME_INFO, with room for the name. */
typedef struct {
    DWORD flags;
    HANDLE folder;
    DWORD name_bytes;
    WidePath name;
} RenameRequest;

static HANDLE refuse_folder(HANDLE file)
{
    BY_HANDLE_FILE_INFORMATION info;

    if (file && GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &info) &&
        (info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY)) {
        CloseHandle(file);
        errno = EISDIR;
        return NULL;
    }
    return file;
}

NativeFile native_open_to_read(const char *path)
{
    return refuse_folder(win32_open(path, GENERIC_READ, 0));
}

NativeFile native_open_device(const char *path)
{
    return refuse_folder(win32_open(path, GENERIC_WRITE, 0));
}

void native_close(NativeFile file)
{
    CloseHandle(file);
}

uint64_t native_size(NativeFile file)
{
    LARGE_INTEGER size;

    return GetFileType(file) == FILE_TYPE_DISK && GetFileSizeEx(file, &size)
               ? (uint64_t)size.QuadPart
               : 0;
}

ptrdiff_t native_read(NativeFile file, void *out, size_t size)
{
    DWORD count = 0;
    const bool ok =
        ReadFile(file, out, size < TRANSFER_MAX ? (DWORD)size : TRANSFER_MAX, &count, NULL) ||
        GetLastError() == ERROR_BROKEN_PIPE || /* the end of a pipe */
        GetLastError() == ERROR_HANDLE_EOF || win32_fail();

    return ok ? (ptrdiff_t)count : -1;
}

ptrdiff_t native_write(NativeFile file, const void *data, size_t size)
{
    DWORD count = 0;
    const bool ok =
        WriteFile(file, data, size < TRANSFER_MAX ? (DWORD)size : TRANSFER_MAX, &count, NULL) ||
        win32_fail();

    return ok ? (ptrdiff_t)count : -1;
}

bool native_sync(NativeFile file)
{
    return FlushFileBuffers(file) || win32_fail();
}

/* It goes when `file` is closed, or on some disks when everyone has closed it. */
static bool mark_deleted(HANDLE file)
{
    DWORD flags = DELETE_LIKE_POSIX;
    FILE_DISPOSITION_INFO plain = {TRUE};

    return SetFileInformationByHandle(file, DISPOSITION_INFO_EX, &flags, sizeof flags) ||
           SetFileInformationByHandle(file, FileDispositionInfo, &plain, sizeof plain) ||
           win32_fail();
}

bool native_remove(const char *path)
{
    HANDLE file = win32_open(path, DELETE, FILE_FLAG_OPEN_REPARSE_POINT);
    const bool ok = file && mark_deleted(file);

    if (file) {
        CloseHandle(file);
    }
    return ok;
}

static HANDLE open_locked(const char *temporary, DWORD creation)
{
    return win32_try_open(temporary, GENERIC_WRITE | FILE_READ_ATTRIBUTES | DELETE, FILE_SHARE_READ,
                          creation, FILE_FLAG_OPEN_REPARSE_POINT);
}

/* The name is checked again under the lock, because its last holder may have just published it. */
static bool remove_if_abandoned(const char *temporary)
{
    HANDLE file = open_locked(temporary, OPEN_EXISTING);

    if (!file) {
        return errno == ENOENT;
    }
    const bool ok =
        !win32_names_file(temporary, FILE_FLAG_OPEN_REPARSE_POINT, file) || mark_deleted(file);

    CloseHandle(file);
    return ok;
}

void native_remove_abandoned(const char *temporary)
{
    (void)remove_if_abandoned(temporary);
}

/* A new file inherits its folder's access list. That is wrong only if the original did not. */
static void copy_access_list(const char *original, const char *temporary)
{
    DWORD security[SECURITY_WORDS];
    SECURITY_DESCRIPTOR_CONTROL control;
    DWORD unused;
    WidePath wide;

    if (win32_widen_path(&wide, original) &&
        GetFileSecurityW(wide.text, DACL_SECURITY_INFORMATION, security, sizeof security,
                         &unused) &&
        GetSecurityDescriptorControl(security, &control, &unused) &&
        (control & SE_DACL_PROTECTED) && win32_widen_path(&wide, temporary)) {
        (void)SetFileSecurityW(wide.text, DACL_SECURITY_INFORMATION, security);
    }
}

NativeFile native_claim(const char *temporary, const char *original)
{
    DWORD waited = 0;
    HANDLE file;

    while (!(file = open_locked(temporary, CREATE_NEW))) {
        if (errno == EEXIST && remove_if_abandoned(temporary)) {
            errno = EBUSY; /* the name may take a moment to go */
        }
        if (errno != EBUSY) {
            return NULL;
        }
        (void)win32_pause(&waited, INFINITE);
    }
    if (original) {
        copy_access_list(original, temporary);
    }
    return file;
}

static bool rename_over(HANDLE file, RenameRequest *request)
{
    request->flags = RENAME_LIKE_POSIX;
    if (SetFileInformationByHandle(file, RENAME_INFO_EX, request, sizeof *request)) {
        return true;
    }
    request->flags = RENAME_REPLACING;
    if (SetFileInformationByHandle(file, FileRenameInfo, request, sizeof *request)) {
        return true;
    }
    (void)win32_fail();
    /* The older call says "access denied" both for a read-only target and for an open one. */
    if (errno == EACCES) {
        const DWORD attributes = GetFileAttributesW(request->name.text);

        if (attributes == INVALID_FILE_ATTRIBUTES || !(attributes & FILE_ATTRIBUTE_READONLY)) {
            errno = EBUSY;
        }
    }
    return false;
}

/* Moving an open target aside would always succeed, but a crash could then leave no file at all. So
 * this waits for its readers instead, and file_reader.c sees that Orogen's own are brief. */
bool native_publish(NativeFile file, char *temporary, const char *path)
{
    RenameRequest request = {0};
    DWORD waited = 0;

    if (!win32_widen_path(&request.name, path)) {
        return false;
    }
    request.name_bytes = (DWORD)(wcslen(request.name.text) * sizeof(wchar_t));
    while (!rename_over(file, &request)) {
        if (errno != EBUSY || !win32_pause(&waited, BUSY_WAIT_MILLISECONDS)) {
            return false;
        }
    }
    temporary[0] = '\0';
    return native_sync(file); /* NTFS commits its journal, and so the new name */
}

void native_release(NativeFile file, const char *temporary)
{
    if (temporary[0]) {
        (void)mark_deleted(file);
    }
    CloseHandle(file);
}
