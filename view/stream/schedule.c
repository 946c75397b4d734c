#include "view/stream/schedule.h"

static StreamJob claim_load(StreamTile *tile, uint64_t ticket)
{
    if (!tile || tile->ticket) {
        return (StreamJob){.kind = JOB_NONE};
    }
    tile->ticket = ticket;
    return (StreamJob){JOB_LOAD, tile->corner, ticket};
}

/* Claims a job to mesh one of the chunks, or else to load a tile that its mesh needs. */
static StreamJob claim_toward(TileMap *map, StreamTile *tile, ChunkSet chunks, uint64_t ticket)
{
    const unsigned open = chunks & ~tile->claimed;
    StreamJob job = open ? claim_load(tile, ticket) : (StreamJob){.kind = JOB_NONE};

    for (unsigned left = open; left && job.kind == JOB_NONE; left &= left - 1) {
        ChunkPos pos = tile_chunk(tile->corner, __builtin_ctz(left));

        if (tile_map_can_mesh(map, pos)) {
            tile->claimed |= tile_bit(pos);
            tile->mesh_tickets[tile_index(pos)] = ticket;
            return (StreamJob){JOB_MESH, pos, ticket};
        }
        for (int corner = 0; corner < 4 && job.kind == JOB_NONE; corner++) {
            ChunkPos beside = {pos.x + (corner & 1 ? 1 : -1), pos.z + (corner & 2 ? 1 : -1)};

            job = claim_load(tile_map_find(map, beside), ticket);
        }
    }
    return job;
}

StreamJob schedule_claim(TileMap *map, bool urgent_only, uint64_t ticket)
{
    StreamJob job = {.kind = JOB_NONE};

    for (int i = 0; i < map->count && job.kind == JOB_NONE; i++) {
        job = claim_toward(map, map->order[i], map->order[i]->urgent, ticket);
    }
    for (int i = 0; !urgent_only && i < map->count && job.kind == JOB_NONE; i++) {
        StreamTile *tile = map->order[i];

        if (tile->ahead) {
            job = claim_load(tile, ticket);
        }
        if (job.kind == JOB_NONE && map->ready_count < READY_MESHES_MAX) {
            job = claim_toward(map, tile, tile->wanted, ticket);
        }
    }
    return job;
}

void schedule_deliver_tile(TileMap *map, const StreamJob *job, PackedChunk *chunks)
{
    StreamTile *tile = tile_map_find(map, job->pos);

    if (!tile || tile->ticket != job->ticket) {
        tile_chunks_free(chunks);
    } else if (chunks) {
        atomic_store(&tile->chunks, chunks);
    } else {
        tile->ticket = 0;
    }
}

void schedule_deliver_mesh(TileMap *map, const StreamJob *job, ChunkMesh *mesh)
{
    StreamTile *tile = tile_map_find(map, job->pos);

    if (!tile || tile->mesh_tickets[tile_index(job->pos)] != job->ticket) {
        chunk_mesh_destroy(mesh);
    } else if (mesh) {
        tile->meshes[tile_index(job->pos)] = mesh;
        tile->ready |= tile_bit(job->pos);
        map->ready_count++;
    } else {
        tile_map_invalidate(map, tile, tile_bit(job->pos));
    }
}
