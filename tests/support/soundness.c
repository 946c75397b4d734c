#include "tests/support/soundness.h"

#include <stdlib.h>

/* Blocks are numbered column by column. */
static int index_of(const WorldFixture *world, BlockPos pos)
{
    return ((pos.z - world->area.z) * world->area.width + pos.x - world->area.x) *
               world->config->height +
           pos.y;
}

static BlockKind kind_at(const WorldFixture *world, BlockPos pos)
{
    if (pos.y < 0 || pos.y >= world->config->height) {
        return pos.y < 0 ? BLOCK_KIND_SOLID : BLOCK_KIND_AIR;
    }

    const BlockInfo *info = &world->config->blocks.info[fixture_column(world, pos.x, pos.z)[pos.y]];

    return info->waterlogged ? BLOCK_KIND_LIQUID : info->kind;
}

static bool is_open(BlockKind kind)
{
    return kind == BLOCK_KIND_AIR || kind == BLOCK_KIND_PLANT;
}

static bool is_tree(BlockKind kind)
{
    return kind == BLOCK_KIND_LOG || kind == BLOCK_KIND_LEAVES;
}

static bool is_liquid(BlockKind kind)
{
    return kind == BLOCK_KIND_LIQUID;
}

typedef bool (*BlockCheck)(const WorldFixture *world, BlockPos pos, void *context);

static Faults check_each(const WorldFixture *world, bool (*wanted)(BlockKind), BlockCheck is_sound,
                         void *context)
{
    Faults faults = {0};
    bool checked[BLOCK_ID_COUNT];

    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        checked[id] = wanted(world->config->blocks.info[id].kind);
    }
    for (int i = 0; i < world->area.width * world->area.depth; i++) {
        BlockPos pos = {.x = world->area.x + i % world->area.width,
                        .z = world->area.z + i / world->area.width};
        const BlockId *column = fixture_column(world, pos.x, pos.z);

        for (; pos.y < world->config->height; pos.y++) {
            if (checked[column[pos.y]]) {
                faults_note(&faults, is_sound(world, pos, context), pos);
            }
        }
    }
    return faults;
}

static bool rests(const WorldFixture *world, BlockPos pos, void *context)
{
    (void)context;
    pos.y--;
    return !is_open(kind_at(world, pos));
}

static bool is_held(const WorldFixture *world, BlockPos pos, void *context)
{
    (void)context;
    for (int side = 0; side < SIDES; side++) {
        BlockPos other = block_beside(pos, side);

        while (fixture_contains(world, other.x, other.z) && is_open(kind_at(world, other))) {
            other.y--;
        }
        if (other.y < pos.y && !is_liquid(kind_at(world, other))) {
            return false;
        }
    }
    return true;
}

Faults check_water_rests(const WorldFixture *world)
{
    return check_each(world, is_liquid, rests, NULL);
}

Faults check_water_is_held(const WorldFixture *world)
{
    return check_each(world, is_liquid, is_held, NULL);
}

typedef enum {
    TREE_UNSEEN,
    TREE_LOOSE,
    TREE_STANDING,
} TreeState;

typedef struct {
    uint8_t *states; /* by block */
    BlockPos *joined;
} TreeSearch;

static bool stands(const WorldFixture *world, BlockPos start, void *context)
{
    TreeSearch *trees = context;
    bool standing = false;
    int count = 0;

    if (trees->states[index_of(world, start)] == TREE_UNSEEN) {
        trees->states[index_of(world, start)] = TREE_LOOSE;
        trees->joined[count++] = start;
    }
    for (int i = 0; i < count * FACES; i++) {
        BlockPos pos = block_beside(trees->joined[i / FACES], i % FACES);

        if (!fixture_contains(world, pos.x, pos.z) || kind_at(world, pos) == BLOCK_KIND_SOLID) {
            standing = true;
        } else if (is_tree(kind_at(world, pos)) &&
                   trees->states[index_of(world, pos)] == TREE_UNSEEN) {
            trees->states[index_of(world, pos)] = TREE_LOOSE;
            trees->joined[count++] = pos;
        }
    }
    for (int i = 0; i < count && standing; i++) {
        trees->states[index_of(world, trees->joined[i])] = TREE_STANDING;
    }
    return trees->states[index_of(world, start)] == TREE_STANDING;
}

Faults check_trees_stand(const WorldFixture *world)
{
    size_t blocks =
        (size_t)world->area.width * (size_t)world->area.depth * (size_t)world->config->height;
    TreeSearch trees = {fixture_allocate(blocks, 1), fixture_allocate(blocks, sizeof(BlockPos))};
    Faults faults = check_each(world, is_tree, stands, &trees);

    free(trees.states);
    free(trees.joined);
    return faults;
}
