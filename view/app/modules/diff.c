#include "view/app/modules/diff.h"

#include <math.h>
#include <stdlib.h>

#include "common/args/advice.h"
#include "gen/cli/shared/options.h"
#include "view/app/modules/diff_marks.h"
#include "view/app/report.h"
#include "view/app/session.h"

#define POLL_SECONDS 0.1
/* From the present change to the frame around it; more when far away, so that it stays in sight. */
#define FRAME_GAP_BLOCKS 0.4
#define FRAME_GAP_PER_DISTANCE 0.04

enum {
    NEARBY_BLOCKS = 64 /* a change this near is the present one, even if no key led to it */
};

/* Kept while the session's source is replaced, apart from the worker and what it made. */
typedef struct {
    Source *other;      /* the side that is not shown; NULL without --diff */
    ConfigWatch *watch; /* of that side, if it is a config file */
    double since_poll;
    DiffViewWorker *worker;
    DiffMarks *marks;
    ChangeList *list;
    DiffStatus status;
    bool has_focus; /* the user was led to a change, and it was here: */
    BlockPos focus;
    bool starts_at_first; /* once the list is in, unless the user has moved by then */
    Mark frame;
    Error problem;
} DiffView;

static const char *label_of(const WorldOrigin *origin)
{
    return origin->path ? origin->path : origin->preset;
}

/* Accepts NULL, for a config that did not load. */
static Source *source_of(Config *config, Error *error)
{
    return config ? source_from_config(config, error) : NULL;
}

static Source *open_other(DiffView *view, const WorldOrigin *origin, Error *error)
{
    bool is_world = false;

    if (!origin->path) {
        return source_of(config_load_preset(origin->preset, origin->seed, error), error);
    }
    if (!option_inspect_path(origin->path, &is_world, error)) {
        return NULL;
    }
    if (is_world) {
        return source_from_world(origin->path, MISSING_GENERATE, error);
    }
    view->watch = watch_create(origin->path, origin->seed, error);
    return view->watch ? source_of(watch_load(view->watch, error), error) : NULL;
}

static bool open_sides(DiffView *view, const Session *session, Error *error)
{
    const LaunchOptions *launch = session->launch;
    const WorldOrigin after = {.path = launch->diff, .seed = launch->origin.seed};

    if (!launch->diff_flipped && !session_shows_blocks(session)) {
        return error_set(error, "--diff marks blocks; leave out --tree and --terrain smooth");
    }
    view->other = open_other(view, launch->diff_flipped ? &launch->origin : &after, error);
    view->status.shown = launch->diff_flipped ? AFTER : BEFORE;
    view->status.labels[BEFORE] = label_of(&launch->origin);
    view->status.labels[AFTER] = launch->diff;
    view->status.labels[view->status.shown] = session->name; /* which Save as changes */
    view->status.problem = view->problem.message;
    view->starts_at_first = !launch->start.has_position && !launch->bench;
    return view->other && target_check_source(launch->screenshot, view->other, error);
}

/* As `orogen diff` compares two configs, but around the place that the user asked for. */
static Area scan_area(const Placement *start)
{
    const int half = DEFAULT_AREA_SIZE / 2;
    const int limit = WORLD_LIMIT - half;
    const BlockPos middle = sim_block_of(start->has_position ? start->eye : (Vec3){0});

    return (Area){(clamp_int(middle.x, -limit, limit) & -CHUNK_SIDE) - half,
                  (clamp_int(middle.z, -limit, limit) & -CHUNK_SIDE) - half, DEFAULT_AREA_SIZE,
                  DEFAULT_AREA_SIZE};
}

/* A window leaves processors for its frames. A picture from a given place needs no list. */
static int scan_threads(const DiffView *view, const LaunchOptions *launch)
{
    if (launch->screenshot) {
        return view->starts_at_first ? launch->threads : 0;
    }
    return max_int(launch->threads / 2, 1);
}

static void stop(void *state)
{
    DiffView *view = state;

    diff_worker_destroy(view->worker);
    diff_marks_destroy(view->marks);
    free(view->list);
    view->worker = NULL;
    view->marks = NULL;
    view->status.list = view->list = NULL;
    view->status.aimed[BEFORE] = view->status.aimed[AFTER] = NULL;
    view->status.current = NO_CHANGE;
}

static bool start_comparing(DiffView *view, const Session *session, Error *error)
{
    DiffWorkerSetup setup = {.shown = view->status.shown,
                             .area = scan_area(&session->launch->start),
                             .scan_threads = scan_threads(view, session->launch)};

    setup.sources[setup.shown] = stream_source(session->stream);
    setup.sources[!setup.shown] = view->other;
    view->status.current = NO_CHANGE;
    view->marks = diff_marks_create(error);
    view->worker = view->marks ? diff_worker_create(&setup, error) : NULL;
    if (!view->worker) {
        stop(view);
    }
    return view->worker != NULL;
}

static void go_to(DiffView *view, const Session *session, int index)
{
    const Change *change = &view->list->items[index];
    const double reach = (session->settings->distance - 0.5) * CHUNK_SIDE;

    view->status.current = index;
    view->has_focus = true;
    view->focus = change->focus.top;
    diff_worker_find_viewpoint(view->worker, viewpoint_target(change), reach);
}

static double distance_to(BlockPos pos, DiffPlace place)
{
    const double x = fmax(fmax((double)place.min.x - pos.x, (double)pos.x - place.max.x), 0);
    const double z = fmax(fmax((double)place.min.z - pos.z, (double)pos.z - place.max.z), 0);

    return hypot(x, z);
}

/* Edits reorder the list, so the present change is found again by its place. Of two that hold that
 * place, the smaller wins. */
static int find_current(const DiffView *view, const Session *session)
{
    const BlockPos pos = view->has_focus ? view->focus : sim_block_of(rig_eye(&session->rig));
    double least = NEARBY_BLOCKS;
    int found = NO_CHANGE;

    for (size_t i = 0; i < view->list->count; i++) {
        const Change *change = &view->list->items[i];
        const double distance = distance_to(pos, change->place);

        if (chunk_pos_equal(change->focus.pos, chunk_of_column(pos.x, pos.z))) {
            return (int)i;
        }
        if (distance <= least) {
            least = distance;
            found = (int)i;
        }
    }
    return found;
}

static void move_camera(Session *session, Camera camera)
{
    const Placement *start = &session->launch->start;

    if (session->launch->screenshot && start->has_look) {
        camera.yaw = start->yaw;
        camera.pitch = start->pitch;
    }
    session->rig = rig_at(camera.position, camera.yaw, camera.pitch, MODE_FLY);
}

static bool take_news(DiffView *view, Session *session, Error *error)
{
    DiffNews news;

    diff_worker_poll(view->worker, &news);
    view->status.scanned = news.scanned;
    if (news.has_viewpoint) {
        move_camera(session, news.viewpoint);
    }
    if (news.list) {
        free(view->list);
        view->status.list = view->list = news.list;
        view->status.scan = news.scan;
        view->status.current = find_current(view, session);
        if (view->starts_at_first && news.list->count > 0) {
            go_to(view, session, 0);
        }
        view->starts_at_first = false;
    }
    if (news.failed) {
        *error = news.failure;
    }
    return !news.failed;
}

static bool wait_for_news(DiffView *view, Session *session, Error *error)
{
    diff_worker_wait(view->worker);
    return take_news(view, session, error);
}

/* A picture's camera must be in place before its blocks load: first the list, then the viewpoint.
 */
static bool place_for_picture(DiffView *view, Session *session, Error *error)
{
    if (!wait_for_news(view, session, error)) {
        return false;
    }
    if (view->list->count == 0) {
        (void)error_set(&session->warning,
                        "nothing differs between %s and %s in the %s columns compared",
                        view->status.labels[BEFORE], view->status.labels[AFTER],
                        text_count(view->status.scan.columns).text);
    }
    return wait_for_news(view, session, error);
}

static bool start(void *state, Session *session, Error *error)
{
    DiffView *view = state;

    if (!session->launch->diff) {
        return true;
    }
    if ((!view->other && !open_sides(view, session, error)) ||
        !start_comparing(view, session, error)) {
        return false;
    }
    if (session->launch->screenshot && view->starts_at_first &&
        !place_for_picture(view, session, error)) {
        stop(view);
        return false;
    }
    return true;
}

static void close_sides(void *state)
{
    DiffView *view = state;

    source_destroy(view->other);
    watch_destroy(view->watch);
}

static void show_problem(DiffView *view, const Error *error)
{
    view->problem = with_advice(error);
    report_message("warning", view->problem.message);
}

/* After a mistake in the config, the old one is still compared. */
static void reload_other(DiffView *view, Session *session, double seconds)
{
    const char *label = view->status.labels[!view->status.shown];
    Error error;

    view->since_poll += seconds;
    if (!view->watch || view->since_poll < POLL_SECONDS) {
        return;
    }
    view->since_poll = 0;
    if (!watch_poll(view->watch)) {
        return;
    }
    Source *source = source_of(watch_load(view->watch, &error), &error);

    if (source) {
        stop(view);
        source_destroy(view->other);
        view->other = source;
    }
    if (!source || !start_comparing(view, session, &error)) {
        show_problem(view, &error);
        return;
    }
    view->problem = (Error){0};
    session_notice(session, "Reloaded %s", label);
    report_message("reloaded", label);
}

static void step_through(DiffView *view, Session *session, int direction)
{
    const int count = view->list ? (int)view->list->count : 0;
    const int current = view->status.current;

    if (!view->list) {
        view->starts_at_first = true;
        session_notice(session, "Still comparing; the first change will come up");
    } else if (count == 0) {
        session_notice(session, "%s", diff_hud_title(&view->status).text);
    } else if (current == NO_CHANGE) {
        go_to(view, session, direction > 0 ? 0 : count - 1);
    } else {
        go_to(view, session, (current + direction + count) % count);
    }
}

static bool is_moving(const PlayerControls *controls)
{
    const bool *asked = controls->asked;

    return asked[ACTION_FORWARD] || asked[ACTION_BACKWARD] || asked[ACTION_LEFT] ||
           asked[ACTION_RIGHT] || asked[ACTION_UP] || asked[ACTION_DOWN];
}

static void note_aim(DiffView *view, const Session *session)
{
    const DiffNames *names = diff_worker_names(view->worker);
    const Camera camera = session_camera(session);
    DiffStatus *status = &view->status;
    ChangeRun run = {0};
    const bool aimed =
        diff_marks_aim(view->marks, &camera, &session->world, &status->aimed_pos, &run);
    const IdMapping *mapping = run.kind == CHANGE_BIOME ? &names->biomes : &names->blocks;

    for (int side = 0; side < SIDES; side++) {
        status->aimed[side] = aimed ? mapping->names[side][run.ids[side]] : NULL;
    }
}

/* A white frame around the present change, if that is small enough to be missed. */
static void note_frame(DiffView *view, Vec3 eye)
{
    const Change *change =
        view->status.current == NO_CHANGE ? NULL : &view->list->items[view->status.current];

    view->frame = (Mark){0};
    if (!change || !view->has_focus || !viewpoint_shows_all(change)) {
        return;
    }
    const DiffPlace place = change->place;
    const double distance =
        hypot(distance_to(sim_block_of(eye), place), fmax(eye.y - place.max.y, 0));
    const float gap = (float)fmax(FRAME_GAP_BLOCKS, distance * FRAME_GAP_PER_DISTANCE);

    view->frame = (Mark){.corner = place.min,
                         .low = {-gap, -gap, -gap},
                         .high = {(float)(place.max.x - place.min.x + 1) + gap,
                                  (float)(place.max.y - place.min.y + 1) + gap,
                                  (float)(place.max.z - place.min.z + 1) + gap},
                         .line = {255, 255, 255, 230}};
}

/* Returns whether a loaded chunk is still to be compared. */
static bool update_marks(DiffView *view, Session *session)
{
    const bool waiting =
        diff_marks_update(view->marks, view->worker, session->stream,
                          session_camera(session).position, session->settings->distance);

    view->status.cut_at = diff_marks_cut_at(view->marks);
    note_aim(view, session);
    note_frame(view, rig_eye(&session->rig));
    return waiting;
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    DiffView *view = state;
    const int direction =
        controls->asked[ACTION_NEXT_CHANGE] - controls->asked[ACTION_PREVIOUS_CHANGE];
    Error error;

    reload_other(view, session, seconds);
    if (!view->worker) {
        return;
    }
    view->starts_at_first = view->starts_at_first && !is_moving(controls);
    if (!take_news(view, session, &error)) {
        show_problem(view, &error);
    }
    if (direction != 0) {
        step_through(view, session, direction);
    }
    (void)update_marks(view, session);
}

static bool finish_loading(void *state, Session *session, Error *error)
{
    DiffView *view = state;

    for (bool waiting = view->worker != NULL; waiting;) {
        if (!wait_for_news(view, session, error)) {
            return false;
        }
        waiting = update_marks(view, session);
    }
    return true;
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const DiffView *view = state;

    (void)session;
    if (view->worker) {
        diff_marks_show(view->marks, &scene->marks);
        marks_add(&scene->marks, (MarkList){&view->frame, view->frame.line[3] > 0, .through = true,
                                            .in_photo = true});
    }
}

static void draw_hud(void *state, Session *session, UiCanvas *canvas)
{
    const DiffView *view = state;

    (void)session;
    if (view->other) {
        diff_hud_draw(&view->status, canvas);
    }
}

const DiffStatus *diff_module_status(const void *state)
{
    return &((const DiffView *)state)->status;
}

const SessionModule DIFF_MODULE = {
    .state_size = sizeof(DiffView),
    .start = start,
    .stop = stop,
    .close = close_sides,
    .step = step,
    .finish_loading = finish_loading,
    .show = show,
    .hud = draw_hud,
};
