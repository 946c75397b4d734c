/* One open world: its blocks, the player, and the modules that live in it. */
#ifndef OROGEN_VIEW_APP_SESSION_H
#define OROGEN_VIEW_APP_SESSION_H

#include "common/os/file.h"
#include "common/os/stopwatch.h"
#include "view/app/launch.h"
#include "view/app/modules.h"
#include "view/app/watch.h"
#include "view/render/renderer.h"
#include "view/sim/ground.h"
#include "view/stream/stream.h"

enum {
    SESSION_NAME_SIZE = 128,
    SESSION_EDITS_MAX = 16, /* in a frame; a hand makes a few at most */
};

struct Session {
    const Launch *launch;
    Settings *settings;
    char name[SESSION_NAME_SIZE]; /* of the folder, the config file or the preset */
    ConfigWatch *watch;           /* NULL unless it shows a config file */
    Stream *stream;
    TextureSet *textures;
    SimWorld world;
    PlayerRig rig;
    Editor editor;
    BlockPos edited[SESSION_EDITS_MAX]; /* what the player changed in this frame, undo included */
    int edited_count;
    Ground *ground; /* lives as long as the modules do; NULL if they could not start again */
    Modules modules;
    double seconds;    /* since it was opened */
    float sky_light;   /* at the camera, as the eyes have adjusted to it */
    Error warning;     /* the latest trouble that it carried on after; or an empty message */
    Stopwatch gl_time; /* spent in session_upload() on OpenGL */
};

/* Writes no file and leaves the GPU alone. `launch` and `settings` must outlive the session. */
Session *session_open(const Origin *origin, const Placement *placement, const Launch *launch,
                      Settings *settings, Error *error);

/* Saves nothing. Accepts NULL. */
void session_close(Session *session);

static inline const Config *session_config(const Session *session)
{
    return source_config(stream_source(session->stream));
}

static inline const Generator *session_generator(const Session *session)
{
    return source_generator(stream_source(session->stream));
}

static inline Camera session_camera(const Session *session)
{
    return rig_camera(&session->rig, session->settings, &session->world);
}

/* False for smooth terrain and for --tree: no block is then loaded, and none can be edited. */
static inline bool session_shows_blocks(const Session *session)
{
    return session->settings->terrain == TERRAIN_BLOCKS && !session->launch->tree;
}

static inline bool session_can_edit(const Session *session)
{
    return session_shows_blocks(session) && !session->rig.piloting;
}

/* Where the world is stored, or NULL for a config. */
const char *session_folder(const Session *session);

/* Loads the watched config again. On failure the old world stays. */
bool session_reload(Session *session, Error *error);

/* Has later saves keep the present place and time. */
void session_note_player(Session *session);

/* Both note the player first, and wait until all is on disk. */
bool session_save(Session *session, Error *error);
bool session_save_as(Session *session, const char *folder, Error *error);

/* Moves everything on. Returns something to tell the user, or NULL. */
const char *session_step(Session *session, Controls controls, double seconds);

/* Gives the renderer up to `budget` bytes of new meshes. */
bool session_upload(Session *session, Renderer *renderer, size_t budget, Error *error);

/* Waits until the renderer has all of the view. Nothing moves. */
bool session_load_view(Session *session, Renderer *renderer, Error *error);

/* The same, but holds the meshes back and uploads them by position. Where a mesh lies on the GPU
 * can change a pixel's last bits, and which worker finishes first must not. */
bool session_load_view_in_order(Session *session, Renderer *renderer, Error *error);

/* Both leave the picture's size to the caller. The second is of the sky alone, with no world. */
Scene session_scene(const Session *session);
Scene session_sky_scene(const Settings *settings);

/* The share of the view that is loaded, 0 to 1. */
float session_loaded(const Session *session);

#endif
