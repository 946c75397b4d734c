/* Threads that build tiles. All of these functions are for one thread, the owner's. */
#ifndef OROGEN_VIEW_SCENERY_FAR_CREW_H
#define OROGEN_VIEW_SCENERY_FAR_CREW_H

#include "view/scenery/far/builder.h"

enum {
    FAR_BACKLOG = 16 /* tiles in the making or waiting to be taken, at most */
};

typedef struct FarCrew FarCrew;

/* `land` must outlive the crew. It has at least one thread, and no more than a Team can. */
FarCrew *far_crew_create(const FarLand *land, int threads, Error *error);
void far_crew_destroy(FarCrew *crew); /* accepts NULL */

/* Replaces the list of work, which is done in order. Tiles already begun are not built again. */
void far_crew_order(FarCrew *crew, const FarSquare *squares, int count);

/* Hands over the finished tiles, for free(), and returns how many. */
int far_crew_take(FarCrew *crew, FarTile *out[FAR_BACKLOG]);

/* Waits until there is a tile to take, no work is left, or a tile has failed. */
void far_crew_wait(FarCrew *crew);

/* Fails once any tile has failed, after which no other is begun. */
bool far_crew_check(FarCrew *crew, Error *error);

#endif
