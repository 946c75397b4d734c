#include "view/sim/editor.h"

#include <string.h>

#include "view/sim/building.h"

static const char REFUSED[] = "That block cannot be changed now";

void editor_init(BlockEditor *editor)
{
    memset(editor, 0, sizeof *editor);
    hotbar_init(&editor->hotbar);
}

/* Progress belongs to one block: looking away loses it. */
static void aim(BlockEditor *editor, const Player *player, const SimWorld *world)
{
    Vec3 eye = player_eye(player);
    double direction[3];
    player_direction(player, direction);
    BlockPos before = editor->target.pos;
    editor->aiming = !editor->suspended && ray_cast(world, (double[]){eye.x, eye.y, eye.z},
                                                    direction, EDITOR_REACH, &editor->target);
    if (!editor->aiming || memcmp(&before, &editor->target.pos, sizeof before) != 0) {
        editor->progress = 0;
    }
}

static const char *apply(const SimWorld *world, const ClickPlan *click)
{
    return click->count == 0 || world->apply(world->context, click) ? NULL : REFUSED;
}

static const char *keep_breaking(BlockEditor *editor, const SimWorld *world, double seconds)
{
    editor->progress += seconds / EDITOR_BREAK_SECONDS;
    if (editor->progress < 1) {
        return NULL;
    }
    editor->progress = 0;

    ClickPlan click = {0};
    building_break(world, editor->target.pos, &click);
    return apply(world, &click);
}

static const char *place(BlockEditor *editor, const Player *player, const SimWorld *world)
{
    ClickPlan click = {0};
    const char *refusal =
        building_use(world, player, &editor->target, hotbar_held(&editor->hotbar), &click);
    return refusal ? refusal : apply(world, &click);
}

static void choose_block(BlockEditor *editor, const EditorInput *input, const SimWorld *world)
{
    if (input->slot >= 1 && input->slot <= HOTBAR_SLOTS) {
        editor->hotbar.selected = input->slot - 1;
    }
    hotbar_scroll(&editor->hotbar, input->wheel);
    if (input->pick && editor->aiming) {
        hotbar_take(&editor->hotbar, world->blocks->info[editor->target.block].base);
    }
}

const char *editor_step(BlockEditor *editor, const EditorInput *input, const Player *player,
                        const SimWorld *world, double seconds)
{
    aim(editor, player, world);
    choose_block(editor, input, world);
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
        message = world->replay(world->context, false);
    }
    if (input->redo) {
        message = world->replay(world->context, true);
    }
    aim(editor, player, world);
    return message;
}
