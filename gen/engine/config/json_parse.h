/* JSON with comments and trailing commas, read into cJSON items that know where they came from.
 * cJSON decodes each string and number. It cannot be left the structure, since it keeps no
 * positions, gives no causes, and accepts duplicate keys and trailing text. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_JSON_PARSE_H
#define OROGEN_GEN_ENGINE_CONFIG_JSON_PARSE_H

#include <cJSON.h>

#include "common/base/error.h"

enum {
    JSON_DEPTH_MAX = 32,
    JSON_KEYS_MAX = 512, /* in one object */
    JSON_VALUES_MAX = 100000,
    JSON_NO_PLACE = 0,
};

/* Parses decoded text; `label` names it in errors. Each item's place is `first_place` plus the
 * offset of its key, or of itself if it has none; all have JSON_NO_PLACE if that is given. */
cJSON *json_parse(const char *label, const char *text, int first_place, Error *error);

/* Places live in a field that cJSON has no other use for. */
static inline int json_place(const cJSON *item)
{
    return item->valueint;
}

/* A string's value, or a parsed number as it was written. */
static inline const char *json_text(const cJSON *item)
{
    return item->valuestring;
}

#endif
