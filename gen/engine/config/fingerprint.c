#include "gen/engine/config/fingerprint.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/base/json_parse.h"
#include "common/base/random.h"

/* Worlds and lock files may keep fingerprints: these numbers are fixed. */
enum {
    TAG_FALSE = 1,
    TAG_TRUE = 2,
    TAG_NUMBER = 3,
    TAG_TEXT = 4,
    TAG_LIST = 5,
    TAG_OBJECT = 6,
};

static uint64_t add_number(uint64_t hash, double number)
{
    uint64_t bits = 0;

    if (number != 0) { /* -0 is 0 */
        memcpy(&bits, &number, sizeof bits);
    }
    return random_fork(random_fork(hash, TAG_NUMBER), bits);
}

static bool is_name_byte(unsigned char byte)
{
    return isalnum(byte) || byte == '_' || !isascii(byte);
}

/* Ignores spacing, and hashes numbers by value. */
static uint64_t hash_expression(const char *text)
{
    uint64_t hash = 0;
    bool in_name = false;

    while (*text) {
        unsigned char byte = (unsigned char)*text;
        char *end = NULL;
        double number = !in_name && (isdigit(byte) || byte == '.') ? c_strtod(text, &end) : 0;

        if (end && end != text) {
            hash = add_number(hash, number);
            text = end;
        } else {
            hash = isascii(byte) && isspace(byte) ? hash : random_fork(hash, byte);
            in_name = is_name_byte(byte);
            text++;
        }
    }
    return hash;
}

static uint64_t hash_scalar(const cJSON *value, const Rule *rule)
{
    if (cJSON_IsBool(value)) {
        return cJSON_IsTrue(value) ? TAG_TRUE : TAG_FALSE;
    }
    if (cJSON_IsString(value)) {
        return rule->type == RULE_EXPRESSION ? hash_expression(json_text(value))
                                             : random_named(TAG_TEXT, json_text(value));
    }
    /* Equal to the hash of the same number written as an expression. */
    return value->valuedouble < 0 ? add_number(random_fork(0, '-'), -value->valuedouble)
                                  : add_number(0, value->valuedouble);
}

/* Skips a member that has its default value. Hashes are summed, so key order does not matter. */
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
        cJSON *fallback = json_parse(rule->key, rule->fallback, JSON_NO_OFFSET, error);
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
        *out = TAG_OBJECT;
        for (const cJSON *member = value->child; member; member = member->next) {
            if (!add_member(member, rule_member(rule, member->string), out, error)) {
                return false;
            }
        }
    } else if (cJSON_IsArray(value)) {
        *out = TAG_LIST;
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
