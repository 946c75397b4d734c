/* Chunks stay in memory packed, as they are on disk. Each thread has a packer, which keeps the last
 * few that it unpacked. */
#ifndef OROGEN_VIEW_STREAM_PACKER_H
#define OROGEN_VIEW_STREAM_PACKER_H

#include "common/store/codec.h"
#include "gen/engine/config/config.h"

typedef struct {
    StoredChunk stored; /* the owner frees its bytes */
    ChunkSurface surface;
    bool damaged;
} PackedChunk;

typedef struct Packer Packer;

/* `config` must outlive it. */
Packer *packer_create(const Config *config, Error *error);
void packer_destroy(Packer *packer);

/* Sets all of `out` but `damaged`, and frees nothing of it. */
bool packer_pack(Packer *packer, const Chunk *chunk, PackedChunk *out, Error *error);

/* The chunk at `pos` with this content hash if it is still unpacked, or NULL. */
const Chunk *packer_find(const Packer *packer, ChunkPos pos, uint64_t hash);

/* Good until another chunk is unpacked that is not one of its neighbours. NULL on failure. */
const Chunk *packer_unpack(Packer *packer, ChunkPos pos, const StoredChunk *stored, Error *error);

/* Packs what `stored` would be with one block changed. */
bool packer_edit(Packer *packer, const StoredChunk *stored, BlockPos pos, BlockId block,
                 PackedChunk *out, Error *error);

#endif
