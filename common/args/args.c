#include "common/args/args.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "common/base/suggest.h"

const char *args_value(const Args *args, const Flag *flag)
{
    for (int i = 0; args->command->flags[i]; i++) {
        if (args->command->flags[i] == flag) {
            return args->values[i];
        }
    }
    return NULL;
}

bool args_want_help(int count, char *const *words)
{
    for (int i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

/* A negative number is an operand. */
static bool is_flag(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !isdigit((unsigned char)word[1]);
}

/* The index of the flag that "--name", "--name=value" or "-n" names. */
static bool find_flag(const Command *command, const char *word, int *index, Error *error)
{
    bool is_long = word[1] == '-';
    int length = (int)strcspn(word, "=");
    int dashes = is_long ? 2 : 1;
    char name[FLAG_NAME_SIZE];
    Suggestion suggestion = {.wanted = name};

    snprintf(name, sizeof name, "%.*s", length - dashes, word + dashes);
    for (*index = 0; command->flags[*index]; ++*index) {
        const Flag *flag = command->flags[*index];
        const char letter[] = {flag->letter, '\0'};

        if (name[0] && strcmp(name, is_long ? flag->name : letter) == 0) {
            return true;
        }
        suggest_offer(&suggestion, flag->name);
    }
    suggest_offer(&suggestion, "help");

    const char *nearest = suggest_result(&suggestion);

    if (nearest) {
        return error_set(error, "%s has no option %.*s; did you mean --%s?", command->name, length,
                         word, nearest);
    }
    return error_set(error, "%s has no option %.*s; see '%s%s --help'", command->name, length, word,
                     command_prefix(command), command->name);
}

/* Reads the flag at words[*at] and its value, and leaves `*at` on the last word that it used. */
static bool take_flag(Args *args, int count, char *const *words, int *at, Error *error)
{
    const char *equals = strchr(words[*at], '=');
    const char *value = equals ? equals + 1 : "";
    int index;

    if (!find_flag(args->command, words[*at], &index, error)) {
        return false;
    }
    const Flag *flag = args->command->flags[index];

    if (!flag->value && equals) {
        return error_set(error, "--%s takes no value", flag->name);
    }
    /* Taking a following flag as the value would turn `--seed $UNSET --force` into a seed. */
    if (flag->value && !equals && *at + 1 < count && strncmp(words[*at + 1], "--", 2) != 0) {
        value = words[++*at];
    }
    if (flag->value && !value[0]) {
        return error_set(error, "--%s needs a value: --%s %s", flag->name, flag->name, flag->value);
    }
    if (flag->repeats) {
        if (args->repeated_count == FLAG_REPEATS_MAX) {
            return error_set(error, "--%s: options may be repeated at most %d times in all",
                             flag->name, FLAG_REPEATS_MAX);
        }
        args->repeated_flags[args->repeated_count] = flag;
        args->repeated[args->repeated_count++] = value;
    } else if (args->values[index] && strcmp(args->values[index], value) != 0) {
        return error_set(error, "--%s is given twice, as '%s' and '%s'; keep one", flag->name,
                         args->values[index], value);
    }
    args->values[index] = value;
    return true;
}

static const Flag *first_missing_flag(const Args *args)
{
    for (int i = 0; args->command->flags[i]; i++) {
        const Flag *flag = args->command->flags[i];

        if (flag->required && !args->values[i] &&
            !(flag->alternative && args_has(args, flag->alternative))) {
            return flag;
        }
    }
    return NULL;
}

static bool check_complete(const Args *args, Error *error)
{
    const Command *command = args->command;
    const Flag *missing = first_missing_flag(args);

    /* Checked first, because an extra argument is then most likely that flag's value. */
    if (missing && args->operand_count >= command->min_operands) {
        if (missing->alternative) {
            return error_set(error, "%s needs --%s %s or --%s %s; for example: %s", command->name,
                             missing->name, missing->value, missing->alternative->name,
                             missing->alternative->value, command->example);
        }
        return error_set(error, "%s needs --%s %s; for example: %s", command->name, missing->name,
                         missing->value, command->example);
    }
    if (args->operand_count > command->max_operands) {
        return error_set(error, "%s: unexpected argument '%s'; for example: %s", command->name,
                         args->operands[command->max_operands], command->example);
    }
    if (args->operand_count < command->min_operands) {
        return error_set(error, "%s needs %s; for example: %s", command->name, command->operands,
                         command->example);
    }
    return true;
}

bool args_parse(const Command *command, int count, char **words, Args *out, Error *error)
{
    bool flags_ended = false;

    *out = (Args){.command = command, .operands = words};
    for (int at = 0; at < count; at++) {
        if (!words[at][0]) {
            return error_set(error, "%s: an argument is empty; for example: %s", command->name,
                             command->example);
        }
        if (flags_ended || !is_flag(words[at])) {
            words[out->operand_count++] = words[at];
        } else if (strcmp(words[at], "--") == 0) {
            flags_ended = true;
        } else if (!take_flag(out, count, words, &at, error)) {
            return false;
        }
    }
    return check_complete(out, error);
}
