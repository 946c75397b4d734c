#include "tests/support/sandbox.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/os/file.h"

enum {
    OPEN_FOLDERS_MAX = 8
};

typedef struct {
    char home[PATH_SIZE];
    char path[PATH_SIZE];
} Sandbox;

int sandbox_enter(void **state)
{
    const char *parent = getenv("TMPDIR");
    Sandbox *sandbox = malloc(sizeof *sandbox);
    Error error;

    *state = sandbox;
    bool ok = sandbox && getcwd(sandbox->home, PATH_SIZE) &&
              path_join(sandbox->path, parent ? parent : "/tmp", "orogen-test-XXXXXX", &error) &&
              mkdtemp(sandbox->path);

    return ok ? chdir(sandbox->path) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

int sandbox_leave(void **state)
{
    Sandbox *sandbox = *state;
    bool ok = chdir(sandbox->home) == 0 &&
              nftw(sandbox->path, remove_entry, OPEN_FOLDERS_MAX, FTW_DEPTH | FTW_PHYS) == 0;

    free(sandbox);
    return ok ? 0 : -1;
}

static bool count_entry(void *context, const char *name, Error *error)
{
    (void)name;
    (void)error;
    ++*(int *)context;
    return true;
}

int sandbox_count(const char *folder)
{
    int count = 0;
    Error error;

    return folder_visit(folder, count_entry, &count, &error) ? count : -1;
}
