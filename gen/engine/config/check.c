#include "gen/engine/config/check.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/base/encoding.h"

enum {
    PHRASE_SIZE = 200,
    SHORT_COLOR_DIGITS = 3,
    COLOR_DIGITS = 6,
};

static const char *describe(const cJSON *value)
{
    if (cJSON_IsBool(value)) {
        return cJSON_IsTrue(value) ? "true" : "false";
    }
    if (cJSON_IsNull(value)) {
        return "null";
    }
    if (cJSON_IsNumber(value)) {
        return json_text(value);
    }
    return cJSON_IsArray(value) ? "a list" : "an object";
}

static bool fail_type(ConfigLoader *loader, const cJSON *value, const Rule *rule)
{
    char expected[PHRASE_SIZE];

    if (rule->type == RULE_EITHER) {
        snprintf(expected, sizeof expected, "%s or %s", RULE_TYPES[rule->rules[0].type].expected,
                 RULE_TYPES[rule->rules[1].type].expected);
    } else {
        snprintf(expected, sizeof expected, "%s", RULE_TYPES[rule->type].expected);
    }
    if (cJSON_IsString(value)) {
        return loader_fail(loader, value, "expected %s, but found the text \"%.80s\"", expected,
                           json_text(value));
    }
    return loader_fail(loader, value, "expected %s, but found %s", expected, describe(value));
}

static bool check_number(ConfigLoader *loader, const cJSON *value, const Rule *rule)
{
    double number = value->valuedouble;

    if (rule->type == RULE_INTEGER && number != floor(number)) {
        return fail_type(loader, value, rule);
    }
    if (number < rule->min || number > rule->max || (rule->above_min && number == rule->min)) {
        return loader_fail(loader, value, "%s is out of range; it must be %s %.15g %s %.15g",
                           json_text(value), rule->above_min ? "above" : "from", rule->min,
                           rule->above_min ? "and at most" : "to", rule->max);
    }
    return true;
}

static bool check_name(ConfigLoader *loader, const cJSON *item, const char *name)
{
    size_t size = strlen(name);

    if (size == 0 || size >= NAME_SIZE) {
        return loader_fail(loader, item, "a name must be 1 to %d bytes long, and this has %zu",
                           NAME_SIZE - 1, size);
    }
    return encoding_is_printable(name) ||
           loader_fail(loader, item, "the name \"%s\" has a control character; remove it", name);
}

static bool check_choice(ConfigLoader *loader, const cJSON *value, const Rule *rule)
{
    NameSearch search = name_search(json_text(value));

    if (rule_choice(rule->choices, json_text(value)) >= 0) {
        return true;
    }
    for (const char *const *choice = rule->choices; *choice; choice++) {
        name_search_offer(&search, *choice);
    }
    return loader_fail_unknown(loader, value, &search, "value");
}

static bool check_color(ConfigLoader *loader, cJSON *value, const Rule *rule)
{
    const char *text = json_text(value);
    size_t digits = text[0] == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    char color[1 + COLOR_DIGITS + 1] = "#";

    if ((digits != SHORT_COLOR_DIGITS && digits != COLOR_DIGITS) || text[1 + digits]) {
        return fail_type(loader, value, rule);
    }
    for (size_t i = 0; i < COLOR_DIGITS; i++) {
        color[1 + i] = (char)tolower(text[1 + i * digits / COLOR_DIGITS]);
    }
    return cJSON_SetValuestring(value, color) || error_no_memory(loader->error);
}

/* Turns a value into a list that holds it. */
static bool wrap_in_list(ConfigLoader *loader, cJSON *value)
{
    cJSON *item = cJSON_CreateNull();

    if (!item) {
        return error_no_memory(loader->error);
    }
    *item = *value;
    item->prev = item->next = NULL;
    item->string = NULL;
    value->type = cJSON_Array;
    value->child = NULL;
    value->valuestring = NULL;
    return cJSON_AddItemToArray(value, item);
}

/* A list or a map. */
static bool check_collection(ConfigLoader *loader, cJSON *value, const Rule *rule)
{
    if (rule->bare_item && !cJSON_IsArray(value) && !wrap_in_list(loader, value)) {
        return false;
    }
    int count = cJSON_GetArraySize(value);

    if (rule->min == rule->max && count != rule->max) {
        return loader_fail(loader, value, "expected %g entries, but found %d", rule->max, count);
    }
    if (count < rule->min) {
        return loader_fail(loader, value, "too few entries (%d); it needs %g or more", count,
                           rule->min);
    }
    if (count > rule->max) {
        return loader_fail(loader, value, "too many entries (%d); the limit is %g", count,
                           rule->max);
    }
    for (cJSON *item = value->child; item; item = item->next) {
        if ((rule->type == RULE_MAP && !check_name(loader, item, item->string)) ||
            !check_value(loader, item, rule->item)) {
            return false;
        }
    }
    return true;
}

static void offer_keys(NameSearch *search, const Rule *rule)
{
    for (const Rule *member = rule->rules; member->type; member++) {
        name_search_offer(search, member->key);
    }
}

static bool check_member(ConfigLoader *loader, const cJSON *object, const Rule *rule, cJSON *value)
{
    const Rule *member = rule_member(rule, value->string);

    if (!member) {
        NameSearch search = name_search(value->string);

        offer_keys(&search, rule);
        return loader_fail_unknown(loader, value, &search, "key");
    }
    if (!rule_applies(rule, member, object)) {
        return loader_fail(loader, value, "this key is only for \"%s\": \"%s\"; remove it",
                           rule->rules[0].key, member->only_for);
    }
    return check_value(loader, value, member);
}

static bool add_default(ConfigLoader *loader, cJSON *object, const Rule *member)
{
    cJSON *value = json_parse(member->key, member->fallback, JSON_NO_OFFSET, loader->error);

    return value && (json_set(object, member->key, value) || error_no_memory(loader->error)) &&
           check_value(loader, value, member);
}

static bool check_object(ConfigLoader *loader, cJSON *object, const Rule *rule)
{
    for (cJSON *value = object->child; value; value = value->next) {
        if (!check_member(loader, object, rule, value)) {
            return false;
        }
    }
    for (const Rule *member = rule->rules; member->type; member++) {
        if (json_get(object, member->key) || !rule_applies(rule, member, object)) {
            continue;
        }
        if (member->required) {
            return loader_fail(loader, object, "add the missing key \"%s\". %s", member->key,
                               member->about);
        }
        if (member->fallback && !add_default(loader, object, member)) {
            return false;
        }
    }
    return true;
}

/* Sets the most helpful error for an object that matches no variant. */
static bool fail_variant(ConfigLoader *loader, const cJSON *object, const Rule *rule)
{
    const char *tag = rule->rules[0].rules[0].key;
    bool shared_tag = strcmp(tag, rule->rules[1].rules[0].key) == 0;
    const cJSON *value = json_get(object, tag);
    NameSearch kinds = name_search(cJSON_IsString(value) ? json_text(value) : "");

    for (const Rule *variant = rule->rules; variant->type; variant++) {
        name_search_offer(&kinds, shared_tag ? variant->rules->choices[0] : variant->rules->key);
    }
    if (value) {
        return cJSON_IsString(value) ? loader_fail_unknown(loader, value, &kinds, "value")
                                     : fail_type(loader, value, rule->rules[0].rules);
    }
    for (value = object->child; value; value = value->next) {
        NameSearch search = name_search(value->string);

        for (const Rule *variant = rule->rules; variant->type; variant++) {
            offer_keys(&search, variant);
        }
        const char *nearest = suggest_result(&search.suggestion);
        if (nearest && strcmp(nearest, value->string) != 0) {
            return loader_fail_unknown(loader, value, &search, "key");
        }
    }
    if (shared_tag) {
        return loader_fail(loader, object, "add the missing key \"%s\": %s", tag, kinds.list);
    }
    return loader_fail(loader, object, "add one of these keys, to say what this is: %s",
                       kinds.list);
}

static bool check_variant(ConfigLoader *loader, cJSON *object, const Rule *rule)
{
    const Rule *chosen = rule_resolve(rule, object);

    if (!chosen) {
        return fail_variant(loader, object, rule);
    }
    for (const Rule *other = chosen + 1; other->type; other++) {
        if (rule_selects(other, object)) {
            return loader_fail(loader, object, "\"%s\" and \"%s\" do not go together; keep one",
                               chosen->rules->key, other->rules->key);
        }
    }
    return check_object(loader, object, chosen);
}

bool check_value(ConfigLoader *loader, cJSON *value, const Rule *rule)
{
    if (!rule_fits_type(rule, value)) {
        return fail_type(loader, value, rule);
    }
    switch (rule->type) {
    case RULE_INTEGER:
    case RULE_NUMBER:
        return check_number(loader, value, rule);
    case RULE_TEXT:
        return json_text(value)[0] || loader_fail(loader, value, "this text cannot be empty");
    case RULE_NAME:
        return check_name(loader, value, json_text(value));
    case RULE_CHOICE:
        return check_choice(loader, value, rule);
    case RULE_COLOR:
        return check_color(loader, value, rule);
    case RULE_LIST:
    case RULE_MAP:
        return check_collection(loader, value, rule);
    case RULE_OBJECT:
        return check_object(loader, value, rule);
    case RULE_VARIANT:
        return check_variant(loader, value, rule);
    case RULE_EITHER:
        return check_value(loader, value, rule_resolve(rule, value));
    default:
        return true;
    }
}
