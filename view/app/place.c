#include "view/app/place.h"

#include <math.h>

#include "view/stream/start.h"

#define TREE_PITCH (-8.0)

bool place_ground(const Source *source, double x, double z, double *y, Error *error)
{
    const Generator *gen = source_generator(source);
    Grid column = {
        .x = (int32_t)floor(x), .z = (int32_t)floor(z), .step = 1, .width = 1, .depth = 1};
    int16_t height = 0;
    int16_t water = NO_WATER;
    Scratch *scratch = scratch_create(gen, error);
    bool sampled =
        scratch && generator_sample(gen, column, scratch,
                                    &(Samples){.height = &height, .water = &water}, error);

    scratch_destroy(scratch);
    *y = max_int(height, water) + 1;
    return sampled;
}

/* Returns whether the world has a player to go on with. */
static bool recall(Session *session, const Placement *placement, Placement *out)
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

static bool find_start(const Source *source, Placement *out, Error *error)
{
    Start start;

    if (!start_find(source, &start, error)) {
        return false;
    }
    *out = (Placement){.eye = start.feet, .yaw = start.yaw, .mode = MODE_WALK};
    out->eye.y += PLAYER_EYE_HEIGHT;
    return true;
}

/* Whoever asks for a place in the air means to stay there. */
static bool go_to(const Source *source, const Placement *placement, Placement *out, Error *error)
{
    double ground = 0;

    if (placement->above_ground &&
        !place_ground(source, placement->eye.x, placement->eye.z, &ground, error)) {
        return false;
    }
    out->eye = placement->eye;
    out->eye.y += ground;
    out->mode =
        placement->above_ground && placement->eye.y <= PLAYER_EYE_HEIGHT ? MODE_WALK : MODE_FLY;
    return true;
}

bool place_player(Session *session, const Placement *placement, Error *error)
{
    const Source *source = stream_source(session->stream);
    Placement place = {.pitch = session->launch->tree ? TREE_PITCH : 0};
    /* A lone tree's module says where the camera is. */
    bool placed = session->launch->tree || recall(session, placement, &place);

    if (placement->has_position ? !go_to(source, placement, &place, error)
                                : !placed && !find_start(source, &place, error)) {
        return false;
    }
    const Placement *look = placement->has_look ? placement : &place;
    ViewMode mode = placement->has_mode ? placement->mode : place.mode;

    session->rig =
        rig_at(place.eye, look->yaw, look->pitch, mode == MODE_PLANE ? place.mode : mode);
    if (mode == MODE_PLANE) {
        rig_board(&session->rig, &session->world, placement->bank);
    }
    return true;
}
