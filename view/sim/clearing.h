/* Moves a player who would start in a tree to the nearest place that is clear of it. */
#ifndef OROGEN_VIEW_SIM_CLEARING_H
#define OROGEN_VIEW_SIM_CLEARING_H

#include "gen/world/source/source.h"
#include "view/render/scene/camera.h"

typedef struct {
    Vec3 eye;
    double yaw, pitch;
    bool standing; /* on the ground; otherwise in the air */
} Viewpoint;

/* What makes a place unfit. */
typedef enum {
    CLEAR_BODY,  /* a log or leaves where the player's body is */
    CLEAR_REACH, /* or within a block of it, since a tree's mesh overhangs its blocks */
    CLEAR_VIEW,  /* or filling the view from close by */
} Clearance;

/* Leaves a fit viewpoint exactly as it is, and never turns one. Otherwise a standing player goes to
 * the nearest ground with a clear view. One in the air, or with no such ground nearby, rises until
 * the view is clear, and is then not standing. Fails only if memory runs out. */
bool clearing_find(const Source *source, Clearance clearance, Viewpoint *view, Error *error);

#endif
