#include "view/sim/editor.h"

#include <string.h>

static const char REFUSED[] = "That block cannot be changed now";

void editor_init(BlockEditor *editor)
{
    memset(editor, 0, sizeof *editor);
    hotbar_init(&editor->hotbar);
}

static BlockKind kind_of(const SimWorld *world, BlockId block)
{
    return world->blocks->info[block].kind;
}

static BlockId block_at(const SimWorld *world, BlockPos pos)
{
    BlockId block;
    return sim_world_get(world, pos, &block) ? block : BLOCK_AIR;
}

/* Progress belongs to one block: looking away loses it. */
static void aim(BlockEditor *editor, const Player *player, const SimWorld *world)
{
    Vec3 eye = player_eye(player);
    double direction[3];
    player_direction(player, direction);
    BlockPos before = editor->target.pos;
    editor->aiming =
        ray_cast(world, (double[]){eye.x, eye.y, eye.z}, direction, EDITOR_REACH, &editor->target);
    if (!editor->aiming || memcmp(&before, &editor->target.pos, sizeof before) != 0) {
        editor->progress = 0;
    }
}

/* Removing a plant's ground removes the plant too, in the same undo step. */
static const char *change(BlockEditor *editor, const SimWorld *world, BlockPos pos, BlockId block)
{
    HistoryStep step = {.changes = {{pos, block_at(world, pos), block}}, .count = 1};
    BlockPos above = {pos.x, pos.y + 1, pos.z};
    BlockId plant = block_at(world, above);
    if (kind_of(world, plant) == BLOCK_KIND_PLANT && !sim_block_is_obstacle(world, block)) {
        step.changes[step.count++] = (BlockChange){above, plant, BLOCK_AIR};
    }
    return history_do(&editor->history, world, &step) ? NULL : REFUSED;
}

static const char *keep_breaking(BlockEditor *editor, const SimWorld *world, double seconds)
{
    editor->progress += seconds / EDITOR_BREAK_SECONDS;
    if (editor->progress < 1) {
        return NULL;
    }
    editor->progress = 0;
    return change(editor, world, editor->target.pos, BLOCK_AIR);
}

static const char *place(BlockEditor *editor, const Player *player, const SimWorld *world)
{
    const RayHit *target = &editor->target;
    BlockId held = hotbar_held(&editor->hotbar);
    BlockPos pos = target->pos;
    /* A plant has no face to build on, so it is replaced. */
    if (kind_of(world, target->block) != BLOCK_KIND_PLANT) {
        pos.x += target->normal.x;
        pos.y += target->normal.y;
        pos.z += target->normal.z;
    }
    if (pos.y >= world->height) {
        return "This is the top of the world";
    }
    BlockId there = block_at(world, pos);
    if (there == held || sim_block_is_obstacle(world, there) ||
        (sim_block_is_obstacle(world, held) && player_overlaps(player, pos))) {
        return NULL;
    }
    BlockId ground = block_at(world, (BlockPos){pos.x, pos.y - 1, pos.z});
    if (kind_of(world, held) == BLOCK_KIND_PLANT &&
        (!sim_block_is_obstacle(world, ground) || kind_of(world, there) == BLOCK_KIND_LIQUID)) {
        return "A plant needs dry ground under it";
    }
    return change(editor, world, pos, held);
}

static const char *undo(EditHistory *history, const SimWorld *world)
{
    if (history->done == 0) {
        return "Nothing to undo";
    }
    return history_undo(history, world) ? NULL : "That edit is too far away to undo";
}

static const char *redo(EditHistory *history, const SimWorld *world)
{
    if (history->undone == 0) {
        return "Nothing to redo";
    }
    return history_redo(history, world) ? NULL : "That edit is too far away to redo";
}

static void choose_block(BlockEditor *editor, const EditorInput *input)
{
    if (input->slot >= 1 && input->slot <= HOTBAR_SLOTS) {
        editor->hotbar.selected = input->slot - 1;
    }
    hotbar_scroll(&editor->hotbar, input->wheel);
    if (input->pick && editor->aiming) {
        hotbar_take(&editor->hotbar, editor->target.block);
    }
}

const char *editor_step(BlockEditor *editor, const EditorInput *input, const Player *player,
                        const SimWorld *world, double seconds)
{
    aim(editor, player, world);
    choose_block(editor, input);
    if (!input->breaking) {
        editor->progress = 0;
    }

    /* A slow frame may hold several presses. Each acts on the result of the one before. */
    const char *message = NULL;
    if (input->breaking && editor->aiming) {
        message = keep_breaking(editor, world, seconds);
        aim(editor, player, world);
    }
    if (input->place && editor->aiming) {
        message = place(editor, player, world);
    }
    if (input->undo) {
        message = undo(&editor->history, world);
    }
    if (input->redo) {
        message = redo(&editor->history, world);
    }
    aim(editor, player, world);
    return message;
}
