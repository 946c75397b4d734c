/* A stream, and the meshes that a renderer would hold. Any failure fails the test. */
#ifndef OROGEN_TESTS_VIEW_STREAM_RIG_H
#define OROGEN_TESTS_VIEW_STREAM_RIG_H

#include "view/stream/stream.h"

/* Level grass at y = RIG_GROUND, in a world that is quick to make. */
#define RIG_FLAT "{\"extends\": \"flat\", \"world\": {\"height\": 48}}"

enum {
    RIG_GROUND = 32,
    RIG_MESHES_MAX = 2048,
};

typedef struct {
    ChunkStream *stream;
    StreamView view;
    ChunkMesh *meshes[RIG_MESHES_MAX]; /* in the order taken, until one is dropped */
    int mesh_count;
} StreamRig;

Source *rig_config(const char *json);
Source *rig_world(const char *folder);
void rig_create_world(const char *folder, const char *json);

/* At the origin, looking north; nothing is loaded yet. */
StreamRig *rig_create(Source *source, int radius, int threads);
void rig_destroy(StreamRig *rig);

/* Updates, and takes what the budget allows. Returns the number of meshes taken. */
int rig_frame(StreamRig *rig, size_t budget);
/* Moves, and takes changes until the view is complete. */
void rig_settle_at(StreamRig *rig, double x, double z);

const ChunkMesh *rig_mesh(const StreamRig *rig, ChunkPos pos);
BlockId rig_block(const StreamRig *rig, BlockPos pos);
void rig_set(const StreamRig *rig, BlockPos pos, BlockId block);
void rig_save(const StreamRig *rig);
void rig_await_save(const StreamRig *rig);

/* Takes every notice. There must be one that holds `text`, or none if that is NULL. */
void rig_expect_notice(const StreamRig *rig, const char *text);

/* What a fresh reader finds in a world's files. */
BlockId rig_stored_block(const char *folder, BlockPos pos);

#endif
