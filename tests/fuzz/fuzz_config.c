/* The input is a config file. One that loads must load again from the form that a world stores. */
#include <string.h>

#include "gen/engine/config/load.h"
#include "tests/fuzz/fuzz.h"

#define FOLDER "configs/examples/"

/* The linker's --wrap sends the library's calls here. */
bool real_file_read(const char *path, size_t limit, Buffer *out,
                    Error *error) __asm__("__real_file_read");
bool confined_file_read(const char *path, size_t limit, Buffer *out,
                        Error *error) __asm__("__wrap_file_read");

/* A mutated "extends" or "image" must not wander over the machine. */
bool confined_file_read(const char *path, size_t limit, Buffer *out, Error *error)
{
    if (strncmp(path, FOLDER, strlen(FOLDER)) != 0 || strstr(path, "..")) {
        return error_set(error, "%s: outside " FOLDER, path);
    }
    return real_file_read(path, limit, out, error);
}

static void check_stored_form(const Config *config)
{
    Error error = {0};
    char *text = cJSON_PrintUnformatted(config_json(config));
    cJSON *json = cJSON_Parse(text);
    Config *again = json ? config_load_resolved("stored", json, FOLDER, NULL, &error) : NULL;

    require(json != NULL, "the stored form is JSON");
    require(again != NULL, error.message);
    require(config_fingerprint(again) == config_fingerprint(config) && again->seed == config->seed,
            "the stored form is the same config");
    config_free(again);
    cJSON_Delete(json);
    cJSON_free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Error error = {0};
    Config *config = config_load_memory(FOLDER "fuzz.json", data, size, NULL, &error);

    if (!config) {
        require_message(&error);
    } else if (config_image_count(config) == 0) {
        check_stored_form(config);
    }
    config_free(config);
    return 0;
}
