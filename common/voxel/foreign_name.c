#include "common/voxel/foreign_name.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"

#define NAME_LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./"
#define COLOR_PREFIX "color:"
#define PARAM2_PREFIX "[param2="

enum {
    PROPERTIES_MAX = 16,
    WORD_SIZE = 32,
    /* Leaves room for the default namespace, and for "east" to turn into "north". */
    SPELLING_MAX = BLOCK_NAME_SIZE - 24,
    ROTATION_STEPS = 16, /* of Minecraft's signs, banners and heads */
    FACEDIR_COUNT = 24,
    FACEDIR_MASK = 31, /* the other bits of param2 may be a colour */
    WALLMOUNTED_MASK = 7,
};

typedef struct {
    char key[WORD_SIZE], value[WORD_SIZE];
} NamedProperty;

typedef struct {
    char id[BLOCK_NAME_SIZE];
    int count;
    NamedProperty properties[PROPERTIES_MAX];
} NameParts;

static const char *const SIDES[FACING_COUNT] = {"north", "east", "south", "west"};

/* Luanti's directions by param2, as the initials of the compass points and of up and down. */
static const char COMPASS[] = "NESW";
static const char FACEDIR_TOPS[] = "UNSEWD"; /* by param2 / 4 */
static const char FACEDIR_BACKS[] = "NESWDEUWUEDWNDSUNUSDNWSE";
static const char WALLS[] = "UDEWNS";

/* A file does not say what a node's param2 means, so these words in its name have to. */
static const char WALLMOUNTED_WORDS[] = "torch ladder sign button vine";
static const char FACEDIR_WORDS[] =
    "stair stairs slab chest furnace door trapdoor gate bed tree "
    "jungletree log bookshelf shelf pane bar lever bench chair anvil hidden";

static bool take_word(const char **text, char out[WORD_SIZE])
{
    *text += strspn(*text, " ");

    const size_t length = strspn(*text, NAME_LETTERS);

    snprintf(out, WORD_SIZE, "%.*s", (int)length, *text);
    *text += length + strspn(*text + length, " ");
    return length > 0 && length < WORD_SIZE;
}

static bool split_name(const char *text, NameParts *out)
{
    const size_t length = strspn(text, NAME_LETTERS ":");

    snprintf(out->id, sizeof out->id, "%.*s", (int)length, text);
    out->count = 0;
    text += length;
    if (*text != '[' || strcmp(text, "[]") == 0) {
        return length > 0 && (*text == '\0' || *text == '[');
    }
    do {
        NamedProperty *property = &out->properties[out->count++];

        text++;
        if (!take_word(&text, property->key) || *text++ != '=' ||
            !take_word(&text, property->value)) {
            return false;
        }
    } while (*text == ',' && out->count < PROPERTIES_MAX);
    return length > 0 && strcmp(text, "]") == 0;
}

static int compare_properties(const void *left, const void *right)
{
    const NamedProperty *a = left;
    const NamedProperty *b = right;
    const int order = strcmp(a->key, b->key);

    return order ? order : strcmp(a->value, b->value);
}

static void append(char out[BLOCK_NAME_SIZE], const char *text)
{
    strncat(out, text, BLOCK_NAME_SIZE - 1 - strlen(out));
}

static void join_name(NameParts *name, char out[BLOCK_NAME_SIZE])
{
    qsort(name->properties, (size_t)name->count, sizeof *name->properties, compare_properties);
    out[0] = '\0';
    append(out, strchr(name->id, ':') ? "" : "minecraft:");
    append(out, name->id);
    for (int i = 0; i < name->count; i++) {
        append(out, i ? "," : "[");
        append(out, name->properties[i].key);
        append(out, "=");
        append(out, name->properties[i].value);
    }
    append(out, name->count ? "]" : "");
}

static bool copy_spelling(const char *text, size_t length, char out[BLOCK_NAME_SIZE])
{
    if (length == 0 || length > SPELLING_MAX) {
        return false;
    }
    memcpy(out, text, length);
    out[length] = '\0';
    return strlen(out) == length;
}

bool foreign_name_from_minecraft(const char *text, size_t length, char out[BLOCK_NAME_SIZE])
{
    NameParts name;

    if (!copy_spelling(text, length, out) || !split_name(out, &name)) {
        return false;
    }
    join_name(&name, out);
    return true;
}

bool foreign_name_from_luanti(const char *text, size_t length, int param2,
                              char out[BLOCK_NAME_SIZE])
{
    if (!copy_spelling(text, length, out) || strspn(out, NAME_LETTERS ":") != length) {
        return false;
    }
    snprintf(out + length, BLOCK_NAME_SIZE - length, PARAM2_PREFIX "%d]", param2);
    return true;
}

void foreign_name_from_color(Color color, char out[BLOCK_NAME_SIZE])
{
    snprintf(out, BLOCK_NAME_SIZE, COLOR_PREFIX "%02x%02x%02x", color.r, color.g, color.b);
}

int foreign_name_param2(const char *name)
{
    const char *state = strstr(name, PARAM2_PREFIX);

    return state ? (int)(strtoull(state + strlen(PARAM2_PREFIX), NULL, 10) & UINT8_MAX) : -1;
}

bool foreign_name_color(const char *name, Color *out)
{
    if (strncmp(name, COLOR_PREFIX, strlen(COLOR_PREFIX)) != 0) {
        return false;
    }

    const uint64_t bits = strtoull(name + strlen(COLOR_PREFIX), NULL, 16);

    *out = (Color){(uint8_t)(bits >> 16), (uint8_t)(bits >> 8), (uint8_t)bits};
    return true;
}

bool foreign_name_has(const char *name, const char *words)
{
    const size_t prefix = strcspn(name, ":[");

    name += name[prefix] == ':' ? prefix + 1 : 0;
    for (; *words; words += strspn(words, " ")) {
        const size_t length = strcspn(words, " ");

        for (const char *at = name; *at && *at != '['; at++) {
            if ((at == name || at[-1] == '_') && strncmp(at, words, length) == 0 &&
                (at[length] < 'a' || at[length] > 'z')) {
                return true;
            }
        }
        words += length;
    }
    return false;
}

static Facing side_oriented(Facing side, Orientation orientation)
{
    const BlockState state = {.of[PROPERTY_FACING] = (uint8_t)side};

    return block_state_oriented(state, orientation).of[PROPERTY_FACING];
}

static int side_named(const char *word)
{
    int side = FACING_COUNT - 1;

    while (side >= 0 && strcmp(word, SIDES[side]) != 0) {
        side--;
    }
    return side;
}

static const char *word_oriented(const char *word, Orientation orientation)
{
    const int side = side_named(word);

    if (side >= 0) {
        return SIDES[side_oriented(side, orientation)];
    }
    if (orientation.mirrored && strcmp(word, "left") == 0) {
        return "right";
    }
    return orientation.mirrored && strcmp(word, "right") == 0 ? "left" : word;
}

/* Turns "east", "inner_left", "ascending_north" or "south_west". Of two sides, Minecraft names
 * north first, then south, east and west. */
static void orient_words(char text[WORD_SIZE], Orientation orientation)
{
    static const int ranks[FACING_COUNT] = {0, 2, 1, 3};
    char words[WORD_SIZE];

    memcpy(words, text, WORD_SIZE);

    char *gap = strchr(words, '_');

    if (gap) {
        *gap = '\0';
    }

    const char *first = word_oriented(words, orientation);
    const char *second = gap ? word_oriented(gap + 1, orientation) : "";
    const int sides[] = {side_named(first), side_named(second)};
    const bool swap = sides[0] >= 0 && sides[1] >= 0 && ranks[sides[0]] > ranks[sides[1]];
    char joined[BLOCK_NAME_SIZE] = "";

    append(joined, swap ? second : first);
    append(joined, gap ? "_" : "");
    append(joined, swap ? first : second);
    if (strlen(joined) < WORD_SIZE) {
        memcpy(text, joined, WORD_SIZE);
    }
}

static void orient_property(NamedProperty *property, Orientation orientation)
{
    char *value = property->value;
    char *end = NULL;
    const long number = strtol(value, &end, 10);

    if (strcmp(property->key, "rotation") == 0 && !*end && number >= 0 && number < ROTATION_STEPS) {
        const int steps = (int)(orientation.mirrored ? -number : number) +
                          orientation.turns * ROTATION_STEPS / FACING_COUNT;

        snprintf(value, WORD_SIZE, "%d", floor_mod(steps, ROTATION_STEPS));
    } else if (strcmp(property->key, "axis") == 0) {
        if (orientation.turns % 2 && (*value == 'x' || *value == 'z')) {
            *value = *value == 'x' ? 'z' : 'x';
        }
    } else {
        orient_words(property->key, orientation);
        orient_words(value, orientation);
    }
}

static char direction_oriented(char direction, Orientation orientation)
{
    const char *side = strchr(COMPASS, direction);

    if (side) {
        return COMPASS[side_oriented((Facing)(side - COMPASS), orientation)];
    }
    return direction;
}

static int facedir_oriented(int facedir, bool is_corner, Orientation orientation)
{
    const char top = direction_oriented(FACEDIR_TOPS[facedir / 4], orientation);
    const char *backs = FACEDIR_BACKS + (strchr(FACEDIR_TOPS, top) - FACEDIR_TOPS) * 4;
    const char *back = strchr(backs, direction_oriented(FACEDIR_BACKS[facedir], orientation));

    /* The mirror image of a corner of stairs is the same corner, turned once. */
    return (int)(backs - FACEDIR_BACKS) +
           ((int)(back - backs) + (is_corner && orientation.mirrored)) % 4;
}

static int param2_oriented(const char *name, int param2, Orientation orientation)
{
    const int wall = param2 & WALLMOUNTED_MASK;
    const int facedir = param2 & FACEDIR_MASK;

    if (foreign_name_has(name, WALLMOUNTED_WORDS) && WALLS[min_int(wall, sizeof WALLS - 1)]) {
        return param2 - wall +
               (int)(strchr(WALLS, direction_oriented(WALLS[wall], orientation)) - WALLS);
    }
    if (foreign_name_has(name, FACEDIR_WORDS) && facedir < FACEDIR_COUNT) {
        return param2 - facedir +
               facedir_oriented(facedir, foreign_name_has(name, "inner outer"), orientation);
    }
    return param2;
}

void foreign_name_oriented(const char *name, Orientation orientation, char out[BLOCK_NAME_SIZE])
{
    const int param2 = foreign_name_param2(name);
    NameParts split;

    if (!split_name(name, &split) || split.count == 0) {
        snprintf(out, BLOCK_NAME_SIZE, "%s", name);
    } else if (param2 >= 0) {
        snprintf(out, BLOCK_NAME_SIZE, "%.*s" PARAM2_PREFIX "%d]", (int)strlen(split.id), name,
                 param2_oriented(name, param2, orientation));
    } else {
        for (int i = 0; i < split.count; i++) {
            orient_property(&split.properties[i], orientation);
        }
        join_name(&split, out);
    }
}

BlockState foreign_name_luanti_state(const char *name)
{
    const int param2 = max_int(foreign_name_param2(name), 0);
    const int facedir = (param2 & FACEDIR_MASK) % FACEDIR_COUNT;
    const bool mounted = foreign_name_has(name, WALLMOUNTED_WORDS);
    const char top = FACEDIR_TOPS[facedir / 4];
    const char *side =
        strchr(COMPASS, mounted ? WALLS[(param2 & WALLMOUNTED_MASK) % 6] : FACEDIR_BACKS[facedir]);
    BlockState state = {0};

    state.of[PROPERTY_FACING] = side ? facing_turned((Facing)(side - COMPASS), mounted ? 2 : 0) : 0;
    state.of[PROPERTY_HALF] = state.of[PROPERTY_TYPE] = top == 'D';
    state.of[PROPERTY_UPPER] = foreign_name_has(name, "hidden");
    if (top != 'U' && top != 'D') {
        state.of[PROPERTY_AXIS] = top == 'E' || top == 'W' ? BLOCK_AXIS_X : BLOCK_AXIS_Z;
    }
    if (foreign_name_has(name, "inner outer")) {
        state.of[PROPERTY_CORNER] =
            (foreign_name_has(name, "inner") ? CORNER_INNER_LEFT : CORNER_OUTER_LEFT) +
            (top == 'D');
    }
    return state;
}
