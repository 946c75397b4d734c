#include "gen/engine/config/merge.h"

#include "common/base/json_tree.h"

static bool knows_key(const Rule *rule, const char *key)
{
    for (const Rule *variant = rule->rules; rule->type == RULE_VARIANT && variant->type;
         variant++) {
        if (rule_member(variant, key)) {
            return true;
        }
    }
    return rule_member(rule, key) != NULL;
}

/* Moves the keys that `patch` lacks, except those whose `only_for` no longer holds. The first key
 * moves first, since `only_for` depends on it. */
static void inherit(cJSON *patch, cJSON *base, const Rule *rule)
{
    cJSON *next = NULL;

    if (rule->type == RULE_OBJECT && !json_get(patch, rule->rules->key)) {
        cJSON *first = json_get(base, rule->rules->key);

        json_move(first, base, patch);
    }
    for (cJSON *value = base->child; value; value = next) {
        const Rule *member = rule_member(rule, value->string);

        next = value->next;
        if (!json_get(patch, value->string) && (!member || rule_applies(rule, member, patch))) {
            json_move(value, base, patch);
        }
    }
}

/* A null under a mistyped key removes nothing, so it stays for the check to report. */
static void remove_nulls(cJSON *object, const Rule *rule)
{
    cJSON *next = NULL;

    for (cJSON *value = object->child; value; value = next) {
        next = value->next;
        if (cJSON_IsNull(value) && knows_key(rule, value->string)) {
            cJSON_Delete(cJSON_DetachItemViaPointer(object, value));
        }
    }
}

static void merge_objects(cJSON *patch, cJSON *base, const Rule *rule)
{
    const Rule *own = rule_resolve(rule, patch);
    const Rule *inherited = cJSON_IsObject(base) ? rule_resolve(rule, base) : NULL;
    const Rule *shape = own ? own : inherited;

    if (!inherited || inherited != shape) {
        base = NULL;
    }
    for (cJSON *value = patch->child; value && shape; value = value->next) {
        const Rule *member = rule_member(shape, value->string);

        if (member) {
            merge_over(value, json_get(base, value->string), member);
        }
    }
    if (base) {
        inherit(patch, base, shape);
    }
    remove_nulls(patch, rule);
}

void merge_over(cJSON *patch, cJSON *base, const Rule *rule)
{
    const Rule *form = rule->type == RULE_EITHER ? rule_resolve(rule, patch) : rule;

    if (!form) {
        return; /* the check will report it */
    }
    if (form != rule) {
        merge_over(patch, base, form);
    } else if (rule->type == RULE_LIST && cJSON_IsArray(patch)) {
        for (cJSON *item = patch->child; item; item = item->next) {
            merge_over(item, NULL, rule->item);
        }
    } else if (rule->type == RULE_LIST && rule->bare_item) {
        merge_over(patch, NULL, rule->item);
    } else if (cJSON_IsObject(patch)) {
        merge_objects(patch, base, rule);
    }
}
