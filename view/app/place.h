/* Where the player is put when a world opens. */
#ifndef OROGEN_VIEW_APP_PLACE_H
#define OROGEN_VIEW_APP_PLACE_H

#include "view/app/session.h"

/* Sets the rig and the time of day: from `placement`, or else as the world's player left them, or
 * else for a start on dry land. */
bool place_player(Session *session, const Placement *placement, Error *error);

/* The y of the surface of the generated ground or water. */
bool place_ground(const Source *source, double x, double z, double *y, Error *error);

#endif
