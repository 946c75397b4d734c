#include "gen/tools/diff/tally.h"

#include <stdlib.h>
#include <string.h>

#include "gen/tools/diff/names.h"

enum {
    IDS = BLOCK_ID_COUNT
};

/* How often each block, or each biome, became each other one. */
typedef struct {
    /* By BEFORE id, a row of counts by AFTER id; or NULL. Few rows are ever needed. */
    int64_t *replaced[IDS];
    bool out_of_memory;
} ReplacedCounts;

struct DiffTally {
    const DiffJob *job;
    DiffCounts counts;
    DiffNames names;
    ReplacedCounts blocks, biomes;
    Buffer changed, only[SIDES]; /* a Place for each chunk */
    size_t listed_count;
    ChangedBlock listed[DIFF_LISTED_MAX];
};

static void note_replaced(ReplacedCounts *counts, int before, int after, int64_t count)
{
    if (!counts->replaced[before]) {
        counts->replaced[before] = calloc(IDS, sizeof(int64_t));
    }
    if (counts->replaced[before]) {
        counts->replaced[before][after] += count;
    } else {
        counts->out_of_memory = true;
    }
}

DiffTally *tally_create(const DiffJob *job)
{
    DiffTally *tally = calloc(1, sizeof *tally);

    if (tally) {
        tally->job = job;
        diff_names_init(&tally->names, job->sources);
    }
    return tally;
}

void tally_destroy(DiffTally *tally)
{
    if (tally) {
        for (int id = 0; id < IDS; id++) {
            free(tally->blocks.replaced[id]);
            free(tally->biomes.replaced[id]);
        }
        buffer_free(&tally->changed);
        buffer_free(&tally->only[BEFORE]);
        buffer_free(&tally->only[AFTER]);
        free(tally);
    }
}

void tally_equal(DiffTally *tally, Area part)
{
    place_add(&tally->counts.extent, place_of_area(part));
    tally->counts.columns += (int64_t)part.width * part.depth;
}

static void note_column(DiffTally *tally, int32_t x, int32_t z, ColumnChange change, int rise)
{
    DiffCounts *counts = &tally->counts;

    counts->columns_changed++;
    counts->raised += rise > 0;
    counts->lowered += rise < 0;
    counts->rise_max = max_int(counts->rise_max, rise);
    counts->drop_max = max_int(counts->drop_max, -rise);
    if (tally->job->observe) {
        tally->job->observe(tally->job->context, x, z, change, rise);
    }
}

bool tally_one_sided(DiffTally *tally, Area part, int side, Error *error)
{
    DiffPlace place = place_of_area(part);

    tally_equal(tally, part);
    for (int i = 0; i < part.width * part.depth; i++) {
        note_column(tally, part.x + i % part.width, part.z + i / part.width, COLUMN_ONE_SIDED, 0);
    }
    return buffer_append(&tally->only[side], &place, sizeof place, error);
}

static void list_block(DiffTally *tally, ChangedBlock block)
{
    if (tally->listed_count < DIFF_LISTED_MAX) {
        tally->listed[tally->listed_count++] = block;
    }
}

/* Returns the column as a place, with its changed blocks. */
static DiffPlace compare_blocks(DiffTally *tally, const Chunk *const chunks[SIDES], int32_t x,
                                int32_t z)
{
    const IdMapping *mapping = &tally->names.blocks;
    const int column = column_index(x, z);
    const int top = diff_column_is_same(&tally->names, chunks, column) ? 0 : diff_ceiling(chunks);
    DiffPlace place = place_of_area((Area){x, z, 1, 1});

    for (int y = 0; y < top; y++) {
        BlockId a = diff_block_at(chunks[BEFORE], column, y);
        BlockId b = diff_block_at(chunks[AFTER], column, y);

        if (mapping->after_id[a] != b) {
            note_replaced(&tally->blocks, a, b, 1);
            place.min.y = place.blocks++ ? place.min.y : y;
            place.max.y = y;
            list_block(
                tally,
                (ChangedBlock){{x, y, z}, {mapping->names[BEFORE][a], mapping->names[AFTER][b]}});
        }
    }
    return place;
}

/* Notes the column's highest change of biome, and returns whether it has one. */
static bool compare_biomes(DiffTally *tally, const Chunk *const chunks[SIDES], int column)
{
    BiomeChange change;

    if (!diff_biome_change(&tally->names, chunks, column, &change)) {
        return false;
    }
    note_replaced(&tally->biomes, change.ids[BEFORE], change.ids[AFTER], 1);
    return true;
}

static ColumnChange classify(const DiffTally *tally, const ChunkSurface surfaces[SIDES], int column)
{
    const ChunkSurface *a = &surfaces[BEFORE];
    const ChunkSurface *b = &surfaces[AFTER];

    if (tally->names.biomes.after_id[a->biomes[column]] != b->biomes[column]) {
        return COLUMN_BIOME;
    }
    if (a->height[column] != b->height[column]) {
        return b->height[column] > a->height[column] ? COLUMN_RAISED : COLUMN_LOWERED;
    }
    bool looks_same = a->top_y[column] == b->top_y[column] &&
                      a->water[column] == b->water[column] &&
                      tally->names.blocks.after_id[a->top[column]] == b->top[column] &&
                      tally->names.blocks.after_id[a->ground[column]] == b->ground[column];

    return looks_same ? COLUMN_HIDDEN : COLUMN_SURFACE;
}

bool tally_compare(DiffTally *tally, Area part, const Chunk *const chunks[SIDES], Error *error)
{
    ChunkSurface surfaces[SIDES];
    DiffPlace changed = {0};

    tally_equal(tally, part);
    for (int side = 0; side < SIDES; side++) {
        chunk_surface(chunks[side], &source_config(tally->job->sources[side])->blocks,
                      &surfaces[side]);
    }
    for (int i = 0; i < part.width * part.depth; i++) {
        const int32_t x = part.x + i % part.width;
        const int32_t z = part.z + i / part.width;
        const int column = column_index(x, z);
        const bool new_biome = compare_biomes(tally, chunks, column);
        const DiffPlace place = compare_blocks(tally, chunks, x, z);

        if (place.blocks || new_biome) {
            tally->counts.biomes_changed += new_biome;
            place_add(&changed, place);
            note_column(tally, x, z, classify(tally, surfaces, column),
                        surfaces[AFTER].height[column] - surfaces[BEFORE].height[column]);
        }
    }
    if (tally->blocks.out_of_memory || tally->biomes.out_of_memory) {
        return error_no_memory(error);
    }
    if (changed.chunks == 0) {
        return true;
    }
    changed.chunks = 1;
    return buffer_append(&tally->changed, &changed, sizeof changed, error);
}

static bool append_places(Buffer *sum, const Buffer *part, Error *error)
{
    return part->size == 0 || buffer_append(sum, part->data, part->size, error);
}

static void add_counts(DiffCounts *sum, const DiffCounts *part)
{
    if (part->columns) {
        place_add(&sum->extent, part->extent);
    }
    sum->columns += part->columns;
    sum->columns_changed += part->columns_changed;
    sum->biomes_changed += part->biomes_changed;
    sum->raised += part->raised;
    sum->lowered += part->lowered;
    sum->rise_max = max_int(sum->rise_max, part->rise_max);
    sum->drop_max = max_int(sum->drop_max, part->drop_max);
}

static bool add_replaced(ReplacedCounts *sum, const ReplacedCounts *part)
{
    for (int a = 0; a < IDS; a++) {
        for (int b = 0; part->replaced[a] && b < IDS; b++) {
            if (part->replaced[a][b]) {
                note_replaced(sum, a, b, part->replaced[a][b]);
            }
        }
    }
    return !sum->out_of_memory;
}

bool tally_merge(DiffTally *sum, const DiffTally *part, Error *error)
{
    add_counts(&sum->counts, &part->counts);
    if (!add_replaced(&sum->blocks, &part->blocks) || !add_replaced(&sum->biomes, &part->biomes)) {
        return error_no_memory(error);
    }
    for (size_t i = 0; i < part->listed_count; i++) {
        list_block(sum, part->listed[i]);
    }
    return append_places(&sum->changed, &part->changed, error) &&
           append_places(&sum->only[BEFORE], &part->only[BEFORE], error) &&
           append_places(&sum->only[AFTER], &part->only[AFTER], error);
}

static int by_count(const void *left, const void *right)
{
    const Replacement *a = left;
    const Replacement *b = right;

    if (a->count != b->count) {
        return a->count > b->count ? -1 : 1;
    }
    int order = strcmp(a->names[BEFORE], b->names[BEFORE]);

    return order ? order : strcmp(a->names[AFTER], b->names[AFTER]);
}

static bool list_replacements(const IdMapping *mapping, const ReplacedCounts *counts,
                              Replacements *out, Error *error)
{
    Buffer found = {0};
    bool ok = true;

    for (int a = 0; a < IDS; a++) {
        for (int b = 0; ok && counts->replaced[a] && b < IDS; b++) {
            Replacement item = {{mapping->names[BEFORE][a], mapping->names[AFTER][b]},
                                counts->replaced[a][b]};

            ok = item.count == 0 || buffer_append(&found, &item, sizeof item, error);
        }
    }
    *out = (Replacements){(Replacement *)found.data, found.size / sizeof(Replacement)};
    if (out->items) {
        qsort(out->items, out->count, sizeof(Replacement), by_count);
    }
    return ok;
}

static int by_position(const void *left, const void *right)
{
    const BlockPos a = ((const ChangedBlock *)left)->pos;
    const BlockPos b = ((const ChangedBlock *)right)->pos;

    if (a.z != b.z) {
        return a.z - b.z;
    }
    return a.x != b.x ? a.x - b.x : a.y - b.y;
}

bool tally_finish(DiffTally *tally, Diff *out, Error *error)
{
    out->counts = tally->counts;
    if (!places_join(&tally->changed, &out->changed, error) ||
        !places_join(&tally->only[BEFORE], &out->only[BEFORE], error) ||
        !places_join(&tally->only[AFTER], &out->only[AFTER], error)) {
        return false;
    }
    if (out->changed.all.blocks <= DIFF_LISTED_MAX) {
        out->listed_count = tally->listed_count;
        memcpy(out->listed, tally->listed, sizeof out->listed);
        qsort(out->listed, out->listed_count, sizeof *out->listed, by_position);
    }
    return list_replacements(&tally->names.blocks, &tally->blocks, &out->blocks, error) &&
           list_replacements(&tally->names.biomes, &tally->biomes, &out->biomes, error);
}
