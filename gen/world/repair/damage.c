#include "gen/world/repair/damage.h"

#include <stdio.h>

bool damage_note(Damage *damage, const Error *error)
{
    if (error->kind != ERROR_DAMAGED) {
        return false;
    }
    if (!damage->message[0]) {
        snprintf(damage->message, sizeof damage->message, "%s", error->message);
    }
    return true;
}

static bool check_content(const StoredChunk *stored, ChunkCodec *codec, Chunk *chunk, Error *error)
{
    return codec_decode(codec, stored, chunk, error) &&
           (codec_hash(codec, chunk) == stored->hash || error_damaged(error, "wrong content hash"));
}

static bool assess_chunks(Damage *damage, const Region *region, ChunkCodec *codec, Chunk *chunk,
                          Error *error)
{
    StoredChunk stored = {0};
    bool ok = region_check_size(region, error) || damage_note(damage, error);

    damage->edits_unknown = region->guessed;
    for (int slot = 0; ok && slot < REGION_CHUNKS; slot++) {
        ChunkPos pos = region_chunk(region->pos, slot);
        bool intact = !region_has_chunk(region, slot) ||
                      (region_read_chunk(region, slot, &stored, error) &&
                       (!codec || check_content(&stored, codec, chunk, error) ||
                        error_prefix(error, "%s: chunk %d,%d", region->path, pos.x, pos.z)));

        damage->chunks[slot] = CHUNK_INTACT;
        if (!intact) {
            damage->chunks[slot] =
                region->entries[slot].edited ? CHUNK_DAMAGED_EDITED : CHUNK_DAMAGED;
            ok = damage_note(damage, error);
        }
    }
    buffer_free(&stored.bytes);
    return ok;
}

/* Marks the missing chunks of a finished job. Skips a guessed index, which is already reported. */
static void mark_lost_chunks(Damage *damage, const Region *region, ChunkRange finished)
{
    bool lost = false;
    Error loss;

    for (int slot = 0; !region->guessed && slot < REGION_CHUNKS; slot++) {
        if (!region_has_chunk(region, slot) &&
            chunk_range_holds(finished, region_chunk(region->pos, slot))) {
            damage->chunks[slot] = CHUNK_DAMAGED;
            lost = true;
        }
    }
    if (lost) {
        error_format(&loss, ERROR_DAMAGED, "%s: %s", region->path,
                     region_has_file(region) ? "lacks chunks that it once had"
                                             : "the file is missing");
        (void)damage_note(damage, &loss);
        damage->edits_unknown = true;
    }
}

bool damage_assess(Damage *damage, const Region *region, const ChunkSchema *schema,
                   const LastJob *job, Error *error)
{
    ChunkCodec *codec = schema ? codec_create(schema, error) : NULL;
    Chunk *chunk = schema ? chunk_create(schema->height) : NULL;
    bool ok = (!schema || (codec && chunk) || error_no_memory(error)) &&
              assess_chunks(damage, region, codec, chunk, error);

    if (ok && job && job->finished) {
        mark_lost_chunks(damage, region, job->range);
    }
    chunk_destroy(chunk);
    codec_destroy(codec);
    return ok;
}

void damage_mark_edits(Damage *damage, const Region *region)
{
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        damage->chunks[slot] = region->entries[slot].edited ? CHUNK_DAMAGED_EDITED : CHUNK_INTACT;
    }
    damage->edits_unknown = region->guessed;
}

int damage_count(const Damage *damage, ChunkState state)
{
    int count = 0;

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        count += damage->chunks[slot] == state;
    }
    return count;
}
