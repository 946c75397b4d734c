/* The world around the camera: loaded and meshed by worker threads, edited, and saved.
 * One thread calls all of these. Each frame it makes its edits, calls stream_update(), takes the
 * changes that its budget allows, and takes the notices. */
#ifndef OROGEN_VIEW_STREAM_STREAM_H
#define OROGEN_VIEW_STREAM_STREAM_H

#include "gen/world/source/source.h"
#include "view/mesh/mesher.h"
#include "view/render/scene/camera.h"
#include "view/stream/player_file.h"

enum {
    STREAM_RADIUS_MAX = 64 /* chunks */
};

typedef struct ChunkStream ChunkStream;

/* Takes over `source`, even on failure; open a world with MISSING_GENERATE. `threads` is the number
 * of workers, at least 1. Nothing loads before the first stream_update(). */
ChunkStream *stream_create(Source *source, int threads, Error *error);

/* Saves nothing: call stream_save_and_wait() first. Accepts NULL. */
void stream_destroy(ChunkStream *stream);

/* Valid until stream_replace_config() or stream_destroy(). */
const Source *stream_source(const ChunkStream *stream);

/* Shows another config in place of the present one; not for a stored world. Takes over `source`,
 * even on failure, when the old one stays. Edits are kept, by block name. Each mesh stays until its
 * replacement is taken. */
bool stream_replace_config(ChunkStream *stream, Source *source, Error *error);

/* ---- Each frame ---- */

typedef struct {
    Vec3 position;
    Vec3 forward;            /* a unit vector; what lies this way comes first */
    Vec3 velocity;           /* blocks per second; chunks are fetched ahead */
    int radius;              /* in chunks; everything within it gets a mesh, and 0 loads nothing */
    double seconds;          /* since the last update */
    double autosave_seconds; /* 0 for no autosave */
} StreamView;

/* On return, the meshes that earlier edits changed are ready to take. */
void stream_update(ChunkStream *stream, const StreamView *view);

typedef struct {
    ChunkPos pos;
    /* Replaces any that `pos` had; it may have no quads. The caller owns it, for
     * chunk_mesh_destroy(). NULL means: drop the mesh at `pos`. */
    ChunkMesh *mesh;
} MeshChange;

/* Takes the next change, nearest first, or returns false. Each mesh's size is subtracted from
 * `*budget`, and meshes stop once that is 0. Drops and edited meshes come first, even at 0. */
bool stream_take(ChunkStream *stream, size_t *budget, MeshChange *out);

/* Whether every mesh of the last update's view has been taken. */
bool stream_is_complete(ChunkStream *stream);

/* Sleeps until there is a change to take, and returns false once the view is complete:
 *     while (stream_wait(stream)) { take changes with a budget of SIZE_MAX } */
bool stream_wait(ChunkStream *stream);

typedef enum {
    NOTICE_SAVED,
    NOTICE_NOT_SAVED,
    NOTICE_PROBLEM, /* one that saving does not fix, such as a damaged chunk */
} NoticeKind;

typedef struct {
    NoticeKind kind;
    char text[ERROR_MESSAGE_SIZE]; /* may quote users' text unescaped */
} StreamNotice;

/* The oldest notice not yet taken, or false. */
bool stream_take_notice(ChunkStream *stream, StreamNotice *out);

typedef struct {
    int chunks;          /* in memory */
    int meshes;          /* taken and not dropped */
    int wanted, pending; /* meshes that the view needs, and those of them not yet taken */
    int unsaved;         /* edited blocks */
    bool saving;
    size_t chunk_bytes;                  /* of the chunks in memory */
    int64_t chunks_loaded, meshes_built; /* ever */
} StreamCounters;

StreamCounters stream_counters(ChunkStream *stream);

/* ---- Blocks ---- */

typedef enum {
    PLACE_LOADED,
    PLACE_NOT_LOADED, /* yet, or any more */
    PLACE_DAMAGED,    /* the block is part of the marker that stands in for the chunk */
    PLACE_UNREADABLE, /* the same, but the fault is not in the stored bytes */
    PLACE_OUTSIDE,    /* below y = 0, above the world's height, or beyond WORLD_LIMIT */
} PlaceState;

/* `*out` is air if the place is not loaded or outside. Quick among nearby places. */
PlaceState stream_block(ChunkStream *stream, BlockPos pos, BlockId *out);

/* A cave's biome where there is one. False if the column is not loaded. */
bool stream_biome(ChunkStream *stream, BlockPos pos, BiomeId *out);

/* With edits; NULL if not loaded. Valid until the next update, edit or change of config. */
const ChunkSurface *stream_surface(ChunkStream *stream, ChunkPos pos);

/* Fails, with a message for the player, unless the place is PLACE_LOADED. */
bool stream_set_block(ChunkStream *stream, BlockPos pos, BlockId block, Error *error);

/* ---- Saving ----
 * A stored world is also saved by autosave, and when an edited chunk unloads. A failure is a
 * notice, and the edits stay for the next try. A config's edits wait for stream_save_as(). */

/* What later saves write to player.json. Until it is first called, they leave that file alone. */
void stream_set_player(ChunkStream *stream, const SavedPlayer *player);

/* Saves, and returns how it went instead of posting a notice. Fails for a config. */
bool stream_save_and_wait(ChunkStream *stream, Error *error);

/* Makes a world with no chunks yet, in a missing or empty folder. It needs no stream. */
bool stream_create_world(const char *folder, const Config *config, Error *error);

/* Makes a new world of the config in a missing or empty folder, carries on with that world, and
 * saves. Meshes and earlier results of stream_source() stay valid. */
bool stream_save_as(ChunkStream *stream, const char *folder, Error *error);

#endif
