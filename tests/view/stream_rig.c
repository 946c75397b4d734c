#include "tests/view/stream_rig.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/clock.h"
#include "gen/engine/config/load.h"
#include "tests/support/made_world.h"

Source *rig_config(const char *json)
{
    Error error;
    Config *config = config_load_memory("test.json", json, strlen(json), "42", &error);
    Source *source = config ? source_from_config(config, &error) : NULL;

    made_world_require(source, error.message);
    return source;
}

Source *rig_world(const char *folder)
{
    Error error;
    Source *source = source_from_world(folder, MISSING_GENERATE, &error);

    made_world_require(source, error.message);
    return source;
}

void rig_create_world(const char *folder, const char *json)
{
    Error error;
    Source *source = rig_config(json);

    made_world_require(stream_create_world(folder, source_config(source), &error), error.message);
    source_destroy(source);
}

StreamRig *rig_create(Source *source, int radius, int threads)
{
    StreamRig *rig = made_world_allocate(1, sizeof *rig);
    Error error;

    rig->stream = stream_create(source, threads, &error);
    made_world_require(rig->stream, error.message);
    rig->view = (StreamView){.forward = {0, 0, -1}, .radius = radius};
    return rig;
}

void rig_destroy(StreamRig *rig)
{
    stream_destroy(rig->stream);
    for (int i = 0; i < rig->mesh_count; i++) {
        chunk_mesh_destroy(rig->meshes[i]);
    }
    free(rig);
}

/* The count of meshes if there is none. */
static int mesh_index(const StreamRig *rig, ChunkPos pos)
{
    int i = 0;

    while (i < rig->mesh_count && memcmp(&rig->meshes[i]->pos, &pos, sizeof pos) != 0) {
        i++;
    }
    return i;
}

const ChunkMesh *rig_mesh(const StreamRig *rig, ChunkPos pos)
{
    int index = mesh_index(rig, pos);

    return index < rig->mesh_count ? rig->meshes[index] : NULL;
}

int rig_frame(StreamRig *rig, size_t budget)
{
    MeshChange change;
    int taken = 0;

    stream_update(rig->stream, &rig->view);
    while (stream_take(rig->stream, &budget, &change)) {
        int index = mesh_index(rig, change.pos);

        if (index < rig->mesh_count) {
            chunk_mesh_destroy(rig->meshes[index]);
        } else {
            made_world_require(change.mesh, "a mesh was dropped that was never given");
            made_world_require(++rig->mesh_count <= RIG_MESHES_MAX, "too many meshes");
        }
        rig->meshes[index] = change.mesh ? change.mesh : rig->meshes[--rig->mesh_count];
        taken += change.mesh != NULL;
    }
    return taken;
}

void rig_settle_at(StreamRig *rig, double x, double z)
{
    rig->view.position = (Vec3){x, RIG_GROUND, z};
    do {
        rig_frame(rig, SIZE_MAX);
    } while (stream_wait(rig->stream));
    made_world_require(stream_is_complete(rig->stream), "the view is not complete");
}

BlockId rig_block(const StreamRig *rig, BlockPos pos)
{
    BlockId block = BLOCK_AIR;

    made_world_require(stream_block(rig->stream, pos, &block) == PLACE_LOADED, "not loaded");
    return block;
}

void rig_set(const StreamRig *rig, BlockPos pos, BlockId block)
{
    Error error;

    made_world_require(stream_set_block(rig->stream, pos, block, &error), error.message);
}

void rig_save(const StreamRig *rig)
{
    Error error;

    made_world_require(stream_save_and_wait(rig->stream, &error), error.message);
}

void rig_await_save(const StreamRig *rig)
{
    while (stream_counters(rig->stream).saving) {
        clock_sleep(0.001);
    }
}

void rig_expect_notice(const StreamRig *rig, const char *text)
{
    StreamNotice notice;

    if (text) {
        made_world_require(stream_take_notice(rig->stream, &notice), "there is no notice");
        made_world_require(strstr(notice.text, text), notice.text);
    }
    made_world_require(!stream_take_notice(rig->stream, &notice), notice.text);
}

BlockId rig_stored_block(const char *folder, BlockPos pos)
{
    Error error;
    Source *source = rig_world(folder);
    SourceReader *reader = source_reader_create(source, &error);
    const Chunk *chunk = NULL;

    made_world_require(reader &&
                           source_read_chunk(reader, chunk_of_column(pos.x, pos.z), &chunk, &error),
                       error.message);

    BlockId block = chunk_get(chunk, pos);

    source_reader_destroy(reader);
    source_destroy(source);
    return block;
}
