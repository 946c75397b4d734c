/* Chunks are kept in memory compressed, as on disk. Each thread has a packer, with a direct-mapped
 * cache of the chunks that it unpacked. */
#ifndef OROGEN_VIEW_STREAM_PACKER_H
#define OROGEN_VIEW_STREAM_PACKER_H

#include "common/store/codec.h"
#include "gen/world/edit/chunk_patch.h"
#include "gen/world/source/source.h"

typedef struct {
    StoredChunk stored; /* the owner frees its bytes */
    ChunkSurface surface;
    bool damaged, unreadable;
} PackedChunk;

typedef struct ChunkPacker ChunkPacker;

/* `config` must outlive it. */
ChunkPacker *packer_create(const Config *config, Error *error);
void packer_destroy(ChunkPacker *packer);

/* Overwrites all of `out` except its two flags, without freeing its old bytes. */
bool packer_pack(ChunkPacker *packer, const Chunk *chunk, PackedChunk *out, Error *error);

/* The chunk at `pos` with this content hash if it is still unpacked, or NULL. */
const Chunk *packer_find(const ChunkPacker *packer, ChunkPos pos, uint64_t hash);

/* The result stays valid while only its neighbours are unpacked. NULL on failure. */
const Chunk *packer_unpack(ChunkPacker *packer, ChunkPos pos, const StoredChunk *stored,
                           Error *error);

/* Packs what `stored` would be after a patch. */
bool packer_edit(ChunkPacker *packer, const StoredChunk *stored, const ChunkPatch *patch,
                 PackedChunk *out, Error *error);

#endif
