/* The editor's tools: aims, and hands each frame to the brush or the selection. */
#include "view/app/modules/tools.h"

#define TOOL_REACH 256.0 /* blocks */

enum {
    DEFAULT_RADIUS = 5
};

static uint64_t hash_blocks(const BlockTable *blocks)
{
    uint64_t hash = 0;

    for (int id = 0; id < blocks->id_limit; id++) {
        hash = random_named(random_fork(hash, (uint64_t)id), blocks->info[id].name);
    }
    return hash;
}

static bool start(void *state, Session *session, Error *error)
{
    ToolsModule *tools = state;
    const Config *config = session_config(session);
    const uint64_t hash = hash_blocks(&config->blocks);

    (void)error;
    if (!tools->session) {
        tools->radius = DEFAULT_RADIUS;
        tools->random = (Random){config->seed};
    }
    if (hash != tools->blocks_hash) {
        tools_clear_clipboard(&tools->clipboard);
    }
    tools->session = session;
    tools->blocks_hash = hash;
    tools->species = tools->species <= config->species_count ? tools->species : 0;
    tools->aiming = false;
    session->editor.suspended = tools->tool != TOOL_BLOCK;
    return true;
}

static void stop(void *state)
{
    tools_end_stroke(state);
}

static void close_tools(void *state)
{
    ToolsModule *tools = state;

    tools_clear_clipboard(&tools->clipboard);
    buffer_free(&tools->form.files);
}

/* Tools aim through plants, and those that work on the ground through trees too. */
static bool get_aimable(void *context, BlockPos pos, BlockId *out)
{
    const ToolsModule *tools = context;
    const SimWorld *world = &tools->session->world;
    const bool loaded = sim_world_get(world, pos, out);
    const BlockInfo *info = &world->blocks->info[*out];

    if (EDIT_TOOLS[tools->tool].shape == TOOL_SHAPE_DISC ? !block_is_ground(info)
                                                         : info->kind == BLOCK_KIND_PLANT) {
        *out = BLOCK_AIR;
    }
    return loaded;
}

static void aim(ToolsModule *tools)
{
    const Player *player = &tools->session->rig.player;
    const Vec3 eye = player_eye(player);
    SimWorld world = tools->session->world;
    double direction[3];

    world.context = tools;
    world.get = get_aimable;
    player_direction(player, direction);
    tools->aiming =
        ray_cast(&world, (double[]){eye.x, eye.y, eye.z}, direction, TOOL_REACH, &tools->aim);
}

static void step(void *state, Session *session, const PlayerControls *controls, double seconds)
{
    ToolsModule *tools = state;
    Error error;

    tools->preview.count = 0;
    tools->aiming = false;
    if (!session_can_edit(session)) {
        tools_end_stroke(tools);
        return;
    }
    if (controls->asked[ACTION_PASTE] && !tools_begin_paste(tools, &error)) {
        tools_report(session, &error);
    }
    if (tools->tool != TOOL_SELECT &&
        (controls->asked[ACTION_COPY] || controls->asked[ACTION_CUT])) {
        session_notice(session, "Select a box first: press T, and choose Select");
    }
    session->editor.suspended = tools->tool != TOOL_BLOCK;
    if (EDIT_TOOLS[tools->tool].shape == TOOL_SHAPE_NONE) {
        tools_end_stroke(tools);
    }
    if (tools->tool == TOOL_BLOCK) {
        return;
    }
    aim(tools);
    if (controls->edit.pick && tools->aiming) {
        hotbar_take(&session->editor.hotbar, session->world.blocks->info[tools->aim.block].base);
    }
    if (tools->tool == TOOL_SELECT) {
        tools_step_selection(tools, controls);
    } else {
        tools_step_brush(tools, controls, seconds);
    }
}

static void show(const void *state, const Session *session, Scene *scene)
{
    const ToolsModule *tools = state;
    const ToolPreview *ghost = &tools->clipboard.ghost;

    (void)session;
    if (tools->clipboard.pasting && tools->aiming) {
        marks_add(&scene->marks,
                  (MarkList){.marks = ghost->marks, .count = ghost->count, .through = true});
    }
    marks_add(
        &scene->marks,
        (MarkList){.marks = tools->preview.marks, .count = tools->preview.count, .through = true});
}

const SessionModule TOOLS_MODULE = {.state_size = sizeof(ToolsModule),
                                    .start = start,
                                    .stop = stop,
                                    .close = close_tools,
                                    .step = step,
                                    .show = show,
                                    .hud = tools_draw_hud,
                                    .screen_key = UI_KEY_TOOLS,
                                    .screen = tools_run_screen};
