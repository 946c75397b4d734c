/* Repairs damaged files, and keeps a backup of each. */
#ifndef OROGEN_GEN_WORLD_REPAIR_REPAIR_H
#define OROGEN_GEN_WORLD_REPAIR_REPAIR_H

#include "gen/world/repair/damage.h"
#include "gen/world/source/source.h"

#define DAMAGED_FOLDER "damaged"

/* Assesses Damage.region again under its lock, copies the file into DAMAGED_FOLDER, and then
 * replaces it in one atomic step. If the index is unreadable, the area of `job`, which may be NULL,
 * decides which chunks to regenerate. */
bool repair_region(const Source *source, const LastJob *job, Damage *damage, Error *error);

/* Moves an optional file from the world's top folder into DAMAGED_FOLDER. */
bool repair_by_removal(const World *world, const char *name, Damage *damage, Error *error);

#endif
