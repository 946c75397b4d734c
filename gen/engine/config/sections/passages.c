/* The "passages" of a structure: corridors and rooms underground. */
#include "gen/engine/config/passage_spec.h"
#include "gen/engine/config/sections/sections.h"

enum {
    ROOM_SIDE_MAX = 63
};

static const Rule NAME = {.type = RULE_NAME};
static const Rule BLOCK = {.type = RULE_TEXT};
static const Rule LENGTH = {.type = RULE_INTEGER, .min = 2 * PASSAGE_LANDING, .max = 64};

#define MIX_OF_BLOCKS RULE_LIST, .item = &BLOCK, .min = 1, .max = BLOCK_MIX_MAX, .bare_item = true

const Rule PASSAGES_KEYS[] = {
    {"radius", RULE_INTEGER, .min = 16, .max = 256, .fallback = "64",
     .about = "How far they may reach from the site, along x or z."},
    {"corridors", RULE_INTEGER, .max = PASSAGE_CORRIDORS_MAX, .fallback = "20",
     .about = "The most corridors. A site with room for fewer than half of them is not used."},
    {"width", RULE_INTEGER, .min = 3, .max = 9, .fallback = "3",
     .about = "The width inside a corridor; an odd number."},
    {"height", RULE_INTEGER, .min = 3, .max = 9, .fallback = "3",
     .about = "The height inside a corridor."},
    {"length", RULE_LIST, .item = &LENGTH, .min = 2, .max = 2, .fallback = "[8, 20]",
     .about = "The least and the greatest length of a corridor."},
    {"stairs_chance", RULE_NUMBER, .max = 1, .fallback = "0.25",
     .about = "The chance that a corridor has stairs down."},
    {"floor", MIX_OF_BLOCKS, .fallback = "[\"stone\"]",
     .about = "A solid block, or a list to pick from."},
    {"wall", MIX_OF_BLOCKS, .fallback = "[\"stone\"]",
     .about = "A solid block, or a list to pick from."},
    {"roof", MIX_OF_BLOCKS, .fallback = "[\"stone\"]",
     .about = "A solid block, or a list to pick from."},
    {"steps", RULE_TEXT, .fallback = "\"cobblestone_stairs\"", .about = "The block of stairs."},
    {"post", RULE_TEXT, .about = "The block of a support's two sides."},
    {"beam", RULE_TEXT, .about = "The block across the top of a support."},
    {"support_spacing", RULE_INTEGER, .min = 2, .max = 64, .fallback = "4",
     .about = "Blocks from one support to the next."},
    {"light", RULE_TEXT, .about = "A block that hangs under the roof."},
    {"light_spacing", RULE_INTEGER, .min = 2, .max = 64, .fallback = "8",
     .about = "Blocks from one light to the next."},
    {"rail", MIX_OF_BLOCKS,
     .about = "What lies along the middle of a corridor, or a list to pick from."},
    {"clutter", MIX_OF_BLOCKS,
     .about = "What hangs where walls meet the roof, or a list to pick from."},
    {"clutter_chance", RULE_NUMBER, .max = 1, .fallback = "0.08",
     .about = "The share of those places that have clutter."},
    {"entrance", RULE_NAME, .about = "A name from \"templates\": what stands over the way in."},
    {"rooms", RULE_LIST, .item = &NAME, .min = 1, .max = STRUCTURE_TEMPLATES_MAX, .bare_item = true,
     .about = "Names from \"templates\": the insides of rooms."},
    {"room_chance", RULE_NUMBER, .max = 1, .fallback = "0.3",
     .about = "The chance that a corridor ends in a room, and not in a bare junction."},
    {0},
};

static bool is_passable(const BlockTable *table, BlockId block)
{
    return block == TEMPLATE_KEEP || block == BLOCK_AIR ||
           table->info[block].shape == SHAPE_SHEET || table->info[block].kind == BLOCK_KIND_PLANT;
}

static bool read_mix(ConfigLoader *loader, const cJSON *list, PassageMix which, BlockMix *mix)
{
    const BlockTable *table = &loader->config->blocks;

    for (const cJSON *name = list ? list->child : NULL; name; name = name->next) {
        BlockId *block = &mix->cells[mix->count++];

        if (which <= PASSAGE_ROOF ? !blocks_read(loader, name, BLOCK_KIND_SOLID, block)
                                  : !blocks_read_any(loader, name, block)) {
            return false;
        }
        if (which == PASSAGE_RAIL && !is_passable(table, *block)) {
            return loader_fail(loader, name,
                               "\"%s\" would block the way; use air or a flat block, such as rail",
                               json_text(name));
        }
    }
    return true;
}

static bool read_block(ConfigLoader *loader, const cJSON *name, BlockId *out)
{
    return !name || blocks_read_any(loader, name, out);
}

static bool read_blocks(ConfigLoader *loader, const cJSON *value, PassageSpec *spec)
{
    static const char *const keys[PASSAGE_MIX_COUNT] = {"floor", "wall", "roof", "rail", "clutter"};
    const BlockTable *table = &loader->config->blocks;

    for (PassageMix which = 0; which < PASSAGE_MIX_COUNT; which++) {
        if (!read_mix(loader, json_get(value, keys[which]), which, &spec->mixes[which])) {
            return false;
        }
    }
    if (!read_block(loader, json_get(value, "steps"), &spec->steps) ||
        !read_block(loader, json_get(value, "post"), &spec->post) ||
        !read_block(loader, json_get(value, "beam"), &spec->beam) ||
        !read_block(loader, json_get(value, "light"), &spec->light)) {
        return false;
    }

    /* Corridors are drawn leading north, and are then turned. */
    spec->steps = block_with(table, spec->steps, PROPERTY_FACING, FACING_SOUTH);
    spec->beam = block_with(table, spec->beam, PROPERTY_AXIS, BLOCK_AXIS_X);
    spec->light = block_with(table, spec->light, PROPERTY_HANGING, 1);
    return table->info[spec->steps].shape == SHAPE_STAIRS ||
           table->info[spec->steps].kind == BLOCK_KIND_SOLID ||
           loader_fail(loader, json_get(value, "steps"), "must be stairs or a solid block");
}

/* Whether the two lowest layers are free, whatever is picked from a mix. */
static bool has_headroom(const BlockTable *table, const Template *room, int x, int z)
{
    for (int y = 0; y < 2; y++) {
        for (int pick = 0; pick < BLOCK_MIX_MAX; pick++) {
            const BlockId cell = template_column(room, x, z)[y];

            if (!is_passable(table, template_block(room, cell, (uint64_t)pick))) {
                return false;
            }
        }
    }
    return true;
}

/* A flood fill from the middle of the north side must reach the middles of all four. */
static bool doorways_are_joined(const BlockTable *table, const Template *room)
{
    bool reached[ROOM_SIDE_MAX][ROOM_SIDE_MAX] = {0};
    struct {
        int x, z;
    } queue[ROOM_SIDE_MAX * ROOM_SIDE_MAX] = {{room->width / 2, 0}};
    int count = has_headroom(table, room, room->width / 2, 0);

    reached[0][room->width / 2] = true;
    for (int i = 0; i < count; i++) {
        for (Facing side = 0; side < FACING_COUNT; side++) {
            const int x = queue[i].x + facing_x(side);
            const int z = queue[i].z + facing_z(side);

            if (template_holds(room, x, 0, z) && !reached[z][x] &&
                has_headroom(table, room, x, z)) {
                reached[z][x] = true;
                queue[count].x = x;
                queue[count++].z = z;
            }
        }
    }
    return reached[room->depth - 1][room->width / 2] && reached[room->depth / 2][0] &&
           reached[room->depth / 2][room->width - 1];
}

static bool read_room(ConfigLoader *loader, const cJSON *name, const PassageSpec *spec, int *out)
{
    if (!templates_read(loader, name, out)) {
        return false;
    }

    const NamedTemplate *named = &loader->config->templates[*out];
    const Template *room = &named->template;

    if (room->width % 2 == 0 || room->depth % 2 == 0 || room->height < spec->height ||
        min_int(room->width, room->depth) < spec->width ||
        max_int(room->width, room->depth) > ROOM_SIDE_MAX) {
        return loader_fail(loader, name,
                           "the room \"%s\" is %d by %d blocks and %d high; its sides must be odd "
                           "and from %d to %d, and it must be at least %d high",
                           named->name, room->width, room->depth, room->height, spec->width,
                           ROOM_SIDE_MAX, spec->height);
    }
    if (named->sink > 0) {
        return loader_fail(loader, name,
                           "the room \"%s\" has a \"sink\"; draw it without its floor, and "
                           "remove that",
                           named->name);
    }
    return doorways_are_joined(&loader->config->blocks, room) ||
           loader_fail(loader, name,
                       "one cannot walk through the room \"%s\"; leave a way, two blocks high, "
                       "between the middles of its four sides",
                       named->name);
}

/* Also checks that the way in fits the radius. */
static bool read_entrance(ConfigLoader *loader, const cJSON *value, const Structure *structure,
                          PassageSpec *spec)
{
    const cJSON *name = json_get(value, "entrance");
    const int stairs = passage_stairs_reach(spec, structure->min_depth + spec->height + 1);
    int pad = spec->height + spec->width + 4;

    spec->entrance = NO_ENTRANCE;
    if (name && !templates_read(loader, name, &spec->entrance)) {
        return false;
    }
    if (name) {
        const Template *template = &loader->config->templates[spec->entrance].template;

        if (template->depth <= ENTRANCE_PORCH) {
            return loader_fail(loader, name, "the entrance \"%s\" needs at least %d rows",
                               json_text(name), ENTRANCE_PORCH + 1);
        }
        pad = max_int(pad, max_int(template->width / 2, template->depth) + 1);
    }

    const int needed = max_int(stairs, pad + structure->blend);

    return needed <= structure->radius ||
           loader_fail(loader, value, "the way in needs a \"radius\" of %d or more; raise that",
                       needed);
}

bool passages_read(ConfigLoader *loader, const cJSON *value, Structure *structure)
{
    const cJSON *length = json_get(value, "length");
    const cJSON *rooms = json_get(value, "rooms");
    PassageSpec *spec = loader_allocate(loader, 1, sizeof *spec);

    if (!spec) {
        return false;
    }
    *spec = (PassageSpec){.corridors = json_int(value, "corridors"),
                          .width = json_int(value, "width"),
                          .height = json_int(value, "height"),
                          .min_length = (int)length->child->valuedouble,
                          .max_length = (int)length->child->next->valuedouble,
                          .stairs_chance = json_number(value, "stairs_chance"),
                          .room_chance = json_number(value, "room_chance"),
                          .clutter_chance = json_number(value, "clutter_chance"),
                          .support_spacing = json_int(value, "support_spacing"),
                          .light_spacing = json_int(value, "light_spacing")};
    structure->radius = json_int(value, "radius");
    structure->detail = spec;
    if (!structure->level) {
        return loader_fail(loader, value,
                           "passages start from levelled, dry ground; remove \"placement\" and "
                           "\"level\"");
    }
    if (spec->width % 2 == 0) {
        return loader_fail(loader, json_get(value, "width"), "must be an odd number");
    }
    if (spec->min_length > spec->max_length) {
        return loader_fail(loader, length, "the least length must come first");
    }
    for (const cJSON *name = rooms ? rooms->child : NULL; name; name = name->next) {
        if (!read_room(loader, name, spec, &spec->rooms[spec->room_count++])) {
            return false;
        }
    }
    return read_blocks(loader, value, spec) && read_entrance(loader, value, structure, spec);
}
