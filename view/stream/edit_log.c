#include "view/stream/edit_log.h"

#include <string.h>

typedef struct {
    BlockPos pos;
    BlockId block;
    int original; /* the block before the edit, or UNKNOWN_BLOCK */
    bool inactive;
    char name[BLOCK_NAME_SIZE]; /* of `block`, whose id another config may change */
} LoggedEdit;

enum {
    UNKNOWN_BLOCK = -1
};

static LoggedEdit *entries(const EditLog *log)
{
    return (LoggedEdit *)log->entries.data;
}

static size_t entry_count(const EditLog *log)
{
    return log->entries.size / sizeof(LoggedEdit);
}

static int compare_positions(BlockPos a, BlockPos b)
{
    RegionPos left = region_of_chunk(chunk_of_column(a.x, a.z));
    RegionPos right = region_of_chunk(chunk_of_column(b.x, b.z));
    const int32_t gaps[] = {left.z - right.z, left.x - right.x, a.z - b.z, a.x - b.x, a.y - b.y};

    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++) {
        if (gaps[i]) {
            return gaps[i];
        }
    }
    return 0;
}

/* Sets `*index` to where the entry for `pos` is, or belongs. */
static bool find_entry(const EditLog *log, BlockPos pos, size_t *index)
{
    size_t low = 0;
    size_t high = entry_count(log);

    while (low < high) {
        size_t middle = low + (high - low) / 2;

        if (compare_positions(entries(log)[middle].pos, pos) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    *index = low;
    return low < entry_count(log) && compare_positions(entries(log)[low].pos, pos) == 0;
}

static void remove_entry(EditLog *log, size_t index)
{
    LoggedEdit *entry = entries(log) + index;

    log->entries.size -= sizeof *entry;
    memmove(entry, entry + 1, (entry_count(log) - index) * sizeof *entry);
}

bool edit_log_record(EditLog *log, const Config *config, BlockPos pos, BlockId before,
                     BlockId after, Error *error)
{
    size_t index = 0;

    if (!buffer_reserve(&log->entries, sizeof(LoggedEdit), error)) {
        return false;
    }
    bool found = find_entry(log, pos, &index);
    LoggedEdit *entry = entries(log) + index;

    if (!found) {
        memmove(entry + 1, entry, (entry_count(log) - index) * sizeof *entry);
        log->entries.size += sizeof *entry;
        *entry = (LoggedEdit){.pos = pos, .original = before};
    }
    entry->block = after;
    entry->inactive = false;
    memcpy(entry->name, config->blocks.info[after].name, sizeof entry->name);
    if (entry->original == after) {
        remove_entry(log, index);
    }
    return true;
}

int edit_log_count(const EditLog *log)
{
    int count = 0;

    for (size_t i = 0; i < entry_count(log); i++) {
        count += !entries(log)[i].inactive;
    }
    return count;
}

static bool append_edit(const LoggedEdit *entry, Buffer *out, Error *error)
{
    Edit edit = {entry->pos, entry->pos, entry->block};

    return entry->inactive || buffer_append(out, &edit, sizeof edit, error);
}

bool edit_log_copy(const EditLog *log, ChunkRange range, Buffer *out, Error *error)
{
    for (size_t i = 0; i < entry_count(log); i++) {
        const LoggedEdit *entry = &entries(log)[i];

        if (chunk_range_holds(range, chunk_of_column(entry->pos.x, entry->pos.z)) &&
            !append_edit(entry, out, error)) {
            return false;
        }
    }
    return true;
}

bool edit_log_begin_save(EditLog *log, Buffer *out, Error *error)
{
    for (size_t i = 0; i < entry_count(log); i++) {
        /* The edit may reach the disk at any moment now, so undoing it must be saved too. */
        entries(log)[i].original = UNKNOWN_BLOCK;
        if (!append_edit(&entries(log)[i], out, error)) {
            return false;
        }
    }
    return true;
}

void edit_log_remove_saved(EditLog *log, const Edit *saved, size_t count)
{
    /* From the end, which moves the fewest entries. */
    while (count-- > 0) {
        size_t index = 0;

        if (find_entry(log, saved[count].min, &index) &&
            entries(log)[index].block == saved[count].block) {
            remove_entry(log, index);
        }
    }
}

int edit_log_rebind(EditLog *log, const Config *config)
{
    int inactive = 0;

    for (size_t i = 0; i < entry_count(log); i++) {
        LoggedEdit *entry = &entries(log)[i];
        int block = block_table_find(&config->blocks, entry->name);

        entry->inactive = block < 0 || entry->pos.y >= config->height;
        entry->block = entry->inactive ? BLOCK_AIR : (BlockId)block;
        entry->original = UNKNOWN_BLOCK;
        inactive += entry->inactive;
    }
    return inactive;
}
