/* Making a Config from a file, a preset or the copy that a world keeps. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_LOAD_H
#define OROGEN_GEN_ENGINE_CONFIG_LOAD_H

#include <cJSON.h>

#include "common/base/error.h"
#include "common/os/jobs.h"
#include "gen/engine/config/config.h"
#include "gen/engine/config/presets.h"
#include "gen/engine/config/seed.h"

/* Each of these returns a config for config_free(), or NULL with `error` set. `seed` is the text
 * of a seed that replaces the config's own, or NULL. */
Config *config_load_file(const char *path, const char *seed, Error *error);
/* The same, but calls `visit` with each other file that the config names, even a missing one. */
typedef void ConfigFileVisitor(void *context, const char *path);
Config *config_load_visiting(const char *path, const char *seed, ConfigFileVisitor *visit,
                             void *context, Error *error);
Config *config_load_preset(const char *name, const char *seed, Error *error);
/* Loads `size` bytes as if they were the file `path`, which need not exist. */
Config *config_load_memory(const char *path, const void *bytes, size_t size, const char *seed,
                           Error *error);
/* Loads a copy of what config_json() gave. Its images are files in `image_folder`, named as
 * config_image() names them; one that does not match its name is ERROR_DAMAGED. `label` stands for
 * the file in messages. */
Config *config_load_resolved(const char *label, const cJSON *json, const char *image_folder,
                             const char *seed, Error *error);

/* Reads a file and checks only its "export" section, against `config`. Free with cJSON_Delete(). */
cJSON *config_load_mapping(const Config *config, const char *path, Error *error);

/* A cheap copy with another seed, for generating and drawing. `base` must outlive it. The copy's
 * config_json() and config_seed_text() still give the old seed, so it must not be stored. */
Config *config_derive(const Config *base, uint64_t seed, Error *error);

/* Adds an expression over the config's layers and the built-in names to its graph. `label` stands
 * for the text in messages. */
bool config_add_expression(Config *config, const char *label, const char *text, NodeId *out,
                           Error *error);

/* Accepts NULL. */
void config_free(Config *config);

/* The whole config as one document that needs nothing but its images: "extends" is flattened, the
 * seed and the built-in species in use are included, and keys are sorted. Its numbers are cJSON_Raw
 * items, so that cJSON prints them exactly. Owned by the config. */
const cJSON *config_json(const Config *config);

/* Whether `path` leads to the file that the config was read from, one that it extends, or an
 * image. */
bool config_uses_file(const Config *config, const char *path);

/* Gives the monitor each warning that loading recorded: "FILE:LINE:COLUMN: PATH: ...". */
void config_report_warnings(const Config *config, const Monitor *monitor);

/* A picture or elevation file that the config uses. */
typedef struct {
    char name[24]; /* a hash of the bytes: 16 hexadecimal digits, and its format's ending */
    unsigned char *data;
    size_t size;
} ConfigImage;

int config_image_count(const Config *config);
const ConfigImage *config_image(const Config *config, int index);

/* The seed as its user wrote it. */
const char *config_seed_text(const Config *config);

/* Ignores comments, key order, spacing, the form of a number and defaults that are written out. It
 * covers the images, but NOT the seed: compare that too. It leaves out "export", which changes no
 * block. */
uint64_t config_fingerprint(const Config *config);

#endif
