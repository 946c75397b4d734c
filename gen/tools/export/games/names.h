/* Another game's names for a config's blocks and biomes. The config's "export" section overrides
 * the built-in tables. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_NAMES_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_NAMES_H

#include "gen/engine/config/game_name.h"
#include "gen/tools/export/export.h"

enum {
    NAME_TABLE_SIZE = 256
};

/* By block or biome id. */
typedef struct {
    GameName names[NAME_TABLE_SIZE];
    uint8_t first[NAME_TABLE_SIZE]; /* the lowest id of the same name: palettes hold a name once */
} NameTable;

/* Each fills a zeroed table. Blocks without a name are an error; biomes fall back, and warn. */
bool game_name_blocks(const ExportRequest *request, GameNameKind kind, NameTable *out,
                      Error *error);
bool game_name_anvil_biomes(const ExportRequest *request, NameTable *out, Error *error);

#endif
