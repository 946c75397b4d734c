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
    SESSION_EDITS_MAX = 16, /* per frame; a player makes only a few */
};

struct Session {
    const LaunchOptions *launch;
    Settings *settings;
    char name[SESSION_NAME_SIZE]; /* of the folder, the config file or the preset */
    ConfigWatch *watch;           /* NULL unless it shows a config file */
    ChunkStream *stream;
    TextureSet *textures;
    SimWorld world;
    PlayerRig rig;
    BlockEditor editor;
    BlockPos edited[SESSION_EDITS_MAX]; /* by clicks in this frame, and by undoing them */
    int edited_count;
    Error refusal;         /* why the last undo or redo was not made */
    GroundSampler *ground; /* lives as long as the modules do; NULL if they could not start again */
    ModuleStates modules;
    double seconds;  /* since it was opened */
    float sky_light; /* at the camera, as the eyes have adjusted to it */
    Error warning;   /* the latest error that it recovered from; or an empty message */
    char notice[ERROR_MESSAGE_SIZE]; /* for the user, and not yet shown; or empty */
    UiKey screen;      /* the `screen_key` of the module whose screen is open, or UI_KEY_NONE */
    Stopwatch gl_time; /* spent in session_upload() on OpenGL */
};

/* Writes no file and leaves the GPU alone. `launch` and `settings` must outlive the session. */
Session *session_open(const WorldOrigin *origin, const Placement *placement,
                      const LaunchOptions *launch, Settings *settings, Error *error);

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
static inline const char *session_folder(const Session *session)
{
    const World *world = source_world(stream_source(session->stream));

    return world ? world_path(world) : NULL;
}

/* Loads the watched config again. On failure the old world stays. */
bool session_reload(Session *session, Error *error);

/* Shows the user a line for a few seconds. */
void session_notice(Session *session, const char *format, ...) PRINTF_LIKE(2);

/* Records the player's position and the time, for later saves. */
void session_record_player(Session *session);

/* If saving would hold up the window, starts it in the background and returns true. The stream's
 * notice then says how it went. */
bool session_save_if_long(Session *session);

/* Both record the player first, and wait until everything is on disk. */
bool session_save(Session *session, Error *error);
bool session_save_as(Session *session, const char *folder, Error *error);

/* Advances by one frame. Returns a message for the user, or NULL. */
const char *session_step(Session *session, PlayerControls controls, double seconds);

/* Gives the renderer up to `budget` bytes of new meshes. */
bool session_upload(Session *session, Renderer *renderer, size_t budget, Error *error);

/* Waits until the renderer has all of the view. Nothing moves. */
bool session_load_view(Session *session, Renderer *renderer, Error *error);

/* The same, but uploads the meshes sorted by position. A mesh's place in GPU memory can change a
 * pixel's low bits, so it must not depend on which worker finishes first. */
bool session_load_view_in_order(Session *session, Renderer *renderer, Error *error);

/* Both leave the picture's size to the caller. The second is of the sky alone, with no world. */
Scene session_scene(const Session *session);
Scene session_sky_scene(const Settings *settings);

/* The share of the view that is loaded, 0 to 1. */
float session_loaded(const Session *session);

#endif
