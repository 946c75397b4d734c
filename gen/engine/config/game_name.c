#include "gen/engine/config/game_name.h"

#include <string.h>

#define WORD "abcdefghijklmnopqrstuvwxyz0123456789_"

static const char MINECRAFT[] = "minecraft:";

static const char *const EXAMPLES[] = {
    [GAME_NAME_ANVIL_BLOCK] = "\"minecraft:calcite\" or \"minecraft:basalt[axis=y]\"",
    [GAME_NAME_ANVIL_BIOME] = "\"minecraft:meadow\"",
    [GAME_NAME_LUANTI_NODE] = "\"default:obsidian\"",
};

/* Moves a run of `allowed` characters to the end of `out`. False if it is empty or too long. */
static bool take_word(const char **text, const char *allowed, char *out, size_t size)
{
    size_t used = strlen(out);
    size_t length = strspn(*text, allowed);

    if (length == 0 || used + length >= size) {
        return false;
    }
    memcpy(out + used, *text, length);
    *text += length;
    return true;
}

static bool take_char(const char **text, char mark)
{
    bool found = **text == mark;

    *text += found;
    return found;
}

static bool take_id(const char **text, GameNameKind kind, char id[GAME_NAME_SIZE])
{
    bool luanti = kind == GAME_NAME_LUANTI_NODE;

    if (strchr(*text, ':')) {
        if (!take_word(text, WORD ".-", id, GAME_NAME_SIZE - 1) || !take_char(text, ':')) {
            return false;
        }
        id[strlen(id)] = ':';
    } else if (!luanti) {
        memcpy(id, MINECRAFT, sizeof MINECRAFT);
    } else if (strcmp(*text, "air") != 0) {
        return false;
    }
    return take_word(text, luanti ? WORD "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : WORD "./-", id,
                     GAME_NAME_SIZE);
}

static bool take_states(const char **text, GameName *name)
{
    do {
        GameState state = {0};
        int count = name->state_count;

        if (!take_word(text, WORD, state.key, sizeof state.key) || !take_char(text, '=') ||
            !take_word(text, WORD, state.value, sizeof state.value)) {
            return false;
        }
        game_name_default_state(name, state);
        if (name->state_count == count) {
            return false;
        }
    } while (take_char(text, ','));
    return take_char(text, ']');
}

bool game_name_parse(const char *text, GameNameKind kind, GameName *out, Error *error)
{
    const char *at = text;

    memset(out, 0, sizeof *out);
    bool ok = take_id(&at, kind, out->id);

    if (ok && kind == GAME_NAME_ANVIL_BLOCK && take_char(&at, '[')) {
        ok = take_states(&at, out);
    }
    return (ok && !*at) ||
           error_set(error, "\"%.80s\" is not a name in that game; write one like %s", text,
                     EXAMPLES[kind]);
}

void game_name_default_state(GameName *name, GameState state)
{
    for (int i = 0; i < name->state_count; i++) {
        if (strcmp(name->states[i].key, state.key) == 0) {
            return;
        }
    }
    if (name->state_count < GAME_STATES_MAX) {
        name->states[name->state_count++] = state;
    }
}
