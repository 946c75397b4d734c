#include "gen/world/source/maker.h"

#include "gen/world/source/stored.h"

bool maker_prepare(ChunkMaker *maker, Error *error)
{
    if (!maker->codec) {
        ChunkSchema schema = config_schema(maker->config);

        maker->codec = codec_create(&schema, error);
    }
    maker->chunk = maker->chunk ? maker->chunk : chunk_create(maker->config->height);
    return (maker->codec && maker->chunk) || error_no_memory(error);
}

bool maker_make(ChunkMaker *maker, ChunkPos pos, StoredChunk *out, Error *error)
{
    maker->scratch = maker->scratch ? maker->scratch : scratch_create(maker->gen, error);
    return maker->scratch && maker_prepare(maker, error) &&
           generator_fill_chunk(maker->gen, pos, maker->scratch, maker->chunk, error) &&
           (!out || codec_encode(maker->codec, maker->chunk, out, error));
}

void maker_free(ChunkMaker *maker)
{
    scratch_destroy(maker->scratch);
    codec_destroy(maker->codec);
    chunk_destroy(maker->chunk);
}
