/* The insides of the public library's world. */
#ifndef OROGEN_GEN_API_WORLD_H
#define OROGEN_GEN_API_WORLD_H

#include "gen/api/tables.h"
#include "gen/api/workspace.h"

struct orogen_world {
    Source *source; /* reports missing chunks, and is watched by no monitor, as calls share it */
    orogen_info info;
    WorldTables tables;
    WorkspacePool *workspaces;
};

#endif
