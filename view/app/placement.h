/* Where the player is put when a world opens. */
#ifndef OROGEN_VIEW_APP_PLACEMENT_H
#define OROGEN_VIEW_APP_PLACEMENT_H

#include "view/app/session.h"

/* Sets the rig and the time of day from `placement`, the saved player or a spawn point, in that
 * order of preference. The player is moved out of any tree. */
bool place_player(Session *session, const Placement *placement, Error *error);

#endif
