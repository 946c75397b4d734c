/* Small operations on cJSON trees. */
#ifndef OROGEN_COMMON_BASE_JSON_TREE_H
#define OROGEN_COMMON_BASE_JSON_TREE_H

#include <cJSON.h>
#include <stdbool.h>

/* NULL if `object` is NULL or lacks the key. Unlike cJSON_GetObjectItem(), it is case-sensitive. */
static inline cJSON *json_get(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

/* These read a member that is known to be there, with the right type. */
static inline double json_number(const cJSON *object, const char *key)
{
    return json_get(object, key)->valuedouble;
}

static inline int json_int(const cJSON *object, const char *key)
{
    return (int)json_number(object, key);
}

static inline const char *json_string(const cJSON *object, const char *key)
{
    return json_get(object, key)->valuestring;
}

/* For a whole number whose default depends on other keys. */
static inline int json_int_or(const cJSON *object, const char *key, int fallback)
{
    return json_get(object, key) ? json_int(object, key) : fallback;
}

/* Adds or replaces a member, and takes ownership of `item` (or NULL). False if out of memory. */
bool json_set(cJSON *object, const char *key, cJSON *item);

/* Moves a member to an object that lacks its key. */
void json_move(cJSON *member, cJSON *from, cJSON *to);

/* Puts the members of every object in strcmp() order. */
void json_sort(cJSON *item);

/* Turns every number into raw text that reads back as the same double; cJSON's own printing can be
 * off by the last bit. False if out of memory. */
bool json_make_numbers_exact(cJSON *item);

/* Writes the path from `root` to `item`, as in "biomes[2].surface"; empty for the root. */
void json_path(const cJSON *root, const cJSON *item, char *out, size_t size);

#endif
