#include "tests/support/sandbox.h"

#include <stdlib.h>
#include <unistd.h>

#include "common/os/file.h"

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

int sandbox_leave(void **state)
{
    Sandbox *sandbox = *state;
    Error error;
    bool ok = chdir(sandbox->home) == 0 && folder_remove(sandbox->path, &error);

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
