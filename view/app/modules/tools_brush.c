/* Strokes: when and where a held button makes the brush touch the world. */
#include <string.h>

#include "view/app/modules/tools.h"
#include "view/app/session_edit.h"
#include "view/app/session_world.h"

#define DAB_SECONDS 0.12
#define FIRST_DAB_SECONDS 0.25 /* longer than a click, which is then a single dab */

static BrushDab dab_at(ToolsModule *tools, BlockPos centre)
{
    const Config *config = session_config(tools->session);
    BiomeId biome = 0;

    (void)session_biome(tools->session, centre, &biome);
    return (BrushDab){.config = config,
                      .centre = centre,
                      .radius = tools->radius,
                      .block = hotbar_held(&tools->session->editor.hotbar),
                      .level = tools->stroke.start.pos.y,
                      .biome = &config->biomes[biome < config->biome_count ? biome : 0],
                      .species = tools->tool == TOOL_TREES && tools->species
                                     ? &config->species[tools->species - 1]
                                     : NULL,
                      .remainders = &tools->remainders};
}

static bool is_loaded(const SimWorld *world, Cuboid box)
{
    bool loaded = true;
    BlockId block;

    for (int i = 0; i < 4; i++) {
        const BlockPos corner = {i % 2 ? box.min.x : box.max.x, 0, i / 2 ? box.min.z : box.max.z};

        loaded = loaded && sim_world_get(world, corner, &block);
    }
    return loaded;
}

static bool apply_dab(ToolsModule *tools, BlockPos centre, Error *error)
{
    BrushFunction *brush = EDIT_TOOLS[tools->tool].buttons[tools->stroke.button].brush;
    BrushDab dab = dab_at(tools, centre);
    BlockGrid blocks = {0};
    BlockGrid changes = {0};

    if (!is_loaded(&tools->session->world, brush_bounds(&dab))) {
        return error_set(error, "the brush is too near the edge of the loaded land; move closer");
    }
    dab.seed = random_next(&tools->random);

    const bool ok = tools_read(tools->session, brush_bounds(&dab), &blocks, error) &&
                    brush_apply(brush, &dab, &blocks, &changes, error) &&
                    tools_paste(tools->session, &changes, error);

    if (ok && !changes.box.cells && brush == brush_plant_trees && tools->stroke.dabs == 0) {
        session_notice(tools->session, "Trees need dry, gentle soil, away from other trees");
    }
    grid_free(&blocks);
    grid_free(&changes);
    return ok;
}

static bool has_same_view(const Player *a, const Player *b)
{
    return a->yaw == b->yaw && a->pitch == b->pitch && a->position[0] == b->position[0] &&
           a->position[1] == b->position[1] && a->position[2] == b->position[2];
}

/* In a stroke the brush must not follow what it has just built, or it would creep towards the eye.
 * So a sphere keeps its distance, and a disc its column until the view moves. */
static bool find_centre(const ToolsModule *tools, BlockPos *out)
{
    const BrushStroke *stroke = &tools->stroke;
    const Session *session = tools->session;
    const Player *player = &session->rig.player;
    const bool sphere = EDIT_TOOLS[tools->tool].shape == TOOL_SHAPE_SPHERE;

    if (!stroke->active || (!sphere && !has_same_view(player, &stroke->viewer))) {
        *out = tools->aim.pos;
        return tools->aiming;
    }
    *out = stroke->centre;
    if (!sphere) {
        out->y = preview_ground(&session->world, *out);
    } else if (!has_same_view(player, &stroke->viewer)) {
        const Vec3 eye = player_eye(player);
        const double distance = stroke->start.distance;
        double along[3];

        player_direction(player, along);
        *out = sim_block_of((Vec3){eye.x + along[0] * distance, eye.y + along[1] * distance,
                                   eye.z + along[2] * distance});
    }
    return out->y >= 0 && out->y < session->world.height;
}

void tools_end_stroke(ToolsModule *tools)
{
    if (tools->stroke.active) {
        tools->stroke.active = false;
        session_end_stroke(tools->session);
    }
}

static void begin_stroke(ToolsModule *tools, int button)
{
    tools_end_stroke(tools);
    if (!EDIT_TOOLS[tools->tool].buttons[button].brush) {
        return;
    }
    if (!tools->aiming) {
        session_notice(tools->session, "Aim at land that is near enough to be made of blocks");
        return;
    }
    tools->stroke = (BrushStroke){.active = true,
                                  .button = button,
                                  .start = tools->aim,
                                  .centre = tools->aim.pos,
                                  .viewer = tools->session->rig.player};
    session_begin_stroke(tools->session);
}

static void continue_stroke(ToolsModule *tools, double seconds)
{
    BrushStroke *stroke = &tools->stroke;
    BlockPos centre;
    Error error;

    stroke->wait -= seconds;
    if (stroke->wait > 0 || session_is_editing(tools->session)) {
        return;
    }
    if (find_centre(tools, &centre)) {
        if (!apply_dab(tools, centre, &error)) {
            tools_report(tools->session, &error);
        }
        stroke->centre = centre;
        stroke->viewer = tools->session->rig.player;
    }
    stroke->wait = stroke->dabs++ ? DAB_SECONDS : FIRST_DAB_SECONDS;
}

static void draw_preview(ToolsModule *tools)
{
    const SimWorld *world = &tools->session->world;
    BlockPos centre;

    if (!find_centre(tools, &centre)) {
        return;
    }
    const BrushDab dab = dab_at(tools, centre);
    const Color color = is_loaded(world, brush_bounds(&dab)) ? TOOL_COLOR : TOOL_COLOR_REFUSED;

    if (EDIT_TOOLS[tools->tool].shape == TOOL_SHAPE_SPHERE) {
        preview_sphere(&tools->preview, centre, tools->radius, color);
    } else {
        preview_disc(&tools->preview, world, centre, tools->radius, color);
    }
}

void tools_step_brush(ToolsModule *tools, const PlayerControls *controls, double seconds)
{
    const bool *asked = controls->asked;
    const bool held[TOOL_BUTTONS] = {controls->edit.breaking, controls->placing};
    const BrushStroke *stroke = &tools->stroke;

    tools->radius = clamp_int(tools->radius + asked[ACTION_LARGER] - asked[ACTION_SMALLER],
                              BRUSH_RADIUS_MIN, BRUSH_RADIUS_MAX);
    if (asked[ACTION_UNDO] || asked[ACTION_REDO]) {
        memset(&tools->remainders, 0, sizeof tools->remainders);
        tools_end_stroke(tools);
    }
    if (asked[ACTION_BREAK] || asked[ACTION_PLACE]) {
        begin_stroke(tools, !asked[ACTION_BREAK]);
    }
    /* A click that is over within one frame still makes its dab. */
    if (stroke->active && (held[stroke->button] || stroke->dabs == 0)) {
        continue_stroke(tools, seconds);
    }
    if (!held[stroke->button] && stroke->dabs > 0) {
        tools_end_stroke(tools);
    }
    draw_preview(tools);
}
