/* Reads grids from the session's world, and pastes them into it. */
#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"
#include "view/sim/tools/land.h"
#include "view/sim/tools/selection.h"

enum {
    FLOOD_MARGIN = 2 /* blocks; water that gets this far from a box has run away */
};

bool tools_check_size(Cuboid box, Error *error)
{
    return cuboid_volume(box) <= SESSION_EDIT_BLOCKS_MAX ||
           error_set(error, "the box has %s blocks, over the limit of %s; select less",
                     text_count(cuboid_volume(box)).text, text_count(SESSION_EDIT_BLOCKS_MAX).text);
}

bool tools_read(Session *session, Cuboid box, BlockGrid *out, Error *error)
{
    *out = (BlockGrid){0};
    if (tools_check_size(box, error) && grid_create(out, box, BLOCK_AIR, error) &&
        session_read_box(session, box.min, &out->box, error)) {
        return true;
    }
    grid_free(out);
    return false;
}

bool tools_paste(Session *session, const BlockGrid *grid, Error *error)
{
    return !grid->box.cells ||
           session_paste(session, &(Paste){.template = &grid->box, .corner = grid->corner}, error);
}

/* Returns false if nothing can flow into the box, or if it cannot be read with its margin. */
static bool read_wet_surroundings(Session *session, Cuboid box, BlockGrid *out)
{
    const SimWorld *world = &session->world;
    const BlockPos margin = {FLOOD_MARGIN, FLOOD_MARGIN, FLOOD_MARGIN};
    Cuboid around = {pos_subtract(box.min, margin), pos_add(box.max, margin)};
    Error ignored; /* the edit has its own checks */

    around.min.y = max_int(around.min.y, 0);
    around.max.y = min_int(around.max.y, world->height - 1);
    if (!session->settings->flowing_water || box.max.y > around.max.y ||
        !tools_read(session, around, out, &ignored)) {
        return false;
    }
    for (int i = 0, volume = grid_volume(out); i < volume; i++) {
        if (block_holds_liquid(&world->blocks->info[out->box.cells[i]])) {
            return true;
        }
    }
    grid_free(out);
    return false;
}

static bool paste_in_water(Session *session, const BlockGrid *around, const BlockGrid *grid,
                           Error *error)
{
    BlockGrid changes;
    const bool ok = selection_let_water_in(session->world.blocks, around, grid, &changes, error) &&
                    tools_paste(session, &changes, error);

    grid_free(&changes);
    return ok;
}

bool tools_paste_box(Session *session, const BlockGrid *grid, Error *error)
{
    BlockGrid around;

    if (!read_wet_surroundings(session, cuboid_at(grid->corner, grid_size(grid)), &around)) {
        return tools_paste(session, grid, error);
    }
    const bool ok = paste_in_water(session, &around, grid, error);

    grid_free(&around);
    return ok;
}

bool tools_fill_box(Session *session, Cuboid box, BlockId block, Error *error)
{
    BlockGrid around;
    BlockGrid grid;

    if (!block_is_open(&session->world.blocks->info[block]) ||
        !read_wet_surroundings(session, box, &around)) {
        return session_fill(session, &(Edit){box.min, box.max, block}, error);
    }
    const bool ok =
        grid_create(&grid, box, block, error) && paste_in_water(session, &around, &grid, error);

    grid_free(&grid);
    grid_free(&around);
    return ok;
}

void tools_report(Session *session, const Error *error)
{
    session_notice(session, "%s", refusal_for_player(error).message);
}
