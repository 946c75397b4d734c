/* One thread's buffers for generating, encoding and decoding chunks. */
#ifndef OROGEN_GEN_WORLD_SOURCE_MAKER_H
#define OROGEN_GEN_WORLD_SOURCE_MAKER_H

#include "common/store/codec.h"
#include "gen/engine/generator.h"

/* Set `config` and `gen`, and zero the rest, which is allocated on first use. */
typedef struct {
    const Config *config;
    const Generator *gen;
    Scratch *scratch;
    ChunkCodec *codec;
    Chunk *chunk;
} ChunkMaker;

/* Allocates `codec` and `chunk`, if that has not been done. */
bool maker_prepare(ChunkMaker *maker, Error *error);

/* Generates into `chunk`, and encodes that into `out` unless it is NULL. */
bool maker_make(ChunkMaker *maker, ChunkPos pos, StoredChunk *out, Error *error);
void maker_free(ChunkMaker *maker);

#endif
