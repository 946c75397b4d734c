#include "view/app/session_world.h"

#include <math.h>

#include "view/app/session_edit.h"

static bool get_block(void *context, BlockPos pos, BlockId *out)
{
    const Session *session = context;
    PlaceState state = stream_block(session->stream, pos, out);

    return state == PLACE_LOADED || state == PLACE_DAMAGED || state == PLACE_UNREADABLE;
}

static bool set_block(void *context, BlockPos pos, BlockId block)
{
    const Session *session = context;
    Error ignored; /* water just stops there */

    return stream_set_block(session->stream, pos, block, &ignored);
}

static void list_edited(Session *session, BlockPos pos)
{
    if (session->edited_count < SESSION_EDITS_MAX) {
        session->edited[session->edited_count++] = pos;
    }
}

static bool apply_click(void *context, const ClickPlan *plan)
{
    Session *session = context;
    Edit edits[CLICK_CHANGES];
    Error ignored; /* the editor has its own message */

    for (int i = 0; i < plan->count; i++) {
        edits[i] = (Edit){plan->changes[i].pos, plan->changes[i].pos, plan->changes[i].block};
    }
    /* The plan was made from blocks that an edit under way may yet change. */
    if (stream_is_editing(session->stream) ||
        !stream_fill(session->stream, edits, plan->count, &ignored)) {
        return false;
    }
    for (int i = 0; i < plan->count; i++) {
        list_edited(session, edits[i].min);
    }
    return true;
}

/* Lists the blocks of a step that is no larger than a click. Water ignores larger edits. */
static void list_small_step(Session *session, const PatchSet *step)
{
    const int first = session->edited_count;
    int blocks = 0;

    for (int i = 0; i < patch_set_count(step) && blocks <= CLICK_CHANGES; i++) {
        const ChunkPatch *patch = patch_set_at(step, i);

        for (size_t run = 0; run < patch_run_count(patch); run++) {
            BlockPos pos = patch_run_position(patch, patch_runs(patch)[run]);

            for (int left = patch_runs(patch)[run].length; left > 0; left--, pos.y++, blocks++) {
                list_edited(session, pos);
            }
        }
    }
    session->edited_count = blocks <= CLICK_CHANGES ? session->edited_count : first;
}

static const char *replay_step(void *context, bool redo)
{
    Session *session = context;
    const PatchSet *step = stream_next_step(session->stream, redo);

    if (!stream_replay_step(session->stream, redo, &session->refusal)) {
        session->refusal = refusal_for_player(&session->refusal);
        return session->refusal.message;
    }
    list_small_step(session, step);
    return NULL;
}

static GroundLevels levels_at(const Session *session, double x, double z)
{
    return session->ground && !session->launch->tree ? ground_at(session->ground, x, z)
                                                     : (GroundLevels){0};
}

static bool get_water_or_air(void *session, BlockPos pos, BlockId *out)
{
    *out = pos.y < levels_at(session, pos.x + 0.5, pos.z + 0.5).water ? BLOCK_WATER : BLOCK_AIR;
    return true;
}

static double smooth_floor(void *session, double x, double z)
{
    return levels_at(session, x, z).land;
}

bool session_biome(const Session *session, BlockPos pos, BiomeId *out)
{
    if (session_shows_blocks(session)) {
        return stream_biome(session->stream, pos, out);
    }
    return session->ground && ground_biome(session->ground, pos.x, pos.z, out);
}

const ChunkSurface *session_surface(void *session, ChunkPos pos)
{
    return stream_surface(((Session *)session)->stream, pos);
}

static double highest_surface(void *context, double x, double z)
{
    const Session *session = context;
    BlockPos pos = sim_block_of((Vec3){x, 0, z});
    const ChunkSurface *surface = stream_surface(session->stream, chunk_of_column(pos.x, pos.z));

    if (!surface || !session_shows_blocks(session)) {
        GroundLevels levels = levels_at(session, x, z);

        return fmax(levels.land, levels.water);
    }
    int at = column_index(pos.x, pos.z);
    const BlockInfo *top = &session->world.blocks->info[surface->top[at]];
    bool plant = top->kind == BLOCK_KIND_PLANT && !top->waterlogged;

    return surface->top_y[at] + !plant;
}

void session_link_world(Session *session)
{
    const Config *config = session_config(session);
    bool blocks = session_shows_blocks(session);

    session->world = (SimWorld){.blocks = &config->blocks,
                                .height = config->height,
                                .context = session,
                                .get = blocks ? get_block : get_water_or_air,
                                .set = set_block,
                                .floor = blocks ? NULL : smooth_floor,
                                .top = highest_surface};
}

SimWorld session_edited_world(const Session *session)
{
    SimWorld world = session->world;

    world.apply = apply_click;
    world.replay = replay_step;
    return world;
}
