/* The world around the camera: loaded and meshed by worker threads, edited, and saved.
 * One thread calls all of these. Each frame it makes its edits, calls stream_update(), takes the
 * changes that its budget allows, and takes the notices. */
#ifndef OROGEN_VIEW_STREAM_STREAM_H
#define OROGEN_VIEW_STREAM_STREAM_H

#include "gen/world/edit/edit.h"
#include "view/mesh/mesher.h"
#include "view/render/scene/camera.h"
#include "view/stream/patch_set.h"
#include "view/stream/player_file.h"

enum {
    STREAM_RADIUS_MAX = 64,           /* chunks */
    STREAM_EDIT_BLOCKS_MAX = 1 << 22, /* in the box of one read, fill or paste */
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
 * even on failure, when the old one stays. Edits are kept, by block name, but can no longer be
 * undone. Each mesh stays until its replacement is taken. */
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

/* Applies some more of a large edit. On return, the meshes that small edits changed are ready to
 * take. */
void stream_update(ChunkStream *stream, const StreamView *view);

typedef struct {
    ChunkPos pos;
    /* Replaces any that `pos` had; it may have no quads. The caller owns it, for
     * chunk_mesh_destroy(). NULL means: drop the mesh at `pos`. */
    ChunkMesh *mesh;
} MeshChange;

/* Takes the next change, nearest first, or returns false. Each mesh's size is subtracted from
 * `*budget`, and meshes stop once that is 0. Drops and the meshes of small edits come first, even
 * at 0. */
bool stream_take(ChunkStream *stream, size_t *budget, MeshChange *out);

/* Whether every mesh of the last update's view has been taken. */
bool stream_is_complete(ChunkStream *stream);

/* Finishes any edit, sleeps until there is a change to take, and returns false once the view is
 * complete:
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
    int unsaved;         /* edited blocks; at least 1 while an edit is being applied */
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

/* With edits; NULL if not loaded. Valid until the next call on the stream. */
const Chunk *stream_chunk(ChunkStream *stream, ChunkPos pos);

/* The content hash of a chunk with its edits. False if it is not loaded, or could not be read. */
bool stream_chunk_hash(ChunkStream *stream, ChunkPos pos, uint64_t *out);

/* ---- Edits ----
 * Each call checks all of its edit first: size, bounds, blocks, and that every chunk is loaded and
 * sound. A refusal changes nothing, and has a message for the player. A small edit is made at once.
 * A large one goes on in the next updates; until it is done, later edits wait their turn and the
 * loaded area does not follow the camera. Only a lack of memory stops an edit part of the way. */

/* The history does not record this one: it is for changes that the player did not make. */
bool stream_set_block(ChunkStream *stream, BlockPos pos, BlockId block, Error *error);

/* Each call is one step of the history, unless it is in a stroke. */
bool stream_fill(ChunkStream *stream, const Edit *edits, int count, Error *error);
bool stream_paste(ChunkStream *stream, const Paste *paste, Error *error);

/* All edits between these two are one step. Strokes may nest. */
void stream_begin_stroke(ChunkStream *stream);
void stream_end_stroke(ChunkStream *stream);

/* Finishes any edit, and copies the blocks from `corner` on into the cells of `out`. It makes the
 * checks of an edit. */
bool stream_read_box(ChunkStream *stream, BlockPos corner, Template *out, Error *error);

/* Whether a large edit, undo or redo is still being applied. */
bool stream_is_editing(const ChunkStream *stream);

/* The step that would be redone or undone next. NULL if there is none, and during an edit. */
const PatchSet *stream_next_step(const ChunkStream *stream, bool redo);

/* Redoes or undoes that step, whether or not its chunks are loaded. */
bool stream_replay_step(ChunkStream *stream, bool redo, Error *error);

/* Lists a chunk each time that it is changed; undo may change one that is not loaded. A reader
 * keeps its own `cursor`, which is 0 at first and after stream_replace_config(): the list then
 * starts again, with every edited chunk. One that falls 32,768 changes behind misses the oldest. */
bool stream_next_edited(const ChunkStream *stream, uint64_t *cursor, ChunkPos *out);

/* ---- Saving ----
 * A stored world is also saved by autosave, and when an edited chunk unloads. A failure is a
 * notice, and the edits stay for the next try. A config's edits wait for stream_save_as(). */

/* What later saves write to player.json. Until it is first called, they leave that file alone. */
void stream_set_player(ChunkStream *stream, const SavedPlayer *player);

/* If saving a stored world would hold up a frame, starts it in the background and returns true. It
 * includes the edit under way, and a notice says how it went. */
bool stream_save_if_long(ChunkStream *stream);

/* Finishes any edit, saves, and returns how it went instead of posting a notice. Fails for a
 * config. */
bool stream_save_and_wait(ChunkStream *stream, Error *error);

/* Makes a world with no chunks yet, in a missing or empty folder. It needs no stream. */
bool stream_create_world(const char *folder, const Config *config, Error *error);

/* Makes a new world of the config in a missing or empty folder, carries on with that world, and
 * saves. Meshes and earlier results of stream_source() stay valid. */
bool stream_save_as(ChunkStream *stream, const char *folder, Error *error);

#endif
