/* What a session does each frame. */
#include <math.h>
#include <stdlib.h>

#include "view/app/session_world.h"

#define EYE_ADJUST_SECONDS 0.5
#define DARK_DEPTH 10.0 /* blocks under the ground at which no daylight is left in the air */

enum {
    SKY_PROBE_STEP = 6, /* blocks */
};

/* The camera is in the dark if it is well below the ground here and all around. */
static float sky_light_at(ChunkStream *stream, Vec3 place)
{
    double depth = DARK_DEPTH;

    for (int dz = -SKY_PROBE_STEP; dz <= SKY_PROBE_STEP; dz += SKY_PROBE_STEP) {
        for (int dx = -SKY_PROBE_STEP; dx <= SKY_PROBE_STEP; dx += SKY_PROBE_STEP) {
            int32_t x = (int32_t)floor(place.x) + dx;
            int32_t z = (int32_t)floor(place.z) + dz;
            const ChunkSurface *surface = stream_surface(stream, chunk_of_column(x, z));

            depth = fmin(depth, surface ? surface->height[column_index(x, z)] - place.y : 0);
        }
    }
    return (float)(1 - fmax(depth, 0) / DARK_DEPTH);
}

static void update_stream(Session *session, double seconds)
{
    Camera camera = session_camera(session);

    stream_update(
        session->stream,
        &(StreamView){.position = camera.position,
                      .forward = camera_forward(&camera),
                      .velocity = rig_velocity(&session->rig),
                      .radius = session_shows_blocks(session) ? session->settings->distance : 0,
                      .seconds = seconds,
                      .autosave_seconds = session->settings->autosave});
}

static void advance_time(Session *session, double seconds)
{
    Settings *settings = session->settings;
    float light = sky_light_at(session->stream, session_camera(session).position);

    session->seconds += seconds;
    session->sky_light +=
        (light - session->sky_light) * (float)-expm1(-seconds / EYE_ADJUST_SECONDS);
    if (settings->day_cycle) {
        settings->time = fmod(settings->time + seconds / settings->day_length, 1);
    }
}

static const char *edit(Session *session, const EditorInput *input, double seconds)
{
    SimWorld world = session_edited_world(session);

    session->edited_count = 0;
    if (!session_can_edit(session)) {
        session->editor.aiming = false;
        return NULL;
    }
    return editor_step(&session->editor, input, &session->rig.player, &world, seconds);
}

const char *session_step(Session *session, PlayerControls controls, double seconds)
{
    session_link_world(session); /* the panel may have changed the terrain */
    rig_step(&session->rig, &controls, session->settings, &session->world, seconds);

    const char *message = edit(session, &controls.edit, seconds);

    advance_time(session, seconds);
    modules_step(session, &controls, seconds);
    update_stream(session, seconds);
    return message;
}

static bool upload(void *renderer, MeshChange change, Error *error)
{
    if (!change.mesh) {
        renderer_drop_mesh(renderer, change.pos);
        return true;
    }
    bool uploaded = renderer_put_mesh(renderer, change.mesh, error);

    chunk_mesh_destroy(change.mesh);
    return uploaded;
}

bool session_upload(Session *session, Renderer *renderer, size_t budget, Error *error)
{
    MeshChange change;
    bool uploaded = true;

    while (uploaded && stream_take(session->stream, &budget, &change)) {
        stopwatch_start(&session->gl_time);
        uploaded = upload(renderer, change, error);
        stopwatch_stop(&session->gl_time);
    }
    return uploaded;
}

/* Takes over the change's mesh, even on failure. */
typedef bool MeshSink(void *context, MeshChange change, Error *error);

static bool drain_view(Session *session, MeshSink *sink, void *context, Error *error)
{
    /* An orbiting camera moves in once the blocks behind the player are known. */
    for (int pass = 0; pass < 2; pass++) {
        update_stream(session, 0);
        while (stream_wait(session->stream)) {
            size_t budget = SIZE_MAX;
            MeshChange change;

            if (stream_take(session->stream, &budget, &change) && !sink(context, change, error)) {
                return false;
            }
        }
    }
    rig_clear_ground(&session->rig, &session->world); /* trees may have loaded under an aircraft */
    session->sky_light = sky_light_at(session->stream, session_camera(session).position);
    return modules_finish_loading(session, error);
}

bool session_load_view(Session *session, Renderer *renderer, Error *error)
{
    return drain_view(session, upload, renderer, error);
}

typedef struct {
    MeshChange change;
    size_t arrival; /* breaks ties, as qsort() is not stable */
} QueuedChange;

static bool queue_change(void *context, MeshChange change, Error *error)
{
    Buffer *queued = context;
    QueuedChange entry = {change, queued->size};

    if (!buffer_append(queued, &entry, sizeof entry, error)) {
        chunk_mesh_destroy(change.mesh);
        return false;
    }
    return true;
}

static int compare_queued(const void *left, const void *right)
{
    const QueuedChange *a = left;
    const QueuedChange *b = right;

    if (a->change.pos.z != b->change.pos.z) {
        return a->change.pos.z - b->change.pos.z;
    }
    if (a->change.pos.x != b->change.pos.x) {
        return a->change.pos.x - b->change.pos.x;
    }
    return a->arrival < b->arrival ? -1 : 1;
}

bool session_load_view_in_order(Session *session, Renderer *renderer, Error *error)
{
    Buffer queued = {0};
    bool loaded = drain_view(session, queue_change, &queued, error);
    QueuedChange *entries = (QueuedChange *)queued.data;
    size_t count = queued.size / sizeof *entries;

    if (count > 0) {
        qsort(entries, count, sizeof *entries, compare_queued);
    }
    for (size_t i = 0; i < count; i++) {
        if (loaded) {
            loaded = upload(renderer, entries[i].change, error);
        } else {
            chunk_mesh_destroy(entries[i].change.mesh);
        }
    }
    buffer_free(&queued);
    return loaded;
}

static SceneOptions options_of(const Settings *settings)
{
    return (SceneOptions){
        /* These four work only on a picture in high dynamic range, lit per pixel. */
        .detail = settings->detail || settings->shadows || settings->antialiasing ||
                  settings->bloom || settings->reflections,
        .shadows = settings->shadows,
        .ao = settings->ao,
        .clouds = settings->clouds,
        .antialias = settings->antialiasing,
        .bloom = settings->bloom,
        .reflections = settings->reflections,
        .wireframe = settings->wireframe,
        .chunk_borders = settings->chunk_borders,
        .fog = settings->fog,
        .fog_kind = settings->linear_fog ? FOG_LINEAR : FOG_EXPONENTIAL,
        .fog_density = settings->fog_density,
        .fog_start = settings->fog_start,
        .fog_end = settings->fog_end,
        .mist = settings->mist,
        .cloud_cover = settings->cloud_cover,
        .exposure = settings->brightness,
        .shadow_size = settings->shadow_size,
    };
}

Scene session_sky_scene(const Settings *settings)
{
    return (Scene){
        .camera = {.pitch = settings->fov / 2, .fov = settings->fov},
        .time_of_day = settings->time,
        .view_distance = (float)(settings->distance * CHUNK_SIDE),
        .sky_light = 1,
        .options = options_of(settings),
    };
}

Scene session_scene(const Session *session)
{
    const BlockEditor *editor = &session->editor;
    Scene scene = session_sky_scene(session->settings);
    BlockId block;

    scene.camera = session_camera(session);
    scene.seconds = session->seconds;
    scene.sea_level = session_config(session)->sea_level;
    scene.under_water =
        sim_world_get(&session->world, sim_block_of(scene.camera.position), &block) &&
        sim_block_is_water(&session->world, block);
    scene.sky_light = session->sky_light;
    scene.aim =
        (SceneAim){editor->aiming, editor->target.pos, (float)editor->progress,
                   block_bounds(&session_config(session)->blocks.info[editor->target.block])};
    modules_show(session, &scene);
    return scene;
}

float session_loaded(const Session *session)
{
    StreamCounters counters = stream_counters(session->stream);

    return counters.wanted ? 1 - (float)counters.pending / (float)counters.wanted
                           : (float)!session_shows_blocks(session);
}
