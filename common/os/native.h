/* For common/os/ only: what its shared code needs from posix/ or windows/. Those folders also
 * define some of the public functions outright. Every failure here leaves its cause in errno. */
#ifndef OROGEN_COMMON_OS_NATIVE_H
#define OROGEN_COMMON_OS_NATIVE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
typedef void *NativeFile;
#define NO_FILE NULL
#define NATIVE_IGNORES_CASE true
#else
typedef int NativeFile;
#define NO_FILE (-1)
#define NATIVE_IGNORES_CASE false
#endif

NativeFile native_open_to_read(const char *path);
NativeFile native_open_device(const char *path); /* or a pipe, to write */
void native_close(NativeFile file);

/* It is 0 for a pipe or device. */
uint64_t native_size(NativeFile file);

/* Each returns the number of bytes moved, or -1. */
ptrdiff_t native_read(NativeFile file, void *out, size_t size);
ptrdiff_t native_write(NativeFile file, const void *data, size_t size);

bool native_sync(NativeFile file);

/* Creates `temporary` and locks it until it is closed. Waits while another writer has it, and
 * removes one that was abandoned. It gets the permissions of `original`, if that is not NULL. */
NativeFile native_claim(const char *temporary, const char *original);

/* Renames a claimed file over `path`, atomically, and then empties the string `temporary`. */
bool native_publish(NativeFile file, char *temporary, const char *path);

/* Closes a claimed file, and removes it unless `temporary` is empty. */
void native_release(NativeFile file, const char *temporary);

/* Removes `temporary` unless a writer has it. Never waits. */
void native_remove_abandoned(const char *temporary);

bool native_remove(const char *path); /* a file or a link */
bool native_create_folder(const char *path);
bool native_remove_folder(const char *path);
bool native_free_space(const char *path, uint64_t *bytes);

int native_processor_count(void);

#endif
