/* Two locks keep writers apart, and neither leaves a file behind. The folder's lock is exclusive
 * for writing world.json and shared for writing a region. A region's lock is its FileWriter. */
#include "common/store/world.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/folder_lock.h"
#include "common/store/manifest.h"

#define REGIONS_FOLDER "regions"
#define REGION_PREFIX "r."

enum {
    REGION_NAME_SIZE = 32,
    REGION_LIMIT = WORLD_LIMIT / (REGION_SIDE * CHUNK_SIDE),
};

struct World {
    char path[PATH_SIZE];
    char regions[PATH_SIZE];
    Manifest manifest;
};

static bool fail_changed(const World *world, Error *error)
{
    return error_of_kind(error, ERROR_IO,
                         "%s/" MANIFEST_NAME
                         ": another process has changed the config or seed; start again",
                         world->path);
}

/* Reads world.json as it is now, and fails if its config or seed is another. Free the result. */
static Manifest *read_again(const World *world, Error *error)
{
    Manifest *now = calloc(1, sizeof *now);

    if (!now) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (!manifest_read(now, world->path, error) ||
        (now->fingerprint != world->manifest.fingerprint && !fail_changed(world, error))) {
        manifest_free(now);
        free(now);
        return NULL;
    }
    return now;
}

static bool free_if_read(Manifest *manifest)
{
    if (manifest) {
        manifest_free(manifest);
        free(manifest);
    }
    return manifest != NULL;
}

typedef enum {
    LOCK_REGIONS, /* shared */
    LOCK_REPAIR,  /* the same, but blocks added to world.json meanwhile would be taken for damage */
    LOCK_MANIFEST, /* exclusive */
} WorldLockKind;

/* folder_lock(), but fails if the world's config or seed is no longer the one that was opened. */
static FolderLock *lock_world(const World *world, WorldLockKind kind, Error *error)
{
    const Buffer *opened = &world->manifest.text;
    char path[PATH_SIZE];
    Buffer now = {0};
    FolderLock *lock = folder_lock(world->path, kind == LOCK_MANIFEST, error);
    bool ok = lock && path_join(path, world->path, MANIFEST_NAME, error) &&
              file_read(path, MANIFEST_SIZE_MAX, &now, error);

    if (ok && (now.size != opened->size || memcmp(now.data, opened->data, now.size) != 0)) {
        ok = kind == LOCK_REPAIR ? fail_changed(world, error)
                                 : free_if_read(read_again(world, error));
    }
    buffer_free(&now);
    if (!ok) {
        folder_unlock(lock);
    }
    return ok ? lock : NULL;
}

bool world_exists(const char *path)
{
    char manifest[PATH_SIZE];
    Error ignored;

    return path[0] && path_join(manifest, path, MANIFEST_NAME, &ignored) && path_exists(manifest);
}

World *world_open_bare(const char *path, Error *error)
{
    if (!world_exists(path)) {
        (void)error_with_remedy(error, ERROR_BAD_INPUT, REMEDY_CREATE_WORLD,
                                "%s: not a world (no " MANIFEST_NAME ")", path);
        return NULL;
    }
    World *world = calloc(1, sizeof *world);

    if (!world) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (!path_copy(world->path, path, error) ||
        !path_join(world->regions, path, REGIONS_FOLDER, error)) {
        world_close(world);
        return NULL;
    }
    return world;
}

World *world_open(const char *path, Error *error)
{
    World *world = world_open_bare(path, error);

    if (world && !manifest_read(&world->manifest, path, error)) {
        world_close(world);
        return NULL;
    }
    return world;
}

void world_close(World *world)
{
    if (world) {
        manifest_free(&world->manifest);
        free(world);
    }
}

static bool refuse_entry(const char *name, Error *error)
{
    return error_set(error,
                     "the folder is not a world and is not empty (it holds %s); "
                     "choose a new or empty folder",
                     name);
}

static bool accept_leftover_image(void *context, const char *name, Error *error)
{
    (void)context;
    return file_is_temporary(name) || manifest_is_image_name(name) ||
           refuse_entry(IMAGES_FOLDER, error);
}

/* A folder counts as empty if all that it holds is from a creation that was killed. */
static bool accept_leftover(void *context, const char *name, Error *error)
{
    const char *const *folder = context;
    char images[PATH_SIZE];

    if (strcmp(name, IMAGES_FOLDER) == 0) {
        return path_join(images, *folder, name, error) &&
               folder_visit(images, accept_leftover_image, NULL, error);
    }
    return file_is_temporary(name) || refuse_entry(name, error);
}

static World *describe_and_open(const char *path, const WorldDesc *desc, Error *error)
{
    Error ignored; /* a leftover image is harmless */

    if (!manifest_write(desc, path, error)) {
        return NULL;
    }
    (void)manifest_prune_images(desc, path, &ignored);
    return world_open(path, error);
}

World *world_create(const char *path, const WorldDesc *desc, Error *error)
{
    FolderLock *lock = folder_create(path, error) ? folder_lock(path, true, error) : NULL;
    World *world = NULL;

    if (!lock) {
        return NULL;
    }
    /* On a network disk, another machine's shard may make the world while we look. */
    bool empty = folder_visit(path, accept_leftover, &path, error);

    if (world_exists(path)) {
        world = world_open(path, error);
    } else if (empty) {
        world = describe_and_open(path, desc, error);
    } else {
        (void)error_prefix(error, "%s", path);
    }
    folder_unlock(lock);
    return world;
}

const WorldDesc *world_desc(const World *world)
{
    return &world->manifest.desc;
}

const char *world_path(const World *world)
{
    return world->path;
}

static bool check_unedited(const World *world, Error *error)
{
    RegionList list = {0};
    bool ok = world_list_regions(world, &list, error);

    for (size_t i = 0; ok && i < list.count; i++) {
        Region *region = world_open_any_region(world, list.items[i], error);

        ok = region && region_check_unedited(region, error);
        region_close(region);
    }
    free(list.items);
    return ok;
}

World *world_reconfigure(const World *world, const WorldDesc *desc, bool discard_edits,
                         Error *error)
{
    FolderLock *lock = lock_world(world, LOCK_MANIFEST, error);
    World *changed = NULL;

    if (lock && (discard_edits || check_unedited(world, error))) {
        changed = describe_and_open(world->path, desc, error);
    }
    folder_unlock(lock);
    return changed;
}

bool world_add_blocks(const World *world, const WorldDesc *desc, Error *error)
{
    FolderLock *lock = folder_lock(world->path, true, error);
    Manifest *now = lock ? read_again(world, error) : NULL;
    const bool ok = now && manifest_add_blocks(now, desc, world->path, error);

    free_if_read(now);
    folder_unlock(lock);
    return ok;
}

static bool sweep_subfolder(void *context, const char *name, Error *error)
{
    const World *const *world = context;
    char path[PATH_SIZE];

    if (path_join(path, (*world)->path, name, error)) {
        folder_sweep(path);
    }
    return true;
}

void world_sweep(const World *world)
{
    Error ignored;

    folder_sweep(world->path);
    (void)folder_visit(world->path, sweep_subfolder, &world, &ignored);
}

static void name_region(RegionPos pos, char name[REGION_NAME_SIZE])
{
    snprintf(name, REGION_NAME_SIZE, REGION_PREFIX "%d.%d.orr", pos.x, pos.z);
}

static bool region_path(const World *world, RegionPos pos, char path[PATH_SIZE], Error *error)
{
    char name[REGION_NAME_SIZE];

    name_region(pos, name);
    return path_join(path, world->regions, name, error);
}

/* Only the canonical name counts, so "r.0.0.orr.bak" and "r.00.0.orr" are not regions. */
static bool collect_region(void *context, const char *name, Error *error)
{
    char canonical[REGION_NAME_SIZE];
    char *end = NULL;

    if (strncmp(name, REGION_PREFIX, strlen(REGION_PREFIX)) != 0) {
        return true;
    }
    long x = strtol(name + strlen(REGION_PREFIX), &end, 10);
    long z = *end == '.' ? strtol(end + 1, NULL, 10) : 0;

    if (x < -REGION_LIMIT || x > REGION_LIMIT || z < -REGION_LIMIT || z > REGION_LIMIT) {
        return true;
    }
    RegionPos pos = {(int32_t)x, (int32_t)z};

    name_region(pos, canonical);
    return strcmp(name, canonical) != 0 || buffer_append(context, &pos, sizeof pos, error);
}

static int compare_regions(const void *left, const void *right)
{
    const RegionPos *a = left;
    const RegionPos *b = right;

    return a->z != b->z ? a->z - b->z : a->x - b->x;
}

void region_list_tidy(RegionList *list)
{
    RegionPos *items = list->items;
    size_t kept = 0;

    if (list->count > 0) {
        qsort(items, list->count, sizeof *items, compare_regions);
    }
    for (size_t i = 0; i < list->count; i++) {
        if (kept == 0 || compare_regions(&items[i], &items[kept - 1]) != 0) {
            items[kept++] = items[i];
        }
    }
    list->count = kept;
}

bool world_list_regions(const World *world, RegionList *out, Error *error)
{
    Buffer found = {0};

    *out = (RegionList){0};
    if (!folder_visit(world->regions, collect_region, &found, error)) {
        buffer_free(&found);
        return false;
    }
    *out = (RegionList){(RegionPos *)found.data, found.size / sizeof(RegionPos)};
    region_list_tidy(out);
    return true;
}

Region *world_open_any_region(const World *world, RegionPos pos, Error *error)
{
    char path[PATH_SIZE];

    return region_path(world, pos, path, error) ? region_open(path, pos, error) : NULL;
}

Region *world_salvage_region(const World *world, RegionPos pos, Error *error)
{
    char path[PATH_SIZE];

    return region_path(world, pos, path, error)
               ? region_salvage(path, pos, world->manifest.fingerprint, error)
               : NULL;
}

bool world_region_is_stale(const World *world, const Region *region)
{
    return region_has_file(region) && region->fingerprint != world->manifest.fingerprint;
}

bool world_check_current(const World *world, const Region *region, Error *error)
{
    return !world_region_is_stale(world, region) ||
           error_with_remedy(error, ERROR_DAMAGED, REMEDY_REGENERATE_REGION,
                             "%s: made from another config or seed than the world's", region->path);
}

Region *world_open_region(const World *world, RegionPos pos, Error *error)
{
    Region *region = world_open_any_region(world, pos, error);

    if (region && !world_check_current(world, region, error)) {
        region_close(region);
        return NULL;
    }
    return region;
}

static bool any_change(const StoredChunk *const changes[REGION_CHUNKS])
{
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (changes[slot] && changes[slot]->bytes.size > 0) {
            return true;
        }
    }
    return false;
}

static bool update_file(const World *world, RegionPos pos, const char *path, bool repairing,
                        RegionUpdate *update, void *context, Error *error)
{
    const StoredChunk *changes[REGION_CHUNKS] = {0};
    FileWriter *writer = file_writer_open(path, error);
    Region *current = NULL;

    if (writer) {
        current =
            repairing ? world_salvage_region(world, pos, error) : region_open(path, pos, error);
    }
    bool ok = current && update(context, current, changes, error);
    bool changed = ok && (repairing || any_change(changes));

    ok = ok &&
         (!changed || region_write(writer, current, world->manifest.fingerprint, changes, error));
    region_close(current);
    if (ok && changed) {
        return file_writer_commit(writer, error);
    }
    file_writer_abort(writer);
    return ok;
}

static bool update_locked(const World *world, RegionPos pos, bool repairing, RegionUpdate *update,
                          void *context, Error *error)
{
    char path[PATH_SIZE];
    FolderLock *lock = lock_world(world, repairing ? LOCK_REPAIR : LOCK_REGIONS, error);
    bool ok = lock && folder_create(world->regions, error) &&
              region_path(world, pos, path, error) &&
              update_file(world, pos, path, repairing, update, context, error);

    folder_unlock(lock);
    return ok;
}

bool world_update_region(const World *world, RegionPos pos, RegionUpdate *update, void *context,
                         Error *error)
{
    return update_locked(world, pos, false, update, context, error);
}

bool world_repair_region(const World *world, RegionPos pos, RegionUpdate *update, void *context,
                         Error *error)
{
    return update_locked(world, pos, true, update, context, error);
}

typedef struct {
    const World *world;
    const StoredChunk *chunks;
    PutPolicy policy;
} PutRequest;

static bool choose_puts(void *context, const Region *current,
                        const StoredChunk *changes[REGION_CHUNKS], Error *error)
{
    const PutRequest *put = context;
    const bool keep_none = put->policy == PUT_ALWAYS || world_region_is_stale(put->world, current);

    (void)error;
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (keep_none || !region_has_chunk(current, slot)) {
            changes[slot] = &put->chunks[slot];
        }
    }
    return true;
}

bool world_put_chunks(const World *world, RegionPos pos, const StoredChunk chunks[REGION_CHUNKS],
                      PutPolicy policy, Error *error)
{
    PutRequest put = {world, chunks, policy};

    return world_update_region(world, pos, choose_puts, &put, error);
}

bool world_remove_region(const World *world, RegionPos pos, Error *error)
{
    char path[PATH_SIZE];
    FolderLock *lock = lock_world(world, LOCK_MANIFEST, error);
    bool ok = lock && region_path(world, pos, path, error) && file_remove(path, error);

    folder_unlock(lock);
    return ok;
}
