#include "common/schematic/resolve.h"

#include <stdio.h>
#include <string.h>

#include "common/base/text.h"
#include "common/voxel/block_foreign.h"
#include "common/voxel/block_luanti.h"
#include "common/voxel/block_minecraft.h"
#include "common/voxel/foreign_name.h"

enum {
    UNRESOLVED = TEMPLATE_KEEP - 1
};

typedef struct {
    const Schematic *schematic;
    ResolveOptions options;
    BlockTable *table;
    int foreign_count;
    BlockId blocks[SCHEMATIC_NAMES_MAX]; /* by name */
} NameResolver;

/* Luanti's node for the upper half of every door. */
static bool is_door_top(const char *name)
{
    return strncmp(name, "doors:hidden[", strlen("doors:hidden[")) == 0;
}

/* The built-in block that a name stands for, or -1. Flowing water stays foreign, since ours would
 * go back to Minecraft as a spring. */
static int own_block(const BlockTable *table, const char *name)
{
    const int param2 = foreign_name_param2(name);
    char node[BLOCK_NAME_SIZE];

    if (param2 < 0) {
        return strstr(name, "[level=") && !strstr(name, "[level=0]")
                   ? -1
                   : block_from_minecraft(table, name);
    }
    snprintf(node, sizeof node, "%.*s", (int)strcspn(name, "["), name);
    return is_door_top(name) ? -1 : block_from_luanti(table, node, param2);
}

/* Returns -1 if the table is full. A foreign block is turned already, and a built-in one not yet.
 */
static int resolve_name(NameResolver *resolver, const char *name)
{
    const int own = own_block(resolver->table, name);

    if (own >= 0) {
        return own == BLOCK_AIR && resolver->options.skip_air ? TEMPLATE_KEEP : own;
    }
    for (int i = 0; resolver->options.any_orientation && i < 2 * FACING_COUNT; i++) {
        if (block_foreign_add(resolver->table, name,
                              (Orientation){i % FACING_COUNT, i >= FACING_COUNT}) < 0) {
            return -1;
        }
    }
    resolver->foreign_count++;
    return block_foreign_add(resolver->table, name, resolver->options.orientation);
}

static bool is_own_door(const BlockTable *table, BlockId block)
{
    return block != TEMPLATE_KEEP && table->info[block].shape == SHAPE_DOOR &&
           !table->info[block].foreign;
}

static bool resolve_column(NameResolver *resolver, BlockId *cells)
{
    BlockId below = TEMPLATE_KEEP;

    for (int y = 0; y < resolver->schematic->template.height; below = cells[y++]) {
        if (cells[y] == TEMPLATE_KEEP) {
            continue;
        }

        const char *name = resolver->schematic->names[cells[y]];
        BlockId *known = &resolver->blocks[cells[y]];

        if (is_own_door(resolver->table, below) && is_door_top(name)) {
            cells[y] = block_with(resolver->table, below, PROPERTY_UPPER, 1);
            continue;
        }

        const int block = *known == UNRESOLVED ? resolve_name(resolver, name) : *known;

        if (block < 0) {
            return false;
        }
        cells[y] = *known = (BlockId)block;
    }
    return true;
}

static void orient_own_blocks(const Template *template, Orientation orientation, BlockTable *table)
{
    const size_t volume = template_volume(template);
    BlockId oriented[BLOCK_ID_COUNT];

    for (int id = 0; id < table->id_limit; id++) {
        oriented[id] = block_oriented(table, (BlockId)id, orientation);
    }
    for (size_t i = 0; i < volume; i++) {
        if (template->cells[i] < table->id_limit) {
            template->cells[i] = oriented[template->cells[i]];
            table->needs_v2 |= template->cells[i] >= BLOCK_FIRST_NEW;
        }
    }
}

bool schematic_resolve(Schematic *schematic, ResolveOptions options, BlockTable *table,
                       int *foreign_count, Error *error)
{
    Template *template = &schematic->template;
    NameResolver resolver = {schematic, options, table, .foreign_count = 0};

    for (int i = 0; i < SCHEMATIC_NAMES_MAX; i++) {
        resolver.blocks[i] = UNRESOLVED;
    }
    for (size_t i = 0; i < template_volume(template); i += (size_t) template->height) {
        if (!resolve_column(&resolver, template->cells + i)) {
            return error_set(
                error,
                "a world has room for %s states of custom and foreign blocks, and this "
                "build needs more; use fewer kinds of block",
                text_count(BLOCK_ID_COUNT - BLOCK_FIRST_EXTRA).text);
        }
    }
    if (schematic->format == SCHEMATIC_MTS) {
        template_connect(template, table); /* Luanti does not store what a fence joins */
    }
    orient_own_blocks(template, options.orientation, table);
    *foreign_count = resolver.foreign_count;
    return true;
}
