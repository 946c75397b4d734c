/* How a session's simulation reaches its world: as blocks, or as the generator's smooth ground. */
#ifndef OROGEN_VIEW_APP_SESSION_WORLD_H
#define OROGEN_VIEW_APP_SESSION_WORLD_H

#include "view/app/session.h"

/* Makes `session->world` suit the present source and settings. */
void session_link_world(Session *session);

/* The same world, for the block editor: its small edits are listed in `session->edited`. */
SimWorld session_edited_world(const Session *session);

/* The biome of the column that holds `pos`. Fails where its blocks are not loaded yet. */
bool session_biome(const Session *session, BlockPos pos, BiomeId *out);

/* stream_surface() of a session, as a callback. */
const ChunkSurface *session_surface(void *session, ChunkPos pos);

#endif
