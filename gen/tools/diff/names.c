#include "gen/tools/diff/names.h"

#include <string.h>

enum {
    NO_ID = -1
};

static void match_name(IdMapping *mapping, int before, int after)
{
    const bool same =
        after >= 0 && strcmp(mapping->names[BEFORE][before], mapping->names[AFTER][after]) == 0;

    mapping->after_id[before] = (int16_t)(same ? after : NO_ID);
    mapping->same_ids = mapping->same_ids && mapping->after_id[before] == before;
}

void diff_names_init(DiffNames *names, const Source *const sources[SIDES])
{
    const Config **configs = names->configs;
    Error ignored;

    names->blocks.same_ids = names->biomes.same_ids = true;
    for (int side = 0; side < SIDES; side++) {
        configs[side] = source_config(sources[side]);
        for (int id = 0; id < configs[side]->blocks.id_limit; id++) {
            names->blocks.names[side][id] = configs[side]->blocks.info[id].name;
        }
        for (int id = 0; id < config_all_biomes(configs[side]); id++) {
            names->biomes.names[side][id] = configs[side]->biomes[id].name;
        }
    }
    for (int id = 0; id < configs[BEFORE]->blocks.id_limit; id++) {
        if (names->blocks.names[BEFORE][id][0]) {
            match_name(&names->blocks, id,
                       block_table_find(&configs[AFTER]->blocks, names->blocks.names[BEFORE][id]));
        }
    }
    for (int id = 0; id < config_all_biomes(configs[BEFORE]); id++) {
        BiomeId after = 0;
        const bool found = config_find_any_biome(configs[AFTER], names->biomes.names[BEFORE][id],
                                                 &after, &ignored);

        match_name(&names->biomes, id, found ? after : NO_ID);
    }
}

bool diff_column_is_same(const DiffNames *names, const Chunk *const chunks[SIDES], int column)
{
    const int top = diff_ceiling(chunks);

    return names->blocks.same_ids &&
           top <= min_int(chunks[BEFORE]->stride, chunks[AFTER]->stride) &&
           memcmp(chunk_column(chunks[BEFORE], column), chunk_column(chunks[AFTER], column),
                  (size_t)top * sizeof(BlockId)) == 0;
}

bool diff_biome_change(const DiffNames *names, const Chunk *const chunks[SIDES], int column,
                       BiomeChange *out)
{
    const bool has_cells = chunks[BEFORE]->has_cells || chunks[AFTER]->has_cells;
    BlockPos pos = {column % CHUNK_SIDE,
                    has_cells ? min_int(chunks[BEFORE]->height, chunks[AFTER]->height) : 0,
                    column / CHUNK_SIDE};

    *out = (BiomeChange){.ids = {chunks[BEFORE]->biomes[column], chunks[AFTER]->biomes[column]}};
    while (names->biomes.after_id[out->ids[BEFORE]] == out->ids[AFTER]) {
        if (pos.y == 0) {
            return false;
        }
        pos.y = (pos.y - 1) & -BIOME_CELL;
        *out = (BiomeChange){
            {chunk_biome_at(chunks[BEFORE], pos), chunk_biome_at(chunks[AFTER], pos)}, true, pos.y};
    }
    return true;
}
