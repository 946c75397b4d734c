#include "view/app/bench.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/args/output.h"
#include "common/os/process.h"
#include "view/app/bench_report.h"
#include "view/app/game.h"

#define STEP_SECONDS (1.0 / 60)
#define MILLISECONDS 1000.0
#define CRUISE_HEIGHT 30.0 /* blocks above the ground */
#define CRUISE_PITCH (-15.0)
#define EAST 90.0
/* With less of the view loaded, frames would be cheaper than they should be. */
#define LOADED_MIN 0.9F
/* Modules do not report their progress, so the flight waits for them every so many blocks. */
#define CATCH_UP_BLOCKS 256.0

enum {
    EDIT_FRAMES_MAX = 60,
    PASS_FRAMES = 4, /* over which the time of each pass is averaged */
};

typedef struct {
    Game *game;
    Window *window;      /* or NULL */
    double swap_seconds; /* of the last frame */
    Vec3 start;
    double caught_up_x; /* where the view was last complete */
    FrameInput input;
    BenchResult result;
} BenchRun;

static void show_in_window(BenchRun *bench)
{
    double began = clock_now();

    game_present(bench->game);
    window_show_frame(bench->window, false);
    renderer_finish(bench->game->renderer);
    bench->swap_seconds = clock_now() - began;
}

static bool draw(BenchRun *bench, double seconds, Error *error)
{
    UiInput *ui = &bench->input.ui;

    if (bench->window) {
        const UiInput *polled = &window_poll(bench->window)->ui;

        ui->width = polled->width;
        ui->height = polled->height;
    }
    ui->seconds = seconds;
    if (!game_frame(bench->game, &bench->input, error)) {
        return false;
    }
    renderer_finish(bench->game->renderer);
    if (bench->window) {
        show_in_window(bench);
    }
    return true;
}

/* The path runs straight east, or west where it would leave the world, and follows the ground. */
static bool move_to_frame(BenchRun *bench, int frame, Error *error)
{
    const LaunchOptions *launch = bench->game->launch;
    Session *session = bench->game->session;
    double sign = bench->start.x + launch->bench_blocks > WORLD_LIMIT ? -1 : 1;
    Vec3 eye = bench->start;

    if (launch->bench_blocks == 0 && launch->start.has_look) {
        return true; /* a still view, as the command line gave it */
    }
    eye.x += sign * launch->bench_blocks * frame / (launch->bench_frames - 1);
    if (!ground_surface_y(session->ground, eye.x, eye.z, &eye.y, error)) {
        return false;
    }
    eye.y += CRUISE_HEIGHT;
    session->rig = rig_at(eye, sign * EAST, CRUISE_PITCH, MODE_FLY);
    return true;
}

static bool load_view(BenchRun *bench, double *seconds, Error *error)
{
    double began = clock_now();
    bool loaded = session_load_view(bench->game->session, bench->game->renderer, error);

    bench->caught_up_x = rig_eye(&bench->game->session->rig).x;
    *seconds += clock_now() - began;
    return loaded;
}

static void record_memory(BenchRun *bench, BenchStage stage)
{
    RenderStats stats = renderer_stats(bench->game->renderer);

    bench->result.memory[stage] =
        (MemoryUse){.resident = process_resident_bytes(),
                    .allocated = process_heap_bytes(),
                    .meshes = (double)stats.mesh_bytes,
                    .mesh_buffers = (double)stats.buffer_bytes,
                    .chunks = (double)stream_counters(bench->game->session->stream).chunk_bytes};
}

/* This frame is not timed, because the driver compiles its shaders during the first one. */
static bool measure_memory(BenchRun *bench, BenchStage stage, Error *error)
{
    BenchResult *result = &bench->result;

    if (!load_view(bench, stage == STAGE_START ? &result->load_seconds : &result->wait_seconds,
                   error) ||
        !draw(bench, 0, error)) {
        return false;
    }
    record_memory(bench, stage);
    return true;
}

static bool measure_frame(BenchRun *bench, int frame, double seconds, Error *error)
{
    const Game *game = bench->game;
    double *const *series = bench->result.series;
    double began = clock_now();

    if (!draw(bench, seconds, error)) {
        return false;
    }
    RenderStats stats = renderer_stats(game->renderer);

    series[SERIES_FRAME_MS][frame] = (clock_now() - began) * MILLISECONDS;
    series[SERIES_MAIN_THREAD_MS][frame] =
        (game->own_time.seconds + stats.cull_seconds) * MILLISECONDS;
    series[SERIES_MAIN_THREAD_CPU_MS][frame] =
        (game->own_time.cpu_seconds + stats.cull_seconds) * MILLISECONDS;
    series[SERIES_DRAW_CALLS][frame] = stats.draw_calls + 1; /* the interface takes one */
    series[SERIES_TRIANGLES][frame] = (double)stats.triangles;
    series[SERIES_MESH_BYTES][frame] = (double)stats.mesh_bytes;
    series[SERIES_MISSING_PERCENT][frame] = 100 * (1 - session_loaded(game->session));
    bench->result.game_seconds += fmin(seconds, GAME_STEP_SECONDS_MAX);
    return true;
}

static bool catch_up(BenchRun *bench, Error *error)
{
    const Session *session = bench->game->session;
    bool behind = session_loaded(session) < LOADED_MIN;

    bench->result.waits += behind;
    return (!behind && fabs(rig_eye(&session->rig).x - bench->caught_up_x) < CATCH_UP_BLOCKS) ||
           load_view(bench, &bench->result.wait_seconds, error);
}

/* Flies the aircraft at full boost in real time, and never waits for streaming. */
static bool fly_aircraft(BenchRun *bench, Error *error)
{
    int frames = bench->game->launch->bench_frames;

    bench->input.controls.move = (PlayerInput){.forward = 1, .fast = true};
    if (!measure_memory(bench, STAGE_START, error)) {
        return false;
    }
    double before = clock_now();

    for (int frame = 0; frame < frames; frame++) {
        clock_sleep(before + STEP_SECONDS - clock_now());

        double now = clock_now();

        if (!measure_frame(bench, frame, now - before, error)) {
            return false;
        }
        before = now;
        if (frame == frames / 2) {
            record_memory(bench, STAGE_MIDDLE);
        }
    }
    return measure_memory(bench, STAGE_END, error);
}

static bool fly_path(BenchRun *bench, Error *error)
{
    int frames = bench->game->launch->bench_frames;

    for (int frame = 0; frame < frames; frame++) {
        if (!move_to_frame(bench, frame, error) ||
            (frame == 0 && !measure_memory(bench, STAGE_START, error)) ||
            !measure_frame(bench, frame, STEP_SECONDS, error) || !catch_up(bench, error) ||
            (frame == frames / 2 && !measure_memory(bench, STAGE_MIDDLE, error))) {
            return false;
        }
    }
    return measure_memory(bench, STAGE_END, error);
}

static void add_pass_time(BenchResult *result, PassTime time)
{
    int index = 0;

    while (index < result->pass_count && strcmp(result->passes[index].name, time.name) != 0) {
        index++;
    }
    if (index < (int)(sizeof result->passes / sizeof *result->passes)) {
        result->pass_count = max_int(result->pass_count, index + 1);
        result->passes[index].name = time.name;
        result->passes[index].seconds += time.seconds / PASS_FRAMES;
    }
}

/* In frames of their own, because waiting for each pass slows a frame down. */
static bool measure_passes(BenchRun *bench, Error *error)
{
    Renderer *renderer = bench->game->renderer;

    renderer_time_passes(renderer, true);
    for (int frame = 0; frame < PASS_FRAMES; frame++) {
        PassTime times[PASS_TIMES_MAX];

        if (!draw(bench, STEP_SECONDS, error)) {
            return false;
        }
        for (int i = 0, count = renderer_pass_times(renderer, times); i < count; i++) {
            add_pass_time(&bench->result, times[i]);
        }
        if (bench->window) {
            add_pass_time(&bench->result, (PassTime){"swap", bench->swap_seconds});
        }
    }
    renderer_time_passes(renderer, false);
    return true;
}

/* Draws a frame in which no time passes, and reads it back. */
static bool draw_still(BenchRun *bench, RgbaImage *out, Error *error)
{
    *out = (RgbaImage){0};
    return draw(bench, 0, error) && renderer_read(bench->game->renderer, out, error);
}

/* Looks down on a block in the air, changes it, and counts frames until the pixels change. */
static bool measure_edit(BenchRun *bench, Error *error)
{
    const int drop = 4; /* blocks from the eyes */
    Session *session = bench->game->session;
    Vec3 eye = rig_eye(&session->rig);
    BlockPos pos = sim_block_at((double[]){eye.x, fmin(eye.y, session->world.height - 1), eye.z});
    RgbaImage before = {0};

    session->rig =
        rig_at((Vec3){pos.x + 0.5, pos.y + drop, pos.z + 0.5}, 0, -PLAYER_PITCH_LIMIT, MODE_FLY);
    bench->game->hud_hidden = true;

    bool ok = session_load_view(session, bench->game->renderer, error) &&
              draw_still(bench, &before, error) &&
              stream_set_block(session->stream, pos, BLOCK_GLOWSTONE, error);

    for (int frame = 1; ok && !bench->result.edit_frames && frame <= EDIT_FRAMES_MAX; frame++) {
        RgbaImage after;

        ok = draw_still(bench, &after, error);
        if (ok && after.width == before.width && after.height == before.height &&
            memcmp(before.pixels, after.pixels, (size_t)after.width * (size_t)after.height * 4) !=
                0) {
            bench->result.edit_frames = frame;
        }
        free(after.pixels);
    }
    free(before.pixels);
    return ok;
}

static bool measure(BenchRun *bench, Error *error)
{
    Session *session = bench->game->session;

    bench->game->settings.autosave = 0;
    bench->start = rig_eye(&session->rig);
    if (!(session->rig.piloting ? fly_aircraft : fly_path)(bench, error)) {
        return false;
    }
    Vec3 end = rig_eye(&session->rig);

    bench->result.blocks = hypot(end.x - bench->start.x, end.z - bench->start.z);
    bench->input.controls = (PlayerControls){0};
    bench->result.width = bench->input.ui.width;
    bench->result.height = bench->input.ui.height;
    if (!measure_passes(bench, error) ||
        (session_shows_blocks(session) && !measure_edit(bench, error))) {
        return false;
    }
    StreamCounters counters = stream_counters(session->stream);

    bench->result.chunks_loaded = counters.chunks_loaded;
    bench->result.meshes_built = counters.meshes_built;
    return true;
}

/* The memory freed here is the game's own, since the renderer and the driver stay alive. */
static void close_game(BenchRun *bench)
{
    double before = process_heap_bytes();

    game_destroy(bench->game);
    bench->result.own_bytes = before - process_heap_bytes();
}

bool bench_run(const LaunchOptions *launch, Renderer *renderer, Window *window, Error *error)
{
    double *values = calloc((size_t)launch->bench_frames * SERIES_COUNT, sizeof *values);
    BenchRun bench = {.window = window,
                      .input.ui = {.width = launch->width, .height = launch->height, .scale = 1},
                      .result = {.launch = launch, .device = renderer_device(renderer)}};

    if (!values) {
        return error_no_memory(error);
    }
    for (BenchSeries series = 0; series < SERIES_COUNT; series++) {
        bench.result.series[series] = values + (size_t)launch->bench_frames * series;
    }
    bench.game = game_create(launch, renderer, error);

    bool measured = bench.game && measure(&bench, error);

    close_game(&bench);

    cJSON *report = measured ? bench_report(&bench.result) : NULL;

    free(values);
    return measured && (report ? output_json(report, error) : error_no_memory(error));
}
