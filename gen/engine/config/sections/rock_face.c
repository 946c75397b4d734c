/* What covers a floor or a ceiling, and what grows from it: for cave biomes and volumes. */
#include "gen/engine/config/sections/sections.h"
#include "gen/engine/config/volume_spec.h"

enum {
    GROWTH_LENGTH_MAX = 64,
    GROWTH_RADIUS_MAX = 8,
};

static const Rule GROWTH_KEYS[] = {
    {"block", RULE_NAME, .required = true, .about = "The block at the tip."},
    {"stem", RULE_NAME, .about = "The blocks between the rock and the tip; by default the same."},
    {"density", RULE_NUMBER, .max = 1, .required = true, .about = "How many grow per column."},
    {"length", RULE_LIST,
     .item = &(const Rule){.type = RULE_INTEGER, .min = 1, .max = GROWTH_LENGTH_MAX}, .min = 1,
     .max = 2, .bare_item = true, .fallback = "[1]",
     .about = "Blocks from the rock to the tip: one number, or [MIN, MAX]."},
    {"radius", RULE_INTEGER, .max = GROWTH_RADIUS_MAX, .fallback = "0",
     .about = "Above 0, it grows as a cone whose base has this radius."},
    {0},
};

const Rule ROCK_FACE_KEYS[] = {
    {"surface", RULE_LIST, .item = &(const Rule){.type = RULE_NAME}, .max = SURFACE_DEPTH_MAX,
     .bare_item = true, .fallback = "[]", .about = "Solid blocks, from the face into the rock."},
    {"growth", RULE_LIST, .item = RULE_OF(RULE_OBJECT, GROWTH_KEYS), .max = GROWTH_KINDS_MAX,
     .fallback = "[]", .about = "Plants and spikes; in each column the first that is drawn wins."},
    {0},
};

static bool read_growing_block(ConfigLoader *loader, const cJSON *name, BlockId *out)
{
    if (!blocks_read_any(loader, name, out)) {
        return false;
    }

    const BlockKind kind = loader->config->blocks.info[*out].kind;

    return (kind != BLOCK_KIND_AIR && kind != BLOCK_KIND_LIQUID) ||
           loader_fail(loader, name, "\"%s\" cannot grow; use a plant or a solid block",
                       json_text(name));
}

static bool read_growth(ConfigLoader *loader, const cJSON *item, Growth *out)
{
    const BlockInfo *info = loader->config->blocks.info;
    const cJSON *tip = json_get(item, "block");
    const cJSON *stem = json_get(item, "stem");
    const cJSON *shortest = json_get(item, "length")->child;

    out->density = (float)json_number(item, "density");
    out->radius = json_int(item, "radius");
    out->min_length = (int)shortest->valuedouble;
    out->max_length =
        shortest->next ? (int)shortest->next->valuedouble : (int)shortest->valuedouble;
    if (out->max_length < out->min_length) {
        return loader_fail(loader, shortest, "%d is more than %d; write the shorter length first",
                           out->min_length, out->max_length);
    }
    if (!read_growing_block(loader, tip, &out->tip) ||
        !read_growing_block(loader, stem ? stem : tip, &out->stem)) {
        return false;
    }
    return info[out->tip].waterlogged == info[out->stem].waterlogged ||
           loader_fail(loader, stem,
                       "only one of the stem and the tip stands in water; use two that do, or two "
                       "that do not");
}

bool rock_face_read(ConfigLoader *loader, const cJSON *item, RockFace *out)
{
    const cJSON *entry = NULL;

    cJSON_ArrayForEach(entry, json_get(item, "surface"))
    {
        if (!blocks_read(loader, entry, BLOCK_KIND_SOLID,
                         &out->surface.blocks[out->surface.depth++])) {
            return false;
        }
    }
    cJSON_ArrayForEach(entry, json_get(item, "growth"))
    {
        if (!read_growth(loader, entry, &out->growth[out->growth_count++])) {
            return false;
        }
    }
    return true;
}

bool y_range_read(ConfigLoader *loader, const cJSON *item, int *min_y, int *max_y)
{
    const int top = loader->config->height - 1;

    *min_y = json_int(item, "min_y");
    *max_y = min_int(json_int_or(item, "max_y", top), top);
    return *min_y <= *max_y ||
           loader_fail(loader, json_get(item, "min_y"),
                       "%d leaves no room; keep it at or below both max_y and the world's top, so "
                       "at most %d",
                       *min_y, *max_y);
}
