#include "common/base/json_tree.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"

bool json_set(cJSON *object, const char *key, cJSON *item)
{
    cJSON_DeleteItemFromObjectCaseSensitive(object, key);
    if (!cJSON_AddItemToObject(object, key, item)) {
        cJSON_Delete(item);
        return false;
    }
    return true;
}

void json_move(cJSON *member, cJSON *from, cJSON *to)
{
    /* A member keeps its key when it is appended as an element. */
    cJSON_AddItemToArray(to, cJSON_DetachItemViaPointer(from, member));
}

void json_sort(cJSON *item)
{
    int unsorted = cJSON_IsObject(item) ? cJSON_GetArraySize(item) : 0;

    /* Selection sort: moves the smallest unsorted member to the end, until all have moved. */
    for (; unsorted > 0; unsorted--) {
        cJSON *least = item->child;
        cJSON *member = least;

        for (int i = 0; i < unsorted; i++, member = member->next) {
            least = strcmp(member->string, least->string) < 0 ? member : least;
        }
        json_move(least, item, item);
    }
    for (cJSON *child = item->child; child; child = child->next) {
        json_sort(child);
    }
}

bool json_make_numbers_exact(cJSON *item)
{
    if (cJSON_IsNumber(item)) {
        char text[32];
        int digits = DBL_DIG;

        do {
            c_snprintf(text, sizeof text, "%.*g", digits, item->valuedouble);
        } while (c_strtod(text, NULL) != item->valuedouble && ++digits <= DBL_DECIMAL_DIG);
        free(item->valuestring);
        item->valuestring = strdup(text);
        item->type = cJSON_Raw | (item->type & cJSON_StringIsConst);
        return item->valuestring != NULL;
    }
    for (cJSON *child = item->child; child; child = child->next) {
        if (!json_make_numbers_exact(child)) {
            return false;
        }
    }
    return true;
}

static bool contains(const cJSON *tree, const cJSON *item)
{
    for (const cJSON *child = tree->child; child; child = child->next) {
        if (contains(child, item)) {
            return true;
        }
    }
    return tree == item;
}

void json_path(const cJSON *root, const cJSON *item, char *out, size_t size)
{
    const cJSON *child = root->child;
    int index = 0;

    out[0] = '\0';
    while (child) {
        size_t used = strlen(out);

        if (!contains(child, item)) {
            child = child->next;
            index++;
            continue;
        }
        if (child->string) {
            snprintf(out + used, size - used, "%s%.80s", used > 0 ? "." : "", child->string);
        } else {
            snprintf(out + used, size - used, "[%d]", index);
        }
        child = child->child;
        index = 0;
    }
}
