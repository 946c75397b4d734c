/* Another game's names for a config's blocks and biomes. The config's "export" section overrides
 * the built-in tables. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_NAMES_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_NAMES_H

#include "gen/engine/config/game_name.h"
#include "gen/tools/export/export.h"

/* By block or biome id. */
typedef struct {
    GameName names[BLOCK_ID_COUNT];
    uint16_t first[BLOCK_ID_COUNT]; /* the lowest id of the same name: palettes hold a name once */
    uint8_t param2[BLOCK_ID_COUNT]; /* for Luanti; see LuantiNode */
    bool rooted[BLOCK_ID_COUNT];
} NameTable;

/* Each fills a zeroed table. A config's block without a name is an error in a world of format 1; in
 * a later one it becomes its stand-in, with a warning. Biomes fall back, and warn. */
bool game_name_blocks(const ExportRequest *request, GameNameKind kind, NameTable *out,
                      Error *error);
bool game_name_anvil_biomes(const ExportRequest *request, NameTable *out, Error *error);

#endif
