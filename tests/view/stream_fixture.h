/* A stream, and the meshes that a renderer would hold. Any failure fails the test. */
#ifndef OROGEN_TESTS_VIEW_STREAM_FIXTURE_H
#define OROGEN_TESTS_VIEW_STREAM_FIXTURE_H

#include "view/stream/stream.h"

/* Level grass at y = FIXTURE_GROUND, in a world that is quick to make. */
#define FIXTURE_FLAT "{\"extends\": \"flat\", \"world\": {\"height\": 48}}"

enum {
    FIXTURE_GROUND = 32,
    FIXTURE_MESHES_MAX = 2048,
};

typedef struct {
    ChunkStream *stream;
    StreamView view;
    ChunkMesh *meshes[FIXTURE_MESHES_MAX]; /* in the order taken, until one is dropped */
    int mesh_count;
} StreamFixture;

Source *fixture_config(const char *json);
Source *fixture_world(const char *folder);
void fixture_create_world(const char *folder, const char *json);

/* At the origin, looking north; nothing is loaded yet. */
StreamFixture *fixture_create(Source *source, int radius, int threads);
void fixture_destroy(StreamFixture *fixture);

/* Updates, and takes what the budget allows. Returns the number of meshes taken. */
int fixture_frame(StreamFixture *fixture, size_t budget);
/* Moves, and takes changes until the view is complete. */
void fixture_settle_at(StreamFixture *fixture, double x, double z);

const ChunkMesh *fixture_mesh(const StreamFixture *fixture, ChunkPos pos);
BlockId fixture_block(const StreamFixture *fixture, BlockPos pos);
void fixture_set(const StreamFixture *fixture, BlockPos pos, BlockId block);
void fixture_save(const StreamFixture *fixture);
void fixture_await_save(const StreamFixture *fixture);

/* Takes every notice. There must be one that holds `text`, or none if that is NULL. */
void fixture_expect_notice(const StreamFixture *fixture, const char *text);

/* What a fresh reader finds in a world's files. */
BlockId fixture_stored_block(const char *folder, BlockPos pos);

#endif
