#include "view/app/watch.h"

#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "common/base/buffer.h"
#include "common/os/path.h"

struct ConfigWatch {
    char *path, *seed;
    Buffer paths;            /* each followed by its terminator */
    uint64_t loaded, polled; /* digests of the files' states */
};

/* Folds a file's version into `digest`. Being missing counts as a version too. */
static uint64_t digest_file(uint64_t digest, const char *path)
{
    uint64_t version = path_info(path).version;

    return XXH64(&version, sizeof version, digest);
}

/* Runs before the file is read, so that a save during the load counts as a change. */
static void add_file(void *context, const char *path)
{
    ConfigWatch *watch = context;
    Error ignored;

    if (buffer_append(&watch->paths, path, strlen(path) + 1, &ignored)) {
        watch->loaded = digest_file(watch->loaded, path);
    }
}

ConfigWatch *watch_create(const char *path, const char *seed, Error *error)
{
    ConfigWatch *watch = calloc(1, sizeof *watch);

    if (watch) {
        watch->path = strdup(path);
        watch->seed = seed ? strdup(seed) : NULL;
    }
    if (!watch || !watch->path || (seed && !watch->seed)) {
        watch_destroy(watch);
        (void)error_no_memory(error);
        return NULL;
    }
    return watch;
}

void watch_destroy(ConfigWatch *watch)
{
    if (watch) {
        buffer_free(&watch->paths);
        free(watch->path);
        free(watch->seed);
        free(watch);
    }
}

const char *watch_path(const ConfigWatch *watch)
{
    return watch->path;
}

Config *watch_load(ConfigWatch *watch, Error *error)
{
    watch->paths.size = 0;
    watch->loaded = 0;
    add_file(watch, watch->path);
    return config_load_visiting(watch->path, watch->seed, add_file, watch, error);
}

bool watch_poll(ConfigWatch *watch)
{
    uint64_t before = watch->polled;

    watch->polled = 0;
    for (size_t at = 0; at < watch->paths.size;) {
        const char *path = (const char *)watch->paths.data + at;

        watch->polled = digest_file(watch->polled, path);
        at += strlen(path) + 1;
    }
    return watch->polled != watch->loaded && watch->polled == before;
}
