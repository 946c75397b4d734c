/* The state of one load, and errors that point into its files. Private to gen/engine/config. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_LOADER_H
#define OROGEN_GEN_ENGINE_CONFIG_LOADER_H

#include "common/base/json_parse.h"
#include "common/base/json_tree.h"
#include "common/base/suggest.h"
#include "common/os/file.h"
#include "gen/engine/config/load.h"
#include "gen/engine/config/rule.h"

enum {
    CONFIG_BYTES_MAX = 1 << 20, /* with all that it extends */
    CONFIG_EXTENDS_MAX = 8,
    CONFIG_BASES_MAX = 32, /* in one "extends" */
    LOADER_FILES_MAX = 64,
};

typedef struct ConfigDocument {
    bool borrowed; /* what it points at belongs to another config; see config_derive() */
    cJSON *json;
    Buffer paths;    /* moved here from the ConfigLoader */
    Buffer warnings; /* each followed by its terminator */
    Buffer owned;    /* pointers from loader_allocate() */
    uint64_t fingerprint;
    int image_count;
    ConfigImage images[CONFIG_LAYERS_MAX];
} ConfigDocument;

typedef struct {
    char *label;           /* its path, or "preset NAME" */
    bool reading;          /* what it extends is still being read */
    bool is_preset;        /* and so has no folder */
    char *text;            /* decoded */
    bool encoding_guessed; /* see encoding_is_guessed() */
    int base_offset;       /* see json_parse() */
} ConfigFile;

typedef struct {
    Config *config;
    Error *error;
    const char *label; /* names the config where an item has no position */
    cJSON *root;       /* where the paths in errors start */

    Buffer paths; /* of the files read, each followed by its terminator */
    size_t bytes_read;
    int file_count;
    ConfigFile files[LOADER_FILES_MAX]; /* the config, then what it extends, and so on */
    const char *image_folder;           /* for a resolved document; otherwise NULL */
    ConfigFileVisitor *visit;           /* or NULL */
    void *visit_context;

    int wanted_layer;    /* the unbuilt layer that made the last expression fail */
    size_t image_pixels; /* decoded so far */
    bool species_kept[CONFIG_SPECIES_MAX]; /* which ones the resolved document needs */
} ConfigLoader;

/* The file that an item came from, or NULL. */
const ConfigFile *loader_file_of(const ConfigLoader *loader, const cJSON *item);

/* Resolves the path in `item` relative to the file that holds it. */
bool loader_path(ConfigLoader *loader, const cJSON *item, char out[PATH_SIZE]);

/* file_read(), which also adds to `paths`. */
bool loader_read_file(ConfigLoader *loader, const char *path, size_t limit, Buffer *out);

/* Zeroed memory that lasts as long as the config. NULL, with the error set, when out of memory. */
void *loader_allocate(ConfigLoader *loader, size_t count, size_t size);

/* Puts "FILE:LINE:COLUMN: PATH: " before the present error. */
void loader_locate(ConfigLoader *loader, const cJSON *item);

/* Records a warning about `item`, with its position. Fails only for want of memory. */
bool loader_warn(ConfigLoader *loader, const cJSON *item, const char *format, ...) PRINTF_LIKE(3);

/* These yield false. The first adds the item's position to an error that is already set. */
#define loader_fail_at(loader, item) (loader_locate(loader, item), error_failure())
#define loader_fail(loader, item, ...) \
    (error_format((loader)->error, ERROR_BAD_INPUT, __VA_ARGS__), loader_fail_at(loader, item))

enum {
    NAME_SEARCH_LIST_SIZE = 400
};

/* Collects the valid names for the error about a wrong one. */
typedef struct {
    Suggestion suggestion;
    char list[NAME_SEARCH_LIST_SIZE];
} NameSearch;

static inline NameSearch name_search(const char *wanted)
{
    return (NameSearch){.suggestion = {.wanted = wanted}};
}

void name_search_offer(NameSearch *search, const char *name);

/* Sets `unknown WHAT "name"` with the nearest name, or else a list of names. */
void name_search_report(const NameSearch *search, const char *what, Error *error);

#define loader_fail_unknown(loader, item, search, what) \
    (name_search_report(search, what, (loader)->error), loader_fail_at(loader, item))

#endif
