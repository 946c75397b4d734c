/* What a config may hold. Each section describes its keys once, in a table of rules; checking,
 * defaults, "extends", the fingerprint and the JSON Schema all follow from those tables. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_RULE_H
#define OROGEN_GEN_ENGINE_CONFIG_RULE_H

#include <cJSON.h>
#include <stdbool.h>

typedef enum {
    RULE_END, /* closes a table */
    RULE_BOOLEAN,
    RULE_INTEGER,    /* from `min` to `max` */
    RULE_NUMBER,     /* from `min` to `max` */
    RULE_TEXT,       /* not empty */
    RULE_NAME,       /* printable text that fits NAME_SIZE */
    RULE_CHOICE,     /* one of `choices` */
    RULE_COLOR,      /* "#rrggbb" or "#rgb" */
    RULE_EXPRESSION, /* text or a number */
    RULE_LIST,       /* `min` to `max` of `item` */
    RULE_MAP,        /* up to `max` of `item`, each under a name that the user picks */
    RULE_OBJECT,     /* with the keys in `rules` */
    RULE_VARIANT,    /* one of the objects in `rules`, told apart by their first key */
    RULE_EITHER,     /* the first of `rules` that has the value's JSON type */
} RuleType;

typedef struct {
    int json_types;          /* the cJSON type bits that it accepts */
    const char *schema_name; /* its "type" in JSON Schema */
    const char *expected;    /* for "expected ..., but found ..." */
} RuleTypeInfo;

/* Indexed by RuleType. RULE_EITHER has no entry: see its alternatives. */
extern const RuleTypeInfo RULE_TYPES[RULE_EITHER];

typedef struct Rule Rule;

struct Rule {
    const char *key; /* in an object's table */
    RuleType type;
    bool required;
    bool above_min;       /* `min` itself is not allowed */
    bool bare_item;       /* a lone item stands for a list of one */
    bool cosmetic;        /* changes nothing in a world, so the fingerprint leaves it out */
    const char *about;    /* its description in the schema */
    const char *fallback; /* the default, as JSON text */
    const char *only_for; /* the key applies only where the object's first key has this value */
    double min, max;
    const char *const *choices; /* ends with NULL */
    const Rule *item;
    const Rule *rules; /* ends with RULE_END */
};

/* An anonymous rule made of a table, for use as an `item`. */
#define RULE_OF(rule_type, table) (&(const Rule){.type = (rule_type), .rules = (table)})

/* For numbers that have no natural bound. */
#define RULE_NUMBER_LIMIT 1e9

/* The rule for a member of an object or map, or NULL. */
const Rule *rule_member(const Rule *rule, const char *key);

/* Whether `object` has this variant's first key, with the right value if it has one choice. */
bool rule_selects(const Rule *variant, const cJSON *object);

/* The alternative of a RULE_VARIANT or RULE_EITHER that `value` selects, or NULL. Any other rule is
 * returned as it is. */
const Rule *rule_resolve(const Rule *rule, const cJSON *value);

/* Whether `value` has the JSON type that the rule needs. */
bool rule_fits_type(const Rule *rule, const cJSON *value);

/* Whether `member`, from the table of `rule`, applies to this object; see `only_for`. */
bool rule_applies(const Rule *rule, const Rule *member, const cJSON *object);

/* The index of `text` in a list that ends with NULL, or -1. */
int rule_choice(const char *const *choices, const char *text);

#endif
