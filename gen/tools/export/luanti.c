/* A world for Luanti's minetest_game. North is +z there, so our z becomes -1 - z, which keeps each
 * chunk within one stack of map blocks. */
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/path_syntax.h"
#include "gen/tools/export/games/game.h"
#include "gen/tools/export/games/light.h"
#include "gen/tools/export/games/names.h"

enum {
    BLOCK_VERSION = 28,
    FLAG_UNDERGROUND = 1,
    FLAG_DAY_DIFFERS = 2,
    BORDERS_UNLIT = 0xf000, /* the engine then carries light across borders as it loads */
    ID_BYTES = 2,
    PARAM_BYTES = 2,
    TIMER_BYTES = 10,
    LEVELS_PER_NODE = 16, /* kelp keeps its height in param2 */
    KEY_STEP = 4096,
    MAPCHUNK = 80, /* nodes along the side of what the engine generates at once */
    MAPCHUNK_ORIGIN = -32,
    RIVER_WATER = BLOCK_FIRST_CUSTOM - 1, /* an id that no block has */
    TEXT_SIZE = 1024,
};

_Static_assert((int)RIVER_WATER >= (int)BLOCK_V1_COUNT, "river water needs an id of its own");

static const GameRange RANGE = {"Luanti", .reach = 30912, .min_y = -30912, .max_y = 30911,
                                .sea_y = 1};

static const char WORLD_MT[] = "gameid = minetest\n"
                               "backend = sqlite3\n"
                               "player_backend = sqlite3\n"
                               "auth_backend = sqlite3\n"
                               "mod_storage_backend = sqlite3\n";

/* A world's own files cannot set a spawn, but its mods can. */
#define SPAWN_MOD                                                                 \
    "local spawn = {x = %d, y = %d, z = %d}\n"                                    \
    "local function place(player)\n"                                              \
    "\tlocal beds = rawget(_G, \"beds\")\n"                                       \
    "\tlocal bed = beds and beds.spawn[player:get_player_name()]\n"               \
    "\tif not bed and not minetest.setting_get_pos(\"static_spawnpoint\") then\n" \
    "\t\tplayer:set_pos(spawn)\n"                                                 \
    "\t\treturn true\n"                                                           \
    "\tend\n"                                                                     \
    "end\n"                                                                       \
    "minetest.register_on_newplayer(place)\n"                                     \
    "minetest.register_on_respawnplayer(place)\n"

/* As stored: each by z * 256 + y * 16 + x. */
typedef struct {
    uint8_t ids[CUBE_BLOCKS][ID_BYTES];
    uint8_t param1[CUBE_BLOCKS], param2[CUBE_BLOCKS];
} LuantiNodes;

typedef struct {
    LuantiLight light;
    BlockId cube[CUBE_BLOCKS];
    LuantiNodes nodes;
} LuantiScratch;

typedef struct {
    GameWalk walk;
    const Config *config;
    NameTable blocks;
    int low_block, block_count; /* of each stack of map blocks */
    BinaryWriter sky;           /* a map block of sunlit air */
    sqlite3 *database;
    sqlite3_stmt *insert;
} LuantiExport;

static void put_block(BinaryWriter *out, const LuantiExport *luanti,
                      const BlockId cube[CUBE_BLOCKS], LuantiNodes *nodes,
                      struct libdeflate_compressor *compressor)
{
    /* A zlib stream of one zero byte. */
    static const uint8_t no_metadata[] = {0x78, 0x9c, 0x63, 0, 0, 0, 1, 0, 1};
    bool sunlit = memchr(nodes->param1, LIGHT_SUN, CUBE_BLOCKS);
    GamePalette palette;

    game_palette_build(&palette, &luanti->blocks, cube, CUBE_BLOCKS);
    for (int i = 0; i < CUBE_BLOCKS; i++) {
        nodes->ids[i][0] = (uint8_t)(palette.indices[cube[i]] >> 8);
        nodes->ids[i][1] = (uint8_t)palette.indices[cube[i]];
    }
    binary_put_int(out, 1, BLOCK_VERSION);
    binary_put_int(out, 1, FLAG_DAY_DIFFERS | (sunlit ? 0 : FLAG_UNDERGROUND));
    binary_put_int(out, 2, BORDERS_UNLIT);
    binary_put_int(out, 1, ID_BYTES);
    binary_put_int(out, 1, PARAM_BYTES);
    binary_compress(out, compressor, BINARY_ZLIB, nodes, sizeof *nodes);
    binary_put(out, no_metadata, sizeof no_metadata);
    binary_put_int(out, 3, 0);          /* the objects' version and count */
    binary_put_int(out, 4, UINT32_MAX); /* no timestamp */
    binary_put_int(out, 1, 0);          /* the names' version */
    binary_put_int(out, 2, (uint64_t)palette.count);
    for (int i = 0; i < palette.count; i++) {
        binary_put_int(out, 2, (uint64_t)i);
        binary_put_text(out, luanti->blocks.names[palette.values[i]].id);
    }
    binary_put_int(out, 1, TIMER_BYTES);
    binary_put_int(out, 2, 0);
}

/* The game's water plants are nodes of ground that draw a plant above themselves. */
static void root_plants(const LuantiExport *luanti, const Chunk *chunk, int bottom,
                        LuantiScratch *scratch)
{
    const NameTable *names = &luanti->blocks;

    for (int i = 0; i < CUBE_BLOCKS; i++) {
        const BlockId *column = chunk_column(chunk, column_index(i, -1 - i / CHUNK_COLUMNS));
        const int y = bottom + i / CHUNK_SIDE % CHUNK_SIDE;
        int height = 0;

        if (names->rooted[scratch->cube[i]]) {
            scratch->cube[i] = BLOCK_WATER;
        }
        if (y < 0 || y + 1 >= chunk->ceiling || !names->rooted[column[y + 1]] ||
            luanti->config->blocks.info[column[y]].kind != BLOCK_KIND_SOLID) {
            continue;
        }
        while (y + 1 + height < chunk->ceiling && column[y + 1 + height] == column[y + 1] &&
               height < UINT8_MAX / LEVELS_PER_NODE) {
            height++;
        }
        scratch->cube[i] = column[y + 1];
        if (strcmp(names->names[column[y + 1]].id, "default:sand_with_kelp") == 0) {
            scratch->nodes.param2[i] = (uint8_t)(height * LEVELS_PER_NODE);
        }
    }
}

static void read_nodes(const LuantiExport *luanti, const Chunk *chunk, int bottom,
                       LuantiScratch *scratch)
{
    const uint16_t *first = luanti->blocks.first;
    int last_row = CUBE_BLOCKS - CHUNK_COLUMNS;

    game_read_cube(chunk, bottom, CHUNK_SIDE, -CHUNK_COLUMNS, scratch->cube + last_row);
    for (int i = 0; i < CUBE_BLOCKS; i++) {
        scratch->nodes.param2[i] = luanti->blocks.param2[scratch->cube[i]];
    }
    if (luanti->config->blocks.needs_v2) {
        root_plants(luanti, chunk, bottom, scratch);
    }
    for (int i = 0; i < CUBE_BLOCKS; i++) {
        int y = bottom + i / CHUNK_SIDE % CHUNK_SIDE;

        scratch->nodes.param1[i] =
            light_at(&scratch->light, column_index(i, -1 - i / CHUNK_COLUMNS), y);
        if (first[scratch->cube[i]] == first[BLOCK_WATER] && y > luanti->config->sea_level) {
            scratch->cube[i] = RIVER_WATER;
        }
    }
}

/* Writes the map blocks from the bottom up, each after its size as a size_t. Size 0 means sky. */
static void encode_chunk(const void *context, const Chunk *chunk, GameWorker *worker,
                         BinaryWriter *out)
{
    const LuantiExport *luanti = context;
    LuantiScratch *scratch = worker->scratch;
    Buffer *block = &worker->plain.bytes;

    light_chunk(&scratch->light, chunk, &luanti->config->blocks);
    for (int i = 0; i < luanti->block_count; i++) {
        int bottom = (luanti->low_block + i) * CHUNK_SIDE - luanti->walk.y_offset;

        block->size = 0;
        if (bottom > -CHUNK_SIDE && bottom < chunk->ceiling) {
            read_nodes(luanti, chunk, bottom, scratch);
            put_block(&worker->plain, luanti, scratch->cube, &scratch->nodes, worker->compressor);
        }
        binary_put(out, &block->size, sizeof block->size);
        if (block->size) {
            binary_put(out, block->data, block->size);
        }
    }
}

static bool encode_sky(LuantiExport *luanti, Error *error)
{
    static const BlockId air[CUBE_BLOCKS];
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(GAME_COMPRESSION_LEVEL);
    LuantiNodes nodes = {0};

    if (!compressor) {
        return error_no_memory(error);
    }
    memset(nodes.param1, LIGHT_SUN, sizeof nodes.param1);
    put_block(&luanti->sky, luanti, air, &nodes, compressor);
    libdeflate_free_compressor(compressor);
    return binary_check(&luanti->sky, error);
}

static bool check_sql(const LuantiExport *luanti, bool ok, Error *error)
{
    return ok || error_of_kind(error, ERROR_IO, "%s: cannot write map.sqlite: %s",
                               luanti->walk.request->target, sqlite3_errmsg(luanti->database));
}

static bool run_sql(const LuantiExport *luanti, const char *sql, Error *error)
{
    return check_sql(luanti, sqlite3_exec(luanti->database, sql, NULL, NULL, NULL) == SQLITE_OK,
                     error);
}

static bool store_stack(const LuantiExport *luanti, ChunkPos pos, const uint8_t *at)
{
    sqlite3_stmt *insert = luanti->insert;
    const Buffer *sky = &luanti->sky.bytes;

    for (int y = luanti->low_block; y < luanti->low_block + luanti->block_count; y++) {
        int64_t key = ((int64_t)(-1 - pos.z) * KEY_STEP + y) * KEY_STEP + pos.x;
        size_t size;

        memcpy(&size, at, sizeof size);
        at += sizeof size;
        if (sqlite3_bind_int64(insert, 1, key) != SQLITE_OK ||
            sqlite3_bind_blob64(insert, 2, size ? at : sky->data, size ? size : sky->size,
                                SQLITE_STATIC) != SQLITE_OK ||
            sqlite3_step(insert) != SQLITE_DONE || sqlite3_reset(insert) != SQLITE_OK) {
            return false;
        }
        at += size;
    }
    return true;
}

static bool store_region(void *context, RegionPos pos, const BinaryWriter *chunks, Error *error)
{
    bool ok = true;

    for (int slot = 0; ok && slot < REGION_CHUNKS; slot++) {
        ok = !chunks[slot].bytes.size ||
             store_stack(context, region_chunk(pos, slot), chunks[slot].bytes.data);
    }
    return check_sql(context, ok, error);
}

/* No journal is needed, because a failure removes the whole folder. */
static bool write_map(LuantiExport *luanti, BlockPos *spawn, Error *error)
{
    char path[PATH_SIZE];

    bool ok = path_join(path, luanti->walk.request->path, "map.sqlite", error) &&
              path_for_library(path, path, error) &&
              check_sql(luanti, sqlite3_open(path, &luanti->database) == SQLITE_OK, error) &&
              run_sql(luanti,
                      "PRAGMA journal_mode = OFF; BEGIN;"
                      "CREATE TABLE blocks (pos INT PRIMARY KEY, data BLOB)",
                      error) &&
              check_sql(luanti,
                        sqlite3_prepare_v2(luanti->database, "INSERT INTO blocks VALUES (?, ?)", -1,
                                           &luanti->insert, NULL) == SQLITE_OK,
                        error) &&
              game_walk(&luanti->walk, spawn, error) && run_sql(luanti, "COMMIT", error);

    sqlite3_finalize(luanti->insert);
    sqlite3_close(luanti->database);
    spawn->z = -1 - spawn->z;
    return ok;
}

static bool write_text(const LuantiExport *luanti, const char *name, const char *text, Error *error)
{
    return export_put_file(luanti->walk.request, name, text, strlen(text), error);
}

static bool write_settings(const LuantiExport *luanti, BlockPos spawn, Error *error)
{
    char meta[TEXT_SIZE];
    char mod[TEXT_SIZE];

    (void)snprintf(meta, sizeof meta,
                   "mg_name = singlenode\nseed = 0\nchunksize = %d\nwater_level = %d\n"
                   "[end_of_params]\n",
                   MAPCHUNK / CHUNK_SIDE, luanti->config->sea_level + luanti->walk.y_offset);
    (void)snprintf(mod, sizeof mod, SPAWN_MOD, spawn.x, spawn.y, spawn.z);
    return write_text(luanti, "world.mt", WORLD_MT, error) &&
           write_text(luanti, "map_meta.txt", meta, error) &&
           write_text(luanti, "worldmods/orogen_spawn/mod.conf", "name = orogen_spawn\n", error) &&
           write_text(luanti, "worldmods/orogen_spawn/init.lua", mod, error);
}

static int mapchunk_start(int node)
{
    return node - floor_mod(node - MAPCHUNK_ORIGIN, MAPCHUNK);
}

/* If any map block of a mapchunk is missing, the engine floods the whole mapchunk with sunlight,
 * caves included. So the export is padded with air to whole mapchunks. */
static void pad_to_mapchunks(LuantiExport *luanti)
{
    GameWalk *walk = &luanti->walk;
    Area area = walk->request->area;
    int west = mapchunk_start(area.x);
    int east = mapchunk_start(area.x + area.width - 1) + MAPCHUNK;
    int south = mapchunk_start(-area.z - area.depth);
    int north = mapchunk_start(-1 - area.z) + MAPCHUNK;
    int low = mapchunk_start(walk->y_offset);
    int top = min_int(walk->y_offset + luanti->config->height - 1, RANGE.max_y);

    walk->area = (Area){west, -north, east - west, north - south};
    luanti->low_block = low / CHUNK_SIDE;
    luanti->block_count = (mapchunk_start(top) + MAPCHUNK - low) / CHUNK_SIDE;
}

/* Ordinary water renews itself and runs far, so it would flood the banks of a sloping river. */
static void name_river_water(LuantiExport *luanti)
{
    NameTable *blocks = &luanti->blocks;
    bool usual_water = strcmp(blocks->names[BLOCK_WATER].id, "default:water_source") == 0;

    blocks->names[RIVER_WATER] = (GameName){.id = "default:river_water_source"};
    blocks->first[RIVER_WATER] = usual_water ? RIVER_WATER : blocks->first[BLOCK_WATER];
}

static bool write_world(LuantiExport *luanti, Error *error)
{
    const ExportRequest *request = luanti->walk.request;
    BlockPos spawn = {0};

    if (!game_place(request, &RANGE, &luanti->walk.y_offset, error) ||
        !game_name_blocks(request, GAME_NAME_LUANTI_NODE, &luanti->blocks, error)) {
        return false;
    }
    name_river_water(luanti);
    pad_to_mapchunks(luanti);

    double stacks = (double)request->area.width * request->area.depth / CHUNK_COLUMNS;

    return encode_sky(luanti, error) &&
           export_check_space(request->target,
                              stacks * luanti->block_count * (double)luanti->sky.bytes.size,
                              error) &&
           write_map(luanti, &spawn, error) && write_settings(luanti, spawn, error) &&
           game_report(&luanti->walk, spawn, error) &&
           export_note(request, error, "North is +z there, so each z has become -1 - z.");
}

static bool write_luanti(const ExportRequest *request, Error *error)
{
    LuantiExport *luanti = calloc(1, sizeof *luanti);

    if (!luanti) {
        return error_no_memory(error);
    }
    luanti->config = source_config(request->source);
    luanti->walk = (GameWalk){request,
                              &RANGE,
                              .scratch_size = sizeof(LuantiScratch),
                              .encode = encode_chunk,
                              .store = store_region,
                              .context = luanti,
                              .blocks = &luanti->blocks};

    bool ok = write_world(luanti, error);

    buffer_free(&luanti->sky.bytes);
    free(luanti);
    return ok;
}

const ExportFormat FORMAT_LUANTI = {
    .name = "luanti", .options = EXPORT_Y_OFFSET | EXPORT_MAPPING, .write = write_luanti};
