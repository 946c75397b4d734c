/* A world folder: world.json, the config's images and the region files. */
#ifndef OROGEN_COMMON_STORE_WORLD_H
#define OROGEN_COMMON_STORE_WORLD_H

#include "common/store/region.h"

#define MANIFEST_NAME "world.json"
#define IMAGES_FOLDER "images"
#define JOB_FILE "job.json"

struct cJSON;

typedef struct {
    /* The file's name in the "images" folder: 16 lower-case hex digits and an ending. Different
     * contents must have different names, so that a new config never overwrites an image of the old
     * one. */
    const char *name;
    const void *data;
    size_t size;
} WorldImage;

/* What a world is made from. Functions that take one copy what they keep. */
typedef struct {
    uint64_t seed;
    const struct cJSON *config; /* resolved; to write a number exactly, give it as cJSON_Raw */
    int image_count;
    const WorldImage *images;
    ChunkSchema schema;
} WorldDesc;

/* Threads may share one, through every function that takes it as const. */
typedef struct World World;

/* Whether `path` is a folder with a world.json, damaged or not. */
bool world_exists(const char *path);

/* Checks world.json and the images. Writes nothing. */
World *world_open(const char *path, Error *error);

/* For when world_open() finds damage: does not read world.json. The result can only give its path
 * and list and open regions, and cannot tell which of them are stale. */
World *world_open_bare(const char *path, Error *error);

/* Makes a world in a missing or empty folder and opens it; refuses a folder that holds anything
 * else. If a world is there already, as when shards start together, opens that: the caller
 * must check that it is the one it wants. */
World *world_create(const char *path, const WorldDesc *desc, Error *error);
void world_close(World *world);

/* What world.json says. It lasts until world_close(). Its block table has only `id_limit`,
 * `needs_v2` and the names: the rest is in the config. */
const WorldDesc *world_desc(const World *world);
const char *world_path(const World *world);

/* Gives the world another seed or config in one atomic step, and returns it opened anew; `world`
 * may then only be closed. Unless `discard_edits`, refuses a world that has edited chunks or
 * an index too damaged to tell. Every region becomes stale, until it is written or removed. */
World *world_reconfigure(const World *world, const WorldDesc *desc, bool discard_edits,
                         Error *error);

/* Lists every block of `desc` in world.json, which makes the world version 2. Do this before
 * storing a block that world.json does not list. `desc` has the world's own config. */
bool world_add_blocks(const World *world, const WorldDesc *desc, Error *error);

/* Removes what killed writers left behind. Safe while others write. */
void world_sweep(const World *world);

typedef struct {
    RegionPos *items; /* by z, then x; the caller frees it */
    size_t count;
} RegionList;

/* Sorts a list into that order and removes duplicates. */
void region_list_tidy(RegionList *list);

bool world_list_regions(const World *world, RegionList *out, Error *error);

/* Opens a region to read its chunks: region_open(), but a stale region is refused. */
Region *world_open_region(const World *world, RegionPos pos, Error *error);

/* Opens even a stale region, one made from an earlier config. Its index tells which chunks the
 * world had, and so which to make again. */
Region *world_open_any_region(const World *world, RegionPos pos, Error *error);
bool world_region_is_stale(const World *world, const Region *region);

/* region_salvage(), of a region that may be stale too. */
Region *world_salvage_region(const World *world, RegionPos pos, Error *error);

/* Fails with ERROR_DAMAGED if the region is stale. */
bool world_check_current(const World *world, const Region *region, Error *error);

typedef enum {
    PUT_MISSING, /* keep every chunk that is there */
    PUT_ALWAYS,
} PutPolicy;

/* Stores the non-empty `chunks`, indexed by region_slot(), in one atomic step that loses nothing of
 * other threads and processes. All that a stale region held is dropped. Fails if the region's index
 * is damaged, or the world has been reconfigured since it was opened. */
bool world_put_chunks(const World *world, RegionPos pos, const StoredChunk chunks[REGION_CHUNKS],
                      PutPolicy policy, Error *error);

/* The same for changes that depend on what is stored. `update` runs with the region locked, and
 * points the slots of `changes` that it wants replaced at chunks that outlive this call. `current`
 * may be stale. */
typedef bool RegionUpdate(void *context, const Region *current,
                          const StoredChunk *changes[REGION_CHUNKS], Error *error);
bool world_update_region(const World *world, RegionPos pos, RegionUpdate *update, void *context,
                         Error *error);

/* The same, but `current` is salvaged, and the file is written anew even without changes. */
bool world_repair_region(const World *world, RegionPos pos, RegionUpdate *update, void *context,
                         Error *error);

/* Removes a region's file, whatever it holds. */
bool world_remove_region(const World *world, RegionPos pos, Error *error);

#endif
