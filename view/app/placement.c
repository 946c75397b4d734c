#include "view/app/placement.h"

#include "view/sim/clearing.h"
#include "view/stream/spawn.h"

#define TREE_PITCH (-8.0)

/* Returns whether the world has a saved player. */
static bool restore_saved_player(Session *session, const Placement *placement, Placement *out)
{
    const char *folder = session_folder(session);
    SavedPlayer saved;
    Error unknown_mode;

    if (!folder || player_file_read(folder, &saved, &session->warning) != PLAYER_FILE_READ) {
        return false;
    }
    *out = (Placement){.eye = saved.position, .yaw = saved.yaw, .pitch = saved.pitch};
    if (!mode_find(saved.mode, &out->mode, &unknown_mode)) {
        out->mode = MODE_FLY;
    }
    if (!placement->has_time) {
        session->settings->time = saved.time_of_day;
    }
    if (!placement->has_year && saved.year >= 0) {
        session->settings->year = saved.year;
    }
    return true;
}

static bool find_spawn(const Source *source, Placement *out, Error *error)
{
    PlayerSpawn spawn;

    if (!spawn_find(source, &spawn, error)) {
        return false;
    }
    *out = (Placement){.eye = spawn.feet, .yaw = spawn.yaw, .mode = MODE_WALK};
    out->eye.y += PLAYER_EYE_HEIGHT;
    return true;
}

/* A position in the air starts in flight, so that the player does not fall. */
static bool use_requested_position(GroundSampler *sampler, const Placement *placement,
                                   Placement *out, Error *error)
{
    double ground = 0;

    if (placement->above_ground &&
        !ground_surface_y(sampler, placement->eye.x, placement->eye.z, &ground, error)) {
        return false;
    }
    out->eye = placement->eye;
    out->eye.y += ground;
    out->mode =
        placement->above_ground && placement->eye.y <= PLAYER_EYE_HEIGHT ? MODE_WALK : MODE_FLY;
    return true;
}

/* Where the user left off or gave a height, only being inside a tree is a reason to move. */
static bool leave_trees(const Session *session, bool exact, const Placement *look, Placement *place,
                        Error *error)
{
    Viewpoint view = {place->eye, look->yaw, look->pitch, place->mode == MODE_WALK};
    Clearance least = session_shows_blocks(session) ? CLEAR_BODY : CLEAR_REACH;

    if (!clearing_find(stream_source(session->stream), exact ? least : CLEAR_VIEW, &view, error)) {
        return false;
    }
    place->eye = view.eye;
    if (place->mode == MODE_WALK && !view.standing) {
        place->mode = MODE_FLY;
    }
    return true;
}

bool place_player(Session *session, const Placement *placement, Error *error)
{
    Placement place = {.pitch = session->launch->tree ? TREE_PITCH : 0};
    /* With --tree, the trees module places the camera. */
    bool placed = session->launch->tree || restore_saved_player(session, placement, &place);

    if (placement->has_position
            ? !use_requested_position(session->ground, placement, &place, error)
            : !placed && !find_spawn(stream_source(session->stream), &place, error)) {
        return false;
    }
    const Placement *look = placement->has_look ? placement : &place;
    bool exact = placement->has_position ? place.mode != MODE_WALK : placed;

    if (!session->launch->tree && !leave_trees(session, exact, look, &place, error)) {
        return false;
    }
    ViewMode mode = placement->has_mode ? placement->mode : place.mode;

    session->rig =
        rig_at(place.eye, look->yaw, look->pitch, mode == MODE_PLANE ? place.mode : mode);
    if (mode == MODE_PLANE) {
        rig_board(&session->rig, &session->world, placement->bank);
    }
    return true;
}
