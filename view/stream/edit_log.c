#include "view/stream/edit_log.h"

#include <string.h>

enum {
    /* Stands for a block whose name could not be kept, for lack of memory or of ids. */
    LOST_BLOCK = PATCH_UNKNOWN - 1,
    MISSING_NAMES_MAX = LOST_BLOCK - BLOCK_ID_COUNT,
};

void edit_log_free(EditLog *log)
{
    patch_set_free(&log->saving);
    patch_set_free(&log->recent);
    buffer_free(&log->missing_names);
}

static bool add_counted(EditLog *log, PatchSet *set, const ChunkPatch *patch, int height,
                        Error *error)
{
    log->blocks -= patch_block_count(patch_set_find(set, patch->pos), height);

    const bool added = patch_set_add(set, patch, error);

    log->blocks += patch_block_count(patch_set_find(set, patch->pos), height);
    return added;
}

static void remove_counted(EditLog *log, PatchSet *set, int first, int count, int height)
{
    for (int i = first; i < first + count; i++) {
        log->blocks -= patch_block_count(patch_set_at(set, i), height);
    }
    patch_set_remove(set, first, count);
}

bool edit_log_record(EditLog *log, const ChunkPatch *patch, int height, Error *error)
{
    return add_counted(log, &log->recent, patch, height, error);
}

bool edit_log_copy(const EditLog *log, ChunkPos pos, ChunkPatch *out, Error *error)
{
    const ChunkPatch *saving = patch_set_find(&log->saving, pos);
    const ChunkPatch *recent = patch_set_find(&log->recent, pos);

    /* Not a merge, which would leave out a block that was put back after a save had begun. */
    out->pos = pos;
    out->runs.size = 0;
    return buffer_append(&out->runs, saving->runs.data, saving->runs.size, error) &&
           buffer_append(&out->runs, recent->runs.data, recent->runs.size, error);
}

/* No later edit can then cancel one of these by putting the old block back. */
static void forget_old_blocks(PatchSet *set)
{
    for (int i = 0; i < patch_set_count(set); i++) {
        const ChunkPatch *patch = patch_set_at(set, i);

        for (size_t run = 0; run < patch_run_count(patch); run++) {
            patch_runs(patch)[run].before = PATCH_UNKNOWN;
        }
    }
}

bool edit_log_begin_save(EditLog *log, int height, Error *error)
{
    if (patch_set_count(&log->saving) == 0) {
        const PatchSet empty = log->saving;

        log->saving = log->recent;
        log->recent = empty;
        return true;
    }
    forget_old_blocks(&log->saving); /* the save that failed may have written them all the same */
    for (int i = patch_set_count(&log->recent) - 1; i >= 0; i--) {
        if (!add_counted(log, &log->saving, patch_set_at(&log->recent, i), height, error)) {
            return false;
        }
        remove_counted(log, &log->recent, i, 1, height);
    }
    return true;
}

void edit_log_remove_saved(EditLog *log, int first, int count, int height)
{
    remove_counted(log, &log->saving, first, count, height);
}

static const char *missing_name(const EditLog *log, size_t index)
{
    return (const char *)log->missing_names.data + index * BLOCK_NAME_SIZE;
}

static BlockId keep_missing_name(EditLog *log, const char name[BLOCK_NAME_SIZE])
{
    const size_t count = log->missing_names.size / BLOCK_NAME_SIZE;
    size_t index = 0;
    Error ignored;

    while (index < count && strcmp(missing_name(log, index), name) != 0) {
        index++;
    }
    if (index == count && (count == MISSING_NAMES_MAX ||
                           !buffer_append(&log->missing_names, name, BLOCK_NAME_SIZE, &ignored))) {
        return LOST_BLOCK;
    }
    return (BlockId)(BLOCK_ID_COUNT + index);
}

static BlockId translate(EditLog *log, BlockId block, const BlockTable *from, const BlockTable *to)
{
    if (block == LOST_BLOCK) {
        return block;
    }
    const bool missing = block >= BLOCK_ID_COUNT;
    const char *name = missing ? missing_name(log, block - BLOCK_ID_COUNT) : from->info[block].name;
    const int found = block_table_find(to, name);

    if (found >= 0) {
        return (BlockId)found;
    }
    return missing ? block : keep_missing_name(log, name);
}

int edit_log_rebind(EditLog *log, const Config *from, const Config *to)
{
    BlockId last = LOST_BLOCK; /* most runs repeat the block of the one before */
    BlockId translated = LOST_BLOCK;
    int all = 0;

    forget_old_blocks(&log->recent);
    log->blocks = 0;
    for (int i = 0; i < patch_set_count(&log->recent); i++) {
        const ChunkPatch *patch = patch_set_at(&log->recent, i);

        for (size_t j = 0; j < patch_run_count(patch); j++) {
            PatchRun *run = &patch_runs(patch)[j];

            if (run->after != last) {
                last = run->after;
                translated = translate(log, last, &from->blocks, &to->blocks);
            }
            run->after = translated;
            all += run->length;
        }
        log->blocks += patch_block_count(patch, to->height);
    }
    return all - log->blocks;
}
