#include "gen/tools/export/folder.h"

#include <string.h>

#include "common/os/path_syntax.h"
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
            return error_of_kind(error, ERROR_WOULD_OVERWRITE,
                                 "%s: already holds %s world, which an export never replaces",
                                 *target, WORLD_MARKS[i].kind);
        }
    }
    return error_of_kind(error, ERROR_WOULD_OVERWRITE,
                         "%s: the folder is not empty, and an export replaces no files", *target);
}

/* "out/" and "out/." both name "out", whose draft lies beside it. */
static void trim_ending(char *path)
{
    size_t end = strlen(path);

    while (end > 1 && end > path_root_length(path) &&
           (path_is_separator(path[end - 1]) ||
            (path[end - 1] == '.' && path_is_separator(path[end - 2])))) {
        path[--end] = '\0';
    }
}

/* Follows links, so that the draft is on the target's disk. */
static bool resolve_existing(OutputFolder *folder, const char *target, Error *error)
{
    if (!path_resolve(folder->target, target)) {
        return error_errno(error, "%s: cannot follow the link", target);
    }
    if (!path_is_folder(target)) {
        return error_set(error, "%s: is a file, but this format writes a folder", target);
    }
    if (!folder_visit(target, refuse_entry, &target, error)) {
        return false;
    }
    if (path_same_file(".", target)) {
        return error_set(error, "%s: cannot replace the current folder", target);
    }
    return !path_is_mount_point(folder->target) ||
           error_set(error, "%s: cannot replace a mount point, only a folder inside it", target);
}

/* Refuses early what the final rename would refuse, so that no work is wasted. */
static bool resolve_target(OutputFolder *folder, const char *target, Error *error)
{
    char trimmed[PATH_SIZE];

    if (!target[0]) {
        return error_set(error, "the output folder has no name");
    }
    if (!path_copy(trimmed, target, error)) {
        return false;
    }
    trim_ending(trimmed);
    if (!path_check_names(trimmed, error)) {
        return false;
    }
    return path_exists(trimmed) || path_is_link(trimmed)
               ? resolve_existing(folder, trimmed, error)
               : path_copy(folder->target, trimmed, error);
}

bool output_folder_open(OutputFolder *folder, const char *target, Error *error)
{
    bool busy;

    if (!resolve_target(folder, target, error) ||
        !path_stand_in(folder->draft, folder->target, ".orogen-export-", error)) {
        return false;
    }
    if (!folder_create(folder->draft, error)) {
        return error_prefix(error, "%s: cannot write", target);
    }
    folder->lock = folder_try_lock(folder->draft, &busy, error);
    if (folder->lock && folder_clear(folder->draft, error)) {
        return true;
    }
    folder_unlock(folder->lock);
    return busy &&
           error_of_kind(error, ERROR_IO, "%s: another export is writing this folder", target);
}

bool output_folder_commit(OutputFolder *folder, Error *error)
{
    /* A rename replaces only an empty folder, so files put there meanwhile are safe too. */
    if (!folder_rename_locked(folder->lock, folder->draft, folder->target, error)) {
        output_folder_abort(folder);
        return false;
    }
    folder_unlock(folder->lock);
    return file_sync_name(folder->target, error);
}

void output_folder_abort(OutputFolder *folder)
{
    Error ignored;

    (void)folder_remove(folder->draft, &ignored);
    folder_unlock(folder->lock);
}
