#include "gen/world/generate/maker.h"

#include "gen/world/source/stored.h"

static bool equip(ChunkMaker *maker, Error *error)
{
    ChunkSchema schema = config_schema(maker->config);

    maker->scratch = scratch_create(maker->gen, error);
    maker->codec = codec_create(&schema, error);
    maker->chunk = chunk_create(schema.height);
    if (!maker->scratch || !maker->codec || !maker->chunk) {
        maker_free(maker);
        return error_no_memory(error);
    }
    return true;
}

bool maker_make(ChunkMaker *maker, ChunkPos pos, StoredChunk *out, Error *error)
{
    return (maker->chunk || equip(maker, error)) &&
           generator_fill_chunk(maker->gen, pos, maker->scratch, maker->chunk, error) &&
           codec_encode(maker->codec, maker->chunk, out, error);
}

void maker_free(ChunkMaker *maker)
{
    scratch_destroy(maker->scratch);
    codec_destroy(maker->codec);
    chunk_destroy(maker->chunk);
    *maker = (ChunkMaker){.config = maker->config, .gen = maker->gen};
}
