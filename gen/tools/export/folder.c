#include "gen/tools/export/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/store/world.h"

static const struct {
    const char *file, *kind;
} WORLD_MARKS[] = {
    {MANIFEST_NAME, "an Orogen"},
    {"level.dat", "a Minecraft"},
    {"world.mt", "a Luanti"},
};

static bool refuse_entry(void *context, const char *name, Error *error)
{
    const char *const *target = context;

    (void)name;
    for (size_t i = 0; i < sizeof WORLD_MARKS / sizeof *WORLD_MARKS; i++) {
        char path[PATH_SIZE];

        if (path_join(path, *target, WORLD_MARKS[i].file, error) && path_exists(path)) {
            return error_set(error,
                             "%s: already holds %s world, which an export never replaces; choose "
                             "a new folder with -o",
                             *target, WORLD_MARKS[i].kind);
        }
    }
    return error_set(error, "%s: the folder is not empty; choose a new one with -o, or remove it",
                     *target);
}

/* "out/" and "out/." both name "out", whose draft lies beside it. */
static void trim_ending(char *path)
{
    size_t end = strlen(path);

    while (end > 1 && (path[end - 1] == '/' || (path[end - 1] == '.' && path[end - 2] == '/'))) {
        path[--end] = '\0';
    }
}

/* A rename cannot replace a folder that is the top of a file system. */
static bool is_mount_point(const char *path)
{
    char parent[PATH_SIZE];
    struct stat own;
    struct stat above;
    Error ignored;

    return path_parent(parent, path, &ignored) && stat(path, &own) == 0 &&
           stat(parent, &above) == 0 && own.st_dev != above.st_dev;
}

/* Follows links, so that the draft is on the target's disk. */
static bool resolve_existing(OutputFolder *folder, const char *target, Error *error)
{
    char here[PATH_SIZE];

    if (!realpath(target, folder->target)) {
        return error_errno(error, "%s: cannot follow the link; mend it, or choose another -o",
                           target);
    }
    if (!path_is_folder(target)) {
        return error_set(error, "%s: is a file, but this format writes a folder; choose another -o",
                         target);
    }
    if (!folder_visit(target, refuse_entry, &target, error)) {
        return false;
    }
    if (realpath(".", here) && strcmp(here, folder->target) == 0) {
        return error_set(error, "%s: cannot replace the current folder; name a new one with -o",
                         target);
    }
    if (is_mount_point(folder->target)) {
        return error_set(
            error, "%s: cannot replace a mount point; name a new folder inside it with -o", target);
    }
    return true;
}

/* Refuses now what the last rename would, so that no work is wasted. */
static bool resolve_target(OutputFolder *folder, const char *target, Error *error)
{
    char trimmed[PATH_SIZE];
    struct stat status;

    if (!target[0]) {
        return error_set(error, "the output folder has no name; give one with -o");
    }
    if (!path_copy(trimmed, target, error)) {
        return false;
    }
    trim_ending(trimmed);
    return lstat(trimmed, &status) == 0 ? resolve_existing(folder, trimmed, error)
                                        : path_copy(folder->target, trimmed, error);
}

/* Never follows a link. */
static bool remove_entry(void *context, const char *name, Error *error)
{
    char path[PATH_SIZE];
    struct stat status;

    if (!path_join(path, context, name, error)) {
        return false;
    }
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode) &&
        !folder_visit(path, remove_entry, path, error)) {
        return false;
    }
    return remove(path) == 0 || error_errno(error, "%s: cannot remove", path);
}

/* The name is checked again under the lock: its last holder may have just renamed the draft. */
static bool lock_draft(const OutputFolder *folder)
{
    return flock(folder->lock, LOCK_EX | LOCK_NB) == 0 &&
           path_names_file(folder->draft, folder->lock);
}

bool output_folder_open(OutputFolder *folder, const char *target, Error *error)
{
    if (!resolve_target(folder, target, error) ||
        !path_stand_in(folder->draft, folder->target, ".orogen-export-", error)) {
        return false;
    }
    if (!folder_create(folder->draft, error)) {
        return error_prefix(error, "%s: cannot write", target);
    }
    folder->lock = open(folder->draft, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder->lock < 0) {
        return error_errno(error, "%s: cannot open", folder->draft);
    }
    bool ok = lock_draft(folder)
                  ? folder_visit(folder->draft, remove_entry, folder->draft, error)
                  : error_set(error, "%s: another export is writing this folder", target);

    if (!ok) {
        close(folder->lock);
    }
    return ok;
}

bool output_folder_commit(OutputFolder *folder, Error *error)
{
    bool synced = fsync(folder->lock) == 0 || errno == EINVAL;

    /* rename() replaces only an empty folder, so what has arrived there since is safe too. */
    if (!synced || rename(folder->draft, folder->target) != 0) {
        (void)error_errno(error, "%s: cannot put the folder in place", folder->target);
        output_folder_abort(folder);
        return false;
    }
    close(folder->lock);
    return file_sync_name(folder->target, error);
}

void output_folder_abort(OutputFolder *folder)
{
    Error ignored;

    (void)folder_visit(folder->draft, remove_entry, folder->draft, &ignored);
    (void)rmdir(folder->draft);
    close(folder->lock);
}
