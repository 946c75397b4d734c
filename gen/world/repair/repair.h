/* Makes damaged files sound again, and keeps what they held. */
#ifndef OROGEN_GEN_WORLD_REPAIR_REPAIR_H
#define OROGEN_GEN_WORLD_REPAIR_REPAIR_H

#include "gen/world/repair/damage.h"
#include "gen/world/source/source.h"

#define DAMAGED_FOLDER "damaged"

/* Assesses Damage.region again under its lock, copies the file into DAMAGED_FOLDER, and then
 * replaces it in one atomic step. `job` may be NULL; its area stands in for an
 * index that no longer tells which chunks there were. */
bool repair_region(const Source *source, const LastJob *job, Damage *damage, Error *error);

/* Moves a file that the world can do without from its top folder into DAMAGED_FOLDER. */
bool repair_by_removal(const World *world, const char *name, Damage *damage, Error *error);

#endif
