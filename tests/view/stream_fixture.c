#include "tests/view/stream_fixture.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/clock.h"
#include "gen/engine/config/load.h"
#include "tests/support/world_fixture.h"

Source *fixture_config(const char *json)
{
    Error error;
    Config *config = config_load_memory("test.json", json, strlen(json), "42", &error);
    Source *source = config ? source_from_config(config, &error) : NULL;

    fixture_require(source, error.message);
    return source;
}

Source *fixture_world(const char *folder)
{
    Error error;
    Source *source = source_from_world(folder, MISSING_GENERATE, &error);

    fixture_require(source, error.message);
    return source;
}

void fixture_create_world(const char *folder, const char *json)
{
    Error error;
    Source *source = fixture_config(json);

    fixture_require(stream_create_world(folder, source_config(source), &error), error.message);
    source_destroy(source);
}

StreamFixture *fixture_create(Source *source, int radius, int threads)
{
    StreamFixture *fixture = fixture_allocate(1, sizeof *fixture);
    Error error;

    fixture->stream = stream_create(source, threads, &error);
    fixture_require(fixture->stream, error.message);
    fixture->view = (StreamView){.forward = {0, 0, -1}, .radius = radius};
    return fixture;
}

void fixture_destroy(StreamFixture *fixture)
{
    stream_destroy(fixture->stream);
    for (int i = 0; i < fixture->mesh_count; i++) {
        chunk_mesh_destroy(fixture->meshes[i]);
    }
    free(fixture);
}

/* The count of meshes if there is none. */
static int mesh_index(const StreamFixture *fixture, ChunkPos pos)
{
    int i = 0;

    while (i < fixture->mesh_count && memcmp(&fixture->meshes[i]->pos, &pos, sizeof pos) != 0) {
        i++;
    }
    return i;
}

const ChunkMesh *fixture_mesh(const StreamFixture *fixture, ChunkPos pos)
{
    int index = mesh_index(fixture, pos);

    return index < fixture->mesh_count ? fixture->meshes[index] : NULL;
}

int fixture_frame(StreamFixture *fixture, size_t budget)
{
    MeshChange change;
    int taken = 0;

    stream_update(fixture->stream, &fixture->view);
    while (stream_take(fixture->stream, &budget, &change)) {
        int index = mesh_index(fixture, change.pos);

        if (index < fixture->mesh_count) {
            chunk_mesh_destroy(fixture->meshes[index]);
        } else {
            fixture_require(change.mesh, "a mesh was dropped that was never given");
            fixture_require(++fixture->mesh_count <= FIXTURE_MESHES_MAX, "too many meshes");
        }
        fixture->meshes[index] = change.mesh ? change.mesh : fixture->meshes[--fixture->mesh_count];
        taken += change.mesh != NULL;
    }
    return taken;
}

void fixture_settle_at(StreamFixture *fixture, double x, double z)
{
    fixture->view.position = (Vec3){x, FIXTURE_GROUND, z};
    do {
        fixture_frame(fixture, SIZE_MAX);
    } while (stream_wait(fixture->stream));
    fixture_require(stream_is_complete(fixture->stream), "the view is not complete");
}

BlockId fixture_block(const StreamFixture *fixture, BlockPos pos)
{
    BlockId block = BLOCK_AIR;

    fixture_require(stream_block(fixture->stream, pos, &block) == PLACE_LOADED, "not loaded");
    return block;
}

void fixture_set(const StreamFixture *fixture, BlockPos pos, BlockId block)
{
    Error error;

    fixture_require(stream_set_block(fixture->stream, pos, block, &error), error.message);
}

void fixture_save(const StreamFixture *fixture)
{
    Error error;

    fixture_require(stream_save_and_wait(fixture->stream, &error), error.message);
}

void fixture_await_save(const StreamFixture *fixture)
{
    while (stream_counters(fixture->stream).saving) {
        clock_sleep(0.001);
    }
}

void fixture_expect_notice(const StreamFixture *fixture, const char *text)
{
    StreamNotice notice;

    if (text) {
        fixture_require(stream_take_notice(fixture->stream, &notice), "there is no notice");
        fixture_require(strstr(notice.text, text), notice.text);
    }
    fixture_require(!stream_take_notice(fixture->stream, &notice), notice.text);
}

BlockId fixture_stored_block(const char *folder, BlockPos pos)
{
    Error error;
    Source *source = fixture_world(folder);
    SourceReader *reader = source_reader_create(source, &error);
    const Chunk *chunk = NULL;

    fixture_require(reader &&
                        source_read_chunk(reader, chunk_of_column(pos.x, pos.z), &chunk, &error),
                    error.message);

    BlockId block = chunk_get(chunk, pos);

    source_reader_destroy(reader);
    source_destroy(source);
    return block;
}
