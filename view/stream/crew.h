/* The threads of a stream: workers that load and mesh, one that is kept free for the meshes of
 * edits, and one that saves. */
#ifndef OROGEN_VIEW_STREAM_CREW_H
#define OROGEN_VIEW_STREAM_CREW_H

#include "view/stream/state.h"

/* Its threads do nothing until it is the stream's crew. `source` must outlive it. */
Crew *crew_create(Stream *stream, const Source *source, Error *error);

/* Waits for the jobs and the save that are under way. Call it without the lock. Accepts NULL. */
void crew_destroy(Crew *crew);

#endif
