#include "common/voxel/block_minecraft.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "common/voxel/block_games.h"

enum {
    ID_SIZE = 160,
    WORD_SIZE = 32,
    PROPERTIES_MAX = 12,
};

static const char NAMESPACE[] = "minecraft:";

typedef struct {
    char id[ID_SIZE];
    int count;
    struct {
        char key[WORD_SIZE], value[WORD_SIZE];
    } properties[PROPERTIES_MAX];
} SplitName;

static const char *value_of(const SplitName *name, const char *key)
{
    for (int i = 0; i < name->count; i++) {
        if (strcmp(name->properties[i].key, key) == 0) {
            return name->properties[i].value;
        }
    }
    return NULL;
}

static void set_property(SplitName *name, const char *key, const char *value, bool replace)
{
    int i = 0;

    while (i < name->count && strcmp(name->properties[i].key, key) != 0) {
        i++;
    }
    if (i < name->count ? replace : i < PROPERTIES_MAX) {
        snprintf(name->properties[i].key, WORD_SIZE, "%s", key);
        snprintf(name->properties[i].value, WORD_SIZE, "%s", value);
        name->count += i == name->count;
    }
}

/* `text` is "[key=value,...]", or empty. */
static void set_properties(SplitName *name, const char *text, bool replace)
{
    while (*text == '[' || *text == ',') {
        const int length = (int)strcspn(++text, ",]");
        const int equals = (int)strcspn(text, "=");
        char key[WORD_SIZE];
        char value[WORD_SIZE];

        if (equals < length) {
            snprintf(key, sizeof key, "%.*s", equals, text);
            snprintf(value, sizeof value, "%.*s", length - equals - 1, text + equals + 1);
            set_property(name, key, value, replace);
        }
        text += length;
    }
}

static SplitName split(const char *text)
{
    const int length = (int)strcspn(text, "[");
    SplitName name = {0};

    snprintf(name.id, sizeof name.id, "%s%.*s", strchr(text, ':') ? "" : NAMESPACE, length, text);
    set_properties(&name, text + length, true);
    return name;
}

static MinecraftName joined(const SplitName *name)
{
    MinecraftName out;
    size_t used = (size_t)snprintf(out.text, sizeof out.text, "%s", name->id);

    _Static_assert(sizeof *name < sizeof out.text, "the text is no longer than its parts");
    for (int i = 0; i < name->count; i++) {
        used += (size_t)snprintf(out.text + used, sizeof out.text - used, "%c%s=%s%s",
                                 i ? ',' : '[', name->properties[i].key, name->properties[i].value,
                                 i == name->count - 1 ? "]" : "");
    }
    return out;
}

static bool ends_with(const char *text, const char *ending)
{
    const size_t length = strlen(text);

    return length >= strlen(ending) && strcmp(text + length - strlen(ending), ending) == 0;
}

/* A wall has no post where it runs straight. */
static void set_wall(SplitName *name, const uint8_t *of)
{
    static const char *const SIDES[] = {"north", "east", "south", "west"};
    const bool straight = of[PROPERTY_NORTH] == of[PROPERTY_SOUTH] &&
                          of[PROPERTY_EAST] == of[PROPERTY_WEST] &&
                          of[PROPERTY_NORTH] != of[PROPERTY_EAST];

    for (Facing side = 0; side < FACING_COUNT; side++) {
        set_property(name, SIDES[side], of[property_of_side(side)] ? "low" : "none", true);
    }
    set_property(name, "up", straight ? "false" : "true", false);
}

static SplitName in_state(const char *text, BlockShape shape, BlockState state)
{
    SplitName name = split(text);
    char properties[BLOCK_NAME_SIZE];

    if (shape != SHAPE_SHEET && !ends_with(name.id, ":mushroom_stem")) {
        block_state_format(shape, state, true, properties, sizeof properties);
        set_properties(&name, properties, false);
        block_state_format(shape, state, false, properties, sizeof properties);
        set_properties(&name, properties, true);
    }
    if (shape == SHAPE_SHEET && ends_with(name.id, "rail")) {
        set_property(&name, "shape", state.of[PROPERTY_FACING] % 2 ? "east_west" : "north_south",
                     false);
    } else if (shape == SHAPE_FENCE && ends_with(name.id, "_wall")) {
        set_wall(&name, state.of);
    } else if (shape == SHAPE_DOOR) {
        set_property(&name, "powered", "false", false);
    } else if (ends_with(name.id, "_leaves")) {
        /* They otherwise decay more than six blocks from a log. */
        set_properties(&name, "[distance=7,persistent=true,waterlogged=false]", false);
    }
    return name;
}

MinecraftName block_minecraft_name_as(const BlockInfo *block, const char *name)
{
    /* An upright log may have been mapped to a block that has no axis. */
    const bool upright = block->shape == SHAPE_PILLAR && !block->state.of[PROPERTY_AXIS];
    const SplitName parts =
        in_state(name, upright || block->foreign ? SHAPE_CUBE : block->shape, block->state);

    return joined(&parts);
}

MinecraftName block_minecraft_name(const BlockTable *table, BlockId block)
{
    const BlockInfo *info = &table->info[block];

    if (info->foreign && block_foreign_game(info->name) == BLOCK_GAME_MINECRAFT) {
        MinecraftName own;

        snprintf(own.text, sizeof own.text, "%s", info->name);
        return own;
    }
    const BlockId shown = block_stand_in(table, block);
    const char *name = block_game_name(table, shown, BLOCK_GAME_MINECRAFT);
    const SplitName parts =
        in_state(name ? name : "air", table->info[shown].shape, table->info[shown].state);

    return joined(&parts);
}

/* How many properties differ; INT_MAX if one does that makes it another block. */
static int mismatches(const SplitName *ours, const SplitName *wanted)
{
    static const char *const MINOR[] = {"age",      "berries",    "distance", "level",
                                        "moisture", "persistent", "pickles",  "powered",
                                        "snowy",    "waterlogged"};
    int count = 0;

    for (int i = 0; i < ours->count; i++) {
        const char *value = value_of(wanted, ours->properties[i].key);
        bool minor = false;

        if (!value || strcmp(value, ours->properties[i].value) == 0) {
            continue;
        }
        for (size_t k = 0; k < sizeof MINOR / sizeof *MINOR; k++) {
            minor = minor || strcmp(MINOR[k], ours->properties[i].key) == 0;
        }
        if (!minor) {
            return INT_MAX;
        }
        count++;
    }
    return count;
}

/* Without the namespace; older names and the tips of plants are folded into the usual ones. */
static const char *usual_id(const char *id)
{
    static const char *const SAME[][2] = {
        {"cave_air", "air"},         {"void_air", "air"},    {"grass", "short_grass"},
        {"grass_path", "dirt_path"}, {"kelp", "kelp_plant"}, {"cave_vines", "cave_vines_plant"}};

    if (strncmp(id, NAMESPACE, strlen(NAMESPACE)) != 0) {
        return id;
    }
    id += strlen(NAMESPACE);
    for (size_t i = 0; i < sizeof SAME / sizeof *SAME; i++) {
        if (strcmp(SAME[i][0], id) == 0) {
            return SAME[i][1];
        }
    }
    return id;
}

int block_from_minecraft(const BlockTable *table, const char *name)
{
    const SplitName wanted = split(name);
    const char *id = usual_id(wanted.id);
    const char *theirs;
    int cursor = 0;
    int best = -1;
    int least = INT_MAX;
    BlockId base;

    while ((theirs = block_game_next(table, BLOCK_GAME_MINECRAFT, &cursor, &base))) {
        const BlockShape shape = table->info[base].shape;

        if (strcspn(theirs, "[") != strlen(id) || strncmp(theirs, id, strlen(id)) != 0) {
            continue;
        }
        for (int index = 0; index < shape_state_count(shape); index++) {
            const BlockState state = block_state_at(shape, index);
            const SplitName ours = in_state(theirs, shape, state);
            const int count = mismatches(&ours, &wanted);

            if (count < least) {
                least = count;
                best = block_in_state(table, base, state);
            }
        }
    }
    return best;
}
