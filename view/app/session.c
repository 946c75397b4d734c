/* Opening, reloading and saving. session_frame.c has what happens each frame. */
#include "view/app/session.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "view/app/placement.h"
#include "view/app/session_world.h"

static bool start_source_users(Session *session, Error *error)
{
    session->ground = ground_create(session_generator(session), error);
    return session->ground && modules_start(session, error);
}

/* These point into the source, so they are stopped while it is replaced. */
static void stop_source_users(Session *session)
{
    modules_stop(session);
    ground_destroy(session->ground);
    session->ground = NULL;
}

/* The last part of the path, even if that was given as "." or with a slash at the end. */
static void name_after(Session *session, const char *path)
{
    char full[PATH_SIZE];
    const char *slash = path_resolve(full, path) ? strrchr(full, '/') : NULL;

    text_escape(session->name, sizeof session->name, slash ? slash + 1 : path);
}

static Source *open_source(Session *session, const WorldOrigin *origin, Error *error)
{
    Config *config = NULL;

    if (!origin->path) {
        text_escape(session->name, sizeof session->name, origin->preset);
        config = config_load_preset(origin->preset, origin->seed, error);
        return config ? source_from_config(config, error) : NULL;
    }
    name_after(session, origin->path);
    if (path_is_folder(origin->path)) {
        return source_from_world(origin->path, MISSING_GENERATE, error);
    }
    session->watch = watch_create(origin->path, origin->seed, error);
    config = session->watch ? watch_load(session->watch, error) : NULL;
    return config ? source_from_config(config, error) : NULL;
}

static bool init_session(Session *session, const WorldOrigin *origin, const Placement *placement,
                         Error *error)
{
    Source *source = open_source(session, origin, error);

    session->stream = source ? stream_create(source, session->launch->threads, error) : NULL;
    if (!session->stream) {
        return false;
    }
    session_link_world(session);
    editor_init(&session->editor);
    session->textures = textures_create(session->world.blocks, session->launch->pack, error);
    session->ground = session->textures ? ground_create(session_generator(session), error) : NULL;
    return session->ground && place_player(session, placement, error) &&
           modules_start(session, error);
}

Session *session_open(const WorldOrigin *origin, const Placement *placement,
                      const LaunchOptions *launch, Settings *settings, Error *error)
{
    Session *session = calloc(1, sizeof *session);

    if (!session) {
        (void)error_no_memory(error);
        return NULL;
    }
    session->launch = launch;
    session->settings = settings;
    session->sky_light = 1;
    if (!init_session(session, origin, placement, error)) {
        session_close(session);
        return NULL;
    }
    return session;
}

void session_close(Session *session)
{
    if (session) {
        stop_source_users(session);
        modules_close(session);
        stream_destroy(session->stream);
        textures_destroy(session->textures);
        watch_destroy(session->watch);
        free(session);
    }
}

/* Custom blocks may have other ids in the new table, or be gone. */
static Hotbar translate_hotbar(const Hotbar *old, const BlockTable *from, const BlockTable *to)
{
    Hotbar hotbar;

    hotbar_init(&hotbar);
    hotbar.selected = old->selected;
    for (int slot = 0; slot < HOTBAR_SLOTS; slot++) {
        int id = block_table_find(to, from->info[old->slots[slot]].name);

        if (id >= 0) {
            hotbar.slots[slot] = (BlockId)id;
        }
    }
    return hotbar;
}

bool session_reload(Session *session, Error *error)
{
    Config *config = watch_load(session->watch, error);
    Source *source = config ? source_from_config(config, error) : NULL;

    if (!source) {
        return false;
    }
    const BlockTable *blocks = &source_config(source)->blocks;
    Hotbar hotbar = translate_hotbar(&session->editor.hotbar, session->world.blocks, blocks);
    TextureSet *textures = textures_create(blocks, session->launch->pack, error);

    if (!textures) {
        source_destroy(source);
        return false;
    }
    stop_source_users(session);
    if (!stream_replace_config(session->stream, source, error)) {
        textures_destroy(textures);
        start_source_users(session, &session->warning);
        return false;
    }
    textures_destroy(session->textures);
    session->textures = textures;
    session_link_world(session);
    editor_init(&session->editor); /* its target is a block of the old terrain */
    session->editor.hotbar = hotbar;
    start_source_users(session, &session->warning);
    return true;
}

void session_notice(Session *session, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(session->notice, sizeof session->notice, format, arguments);
    va_end(arguments);
}

void session_record_player(Session *session)
{
    const PlayerRig *rig = &session->rig;
    SavedPlayer saved = {.position = rig_eye(rig),
                         .yaw = rig->player.yaw,
                         .pitch = rig->player.pitch,
                         .time_of_day = session->settings->time,
                         .year = session->settings->year};

    if (session->launch->tree) {
        return; /* the camera is not in the world */
    }
    snprintf(saved.mode, sizeof saved.mode, "%s", mode_name(rig_mode(rig)));
    stream_set_player(session->stream, &saved);
}

bool session_save_if_long(Session *session)
{
    session_record_player(session);
    return stream_save_if_long(session->stream);
}

bool session_save(Session *session, Error *error)
{
    session_record_player(session);
    return stream_save_and_wait(session->stream, error);
}

bool session_save_as(Session *session, const char *folder, Error *error)
{
    session_record_player(session);
    stop_source_users(session);

    bool saved = stream_save_as(session->stream, folder, error);

    /* The world may have been made, though its edits could not be written yet. */
    if (session_folder(session)) {
        name_after(session, session_folder(session));
        watch_destroy(session->watch);
        session->watch = NULL;
        session_link_world(session);
    }
    start_source_users(session, &session->warning);
    return saved;
}
