#include "gen/tools/diff/keys.h"

#include <stdio.h>
#include <string.h>

#include "common/base/json_tree.h"

enum {
    KEY_SIZE = 512
};

static bool compare(cJSON *out, const char *key, const cJSON *before, const cJSON *after);

static cJSON *copy_or_null(const cJSON *value)
{
    return value ? cJSON_Duplicate(value, true) : cJSON_CreateNull();
}

static bool add_change(cJSON *out, const char *key, const cJSON *before, const cJSON *after)
{
    cJSON *change = cJSON_CreateObject();

    return cJSON_AddItemToArray(out, change) && cJSON_AddStringToObject(change, "key", key) &&
           json_set(change, "before", copy_or_null(before)) &&
           json_set(change, "after", copy_or_null(after));
}

static const char *name_of(const cJSON *item)
{
    return item->string ? item->string : cJSON_GetStringValue(json_get(item, "name"));
}

static const cJSON *find_named(const cJSON *parent, const char *name)
{
    const cJSON *item = parent->child;

    while (item && strcmp(name_of(item), name) != 0) {
        item = item->next;
    }
    return item;
}

static bool all_named(const cJSON *parent)
{
    const cJSON *item = parent->child;

    while (item && name_of(item)) {
        item = item->next;
    }
    return !item;
}

static bool compare_member(cJSON *out, const char *key, const cJSON *before, const cJSON *after,
                           const char *name)
{
    char inner[KEY_SIZE];

    if (cJSON_IsArray(before)) {
        snprintf(inner, sizeof inner, "%s[%s]", key, name);
    } else {
        snprintf(inner, sizeof inner, "%s%s%s", key, key[0] ? "." : "", name);
    }
    return compare(out, inner, find_named(before, name), find_named(after, name));
}

static bool compare_named(cJSON *out, const char *key, const cJSON *before, const cJSON *after)
{
    bool ok = true;

    for (const cJSON *item = before->child; ok && item; item = item->next) {
        ok = compare_member(out, key, before, after, name_of(item));
    }
    for (const cJSON *item = after->child; ok && item; item = item->next) {
        ok = find_named(before, name_of(item)) ||
             compare_member(out, key, before, after, name_of(item));
    }
    return ok;
}

static cJSON *list_names(const cJSON *list)
{
    cJSON *names = cJSON_CreateArray();

    for (const cJSON *item = list->child; names && item; item = item->next) {
        cJSON_AddItemToArray(names, cJSON_CreateString(name_of(item)));
    }
    return names;
}

/* The first biome that matches wins, so their order is part of a config. */
static bool compare_order(cJSON *out, const char *key, const cJSON *before, const cJSON *after)
{
    cJSON *a = list_names(before);
    cJSON *b = list_names(after);
    bool ok = a && b && compare(out, key, a, b);

    cJSON_Delete(a);
    cJSON_Delete(b);
    return ok;
}

static bool compare_by_index(cJSON *out, const char *key, const cJSON *before, const cJSON *after)
{
    bool ok = true;

    for (int i = 0; ok && i < cJSON_GetArraySize(before); i++) {
        char inner[KEY_SIZE];

        snprintf(inner, sizeof inner, "%s[%d]", key, i);
        ok = compare(out, inner, cJSON_GetArrayItem(before, i), cJSON_GetArrayItem(after, i));
    }
    return ok;
}

static bool compare(cJSON *out, const char *key, const cJSON *before, const cJSON *after)
{
    if (!before || !after) {
        return add_change(out, key, before, after);
    }
    if (cJSON_IsObject(before) && cJSON_IsObject(after)) {
        return compare_named(out, key, before, after);
    }
    if (cJSON_IsArray(before) && cJSON_IsArray(after) && cJSON_IsObject(before->child)) {
        if (all_named(before) && all_named(after)) {
            return compare_order(out, key, before, after) && compare_named(out, key, before, after);
        }
        if (cJSON_GetArraySize(before) == cJSON_GetArraySize(after)) {
            return compare_by_index(out, key, before, after);
        }
    }
    return cJSON_Compare(before, after, true) || add_change(out, key, before, after);
}

cJSON *diff_keys(const cJSON *before, const cJSON *after, Error *error)
{
    cJSON *out = cJSON_CreateArray();

    if (!out || !compare(out, "", before, after)) {
        cJSON_Delete(out);
        (void)error_no_memory(error);
        return NULL;
    }
    return out;
}
