/* Parses JSON with comments and trailing commas into cJSON items that record their position. cJSON
 * decodes only the strings and numbers, because its own parser keeps no positions, gives no causes,
 * and accepts duplicate keys and trailing text. */
#ifndef OROGEN_COMMON_BASE_JSON_PARSE_H
#define OROGEN_COMMON_BASE_JSON_PARSE_H

#include <cJSON.h>

#include "common/base/error.h"

enum {
    JSON_DEPTH_MAX = 32,
    JSON_KEYS_MAX = 512, /* in one object */
    JSON_VALUES_MAX = 100000,
    JSON_NO_OFFSET = 0,
};

/* Parses decoded text; `label` names it in errors. An item's offset is `base_offset` plus the
 * position of its key, or else of its value. Pass JSON_NO_OFFSET to record none. */
cJSON *json_parse(const char *label, const char *text, int base_offset, Error *error);

/* The offset is kept in `valueint`, a field that cJSON has deprecated. */
static inline int json_offset(const cJSON *item)
{
    return item->valueint;
}

/* A string's value, or a parsed number as it was written. */
static inline const char *json_text(const cJSON *item)
{
    return item->valuestring;
}

#endif
