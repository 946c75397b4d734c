/* The box selection, and the clipboard with its ghost. */
#include <math.h>

#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"
#include "view/sim/tools/selection.h"

enum {
    BOX_OPACITY = 36,
    CORNER_OPACITY = 110,
};

#define QUARTER_TURN_DEGREES 90.0

static const Orientation QUARTER_TURN = {.turns = 1};

static Facing facing_of(const ToolsModule *tools)
{
    return facing_turned(FACING_NORTH,
                         (int)lround(tools->session->rig.player.yaw / QUARTER_TURN_DEGREES));
}

/* The arrows go by the way that the player faces. */
static BlockPos nudge_of(const ToolsModule *tools, const bool *asked)
{
    BlockPos nudge = {.y = asked[ACTION_NUDGE_UP] - asked[ACTION_NUDGE_DOWN]};

    for (int turns = 0; turns < FACING_COUNT; turns++) {
        const Facing way = facing_turned(facing_of(tools), turns);

        if (asked[ACTION_NUDGE_AWAY + turns]) {
            nudge = pos_add(nudge, (BlockPos){facing_x(way), 0, facing_z(way)});
        }
    }
    return nudge;
}

/* ---- The clipboard ---- */

void tools_clear_clipboard(ToolClipboard *clipboard)
{
    grid_free(&clipboard->copied);
    grid_free(&clipboard->oriented);
    clipboard->orientation = (Orientation){0};
    clipboard->pasting = false;
}

/* Always from the copy, since a foreign block may lack some of its turned states. */
static bool orient_clipboard(ToolsModule *tools, Orientation by, Error *error)
{
    ToolClipboard *clipboard = &tools->clipboard;
    const BlockTable *blocks = tools->session->world.blocks;

    clipboard->orientation = orientation_then(clipboard->orientation, by);
    grid_free(&clipboard->oriented);
    clipboard->pasting = selection_orient(blocks, &clipboard->copied, clipboard->orientation,
                                          &clipboard->oriented, error) &&
                         preview_ghost(&clipboard->ghost, blocks, &clipboard->oriented, error);
    return clipboard->pasting;
}

void tools_set_clipboard(ToolClipboard *clipboard, BlockGrid grid)
{
    tools_clear_clipboard(clipboard);
    clipboard->copied = grid;
}

bool tools_begin_paste(ToolsModule *tools, Error *error)
{
    if (!tools->clipboard.copied.box.cells) {
        return error_set(error, "nothing to paste; copy a selection, or load a template with T");
    }
    tools->tool = TOOL_SELECT;
    /* A copy that brings its own ground takes the place of the ground that is aimed at. */
    tools->clipboard.nudge = (BlockPos){
        .y = -selection_includes_ground(tools->session->world.blocks, &tools->clipboard.copied)};
    return orient_clipboard(tools, (Orientation){0}, error);
}

/* It stands on the aimed face, centred on it. */
static Cuboid place_ghost(ToolsModule *tools)
{
    ToolClipboard *clipboard = &tools->clipboard;
    const BlockPos size = grid_size(&clipboard->oriented);
    BlockPos corner = pos_add(pos_add(tools->aim.pos, tools->aim.normal), clipboard->nudge);

    corner = pos_subtract(corner, (BlockPos){size.x / 2, 0, size.z / 2});
    corner.y = max_int(0, min_int(corner.y, tools->session->world.height - size.y));
    clipboard->oriented.corner = corner;
    for (int i = 0; i < clipboard->ghost.count; i++) {
        clipboard->ghost.marks[i].corner = corner;
    }
    return cuboid_at(corner, size);
}

static bool paste_ghost(const ToolsModule *tools, Error *error)
{
    BlockGrid grid;
    bool ok = grid_copy(&grid, &tools->clipboard.oriented, error);

    if (ok && tools->clipboard.skips_air) {
        selection_skip_air(&grid);
    }
    ok = ok && tools_paste_box(tools->session, &grid, error);
    grid_free(&grid);
    return ok;
}

static bool step_ghost(ToolsModule *tools, const bool *asked, Error *error)
{
    ToolClipboard *clipboard = &tools->clipboard;

    if ((asked[ACTION_TURN] && !orient_clipboard(tools, QUARTER_TURN, error)) ||
        (asked[ACTION_MIRROR] &&
         !orient_clipboard(tools, orientation_mirror(facing_of(tools)), error))) {
        return false;
    }
    clipboard->nudge = pos_add(clipboard->nudge, nudge_of(tools, asked));
    clipboard->skips_air ^= asked[ACTION_REPLACE];
    clipboard->pasting = !asked[ACTION_PLACE] && !asked[ACTION_DESELECT];
    if (!tools->aiming) {
        return !asked[ACTION_BREAK] || error_set(error, "aim at the place to paste");
    }
    preview_box(&tools->preview, place_ghost(tools), TOOL_COLOR_ACTIVE, 0);
    return !asked[ACTION_BREAK] || paste_ghost(tools, error);
}

/* ---- The selection ---- */

static bool check_selection(const ToolsModule *tools, Error *error)
{
    if (!tools->selection.exists) {
        return error_set(error, "select a box first, with a left click and a right click");
    }
    if (session_is_editing(tools->session)) {
        return error_set(error, "wait for the last edit to finish");
    }
    return tools_check_size(tools_selected_box(tools), error);
}

bool tools_read_selection(const ToolsModule *tools, BlockGrid *out, Error *error)
{
    *out = (BlockGrid){0};
    return check_selection(tools, error) &&
           tools_read(tools->session, tools_selected_box(tools), out, error);
}

static bool fill_with(const ToolsModule *tools, BlockId block, Error *error)
{
    return check_selection(tools, error) &&
           tools_fill_box(tools->session, tools_selected_box(tools), block, error);
}

static bool fill(ToolsModule *tools, Error *error)
{
    return fill_with(tools, hotbar_held(&tools->session->editor.hotbar), error);
}

static bool erase(ToolsModule *tools, Error *error)
{
    return fill_with(tools, BLOCK_AIR, error);
}

static bool replace(ToolsModule *tools, Error *error)
{
    Session *session = tools->session;
    BlockGrid grid;

    if (!tools->aiming) {
        return error_set(error, "aim at a block of the kind to replace");
    }
    if (!tools_read_selection(tools, &grid, error)) {
        return false;
    }
    const int count = selection_replace(session->world.blocks, &grid, tools->aim.block,
                                        hotbar_held(&session->editor.hotbar));
    const bool ok = count == 0 || tools_paste(session, &grid, error);

    session_notice(session, "Replaced %s block%s", text_count(count).text, text_plural(count));
    grid_free(&grid);
    return ok;
}

static bool copy(ToolsModule *tools, Error *error)
{
    BlockGrid grid;

    if (!tools_read_selection(tools, &grid, error)) {
        return false;
    }
    tools_set_clipboard(&tools->clipboard, grid);
    session_notice(tools->session, "Copied; Ctrl+V pastes");
    return true;
}

static bool cut(ToolsModule *tools, Error *error)
{
    return copy(tools, error) && erase(tools, error);
}

static bool orient_in_place(ToolsModule *tools, Orientation by, Error *error)
{
    const Cuboid box = tools_selected_box(tools);
    const Cuboid turned = selection_oriented_bounds(box, by);
    BlockGrid grid;
    BlockGrid changes = {0};
    const bool ok =
        tools_read_selection(tools, &grid, error) &&
        tools_check_size(cuboid_union(box, turned), error) &&
        selection_orient_in_place(tools->session->world.blocks, &grid, by, &changes, error) &&
        tools_paste_box(tools->session, &changes, error);

    if (ok) {
        tools->selection.corners[0] = turned.min;
        tools->selection.corners[1] = turned.max;
    }
    grid_free(&grid);
    grid_free(&changes);
    return ok;
}

static bool turn(ToolsModule *tools, Error *error)
{
    return orient_in_place(tools, QUARTER_TURN, error);
}

static bool mirror(ToolsModule *tools, Error *error)
{
    return orient_in_place(tools, orientation_mirror(facing_of(tools)), error);
}

static const struct {
    Action action;
    bool (*run)(ToolsModule *tools, Error *error);
} COMMANDS[] = {
    {ACTION_COPY, copy},    {ACTION_CUT, cut},   {ACTION_FILL, fill},     {ACTION_REPLACE, replace},
    {ACTION_DELETE, erase}, {ACTION_TURN, turn}, {ACTION_MIRROR, mirror},
};

static void move_corners(ToolsModule *tools, const bool *asked)
{
    BoxSelection *selection = &tools->selection;

    if (tools->aiming && (asked[ACTION_BREAK] || asked[ACTION_PLACE])) {
        selection->moving = !asked[ACTION_BREAK];
        selection->corners[selection->moving] = tools->aim.pos;
        if (!selection->exists) {
            selection->corners[!selection->moving] = tools->aim.pos;
        }
        selection->exists = true;
    }
    BlockPos *corner = &selection->corners[selection->moving];

    *corner = pos_add(*corner, nudge_of(tools, asked));
    corner->y = clamp_int(corner->y, 0, tools->session->world.height - 1);
    selection->exists &= !asked[ACTION_DESELECT];
}

static void draw_selection(ToolsModule *tools)
{
    const BoxSelection *selection = &tools->selection;
    const Cuboid box = tools_selected_box(tools);

    if (selection->exists) {
        const BlockPos corner = selection->corners[selection->moving];

        preview_box(&tools->preview, box,
                    cuboid_volume(box) > SESSION_EDIT_BLOCKS_MAX ? TOOL_COLOR_REFUSED : TOOL_COLOR,
                    BOX_OPACITY);
        preview_box(&tools->preview, (Cuboid){corner, corner}, TOOL_COLOR_ACTIVE, CORNER_OPACITY);
    }
    if (tools->aiming) {
        preview_box(&tools->preview, (Cuboid){tools->aim.pos, tools->aim.pos},
                    (Color){UINT8_MAX, UINT8_MAX, UINT8_MAX}, BOX_OPACITY);
    }
}

void tools_step_selection(ToolsModule *tools, const PlayerControls *controls)
{
    Error error;

    if (tools->clipboard.pasting) {
        if (!step_ghost(tools, controls->asked, &error)) {
            tools_report(tools->session, &error);
        }
        return;
    }
    move_corners(tools, controls->asked);
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        if (controls->asked[COMMANDS[i].action] && !COMMANDS[i].run(tools, &error)) {
            tools_report(tools->session, &error);
        }
    }
    draw_selection(tools);
}
