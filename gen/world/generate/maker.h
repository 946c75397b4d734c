/* One thread's means of making chunks ready to store. */
#ifndef OROGEN_GEN_WORLD_GENERATE_MAKER_H
#define OROGEN_GEN_WORLD_GENERATE_MAKER_H

#include "common/store/codec.h"
#include "gen/engine/generator.h"

/* Start with `config` and `gen` alone: the rest is made when first needed. */
typedef struct {
    const Config *config;
    const Generator *gen;
    Scratch *scratch;
    ChunkCodec *codec;
    Chunk *chunk; /* the last one made */
} ChunkMaker;

bool maker_make(ChunkMaker *maker, ChunkPos pos, StoredChunk *out, Error *error);
void maker_free(ChunkMaker *maker);

#endif
