#include "view/app/session_world.h"

#include <math.h>

static bool get_block(void *context, BlockPos pos, BlockId *out)
{
    const Session *session = context;
    PlaceState state = stream_block(session->stream, pos, out);

    return state == PLACE_LOADED || state == PLACE_DAMAGED || state == PLACE_UNREADABLE;
}

static bool set_block(void *context, BlockPos pos, BlockId block)
{
    const Session *session = context;
    Error ignored; /* the editor has its own message */

    return stream_set_block(session->stream, pos, block, &ignored);
}

static bool set_and_list(void *context, BlockPos pos, BlockId block)
{
    Session *session = context;

    if (session->edited_count == SESSION_EDITS_MAX || !set_block(session, pos, block)) {
        return false;
    }
    session->edited[session->edited_count++] = pos;
    return true;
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

    world.set = set_and_list;
    return world;
}
