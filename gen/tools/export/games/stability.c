#include "gen/tools/export/games/stability.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"

/* What a block is to its neighbours, as bits. */
enum {
    SOLID = 1 << 0,
    FIRM = 1 << 1, /* holds up sand: anything but air, liquid and plants that can be built over */
    SOIL = 1 << 2,
    SAND = 1 << 3,
    TERRACOTTA = 1 << 4,
    FARMLAND = 1 << 5,
    CACTUS = 1 << 6,
    WATER = 1 << 7,
    LAVA = 1 << 8,
    ICE = 1 << 9,
    LOWER_HALF = 1 << 10, /* of a plant that is two blocks tall */
    UPPER_HALF = 1 << 11,
    GROUND = SOLID | FIRM,
};

typedef struct {
    unsigned traits;
    unsigned support; /* the block below needs one of these traits; 0 if it needs nothing */
    UnstableKind kind;
} BlockRule;

/* Minecraft 1.20.4 and Minetest Game. Names are separated by spaces, and "*" at the start of one
 * matches any beginning. The first match counts. */
static const struct {
    const char *space, *names;
    BlockRule rule;
} RULES[] = {
    {"minecraft:", "air cave_air void_air fire snow vine seagrass", {0}},
    {"minecraft:", "water", {.traits = WATER}},
    {"minecraft:", "lava", {.traits = LAVA}},
    {"minecraft:", "ice", {.traits = GROUND | ICE}},
    {"minecraft:",
     "dirt grass_block podzol coarse_dirt mycelium rooted_dirt moss_block mud muddy_mangrove_roots",
     {.traits = GROUND | SOIL}},
    {"minecraft:", "farmland", {.traits = GROUND | FARMLAND}},
    {"minecraft:", "*_glazed_terracotta", {.traits = GROUND}},
    {"minecraft:", "*terracotta", {.traits = GROUND | TERRACOTTA}},
    {"minecraft:", "sand red_sand suspicious_sand", {GROUND | SAND, FIRM, UNSTABLE_FALLING}},
    {"minecraft:", "*gravel *_concrete_powder *anvil", {GROUND, FIRM, UNSTABLE_FALLING}},
    {"minecraft:", "cactus", {GROUND | CACTUS, SAND | CACTUS, UNSTABLE_CACTUS}},
    {"minecraft:", "short_grass fern", {0, SOIL | FARMLAND, UNSTABLE_PLANT}},
    {"minecraft:", "dead_bush", {0, SOIL | SAND | TERRACOTTA, UNSTABLE_PLANT}},
    {"minecraft:",
     "poppy dandelion blue_orchid allium azure_bluet red_tulip orange_tulip white_tulip pink_tulip "
     "oxeye_daisy cornflower lily_of_the_valley torchflower pink_petals sweet_berry_bush "
     "oak_sapling spruce_sapling birch_sapling jungle_sapling acacia_sapling dark_oak_sapling "
     "cherry_sapling",
     {FIRM, SOIL | FARMLAND, UNSTABLE_PLANT}},
    {"minecraft:",
     "tall_grass large_fern sunflower lilac rose_bush peony",
     {FIRM | LOWER_HALF, SOIL | FARMLAND, UNSTABLE_PLANT}},
    {"minecraft:", "wheat carrots potatoes beetroots", {FIRM, FARMLAND, UNSTABLE_PLANT}},
    {"minecraft:", "lily_pad", {FIRM, WATER | ICE, UNSTABLE_PLANT}},
    {"default:", "sand desert_sand silver_sand gravel", {GROUND, SOLID, UNSTABLE_FALLING}},
    {"default:",
     "*grass_1 *grass_2 *grass_3 *grass_4 *grass_5 fern_1 fern_2 fern_3 junglegrass dry_shrub",
     {0, SOLID, UNSTABLE_PLANT}},
    {"flowers:",
     "rose tulip tulip_black dandelion_yellow dandelion_white geranium viola chrysanthemum_green",
     {0, SOLID, UNSTABLE_PLANT}},
};

static const struct {
    const char *key, *noun, *fate;
} KINDS[UNSTABLE_KIND_COUNT] = {
    [UNSTABLE_CACTUS] = {"cactus", "cactus block",
                         "a cactus breaks unless it stands on sand with nothing beside it, so it "
                         "can have no arms; to keep the shape, map it to a block such as "
                         "moss_block under export.anvil.blocks"},
    [UNSTABLE_PLANT] = {"plants", "plant",
                        "a plant drops off ground that it cannot grow on; change the biome's "
                        "plants or surface, or their names in the export section"},
    [UNSTABLE_FALLING] =
        {"falling", "block",
         "sand and gravel with nothing under them fall when a block beside them "
         "changes; to keep them up, map them to firm blocks in the export section"},
    [UNSTABLE_LEAVES] = {"leaves", "leaf block",
                         "leaves with persistent=false decay; leave that state out of their name"},
};

struct StabilityCheck {
    const ExportRequest *request;
    BlockRule rules[BLOCK_ID_COUNT];
    _Atomic int64_t counts[UNSTABLE_KIND_COUNT];
};

static bool is_listed(const char *name, const char *list)
{
    size_t length = strlen(name);

    while (*list) {
        bool any_start = *list == '*';
        const char *word = list + any_start;
        size_t size = strcspn(word, " ");

        if ((any_start ? length >= size : length == size) &&
            memcmp(name + length - size, word, size) == 0) {
            return true;
        }
        list = word + size + (word[size] == ' ');
    }
    return false;
}

static bool has_state(const GameName *name, const char *key, const char *value)
{
    for (const GameState *state = name->states; state < name->states + name->state_count; state++) {
        if (strcmp(state->key, key) == 0) {
            return strcmp(state->value, value) == 0;
        }
    }
    return false;
}

static BlockRule find_rule(const GameName *name, BlockKind kind)
{
    /* The game goes by the stored distance from a log, and 7 is too far. */
    if (has_state(name, "persistent", "false") && has_state(name, "distance", "7")) {
        return (BlockRule){GROUND, .support = ~0U, UNSTABLE_LEAVES};
    }
    for (size_t i = 0; i < sizeof RULES / sizeof *RULES; i++) {
        size_t skip = strlen(RULES[i].space);

        if (strncmp(name->id, RULES[i].space, skip) == 0 &&
            is_listed(name->id + skip, RULES[i].names)) {
            return (RULES[i].rule.traits & LOWER_HALF) && has_state(name, "half", "upper")
                       ? (BlockRule){FIRM | UPPER_HALF, LOWER_HALF, UNSTABLE_PLANT}
                       : RULES[i].rule;
        }
    }
    bool open = kind == BLOCK_KIND_AIR || kind == BLOCK_KIND_LIQUID || kind == BLOCK_KIND_PLANT ||
                strcmp(name->id, "air") == 0;

    return (BlockRule){.traits = open ? 0 : GROUND};
}

StabilityCheck *stability_create(const ExportRequest *request, const NameTable *names, Error *error)
{
    const BlockInfo *info = source_config(request->source)->blocks.info;
    StabilityCheck *check = calloc(1, sizeof *check);

    if (!check) {
        (void)error_no_memory(error);
        return NULL;
    }
    check->request = request;
    for (int id = 0; id < source_config(request->source)->blocks.id_limit; id++) {
        if (info[id].name[0]) {
            check->rules[id] = find_rule(&names->names[id], info[id].kind);
            check->rules[id].traits |= info[id].waterlogged ? WATER : 0;
        }
    }
    return check;
}

/* The traits of the four blocks beside `pos`, together. */
static bool read_sides(const StabilityCheck *check, const Chunk *chunk, SourceReader *reader,
                       BlockPos pos, unsigned *traits, Error *error)
{
    static const int steps[][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    Area area = check->request->area;

    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        BlockPos side = {pos.x + steps[i][0], pos.y, pos.z + steps[i][1]};
        ChunkPos home = chunk_of_column(side.x, side.z);
        const Chunk *holder = chunk;

        if (!area_has_column(area, side.x, side.z)) {
            continue;
        }
        if (home.x != chunk->pos.x || home.z != chunk->pos.z) {
            holder = source_require_chunk(reader, home, error);
        }
        if (!holder) {
            return false;
        }
        *traits |= check->rules[chunk_get(holder, side)].traits;
    }
    return true;
}

/* `sides` matters only to a cactus. */
static bool survives(const BlockRule *rule, unsigned below, unsigned above, unsigned sides)
{
    if (rule->kind == UNSTABLE_LEAVES || !(below & rule->support)) {
        return false;
    }
    if (rule->traits & CACTUS) {
        return !(sides & (SOLID | LAVA)) && !(above & (WATER | LAVA));
    }
    return !(rule->traits & LOWER_HALF) || (above & UPPER_HALF);
}

/* Works upwards, since a block that goes takes with it whatever it held up. */
static bool count_column(StabilityCheck *check, const Chunk *chunk, SourceReader *reader,
                         int column, Error *error)
{
    const BlockId *blocks = chunk_column(chunk, column);
    BlockPos pos = {chunk->pos.x * CHUNK_SIDE + column % CHUNK_SIDE, 0,
                    chunk->pos.z * CHUNK_SIDE + column / CHUNK_SIDE};
    int last_lost = -1; /* there is nothing under the floor */

    for (int y = 0; y < chunk->ceiling; y++) {
        const BlockRule *rule = &check->rules[blocks[y]];

        if (!rule->support) {
            continue;
        }
        unsigned below = last_lost == y - 1 ? 0 : check->rules[blocks[y - 1]].traits;
        unsigned above = y + 1 < chunk->ceiling ? check->rules[blocks[y + 1]].traits : 0;
        unsigned sides = 0;

        pos.y = y;
        if ((rule->traits & CACTUS) && (below & rule->support) &&
            !read_sides(check, chunk, reader, pos, &sides, error)) {
            return false;
        }
        if (!survives(rule, below, above, sides)) {
            atomic_fetch_add_explicit(&check->counts[rule->kind], 1, memory_order_relaxed);
            last_lost = y;
        }
    }
    return true;
}

bool stability_count(StabilityCheck *check, const Chunk *chunk, SourceReader *reader, Error *error)
{
    for (int column = 0; column < CHUNK_COLUMNS; column++) {
        if (!count_column(check, chunk, reader, column, error)) {
            return false;
        }
    }
    return true;
}

bool stability_report(const StabilityCheck *check, const char *game, Error *error)
{
    cJSON *json = cJSON_AddObjectToObject(check->request->report->fields, "unstable_blocks");

    for (int kind = 0; kind < UNSTABLE_KIND_COUNT; kind++) {
        int64_t count = check->counts[kind];

        if (!cJSON_AddNumberToObject(json, KINDS[kind].key, (double)count)) {
            return error_no_memory(error);
        }
        if (count && !export_warn(check->request, error, "%s %s%s will not survive in %s: %s",
                                  text_count(count).text, KINDS[kind].noun, text_plural(count),
                                  game, KINDS[kind].fate)) {
            return false;
        }
    }
    return true;
}
