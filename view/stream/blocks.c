/* Reading and changing a stream's blocks. */
#include "view/stream/loader.h"
#include "view/stream/state.h"

_Static_assert((int)MESH_REACH < (int)CHUNK_SIDE, "an edit alters no mesh beyond its neighbours");

/* NULL if it is not loaded. */
static const Chunk *chunk_at(ChunkStream *stream, BlockPos pos)
{
    ChunkPos chunk_pos = chunk_of_column(pos.x, pos.z);
    const PackedChunk *packed = tile_map_chunk(&stream->map, chunk_pos);
    Error ignored;

    return packed ? packer_unpack(stream->packer, chunk_pos, &packed->stored, &ignored) : NULL;
}

PlaceState stream_block(ChunkStream *stream, BlockPos pos, BlockId *out)
{
    *out = BLOCK_AIR;
    if (!is_within_world_limit(pos.x, pos.z) || pos.y < 0 ||
        pos.y >= source_config(stream->source)->height) {
        return PLACE_OUTSIDE;
    }
    const PackedChunk *packed = tile_map_chunk(&stream->map, chunk_of_column(pos.x, pos.z));
    const Chunk *chunk = chunk_at(stream, pos);

    if (!chunk) {
        return PLACE_NOT_LOADED;
    }
    *out = chunk_get(chunk, pos);
    if (packed->unreadable) {
        return PLACE_UNREADABLE;
    }
    return packed->damaged ? PLACE_DAMAGED : PLACE_LOADED;
}

const ChunkSurface *stream_surface(ChunkStream *stream, ChunkPos pos)
{
    const PackedChunk *packed = tile_map_chunk(&stream->map, pos);

    return packed ? &packed->surface : NULL;
}

bool stream_biome(ChunkStream *stream, BlockPos pos, BiomeId *out)
{
    const Chunk *chunk = is_within_world_limit(pos.x, pos.z) ? chunk_at(stream, pos) : NULL;

    if (!chunk) {
        return false;
    }
    pos.y = clamp_int(pos.y, 0, chunk->height - 1);
    *out = chunk_biome_at(chunk, pos);
    return true;
}

static void remesh_around(TileMap *map, ChunkPos centre)
{
    for (ChunkPos pos = {0, centre.z - 1}; pos.z <= centre.z + 1; pos.z++) {
        for (pos.x = centre.x - 1; pos.x <= centre.x + 1; pos.x++) {
            StreamTile *tile = tile_map_find(map, pos);

            if (tile) {
                tile_map_invalidate(map, tile, tile_bit(pos));
            }
            if (tile && tile_map_can_mesh(map, pos)) {
                tile->urgent |= tile_bit(pos) & (tile->wanted | tile->shown);
            }
        }
    }
}

static bool check_editable(PlaceState state, Error *error)
{
    static const char *const reasons[] = {
        [PLACE_NOT_LOADED] = "that place is not loaded",
        [PLACE_DAMAGED] = "that chunk is damaged",
        [PLACE_UNREADABLE] = "that chunk could not be read",
        [PLACE_OUTSIDE] = "that place is outside the world",
    };

    if (state == PLACE_DAMAGED) {
        return error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR, "%s", reasons[state]);
    }
    return state == PLACE_LOADED || error_set(error, "%s", reasons[state]);
}

bool stream_set_block(ChunkStream *stream, BlockPos pos, BlockId block, Error *error)
{
    const Config *config = source_config(stream->source);
    const ChunkPos chunk_pos = chunk_of_column(pos.x, pos.z);
    BlockId before = BLOCK_AIR;
    PackedChunk edited = {0};

    if (!check_editable(stream_block(stream, pos, &before), error)) {
        return false;
    }
    if (!config->blocks.info[block].name[0]) {
        return error_set(error, "the world has no block with id %d", block);
    }
    if (block == before) {
        return true;
    }
    PackedChunk *packed = tile_map_chunk(&stream->map, chunk_pos);

    if (!packer_edit(stream->packer, &packed->stored, pos, block, &edited, error)) {
        return false;
    }
    worker_pool_lock(&stream->pool);

    bool ok = edit_log_record(&stream->edits, config, pos, before, block, error);

    buffer_free(ok ? &packed->stored.bytes : &edited.stored.bytes);
    if (ok) {
        *packed = edited;
        tile_map_find(&stream->map, chunk_pos)->edited = true;
        remesh_around(&stream->map, chunk_pos);
        worker_pool_wake(&stream->pool);
    }
    worker_pool_unlock(&stream->pool);
    return ok;
}
