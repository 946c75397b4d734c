/* The tiles around the camera, with their loading state and priority. It does no locking. A zeroed
 * map is empty. */
#ifndef OROGEN_VIEW_STREAM_TILE_MAP_H
#define OROGEN_VIEW_STREAM_TILE_MAP_H

#include <stdatomic.h>

#include "view/stream/packer.h"
#include "view/stream/stream.h"

enum {
    CHUNKS_PER_TILE = TILE_CHUNKS * TILE_CHUNKS,
    MAP_SIDE = 64, /* tiles; positions wrap, so it is wider than all that is ever held */
    MAP_TILES = MAP_SIDE * MAP_SIDE,
    MESH_SLACK = 1, /* chunks past the radius that keep their meshes, as hysteresis */
    SHOWN_SIDE_MAX = 2 * (STREAM_RADIUS_MAX + MESH_SLACK) + 1,
    READY_MESHES_MAX = 256, /* meshing pauses when this many wait to be taken */
};

/* A bit for each chunk of a tile. */
typedef uint16_t ChunkSet;

typedef struct {
    ChunkPos corner;
    double rank;     /* the lowest goes first */
    uint64_t ticket; /* of the load that is under way or done, or 0 */
    bool ahead;      /* the camera is heading for it */
    bool edited;     /* since it was loaded */
    /* CHUNKS_PER_TILE of them, or NULL. Once they are there, only the main thread changes them, so
     * it reads them without the lock. */
    PackedChunk *_Atomic chunks;

    ChunkSet wanted;  /* within the radius */
    ChunkSet claimed; /* a mesh of the present blocks is under way, ready or taken */
    ChunkSet ready;   /* it is in `meshes` */
    ChunkSet taken;
    ChunkSet shown;  /* the caller has a mesh, if only an outdated one */
    ChunkSet urgent; /* an edit changed it */
    uint64_t mesh_tickets[CHUNKS_PER_TILE];
    ChunkMesh *meshes[CHUNKS_PER_TILE];
} StreamTile;

/* What the tiles were chosen and ranked for. */
typedef struct {
    ChunkPos centre, ahead;
    int radius;
    Vec3 forward;
} StreamFocus;

typedef struct {
    StreamTile *grid[MAP_TILES];
    StreamTile *order[MAP_TILES]; /* by rank */
    int count;
    bool has_focus;
    StreamFocus focus;
    int ready_count;
    /* Shown meshes that are now out of range. They are taken before any new mesh, which bounds
     * their number. */
    ChunkPos drops[SHOWN_SIDE_MAX * SHOWN_SIDE_MAX];
    int drop_count;
} TileMap;

static inline int tile_index(ChunkPos pos)
{
    return (pos.z & (TILE_CHUNKS - 1)) * TILE_CHUNKS + (pos.x & (TILE_CHUNKS - 1));
}

static inline ChunkSet tile_bit(ChunkPos pos)
{
    return (ChunkSet)(1U << tile_index(pos));
}

static inline ChunkPos tile_chunk(ChunkPos corner, int index)
{
    return (ChunkPos){corner.x + index % TILE_CHUNKS, corner.z + index / TILE_CHUNKS};
}

/* Accepts NULL. */
void tile_chunks_free(PackedChunk *chunks);

void tile_map_free(TileMap *map);

/* The tile that holds a chunk, and the chunk if it is loaded; or NULL. */
StreamTile *tile_map_find(const TileMap *map, ChunkPos pos);
PackedChunk *tile_map_chunk(const TileMap *map, ChunkPos pos);

/* Whether a chunk and its eight neighbours are loaded. */
bool tile_map_can_mesh(const TileMap *map, ChunkPos pos);

StreamFocus focus_of_view(const StreamView *view);

/* Whether the focus is far enough from the map's own to choose and rank the tiles anew. */
bool tile_map_needs_refocus(const TileMap *map, const StreamFocus *focus);

/* Chooses and ranks the tiles for `focus`. Sets `*lost_edited` if an edited tile was unloaded.
 * After a failure some tiles are missing. */
bool tile_map_refocus(TileMap *map, const StreamFocus *focus, bool *lost_edited, Error *error);

/* Invalidates the meshes of these chunks, whether under way, ready or taken. */
void tile_map_invalidate(TileMap *map, StreamTile *tile, ChunkSet chunks);

/* Unloads every chunk and invalidates every mesh, but remembers which are shown. */
void tile_map_unload(TileMap *map);

#endif
