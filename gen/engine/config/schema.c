#include "gen/engine/config/schema.h"

#include <float.h>

#include "gen/engine/config/sections/sections.h"

/* A config with "extends" may leave out any key, so the schema describes each key twice. */
typedef enum {
    MODE_PARTIAL,  /* for every config: no key is required, except within lists */
    MODE_WHOLE,    /* within lists, which replace and so are never partial */
    MODE_COMPLETE, /* for a config without "extends": adds what MODE_PARTIAL left open */
} SchemaMode;

/* Each function here returns NULL or false only when out of memory. */
static cJSON *describe(const Rule *rule, SchemaMode mode, bool nullable);

static bool set_text(cJSON *schema, const char *key, const char *text)
{
    return cJSON_AddStringToObject(schema, key, text) != NULL;
}

static bool set_number(cJSON *schema, const char *key, double number)
{
    return cJSON_AddNumberToObject(schema, key, number) != NULL;
}

static bool append(cJSON *list, cJSON *item)
{
    if (!cJSON_AddItemToArray(list, item)) {
        cJSON_Delete(item);
        return false;
    }
    return true;
}

static bool add_type(cJSON *schema, const Rule *rule, bool nullable)
{
    const Rule *first = rule->type == RULE_EITHER ? rule->rules : rule;
    const char *names[3] = {RULE_TYPES[first->type].schema_name};
    int count = 1;

    if (rule->type == RULE_EITHER) {
        names[count++] = RULE_TYPES[rule->rules[1].type].schema_name;
    } else if (rule->type == RULE_EXPRESSION) {
        names[count++] = "number";
    } else if (rule->bare_item) {
        names[count++] = RULE_TYPES[rule->item->type].schema_name;
    }
    if (nullable) {
        names[count++] = "null";
    }
    return count == 1 ? set_text(schema, "type", names[0])
                      : json_set(schema, "type", cJSON_CreateStringArray(names, count));
}

static bool add_choices(cJSON *schema, const Rule *rule, bool nullable)
{
    cJSON *list = cJSON_AddArrayToObject(schema, "enum");

    for (const char *const *choice = rule->choices; *choice; choice++) {
        if (!append(list, cJSON_CreateString(*choice))) {
            return false;
        }
    }
    return !nullable || append(list, cJSON_CreateNull());
}

static bool add_name_limits(cJSON *schema)
{
    return set_text(schema, "pattern", "^[^\\u0000-\\u001f\\u007f-\\u009f]+$") &&
           set_number(schema, "maxLength", NAME_SIZE - 1);
}

/* A key with `only_for` must be left out or null, unless the first key has that value. */
static bool add_dependency(cJSON *schema, const Rule *rule, const Rule *member)
{
    cJSON *condition = cJSON_CreateObject();
    cJSON *list = json_get(schema, "allOf");

    if (!append(list ? list : cJSON_AddArrayToObject(schema, "allOf"), condition)) {
        return false;
    }
    cJSON *when = cJSON_AddObjectToObject(cJSON_AddObjectToObject(condition, "if"), "properties");
    cJSON *otherwise =
        cJSON_AddObjectToObject(cJSON_AddObjectToObject(condition, "else"), "properties");

    return set_text(cJSON_AddObjectToObject(when, rule->rules[0].key), "const", member->only_for) &&
           set_text(cJSON_AddObjectToObject(otherwise, member->key), "type", "null");
}

static bool add_keys(cJSON *schema, const Rule *rule, SchemaMode mode)
{
    cJSON *properties = cJSON_AddObjectToObject(schema, "properties");
    cJSON *required = mode == MODE_PARTIAL ? NULL : cJSON_AddArrayToObject(schema, "required");

    for (const Rule *member = rule->rules; member->type; member++) {
        bool needed = member->required && mode != MODE_PARTIAL;

        if (!json_set(properties, member->key, describe(member, mode, !needed)) ||
            (needed && !append(required, cJSON_CreateString(member->key))) ||
            (member->only_for && !add_dependency(schema, rule, member))) {
            return false;
        }
    }
    return cJSON_AddFalseToObject(schema, "additionalProperties") != NULL;
}

static bool add_options(cJSON *schema, const Rule *rule, SchemaMode mode, bool nullable)
{
    cJSON *list = cJSON_AddArrayToObject(schema, "anyOf");

    for (const Rule *option = rule->rules; option->type; option++) {
        cJSON *described = describe(option, mode, nullable);

        if (!append(list, described)) {
            return false;
        }
        if (rule->type == RULE_VARIANT) { /* an inherited variant's keys may be set to null */
            cJSON_DeleteItemFromObjectCaseSensitive(described, "additionalProperties");
            if (!set_text(cJSON_AddObjectToObject(described, "additionalProperties"), "type",
                          "null")) {
                return false;
            }
        }
    }
    return true;
}

static bool add_limits(cJSON *schema, const Rule *rule, SchemaMode mode, bool nullable)
{
    switch (rule->type) {
    case RULE_INTEGER:
    case RULE_NUMBER:
        return rule->max == DBL_MAX ||
               (set_number(schema, rule->above_min ? "exclusiveMinimum" : "minimum", rule->min) &&
                set_number(schema, "maximum", rule->max));
    case RULE_TEXT:
    case RULE_EXPRESSION:
        return set_number(schema, "minLength", 1);
    case RULE_NAME:
        return add_name_limits(schema);
    case RULE_CHOICE:
        return add_choices(schema, rule, nullable);
    case RULE_COLOR:
        return set_text(schema, "pattern", "^#([0-9a-fA-F]{3}){1,2}$");
    case RULE_LIST:
        return mode == MODE_COMPLETE ||
               (json_set(schema, "items", describe(rule->item, MODE_WHOLE, false)) &&
                set_number(schema, "minItems", rule->min) &&
                set_number(schema, "maxItems", rule->max) &&
                (!rule->bare_item || add_limits(schema, rule->item, MODE_WHOLE, false)));
    case RULE_MAP:
        return json_set(schema, "additionalProperties", describe(rule->item, mode, true)) &&
               add_name_limits(cJSON_AddObjectToObject(schema, "propertyNames")) &&
               (mode == MODE_PARTIAL || set_number(schema, "maxProperties", rule->max));
    case RULE_OBJECT:
        return add_keys(schema, rule, mode);
    case RULE_VARIANT:
    case RULE_EITHER:
        return add_options(schema, rule, mode, nullable);
    default:
        return true;
    }
}

static bool add_notes(cJSON *schema, const Rule *rule)
{
    return (!rule->about || set_text(schema, "description", rule->about)) &&
           (!rule->fallback || cJSON_AddRawToObject(schema, "default", rule->fallback));
}

static cJSON *describe(const Rule *rule, SchemaMode mode, bool nullable)
{
    cJSON *schema = cJSON_CreateObject();

    if ((mode == MODE_COMPLETE || add_notes(schema, rule)) && add_type(schema, rule, nullable) &&
        add_limits(schema, rule, mode, nullable)) {
        return schema;
    }
    cJSON_Delete(schema);
    return NULL;
}

char *schema_text(Error *error)
{
    static const char extends_is_given[] = "{\"required\": [\"extends\"], \"properties\": "
                                           "{\"extends\": {\"type\": [\"string\", \"array\"]}}}";
    cJSON *schema = cJSON_CreateObject();
    char *text = NULL;

    if (set_text(schema, "$schema", "http://json-schema.org/draft-07/schema#") &&
        set_text(schema, "title", "Orogen config") &&
        set_text(schema, "$comment", "Written by: orogen init --schema -o FILE") &&
        cJSON_AddTrueToObject(schema, "allowComments") &&
        cJSON_AddTrueToObject(schema, "allowTrailingCommas") &&
        add_type(schema, &CONFIG_RULE, false) && add_keys(schema, &CONFIG_RULE, MODE_PARTIAL) &&
        cJSON_AddRawToObject(schema, "if", extends_is_given) &&
        json_set(schema, "else", describe(&CONFIG_RULE, MODE_COMPLETE, false))) {
        text = cJSON_Print(schema);
    }
    cJSON_Delete(schema);
    if (!text) {
        (void)error_no_memory(error);
    }
    return text;
}
