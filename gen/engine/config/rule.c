#include "gen/engine/config/rule.h"

#include <string.h>

#include "common/base/json_tree.h"

const RuleTypeInfo RULE_TYPES[RULE_EITHER] = {
    [RULE_BOOLEAN] = {cJSON_True | cJSON_False, "boolean", "true or false"},
    [RULE_INTEGER] = {cJSON_Number, "integer", "a whole number"},
    [RULE_NUMBER] = {cJSON_Number, "number", "a number"},
    [RULE_TEXT] = {cJSON_String, "string", "text in quotes"},
    [RULE_NAME] = {cJSON_String, "string", "a name in quotes"},
    [RULE_CHOICE] = {cJSON_String, "string", "a name in quotes"},
    [RULE_COLOR] = {cJSON_String, "string", "a colour such as \"#79c05a\""},
    [RULE_EXPRESSION] = {cJSON_String | cJSON_Number, "string",
                         "an expression in quotes or a number"},
    [RULE_LIST] = {cJSON_Array, "array", "a list in [ ]"},
    [RULE_MAP] = {cJSON_Object, "object", "an object in { }"},
    [RULE_OBJECT] = {cJSON_Object, "object", "an object in { }"},
    [RULE_VARIANT] = {cJSON_Object, "object", "an object in { }"},
};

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
    if (rule->type == RULE_EITHER) {
        return rule_resolve(rule, value) != NULL;
    }
    return (value->type & RULE_TYPES[rule->type].json_types) ||
           (rule->bare_item && rule_fits_type(rule->item, value));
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
