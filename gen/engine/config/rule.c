#include "gen/engine/config/rule.h"

#include <string.h>

#include "gen/engine/config/json_tree.h"

static bool is_text(const cJSON *value, const char *text)
{
    return cJSON_IsString(value) && strcmp(value->valuestring, text) == 0;
}

const Rule *rule_member(const Rule *rule, const char *key)
{
    if (rule->type == RULE_MAP) {
        return rule->item;
    }
    for (const Rule *member = rule->rules; rule->type == RULE_OBJECT && member->type; member++) {
        if (strcmp(member->key, key) == 0) {
            return member;
        }
    }
    return NULL;
}

bool rule_selects(const Rule *variant, const cJSON *object)
{
    const Rule *tag = variant->rules;
    const cJSON *value = json_get(object, tag->key);

    if (tag->type == RULE_CHOICE && !tag->choices[1]) {
        return is_text(value, tag->choices[0]);
    }
    return value && !cJSON_IsNull(value);
}

const Rule *rule_resolve(const Rule *rule, const cJSON *value)
{
    if (rule->type != RULE_VARIANT && rule->type != RULE_EITHER) {
        return rule;
    }
    for (const Rule *option = rule->rules; option->type; option++) {
        if (rule_fits_type(option, value) &&
            (rule->type == RULE_EITHER || rule_selects(option, value))) {
            return option;
        }
    }
    return NULL;
}

bool rule_fits_type(const Rule *rule, const cJSON *value)
{
    switch (rule->type) {
    case RULE_BOOLEAN:
        return cJSON_IsBool(value);
    case RULE_INTEGER:
    case RULE_NUMBER:
        return cJSON_IsNumber(value);
    case RULE_EXPRESSION:
        return cJSON_IsNumber(value) || cJSON_IsString(value);
    case RULE_LIST:
        return cJSON_IsArray(value) || (rule->bare_item && rule_fits_type(rule->item, value));
    case RULE_MAP:
    case RULE_OBJECT:
    case RULE_VARIANT:
        return cJSON_IsObject(value);
    case RULE_EITHER:
        return rule_resolve(rule, value) != NULL;
    default:
        return cJSON_IsString(value);
    }
}

bool rule_applies(const Rule *rule, const Rule *member, const cJSON *object)
{
    return !member->only_for || is_text(json_get(object, rule->rules[0].key), member->only_for);
}

int rule_choice(const char *const *choices, const char *text)
{
    for (int i = 0; choices[i]; i++) {
        if (strcmp(choices[i], text) == 0) {
            return i;
        }
    }
    return -1;
}
