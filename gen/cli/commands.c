#include "gen/cli/commands.h"

#include <string.h>

#include "common/args/values.h"
#include "common/base/suggest.h"

/* Each is defined in its cmd_NAME.c. */
extern const Command COMMAND_GENERATE, COMMAND_MERGE, COMMAND_MAP, COMMAND_DIFF, COMMAND_HASH,
    COMMAND_INFO, COMMAND_COLUMN, COMMAND_FIND, COMMAND_STRUCTURES, COMMAND_SEEDS, COMMAND_TREE,
    COMMAND_EXPORT, COMMAND_FILL, COMMAND_PASTE, COMMAND_VERIFY, COMMAND_INIT, COMMAND_CHECK,
    COMMAND_PRESETS;

const Command *const COMMANDS[] = {
    &COMMAND_GENERATE,
    &COMMAND_MERGE,
    &COMMAND_MAP,
    &COMMAND_DIFF,
    &COMMAND_HASH,
    &COMMAND_INFO,
    &COMMAND_COLUMN,
    &COMMAND_FIND,
    &COMMAND_STRUCTURES,
    &COMMAND_SEEDS,
    &COMMAND_TREE,
    &COMMAND_EXPORT,
    &COMMAND_FILL,
    &COMMAND_PASTE,
    &COMMAND_VERIFY,
    &COMMAND_INIT,
    &COMMAND_CHECK,
    &COMMAND_PRESETS,
    NULL,
};

const Command OROGEN_COMMAND = {
    .name = "orogen",
    .is_program = true,
    .operands = "COMMAND [ARGUMENTS]",
    .summary = "Turn a JSON config into a voxel world, and draw maps of it",
    .description = "'orogen COMMAND --help' lists a command's options, and 'orogen --version' "
                   "names the version and the instruction set in use. To walk through a world, run "
                   "'orogen-view WORLD'.",
    .example = "orogen generate world --seed 42",
    .flags = {&FLAG_VERSION},
};

const Command *command_find(const char *name, Error *error)
{
    Suggestion suggestion = {.wanted = name};

    for (const Command *const *command = COMMANDS; *command; command++) {
        if (strcmp((*command)->name, name) == 0) {
            return *command;
        }
        suggest_offer(&suggestion, (*command)->name);
    }
    suggest_offer(&suggestion, "help");

    const char *nearest = suggest_result(&suggestion);

    if (strcmp(name, "view") == 0) {
        error_format(error, ERROR_BAD_INPUT, "unknown command 'view'; did you mean 'orogen-view'?");
    } else if (strcmp(name, FLAG_VERSION.name) == 0) {
        error_format(error, ERROR_BAD_INPUT, "unknown command 'version'; did you mean --version?");
    } else if (nearest) {
        error_format(error, ERROR_BAD_INPUT, "unknown command '%s'; did you mean '%s'?", name,
                     nearest);
    } else {
        error_format(error, ERROR_BAD_INPUT, "unknown command '%s'; see 'orogen --help'", name);
    }
    return NULL;
}
