/* liborogen: Orogen's voxel worlds inside your own program. This header is C99 and C++11, and
 * library.md in the manual has an example.
 *
 * Coordinates. y is up; on a map, x grows to the right and z downwards. All are in blocks.
 *
 * Errors. A function that takes a context and returns a status leaves a message in the context
 * when it fails, and its buffers then hold nothing of use. Every function checks its arguments.
 * A pointer may be NULL only where that is said; elsewhere NULL is an error, never a crash.
 *
 * Text. Strings end in a zero byte and are UTF-8. So are paths, on Windows too.
 *
 * Threads. Any number of threads may use one world, or one list of structures, at once, until it
 * is closed or destroyed. A context serves one call at a time, so give each thread its own. The
 * library's own threads end before the call that started them returns. A thread that calls the
 * library needs 256 KiB of stack.
 *
 * The process. The library never prints, exits, handles a signal or changes a process-wide
 * setting. No result depends on the locale, the floating-point mode or the number of threads.
 *
 * Compatibility. Later releases only add: functions, flags, statuses, and members at the end of a
 * struct. A struct that you fill starts with its size. One that the library fills is reached only
 * through a pointer that the library returns. */
#ifndef OROGEN_H
#define OROGEN_H

#include <stddef.h>
#include <stdint.h>

/* Programs define nothing, whether they link the static library, the shared one or a DLL. */
#if defined(_WIN32) && defined(OROGEN_BUILDING_LIBRARY)
#define OROGEN_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define OROGEN_API __attribute__((visibility("default")))
#else
#define OROGEN_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define OROGEN_VERSION_MAJOR 0
#define OROGEN_VERSION_MINOR 2
#define OROGEN_VERSION_PATCH 0

/* The release of the library that is running, such as "0.2.0". */
OROGEN_API const char *orogen_version(void);

enum {
    OROGEN_CHUNK_SIDE = 16,
    OROGEN_COORDINATE_MAX = 1000000000, /* x and z lie within plus or minus this, inclusive */
    OROGEN_STEP_MAX = 1048576,
    OROGEN_THREADS_MAX = 1024
};

/* Treat a status that you do not know as a failure. */
typedef int32_t orogen_status;
enum {
    OROGEN_OK = 0,
    OROGEN_ERROR_ARGUMENT = 1, /* NULL, out of range, an unknown name, a buffer of the wrong size */
    OROGEN_ERROR_INPUT = 2,    /* a config, or a file or folder given as one, is wrong */
    OROGEN_ERROR_IO = 3,       /* the system refused: a missing file, a full disk, no threads */
    OROGEN_ERROR_MEMORY = 4,
    OROGEN_ERROR_CANCELLED = 5,
    OROGEN_ERROR_DAMAGED = 6,  /* stored data failed a check */
    OROGEN_ERROR_MISSING = 7,  /* a stored world lacks a chunk */
    OROGEN_ERROR_CONFLICT = 8, /* the folder holds a world of another config or seed */
    OROGEN_ERROR_EDITED = 9    /* the call would lose a user's edits */
};

/* Each function names the flags that it takes, and refuses all others. */
enum {
    /* Estimates from the config, at a cost that follows the number of samples and not the area.
     * There are no streams, small lakes, overhangs or edits, and values depend on the step. */
    OROGEN_FAST = 1 << 0,
    /* Where a stored world lacks a chunk, generates it instead of failing. Nothing is written. */
    OROGEN_GENERATE_MISSING = 1 << 1,
    OROGEN_FORCE = 1 << 2,         /* regenerates a world whose config or seed differs */
    OROGEN_DISCARD_EDITS = 1 << 3, /* regenerates edited chunks */
    OROGEN_NO_PREVIEW = 1 << 4,    /* does not draw the pictures in the world's preview/ folder */
    OROGEN_LEGEND = 1 << 5,        /* adds a key and a scale bar below a map */
    OROGEN_MARKERS = 1 << 6,       /* marks and names the landmarks on a map */
    OROGEN_GREY = 1 << 7           /* draws a layer of the config in 16-bit grey */
};

/* A rectangle of columns: its lowest corner, and then its size, which is at least 1 x 1. */
typedef struct orogen_area {
    uint32_t struct_size; /* sizeof(orogen_area) */
    int32_t x, z, width, depth;
} orogen_area;

/* An initialiser: orogen_area area = OROGEN_AREA(-128, -128, 256, 256); */
/* clang-format off */
#define OROGEN_AREA(x, z, width, depth) {sizeof(orogen_area), (x), (z), (width), (depth)}
/* clang-format on */

/* ---- Contexts: how calls run, and what the last one had to say ---- */

typedef struct orogen_context orogen_context;

/* Returns NULL when out of memory. A context is cheap, and is tied to no world or thread. */
OROGEN_API orogen_context *orogen_context_create(void);

/* Accepts NULL. No call may be using the context. */
OROGEN_API void orogen_context_destroy(orogen_context *context);

/* How many threads compute, at most. 0, the default, is one per processor. With 1 and no progress
 * function, the orogen_read_ functions start no thread. */
OROGEN_API orogen_status orogen_context_set_threads(orogen_context *context, int32_t threads);

/* Gets 0 when work begins, values that never fall up to 50 times per second, and 1 on success. It
 * runs on the thread that made the call, and the work waits for it. It may cancel the context, and
 * use other contexts. It must return: no longjmp() or exception may leave it. */
typedef void (*orogen_progress)(void *user, double fraction);

/* A NULL `progress` turns reports off. `user` is only passed on. */
OROGEN_API orogen_status orogen_context_set_progress(orogen_context *context,
                                                     orogen_progress progress, void *user);

/* Makes the running call, and later ones, fail with OROGEN_ERROR_CANCELLED; a call that is nearly
 * done may still succeed. Safe at any time, from any thread or a signal handler. Accepts NULL. */
OROGEN_API void orogen_context_cancel(orogen_context *context);

/* Undoes orogen_context_cancel(), for later calls. */
OROGEN_API orogen_status orogen_context_reset(orogen_context *context);

/* Why the last call failed, or "" if it did not. Never NULL, even for a NULL context. The wording
 * may change between releases. Valid until the next call with the context that returns a status. */
OROGEN_API const char *orogen_context_error(const orogen_context *context);

/* What the last call found legal but surely unwanted, counting from 0; NULL after the last. Valid
 * as long as the error is. */
OROGEN_API const char *orogen_context_warning(const orogen_context *context, int32_t index);

/* ---- Worlds: generated from a config on demand, or stored in a folder ---- */

typedef struct orogen_world orogen_world;

/* The names of the built-in configs, counting from 0; NULL after the last. */
OROGEN_API const char *orogen_preset_name(int32_t index);

/* These three set `*world`, to NULL on failure. `seed` replaces the config's own, unless it is
 * NULL: it is a 64-bit integer in decimal, or any other text. */

/* `path` is a config file or a world's folder. A stored world takes no seed. */
OROGEN_API orogen_status orogen_open(orogen_context *context, const char *path, const char *seed,
                                     orogen_world **world);
OROGEN_API orogen_status orogen_open_preset(orogen_context *context, const char *name,
                                            const char *seed, orogen_world **world);
/* Reads `text` as if it were the config file `path`, which need not exist. Messages name that path,
 * and files that the config names are found from its folder. NULL stands for "config.json". */
OROGEN_API orogen_status orogen_open_text(orogen_context *context, const char *text,
                                          const char *path, const char *seed, orogen_world **world);

/* Accepts NULL. No call may be using the world. */
OROGEN_API void orogen_close(orogen_world *world);

typedef struct orogen_info {
    const char *seed; /* as it was written */
    int32_t stored;   /* 1 for a world's folder, 0 for a config */
    int32_t height;   /* y runs from 0 to height - 1 */
    int32_t sea_level;
    int32_t block_count, biome_count, layer_count, structure_count; /* the lengths of its tables */
} orogen_info;

/* Valid until the world is closed. NULL for a NULL world. */
OROGEN_API const orogen_info *orogen_world_info(const orogen_world *world);

/* The smallest area of whole chunks that holds every stored chunk. Its width and depth are 0 if
 * there is none, as for a config. Set area->struct_size first. */
OROGEN_API orogen_status orogen_stored_area(orogen_context *context, const orogen_world *world,
                                            orogen_area *area);

/* A world's tables. Ids count from 0 without gaps. They may differ between worlds and between
 * releases, so store names. Block 0 is always air. */
enum {
    OROGEN_TABLE_BLOCKS = 0, /* each state has an entry, such as "oak_stairs[facing=east]" */
    OROGEN_TABLE_BIOMES = 1, /* those of the surface, and then those of caves */
    OROGEN_TABLE_LAYERS = 2,
    OROGEN_TABLE_STRUCTURES = 3
};

enum {
    OROGEN_BLOCK_TRANSPARENT = 1 << 0, /* shows what is behind it, as glass does */
    OROGEN_BLOCK_EMISSIVE = 1 << 1,
    OROGEN_BLOCK_TINTED = 1 << 2,     /* takes its biome's tint, as grass does */
    OROGEN_BLOCK_WATERLOGGED = 1 << 3 /* stands in water */
};

typedef struct orogen_entry {
    const char *name;
    /* Of a block: "air", "solid", "liquid", "log", "leaves", "plant" or "fixture". Of a biome:
     * "surface" or "cave". Otherwise "". */
    const char *kind;
    uint32_t color; /* of a block or biome on a map, as 0xRRGGBB; otherwise 0 */
    uint32_t flags; /* of a block: OROGEN_BLOCK_ values; otherwise 0 */
} orogen_entry;

/* Valid until the world is closed. NULL if there is no such entry. */
OROGEN_API const orogen_entry *orogen_table_entry(const orogen_world *world, int32_t table,
                                                  int32_t id);

/* Sets `*id`, to -1 on failure. A block's properties may be in any order, or left out. */
OROGEN_API orogen_status orogen_table_find(orogen_context *context, const orogen_world *world,
                                           int32_t table, const char *name, int32_t *id);

/* ---- Reading columns ----
 *
 * These sample the area every `step` blocks. That makes ceil(depth / step) rows of
 * ceil(width / step) columns, and `count`, the length of the buffer in elements, must be exactly
 * their product. Element [j * columns + i] is the column at x + i * step, z + j * step.
 *
 * They take OROGEN_FAST and OROGEN_GENERATE_MISSING. A stored world's heights and biomes come from
 * its chunks, with their structures and edits. A config's heights are those of the land before
 * structures are built. Water and layers always come from the config. */

/* The y of the ground: the top block of the kind "solid", as in the map layer "height". */
OROGEN_API orogen_status orogen_read_heights(orogen_context *context, const orogen_world *world,
                                             const orogen_area *area, int32_t step, uint32_t flags,
                                             int16_t *heights, size_t count);

/* The id of the biome at the surface. */
OROGEN_API orogen_status orogen_read_biomes(orogen_context *context, const orogen_world *world,
                                            const orogen_area *area, int32_t step, uint32_t flags,
                                            uint16_t *biomes, size_t count);

enum {
    OROGEN_WATER_NONE = 0,
    OROGEN_WATER_SEA = 1,
    OROGEN_WATER_RIVER = 2,
    OROGEN_WATER_LAKE = 3
};

/* The y of the water's top block, or -1 on dry land; and its kind, an OROGEN_WATER_ value. One of
 * the two buffers may be NULL. */
OROGEN_API orogen_status orogen_read_water(orogen_context *context, const orogen_world *world,
                                           const orogen_area *area, int32_t step, uint32_t flags,
                                           int16_t *levels, uint8_t *kinds, size_t count);

/* The values of one of the config's layers, which are always finite. */
OROGEN_API orogen_status orogen_read_layer(orogen_context *context, const orogen_world *world,
                                           const char *layer, const orogen_area *area, int32_t step,
                                           uint32_t flags, float *values, size_t count);

/* ---- Reading blocks ----
 *
 * These read the `height` blocks from `min_y` up, all within the world, in each column of the area.
 * `count` must be exactly depth * width * height. Element [(j * width + i) * height + k] is the
 * block at x + i, min_y + k, z + j. A stored world gives its edits. They take
 * OROGEN_GENERATE_MISSING. */

/* The id of each block. */
OROGEN_API orogen_status orogen_read_blocks(orogen_context *context, const orogen_world *world,
                                            const orogen_area *area, int32_t min_y, int32_t height,
                                            uint32_t flags, uint16_t *blocks, size_t count);

/* The id of each block's biome, which underground may be a cave's. */
OROGEN_API orogen_status orogen_read_biomes_3d(orogen_context *context, const orogen_world *world,
                                               const orogen_area *area, int32_t min_y,
                                               int32_t height, uint32_t flags, uint16_t *biomes,
                                               size_t count);

/* orogen_read_blocks() for the 16 x 16 columns from 16 * chunk_x, 16 * chunk_z, at the world's full
 * height. Generating is fastest if the chunks of an aligned 4 x 4 square are read in a row. */
OROGEN_API orogen_status orogen_read_chunk(orogen_context *context, const orogen_world *world,
                                           int32_t chunk_x, int32_t chunk_z, uint32_t flags,
                                           uint16_t *blocks, size_t count);

/* ---- Structures ---- */

typedef struct orogen_structures orogen_structures;

typedef struct orogen_structure {
    const char *name;  /* of its kind in the config, such as "village" */
    const char *title; /* a made-up name of its own, such as "Alderford" */
    /* The box around it: the lowest corner, and the size along x, y and z. */
    int32_t x, y, z, width, height, depth;
    int32_t site_x, site_y, site_z; /* its middle, where one can stand if it has a floor there */
} orogen_structure;

/* Lists the structures whose sites are in the area, by z and then by x: those of one name, or with
 * a NULL `name` every landmark. Sets `*list`, to NULL on failure. It may outlive the world. */
OROGEN_API orogen_status orogen_list_structures(orogen_context *context, const orogen_world *world,
                                                const orogen_area *area, const char *name,
                                                orogen_structures **list);

/* Counts from 0; NULL after the last. Valid until the list is destroyed. */
OROGEN_API const orogen_structure *orogen_structures_at(const orogen_structures *list,
                                                        size_t index);

/* Accepts NULL. */
OROGEN_API void orogen_structures_destroy(orogen_structures *list);

/* ---- The commands generate, map and hash, with the same results ---- */

/* Stores the chunks that the area touches in `folder`, from the config and seed of `world`. The
 * folder is a world, empty or missing. Chunks that it has are kept, so the same call resumes after
 * a failure. A NULL area is the one that the folder was last given. Takes OROGEN_FORCE,
 * OROGEN_DISCARD_EDITS and OROGEN_NO_PREVIEW. `chunks_made` may be NULL. */
OROGEN_API orogen_status orogen_generate(orogen_context *context, const orogen_world *world,
                                         const orogen_area *area, const char *folder,
                                         uint32_t flags, int64_t *chunks_made);

/* Zero the struct and set its size; each member that stays zero has its default. */
typedef struct orogen_map_options {
    uint32_t struct_size; /* sizeof(orogen_map_options) */
    uint32_t flags;       /* OROGEN_FAST, OROGEN_LEGEND, OROGEN_MARKERS, OROGEN_GREY */
    /* "relief" (the default), "biome", "height", "top", "rivers", or a layer of the config. The
     * prefix "layer:" picks the config's. */
    const char *layer;
    int32_t scale; /* blocks per pixel, up to OROGEN_STEP_MAX; the default is 1 */
    /* The ends of the ramp for a layer of the config. If both are 0, they are its least and
     * greatest value. */
    float low, high;
    uint32_t reserved; /* 0 */
} orogen_map_options;

/* Draws a map, and replaces the file `path` atomically. It is a JPEG if the name ends in .jpg or
 * .jpeg, and otherwise a PNG. A NULL area is all of a stored world. `options` may be NULL. */
OROGEN_API orogen_status orogen_map(orogen_context *context, const orogen_world *world,
                                    const orogen_area *area, const char *path,
                                    const orogen_map_options *options);

/* One hash of the blocks and biomes of the chunks that the area touches; the command prints it as
 * 16 hexadecimal digits. A NULL area is all of a stored world. */
OROGEN_API orogen_status orogen_hash(orogen_context *context, const orogen_world *world,
                                     const orogen_area *area, uint64_t *hash);

#ifdef __cplusplus
}
#endif

#endif
