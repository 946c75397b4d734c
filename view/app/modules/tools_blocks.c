/* Reads grids from the session's world, and pastes them into it. */
#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"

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

void tools_report(Session *session, const Error *error)
{
    const char first = error->message[0];

    session_notice(session, "%c%s", first >= 'a' && first <= 'z' ? first - 'a' + 'A' : first,
                   error->message + (first != '\0'));
}
