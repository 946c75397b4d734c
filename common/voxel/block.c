#include "common/voxel/block.h"

#include <string.h>
#include <xxhash.h>

#include "common/base/number.h"

enum {
    SLOT_COUNT = 2 * BLOCK_ID_COUNT
};

/* The slot of the name's first `length` bytes, or the empty one where it belongs. A removed block
 * keeps its slot, which then matches no name. */
static int find_slot(const BlockTable *table, const char *name, size_t length)
{
    int slot = (int)(XXH3_64bits(name, length) % SLOT_COUNT);

    for (; table->by_name[slot]; slot = (slot + 1) % SLOT_COUNT) {
        const char *known = table->info[table->by_name[slot] - 1].name;

        if (strncmp(known, name, length) == 0 && known[length] == '\0') {
            break;
        }
    }
    return slot;
}

static int state_count(const BlockInfo *block)
{
    return block->foreign ? 1 : shape_state_count(block->shape);
}

int block_table_put(BlockTable *table, const BlockInfo *block, int id, int other_states)
{
    const size_t length = strlen(block->name);
    const int count = state_count(block);

    for (int index = 0; index < count; index++) {
        const int own = index == 0 ? id : other_states + index - 1;
        BlockInfo *info = &table->info[own];

        *info = *block;
        info->base = (BlockId)id;
        info->other_states = (BlockId)other_states;
        info->material = block->material ? block->material : (BlockId)id;
        if (index > 0) {
            info->state = block_state_at(block->shape, index);
            block_state_format(block->shape, info->state, false, info->name + length,
                               sizeof info->name - length);
        } else {
            table->by_name[find_slot(table, info->name, length)] = (BlockId)(id + 1);
        }
        info->waterlogged = block->waterlogged || info->state.of[PROPERTY_WATERLOGGED];
        table->id_limit = max_int(table->id_limit, own + 1);
    }
    return count;
}

int block_table_add(BlockTable *table, const BlockInfo *block)
{
    const int id = max_int(table->id_limit, BLOCK_FIRST_EXTRA);

    if (id + state_count(block) > BLOCK_ID_COUNT) {
        return -1;
    }
    block_table_put(table, block, id, id + 1);
    table->needs_v2 = true;
    return id;
}

void block_table_remove(BlockTable *table, BlockId base)
{
    const BlockInfo *block = &table->info[base];

    for (int index = state_count(block) - 1; index >= 0; index--) {
        table->info[index ? block->other_states + index - 1 : base].name[0] = '\0';
    }
}

static int find_exactly(const BlockTable *table, const char *name, size_t length)
{
    return length > 0 && length < BLOCK_NAME_SIZE
               ? table->by_name[find_slot(table, name, length)] - 1
               : -1;
}

/* A config's own names may hold brackets, so the whole name is tried first. */
int block_table_find(const BlockTable *table, const char *name)
{
    const char *properties = strrchr(name, '[');
    const int whole = find_exactly(table, name, strlen(name));
    const int base =
        whole < 0 && properties ? find_exactly(table, name, (size_t)(properties - name)) : -1;
    BlockState state;

    if (base < 0 || table->info[base].foreign ||
        !block_state_parse(table->info[base].shape, properties, &state)) {
        return whole;
    }
    return block_in_state(table, (BlockId)base, state);
}

BlockId block_in_state(const BlockTable *table, BlockId block, BlockState state)
{
    const BlockInfo *info = &table->info[block];
    const int index = info->foreign ? 0 : block_state_index(info->shape, state);

    return (BlockId)(index == 0 ? info->base : info->other_states + index - 1);
}

const char *block_kind_name(BlockKind kind)
{
    static const char *const names[BLOCK_KIND_COUNT] = {"air",    "solid", "liquid", "log",
                                                        "leaves", "plant", "fixture"};
    return names[kind];
}
