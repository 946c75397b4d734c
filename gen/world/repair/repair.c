#include "gen/world/repair/repair.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <xxhash.h>

#include "common/os/path_syntax.h"
#include "gen/world/source/maker.h"
#include "gen/world/source/tiles.h"

typedef struct {
    const World *world;
    const LastJob *job;
    Damage *damage;
    ChunkMaker maker;
    StoredChunk made[REGION_CHUNKS];
} RegionRepair;

/* The copy is named by its content, so that it never replaces that of earlier damage. */
static bool back_up(const World *world, const char *path, Damage *damage, Error *error)
{
    char copy[PATH_SIZE];
    Buffer bytes = {0};
    bool ok = file_read(path, SIZE_MAX, &bytes, error) &&
              path_join(copy, world_path(world), DAMAGED_FOLDER, error) &&
              folder_create(copy, error);

    if (ok) {
        snprintf(damage->kept_as, sizeof damage->kept_as, DAMAGED_FOLDER "/%s.%016" PRIx64,
                 path_last_name(path), (uint64_t)XXH3_64bits(bytes.data, bytes.size));
        ok = path_join(copy, world_path(world), damage->kept_as, error) &&
             file_replace(copy, bytes.data, bytes.size, error);
    }
    if (!ok) {
        damage->kept_as[0] = '\0';
    }
    buffer_free(&bytes);
    return ok;
}

static bool is_known(const RegionRepair *repair, const Region *current, int slot)
{
    const LastJob *job = repair->job;

    return region_has_chunk(current, slot) ||
           (job && (job->finished || current->guessed) &&
            chunk_range_holds(job->range, region_chunk(current->pos, slot)));
}

/* Whether the file had chunks whose positions are lost. The whole region is then regenerated. */
static bool has_unknown_chunks(const RegionRepair *repair, const Region *current)
{
    int known = 0;

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        known += is_known(repair, current, slot);
    }
    return current->guessed && known < max_int(current->chunk_count, 1);
}

/* A stale region is backed up only if it may hold edits. */
static bool assess_and_back_up(const RegionRepair *repair, const Region *current, bool stale,
                               Error *error)
{
    const ChunkSchema *schema = &world_desc(repair->world)->schema;
    Damage *damage = repair->damage;

    if (stale) {
        damage_mark_edits(damage, current);
    } else if (!damage_assess(damage, current, schema, repair->job, error)) {
        return false;
    }
    bool has_edits = damage->edits_unknown || damage_count(damage, CHUNK_DAMAGED_EDITED) > 0;

    return !region_has_file(current) || (stale && !has_edits) ||
           back_up(repair->world, current->path, damage, error);
}

static bool regenerate(void *context, const Region *current,
                       const StoredChunk *changes[REGION_CHUNKS], Error *error)
{
    RegionRepair *repair = context;
    Damage *damage = repair->damage;
    const bool stale = world_region_is_stale(repair->world, current);
    const bool whole = has_unknown_chunks(repair, current);
    bool ok = assess_and_back_up(repair, current, stale, error);

    for (int i = 0; ok && i < REGION_CHUNKS; i++) {
        const int slot = tile_slot(i / TILE_CHUNK_COUNT, i % TILE_CHUNK_COUNT);
        /* A guessed entry might have the wrong slot, so it is trusted only to save an edit. */
        const bool kept = !stale && damage->chunks[slot] == CHUNK_INTACT &&
                          (!current->guessed || current->entries[slot].edited);

        if (!kept && (whole || is_known(repair, current, slot))) {
            ok = maker_make(&repair->maker, region_chunk(current->pos, slot), &repair->made[slot],
                            error);
            changes[slot] = &repair->made[slot];
            damage->regenerated++;
        }
    }
    return ok;
}

bool repair_region(const Source *source, const LastJob *job, Damage *damage, Error *error)
{
    RegionRepair repair = {
        .world = source_world(source),
        .job = job,
        .damage = damage,
        .maker = {.config = source_config(source), .gen = source_generator(source)},
    };

    damage->repaired =
        world_repair_region(repair.world, damage->region, regenerate, &repair, error);
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        buffer_free(&repair.made[slot].bytes);
    }
    maker_free(&repair.maker);
    return damage->repaired;
}

bool repair_by_removal(const World *world, const char *name, Damage *damage, Error *error)
{
    char path[PATH_SIZE];

    damage->repaired = path_join(path, world_path(world), name, error) &&
                       back_up(world, path, damage, error) && file_remove(path, error);
    return damage->repaired;
}
