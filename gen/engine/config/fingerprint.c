#include "gen/engine/config/fingerprint.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/random.h"
#include "gen/engine/config/json_parse.h"

/* Worlds and lock files may keep fingerprints: these numbers are fixed. */
enum {
    MARK_FALSE = 1,
    MARK_TRUE = 2,
    MARK_NUMBER = 3,
    MARK_TEXT = 4,
    MARK_LIST = 5,
    MARK_OBJECT = 6,
};

static uint64_t add_number(uint64_t hash, double number)
{
    uint64_t bits = 0;

    if (number != 0) { /* -0 is 0 */
        memcpy(&bits, &number, sizeof bits);
    }
    return random_fork(random_fork(hash, MARK_NUMBER), bits);
}

static bool is_name_byte(unsigned char byte)
{
    return isalnum(byte) || byte == '_' || !isascii(byte);
}

/* Leaves out spacing, and takes numbers by value. */
static uint64_t hash_expression(const char *text)
{
    uint64_t hash = 0;
    bool in_name = false;

    while (*text) {
        unsigned char byte = (unsigned char)*text;
        char *end = NULL;
        double number = !in_name && (isdigit(byte) || byte == '.') ? strtod(text, &end) : 0;

        if (end && end != text) {
            hash = add_number(hash, number);
            text = end;
        } else {
            hash = isspace(byte) ? hash : random_fork(hash, byte);
            in_name = is_name_byte(byte);
            text++;
        }
    }
    return hash;
}

static uint64_t hash_scalar(const cJSON *value, const Rule *rule)
{
    if (cJSON_IsBool(value)) {
        return cJSON_IsTrue(value) ? MARK_TRUE : MARK_FALSE;
    }
    if (cJSON_IsString(value)) {
        return rule->type == RULE_EXPRESSION ? hash_expression(json_text(value))
                                             : random_named(MARK_TEXT, json_text(value));
    }
    /* As the same number would be read in an expression. */
    return value->valuedouble < 0 ? add_number(random_fork(0, '-'), -value->valuedouble)
                                  : add_number(0, value->valuedouble);
}

/* Adds nothing for a default. A sum does not depend on the order of the keys. */
static bool add_member(const cJSON *value, const Rule *rule, uint64_t *sum, Error *error)
{
    uint64_t hash = 0;
    uint64_t default_hash = 0;

    if (rule->cosmetic) {
        return true;
    }
    if (!fingerprint_value(value, rule, &hash, error)) {
        return false;
    }
    if (rule->fallback) {
        cJSON *fallback = json_parse(rule->key, rule->fallback, JSON_NO_PLACE, error);
        bool hashed = fallback && fingerprint_value(fallback, rule, &default_hash, error);

        cJSON_Delete(fallback);
        if (!hashed || hash == default_hash) {
            return hashed;
        }
    }
    *sum += random_fork(random_named(0, value->string), hash);
    return true;
}

bool fingerprint_value(const cJSON *value, const Rule *rule, uint64_t *out, Error *error)
{
    rule = rule_resolve(rule, value);
    if (cJSON_IsObject(value)) {
        *out = MARK_OBJECT;
        for (const cJSON *member = value->child; member; member = member->next) {
            if (!add_member(member, rule_member(rule, member->string), out, error)) {
                return false;
            }
        }
    } else if (cJSON_IsArray(value)) {
        *out = MARK_LIST;
        for (const cJSON *item = value->child; item; item = item->next) {
            uint64_t hash = 0;

            if (!fingerprint_value(item, rule->item, &hash, error)) {
                return false;
            }
            *out = random_fork(*out, hash);
        }
    } else {
        *out = hash_scalar(value, rule);
    }
    return true;
}
