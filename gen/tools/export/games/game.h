/* What the exports to block games share: fitting the world into the game's range, encoding it
 * region by region on all threads, and finding a spawn. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_GAME_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_GAME_H

#include "gen/tools/export/export.h"
#include "gen/tools/export/games/binary_writer.h"
#include "gen/tools/export/games/names.h"

enum {
    CUBE_BLOCKS = CHUNK_COLUMNS * CHUNK_SIDE, /* both games keep blocks in cubes of 16 */
    GAME_COMPRESSION_LEVEL = 2,
};

typedef struct {
    const char *title;
    int reach;        /* x and z lie from -reach to reach - 1 */
    int min_y, max_y; /* inclusive */
    int sea_y;        /* of the top water in the game's own worlds */
} GameRange;

/* One thread's working memory. */
typedef struct {
    struct libdeflate_compressor *compressor;
    BinaryWriter plain; /* for bytes on their way to the compressor */
    void *scratch;
} GameWorker;

typedef struct {
    const ExportRequest *request;
    const GameRange *range;
    int y_offset;
    Area area; /* to encode: the request's, or more */
    size_t scratch_size;
    /* Called from any thread. Columns outside the request's area are air. */
    void (*encode)(const void *context, const Chunk *chunk, GameWorker *worker, BinaryWriter *out);
    /* Called in a fixed order. `chunks` is by region_slot(), and empty outside `area`. */
    bool (*store)(void *context, RegionPos pos, const BinaryWriter *chunks, Error *error);
    void *context;
    const NameTable *blocks; /* the game's names for them */
} GameWalk;

/* Chooses the y offset, and refuses what lies outside the range. */
bool game_place(const ExportRequest *request, const GameRange *range, int *y_offset, Error *error);

/* Encodes and stores every region. `spawn` is the block above the open, dry ground nearest the
 * area's middle, with the y offset added. If there is no such ground, any surface will do.
 * Reports the blocks that the game's rules will not keep. */
bool game_walk(const GameWalk *walk, BlockPos *spawn, Error *error);

/* Reports the y offset, sea level and spawn. `spawn` is in the game's coordinates. */
bool game_report(const GameWalk *walk, BlockPos spawn, Error *error);

/* Copies the 16 layers from `bottom` up, which may reach outside the world, to
 * out[y * y_step + z * z_step + x]. */
void game_read_cube(const Chunk *chunk, int bottom, int y_step, int z_step, BlockId *out);

/* The distinct names in an array of ids, in order of appearance. */
typedef struct {
    int count;
    uint16_t values[CUBE_BLOCKS];     /* an id of each name */
    uint16_t indices[BLOCK_ID_COUNT]; /* into `values`, by id; set only for the array's ids */
} GamePalette;

/* `count` is at most CUBE_BLOCKS. */
void game_palette_build(GamePalette *palette, const NameTable *names, const uint16_t *ids,
                        int count);

#endif
