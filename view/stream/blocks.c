/* Reading a stream's blocks. */
#include "view/stream/loader.h"
#include "view/stream/state.h"

const Chunk *stream_chunk(ChunkStream *stream, ChunkPos pos)
{
    const PackedChunk *packed = tile_map_chunk(&stream->map, pos);
    Error ignored;

    return packed ? packer_unpack(stream->packer, pos, &packed->stored, &ignored) : NULL;
}

bool stream_chunk_hash(ChunkStream *stream, ChunkPos pos, uint64_t *out)
{
    const PackedChunk *packed = tile_map_chunk(&stream->map, pos);

    *out = packed ? packed->stored.hash : 0;
    return packed && !packed->damaged && !packed->unreadable;
}

PlaceState stream_block(ChunkStream *stream, BlockPos pos, BlockId *out)
{
    *out = BLOCK_AIR;
    if (!is_within_world_limit(pos.x, pos.z) || pos.y < 0 ||
        pos.y >= source_config(stream->source)->height) {
        return PLACE_OUTSIDE;
    }
    const PackedChunk *packed = tile_map_chunk(&stream->map, chunk_of_column(pos.x, pos.z));
    const Chunk *chunk = stream_chunk(stream, chunk_of_column(pos.x, pos.z));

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
    const Chunk *chunk = is_within_world_limit(pos.x, pos.z)
                             ? stream_chunk(stream, chunk_of_column(pos.x, pos.z))
                             : NULL;

    if (!chunk) {
        return false;
    }
    pos.y = clamp_int(pos.y, 0, chunk->height - 1);
    *out = chunk_biome_at(chunk, pos);
    return true;
}
