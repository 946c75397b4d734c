/* A save folder for Minecraft Java 1.20.4. Its axes are ours: north is -z. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/voxel/block_minecraft.h"
#include "gen/tools/export/games/game.h"
#include "gen/tools/export/games/names.h"
#include "gen/tools/export/games/nbt.h"

enum {
    ANVIL_VERSION = 19133,
    SECTION_MIN = -4,
    SECTION_COUNT = 24,
    BLOCK_BITS_MIN = 4,
    BIOME_SIDE = CHUNK_SIDE / BIOME_CELL,
    BIOME_CELLS = BIOME_SIDE * BIOME_SIDE * BIOME_SIDE,
    LONG_BITS = 64,
    SECTOR_BYTES = 4096,
    HEADER_SECTORS = 2,
    CHUNK_HEADER_BYTES = 5,
    COMPRESSION_ZLIB = 2,
    TIMESTAMP = 1, /* fixed, for reproducible files; tools take 0 for no chunk */
    GAME_TYPE_CREATIVE = 1,
    MORNING_TICKS = 1000,
    FILE_NAME_SIZE = 48,
};

static const GameRange RANGE = {"Minecraft", .reach = 29999984, .min_y = SECTION_MIN * CHUNK_SIDE,
                                .max_y = (SECTION_MIN + SECTION_COUNT) * CHUNK_SIDE - 1,
                                .sea_y = 62};

typedef struct {
    GameWalk walk;
    NameTable blocks, biomes;
} AnvilExport;

/* No entry spans two longs, and a palette of one needs no data. */
static void put_indices(BinaryWriter *out, const GamePalette *palette, const uint16_t *values,
                        int count, int bits)
{
    if (palette->count == 1) {
        return;
    }
    while (1 << bits < palette->count) {
        bits++;
    }
    int per_long = LONG_BITS / bits;

    nbt_tag(out, NBT_LONG_ARRAY, "data");
    nbt_int(out, NULL, (count + per_long - 1) / per_long);
    for (int start = 0; start < count; start += per_long) {
        uint64_t packed = 0;

        for (int i = min_int(start + per_long, count) - 1; i >= start; i--) {
            packed = packed << bits | palette->indices[values[i]];
        }
        nbt_long(out, NULL, packed);
    }
}

static void put_block_state(BinaryWriter *out, const GameName *name)
{
    nbt_string(out, "Name", name->id);
    if (name->state_count > 0) {
        nbt_open(out, "Properties");
        for (int i = 0; i < name->state_count; i++) {
            nbt_string(out, name->states[i].key, name->states[i].value);
        }
        nbt_close(out);
    }
    nbt_close(out);
}

static void put_blocks(BinaryWriter *out, const AnvilExport *anvil, const Chunk *chunk, int bottom,
                       BlockId cube[CUBE_BLOCKS])
{
    static const BlockId air = BLOCK_AIR;
    GamePalette palette;

    if (bottom > -CHUNK_SIDE && bottom < chunk->ceiling) {
        game_read_cube(chunk, bottom, CHUNK_COLUMNS, CHUNK_SIDE, cube);
        game_palette_build(&palette, &anvil->blocks, cube, CUBE_BLOCKS);
    } else {
        game_palette_build(&palette, &anvil->blocks, &air, 1);
    }
    nbt_open(out, "block_states");
    nbt_list(out, "palette", NBT_COMPOUND, palette.count);
    for (int i = 0; i < palette.count; i++) {
        put_block_state(out, &anvil->blocks.names[palette.values[i]]);
    }
    put_indices(out, &palette, cube, CUBE_BLOCKS, BLOCK_BITS_MIN);
    nbt_close(out);
}

/* Each cell takes the biome at its middle. */
static void put_biomes(BinaryWriter *out, const AnvilExport *anvil, const Chunk *chunk, int bottom)
{
    uint16_t cells[BIOME_CELLS];
    GamePalette palette;

    for (int i = 0; i < BIOME_CELLS; i++) {
        int x = i % BIOME_SIDE * BIOME_CELL + BIOME_CELL / 2;
        int z = i / BIOME_SIDE % BIOME_SIDE * BIOME_CELL + BIOME_CELL / 2;
        int y = bottom + i / (BIOME_SIDE * BIOME_SIDE) * BIOME_CELL + BIOME_CELL / 2;

        cells[i] = chunk_biome_at(chunk, (BlockPos){x, clamp_int(y, 0, chunk->height - 1), z});
    }
    game_palette_build(&palette, &anvil->biomes, cells, BIOME_CELLS);
    nbt_open(out, "biomes");
    nbt_list(out, "palette", NBT_STRING, palette.count);
    for (int i = 0; i < palette.count; i++) {
        nbt_string(out, NULL, anvil->biomes.names[palette.values[i]].id);
    }
    put_indices(out, &palette, cells, BIOME_CELLS, 1);
    nbt_close(out);
}

/* The game works out the light and heightmaps that a chunk lacks. */
static void encode_chunk(const void *context, const Chunk *chunk, GameWorker *worker,
                         BinaryWriter *out)
{
    const AnvilExport *anvil = context;
    BinaryWriter *nbt = &worker->plain;

    nbt->bytes.size = 0;
    nbt_open(nbt, "");
    nbt_int(nbt, "DataVersion", MINECRAFT_DATA_VERSION);
    nbt_int(nbt, "xPos", chunk->pos.x);
    nbt_int(nbt, "yPos", SECTION_MIN);
    nbt_int(nbt, "zPos", chunk->pos.z);
    nbt_string(nbt, "Status", "minecraft:full");
    nbt_long(nbt, "LastUpdate", 0);
    nbt_long(nbt, "InhabitedTime", 0);
    nbt_byte(nbt, "isLightOn", false);
    nbt_list(nbt, "block_entities", NBT_END, 0);
    nbt_list(nbt, "sections", NBT_COMPOUND, SECTION_COUNT);
    for (int y = SECTION_MIN; y < SECTION_MIN + SECTION_COUNT; y++) {
        nbt_byte(nbt, "Y", y);
        put_blocks(nbt, anvil, chunk, y * CHUNK_SIDE - anvil->walk.y_offset, worker->scratch);
        put_biomes(nbt, anvil, chunk, y * CHUNK_SIDE - anvil->walk.y_offset);
        nbt_close(nbt);
    }
    nbt_close(nbt);
    binary_compress(out, worker->compressor, BINARY_ZLIB, nbt->bytes.data, nbt->bytes.size);
}

/* Always below the format's limit of 255: a block takes 13 bits at most, and palettes compress
 * well. */
static size_t sectors_of(const BinaryWriter *chunk)
{
    size_t size = chunk->bytes.size;

    return size ? (CHUNK_HEADER_BYTES + size + SECTOR_BYTES - 1) / SECTOR_BYTES : 0;
}

static void put_region(BinaryWriter *out, const BinaryWriter *chunks)
{
    static const uint8_t padding[SECTOR_BYTES];
    size_t next = HEADER_SECTORS;

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        size_t sectors = sectors_of(&chunks[slot]);

        binary_put_int(out, 3, sectors ? next : 0);
        binary_put_int(out, 1, sectors);
        next += sectors;
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        binary_put_int(out, 4, chunks[slot].bytes.size ? TIMESTAMP : 0);
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        const Buffer *bytes = &chunks[slot].bytes;

        if (bytes->size) {
            binary_put_int(out, 4, bytes->size + 1);
            binary_put_int(out, 1, COMPRESSION_ZLIB);
            binary_put(out, bytes->data, bytes->size);
            binary_put(out, padding, -out->bytes.size % SECTOR_BYTES);
        }
    }
}

/* Frees `file`. */
static bool write_file(const AnvilExport *anvil, const char *name, BinaryWriter *file, Error *error)
{
    bool ok = binary_check(file, error) &&
              export_put_file(anvil->walk.request, name, file->bytes.data, file->bytes.size, error);

    buffer_free(&file->bytes);
    return ok;
}

static bool store_region(void *context, RegionPos pos, const BinaryWriter *chunks, Error *error)
{
    char name[FILE_NAME_SIZE];
    BinaryWriter file = {0};

    (void)snprintf(name, sizeof name, "region/r.%d.%d.mca", pos.x, pos.z);
    put_region(&file, chunks);
    return write_file(context, name, &file, error);
}

/* Leaves the generator's compound open. */
static void open_dimension(BinaryWriter *out, const char *name, const char *generator)
{
    nbt_open(out, name);
    nbt_string(out, "type", name);
    nbt_open(out, "generator");
    nbt_string(out, "type", generator);
}

/* An empty generator, so that the export is not walled in by the game's own terrain. Only a
 * noise generator can set the sea level, but its settings change form between versions, and the
 * game does not open a world whose settings it cannot read. */
static void put_overworld(BinaryWriter *out)
{
    open_dimension(out, "minecraft:overworld", "minecraft:flat");
    nbt_open(out, "settings");
    nbt_string(out, "biome", "minecraft:plains");
    nbt_byte(out, "features", false);
    nbt_byte(out, "lakes", false);
    nbt_list(out, "structure_overrides", NBT_END, 0);
    nbt_list(out, "layers", NBT_COMPOUND, 1);
    nbt_string(out, "block", "minecraft:air");
    nbt_int(out, "height", 1);
    nbt_close(out); /* the layer */
    nbt_close(out); /* settings */
    nbt_close(out); /* generator */
    nbt_close(out);
}

static void put_default_dimension(BinaryWriter *out, const char *name, const char *settings,
                                  const char *biome_source, bool has_preset)
{
    open_dimension(out, name, "minecraft:noise");
    nbt_string(out, "settings", settings);
    nbt_open(out, "biome_source");
    nbt_string(out, "type", biome_source);
    if (has_preset) {
        nbt_string(out, "preset", settings);
    }
    nbt_close(out); /* biome_source */
    nbt_close(out); /* generator */
    nbt_close(out);
}

/* Without this, the owner of a single-player world starts at 0,0,0 rather than at the spawn. */
static void put_player(BinaryWriter *out, BlockPos spawn)
{
    const double middle = 0.5;

    nbt_open(out, "Player");
    nbt_int(out, "DataVersion", MINECRAFT_DATA_VERSION);
    nbt_string(out, "Dimension", "minecraft:overworld");
    nbt_int(out, "playerGameType", GAME_TYPE_CREATIVE);
    nbt_list(out, "Pos", NBT_DOUBLE, 3);
    nbt_double(out, NULL, spawn.x + middle);
    nbt_double(out, NULL, spawn.y);
    nbt_double(out, NULL, spawn.z + middle);
    nbt_list(out, "Motion", NBT_DOUBLE, 3);
    for (int axis = 0; axis < 3; axis++) {
        nbt_double(out, NULL, 0);
    }
    nbt_list(out, "Rotation", NBT_FLOAT, 2);
    nbt_float(out, NULL, 0);
    nbt_float(out, NULL, 0);
    nbt_close(out);
}

static void put_level(BinaryWriter *out, uint64_t seed, BlockPos spawn)
{
    nbt_open(out, "");
    nbt_open(out, "Data");
    nbt_int(out, "DataVersion", MINECRAFT_DATA_VERSION);
    nbt_int(out, "version", ANVIL_VERSION);
    nbt_open(out, "Version");
    nbt_int(out, "Id", MINECRAFT_DATA_VERSION);
    nbt_string(out, "Name", "1.20.4");
    nbt_string(out, "Series", "main");
    nbt_byte(out, "Snapshot", false);
    nbt_close(out);
    nbt_string(out, "LevelName", "Orogen");
    nbt_byte(out, "initialized", true);
    nbt_byte(out, "allowCommands", true);
    nbt_int(out, "GameType", GAME_TYPE_CREATIVE);
    nbt_long(out, "LastPlayed", 0);
    nbt_long(out, "DayTime", MORNING_TICKS);
    nbt_int(out, "SpawnX", spawn.x);
    nbt_int(out, "SpawnY", spawn.y);
    nbt_int(out, "SpawnZ", spawn.z);
    put_player(out, spawn);
    nbt_open(out, "GameRules");
    nbt_string(out, "spawnRadius", "0");
    nbt_close(out);
    nbt_open(out, "WorldGenSettings");
    nbt_long(out, "seed", seed);
    nbt_byte(out, "generate_features", true);
    nbt_open(out, "dimensions");
    put_overworld(out);
    put_default_dimension(out, "minecraft:the_nether", "minecraft:nether", "minecraft:multi_noise",
                          true);
    put_default_dimension(out, "minecraft:the_end", "minecraft:end", "minecraft:the_end", false);
    nbt_close(out); /* dimensions */
    nbt_close(out); /* WorldGenSettings */
    nbt_close(out); /* Data */
    nbt_close(out);
}

static bool write_level(const AnvilExport *anvil, BlockPos spawn, Error *error)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(GAME_COMPRESSION_LEVEL);
    BinaryWriter nbt = {0};

    put_level(&nbt, source_config(anvil->walk.request->source)->seed, spawn);

    BinaryWriter file = {.failed = !compressor || nbt.failed};

    if (!file.failed) {
        binary_compress(&file, compressor, BINARY_GZIP, nbt.bytes.data, nbt.bytes.size);
    }
    libdeflate_free_compressor(compressor);
    buffer_free(&nbt.bytes);
    return write_file(anvil, "level.dat", &file, error);
}

static bool write_anvil(const ExportRequest *request, Error *error)
{
    AnvilExport *anvil = calloc(1, sizeof *anvil);
    double least_bytes =
        (double)request->area.width * request->area.depth / CHUNK_COLUMNS * SECTOR_BYTES;
    BlockPos spawn;

    if (!anvil) {
        return error_no_memory(error);
    }
    anvil->walk = (GameWalk){request,
                             &RANGE,
                             .area = request->area,
                             .scratch_size = CUBE_BLOCKS * sizeof(BlockId),
                             .encode = encode_chunk,
                             .store = store_region,
                             .context = anvil,
                             .blocks = &anvil->blocks};

    bool ok =
        game_place(request, &RANGE, &anvil->walk.y_offset, error) &&
        game_name_blocks(request, GAME_NAME_ANVIL_BLOCK, &anvil->blocks, error) &&
        game_name_anvil_biomes(request, &anvil->biomes, error) &&
        export_check_space(request->target, least_bytes, error) &&
        game_walk(&anvil->walk, &spawn, error) && write_level(anvil, spawn, error) &&
        game_report(&anvil->walk, spawn, error) &&
        export_note(request, error,
                    "The save is for 1.20.4. Minecraft 1.21 takes its sea level to be y = -63, "
                    "so no fish spawn and snow falls 126 blocks too low.");

    free(anvil);
    return ok;
}

const ExportFormat FORMAT_ANVIL = {
    .name = "anvil", .options = EXPORT_Y_OFFSET | EXPORT_MAPPING, .write = write_anvil};
