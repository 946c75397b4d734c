/* Which job a worker does next. */
#ifndef OROGEN_VIEW_STREAM_SCHEDULE_H
#define OROGEN_VIEW_STREAM_SCHEDULE_H

#include "view/stream/tile_map.h"

typedef enum {
    JOB_NONE,
    JOB_LOAD, /* a tile */
    JOB_MESH, /* a chunk */
} StreamJobKind;

typedef struct {
    StreamJobKind kind;
    ChunkPos pos;    /* of the chunk, or of the tile's corner */
    uint64_t ticket; /* the result counts only if the tile still has this one */
} StreamJob;

/* Finds the job that matters most, and marks it as under way with `ticket`. */
StreamJob schedule_claim(TileMap *map, bool urgent_only, uint64_t ticket);

/* Both take over the result, and free it if it is no longer wanted. NULL puts the job back. */
void schedule_deliver_tile(TileMap *map, const StreamJob *job, PackedChunk *chunks);
void schedule_deliver_mesh(TileMap *map, const StreamJob *job, ChunkMesh *mesh);

#endif
