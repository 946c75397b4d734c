#include "gen/world/edit/edit.h"

#include <stdlib.h>

#include "common/base/text.h"
#include "gen/world/source/maker.h"
#include "gen/world/source/tiles.h"

/* The part of one edit that lies in one chunk. */
typedef struct {
    ChunkPos pos;
    const Edit *edit; /* or else: */
    const ChunkPatch *patch;
} ChunkEdit;

typedef struct {
    const World *world;
    const Monitor *monitor;
    EditReport *report;
    const Paste *paste; /* gives the blocks of the one edit; or NULL */
    ChunkMaker maker;
    ChunkPatch change; /* working memory */
    const ChunkEdit *first, *next, *end;
    StoredChunk stored[REGION_CHUNKS];
} WorldEditor;

static bool is_within(int32_t min, int32_t max, int32_t low, int32_t high)
{
    return low <= min && min <= max && max <= high;
}

bool edit_check_block(const Config *config, BlockId block, Error *error)
{
    return (block < BLOCK_ID_COUNT && config->blocks.info[block].name[0]) ||
           error_set(error, "the world has no block with id %d", block);
}

bool edit_check(const Config *config, const Edit *edit, Error *error)
{
    if (!is_within(edit->min.x, edit->max.x, -WORLD_LIMIT, WORLD_LIMIT) ||
        !is_within(edit->min.z, edit->max.z, -WORLD_LIMIT, WORLD_LIMIT) ||
        !is_within(edit->min.y, edit->max.y, 0, config->height - 1)) {
        return error_set(error, "the box from %d,%d,%d to %d,%d,%d is not within the world",
                         edit->min.x, edit->min.y, edit->min.z, edit->max.x, edit->max.y,
                         edit->max.z);
    }
    return edit_check_block(config, edit->block, error);
}

static bool check_chunk_count(const Edit *edit, Error *error)
{
    int64_t chunks = chunk_range_count(edit_chunks(edit));

    return chunks <= EDIT_CHUNKS_MAX ||
           error_set(error, "the box touches %s chunks, over the limit of %s; fill it in parts",
                     text_count(chunks).text, text_count(EDIT_CHUNKS_MAX).text);
}

static bool split_by_chunk(const Edit *edit, Buffer *pieces, Error *error)
{
    ChunkRange range = edit_chunks(edit);

    for (int32_t z = range.min.z; z <= range.max.z; z++) {
        for (int32_t x = range.min.x; x <= range.max.x; x++) {
            ChunkEdit piece = {.pos = {x, z}, .edit = edit};

            if (!buffer_append(pieces, &piece, sizeof piece, error)) {
                return false;
            }
        }
    }
    return true;
}

/* Compares, by z and then x, the aligned squares that hold two chunks. A square is `side` chunks
 * wide, which is a power of two. */
static int compare_squares(ChunkPos a, ChunkPos b, int side)
{
    int rows = (a.z & -side) - (b.z & -side);

    return rows ? rows : (a.x & -side) - (b.x & -side);
}

/* By region, by tile, by chunk, and then as the edits were given. */
static int compare_pieces(const void *left, const void *right)
{
    static const int sides[] = {REGION_SIDE, TILE_CHUNKS, 1};
    const ChunkEdit *a = left;
    const ChunkEdit *b = right;

    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        int order = compare_squares(a->pos, b->pos, sides[i]);

        if (order) {
            return order;
        }
    }
    return a->edit ? (a->edit > b->edit) - (a->edit < b->edit) : 0;
}

static bool next_is_in_square(const WorldEditor *editor, ChunkPos pos, int side)
{
    return editor->next < editor->end && compare_squares(editor->next->pos, pos, side) == 0;
}

bool edit_to_patch(const Edit *edit, const Paste *paste, ChunkPos pos, const Chunk *chunk,
                   ChunkPatch *out, Error *error)
{
    const Area part = area_overlap(edit_area(edit), chunk_range_area((ChunkRange){pos, pos}));

    out->pos = pos;
    out->runs.size = 0;
    for (int z = part.z; z < part.z + part.depth; z++) {
        for (int x = part.x; x < part.x + part.width; x++) {
            const BlockId *cells = paste
                                       ? template_placed_column(paste->template, paste->orientation,
                                                                x - edit->min.x, z - edit->min.z)
                                       : NULL;

            if (!patch_add_column(out, chunk, (BlockPos){x, edit->min.y, z},
                                  edit->max.y - edit->min.y + 1, cells, edit->block, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool apply_piece(WorldEditor *editor, const ChunkEdit *piece, Error *error)
{
    Chunk *chunk = editor->maker.chunk;
    ChunkPatch *change = &editor->change;

    if (piece->edit ? !edit_to_patch(piece->edit, editor->paste, piece->pos, chunk, change, error)
                    : !patch_rebase(piece->patch, false, chunk, change, error)) {
        return false;
    }
    patch_apply(change, chunk);
    editor->report->blocks += patch_block_count(change, chunk->height);
    return true;
}

static bool load_chunk(WorldEditor *editor, const Region *current, int slot, Error *error)
{
    ChunkPos pos = region_chunk(current->pos, slot);
    StoredChunk *stored = &editor->stored[slot];

    stored->edited = false;

    bool ok = region_has_chunk(current, slot) ? region_read_chunk(current, slot, stored, error)
                                              : maker_make(&editor->maker, pos, stored, error);

    return ok && (codec_decode(editor->maker.codec, stored, editor->maker.chunk, error) ||
                  error_prefix(error, "%s: chunk %d,%d", current->path, pos.x, pos.z));
}

/* Applies all the pieces that lie in the next chunk. */
static bool edit_chunk(WorldEditor *editor, const Region *current,
                       const StoredChunk *changes[REGION_CHUNKS], Error *error)
{
    const ChunkPos pos = editor->next->pos;
    const int slot = region_slot(pos);
    StoredChunk *stored = &editor->stored[slot];

    if (!load_chunk(editor, current, slot, error)) {
        return false;
    }
    if (!region_has_chunk(current, slot)) {
        editor->report->generated++;
        changes[slot] = stored;
    }
    for (; next_is_in_square(editor, pos, 1); editor->next++) {
        if (!apply_piece(editor, editor->next, error)) {
            return false;
        }
    }
    /* Compares the final content, since one edit may undo another. */
    if (codec_hash(editor->maker.codec, editor->maker.chunk) == stored->hash) {
        return true;
    }
    editor->report->chunks++;
    stored->edited = true;
    changes[slot] = stored;
    return codec_encode(editor->maker.codec, editor->maker.chunk, stored, error);
}

static bool edit_region(void *context, const Region *current,
                        const StoredChunk *changes[REGION_CHUNKS], Error *error)
{
    WorldEditor *editor = context;
    bool ok = world_check_current(editor->world, current, error);

    while (ok && next_is_in_square(editor, region_chunk(current->pos, 0), REGION_SIDE)) {
        ok = monitor_check(editor->monitor, error) && edit_chunk(editor, current, changes, error);
        monitor_report(editor->monitor, editor->next - editor->first, editor->end - editor->first);
    }
    return ok;
}

/* If world.json lists the `highest` block of the pieces, it lists the rest. */
static bool apply_pieces(const Source *source, Buffer *list, BlockId highest, WorldEditor *editor,
                         Error *error)
{
    const Config *config = source_config(source);
    ChunkEdit *pieces = (ChunkEdit *)list->data;
    const size_t count = list->size / sizeof *pieces;
    bool ok = stored_allow_block(source_world(source), config, highest, error);

    if (!ok || count == 0) {
        return ok;
    }
    qsort(pieces, count, sizeof *pieces, compare_pieces);
    editor->world = source_world(source);
    editor->maker = (ChunkMaker){.config = config, .gen = source_generator(source)};
    editor->first = editor->next = pieces;
    editor->end = pieces + count;
    ok = maker_prepare(&editor->maker, error);
    while (ok && editor->next < editor->end) {
        ok = world_update_region(editor->world, region_of_chunk(editor->next->pos), edit_region,
                                 editor, error);
    }
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        buffer_free(&editor->stored[slot].bytes);
    }
    buffer_free(&editor->change.runs);
    maker_free(&editor->maker);
    return ok;
}

static bool apply_edits(const Source *source, const Edit *edits, size_t count, const Paste *paste,
                        const Monitor *monitor, EditReport *report, Error *error)
{
    WorldEditor editor = {.monitor = monitor, .report = report, .paste = paste};
    Buffer list = {0};
    BlockId highest = BLOCK_AIR;
    bool ok = true;

    *report = (EditReport){0};
    for (size_t i = 0; ok && i < count; i++) {
        ok = edit_check(source_config(source), &edits[i], error) &&
             check_chunk_count(&edits[i], error) && split_by_chunk(&edits[i], &list, error);
        highest = edits[i].block > highest ? edits[i].block : highest;
    }
    ok = ok && apply_pieces(source, &list, highest, &editor, error);
    buffer_free(&list);
    return ok;
}

bool edit_patches(const Source *source, const ChunkPatch *patches, size_t count, EditReport *report,
                  Error *error)
{
    WorldEditor editor = {.report = report};
    Buffer list = {0};
    BlockId highest = BLOCK_AIR;
    bool ok = true;

    *report = (EditReport){0};
    for (size_t i = 0; ok && i < count; i++) {
        const ChunkEdit piece = {.pos = patches[i].pos, .patch = &patches[i]};
        const BlockId block = patch_highest_block(&patches[i], source_config(source)->height);

        ok = buffer_append(&list, &piece, sizeof piece, error);
        highest = block > highest ? block : highest;
    }
    ok = ok && apply_pieces(source, &list, highest, &editor, error);
    buffer_free(&list);
    return ok;
}

bool edit_world(const Source *source, const Edit *edits, size_t count, const Monitor *monitor,
                EditReport *report, Error *error)
{
    return apply_edits(source, edits, count, NULL, monitor, report, error);
}

Edit paste_box(const Paste *paste)
{
    const Area area = paste_area(paste);

    return (Edit){paste->corner,
                  {area.x + area.width - 1, paste->corner.y + paste->template->height - 1,
                   area.z + area.depth - 1},
                  BLOCK_AIR};
}

bool paste_check(const Config *config, const Paste *paste, Error *error)
{
    const int height = paste->template->height;
    const Edit box = paste_box(paste);

    if (height > config->height) {
        return error_set(error,
                         "the build is %d blocks high, and the world only %d; use a higher world",
                         height, config->height);
    }
    if (box.max.y >= config->height) {
        return error_set(error,
                         "the build is %d blocks high, and would pass the top of the world; place "
                         "it at y = %d or lower",
                         height, config->height - height);
    }
    return edit_check(config, &box, error) && check_chunk_count(&box, error);
}

bool edit_paste(const Source *source, const Paste *paste, const Monitor *monitor,
                EditReport *report, Error *error)
{
    const size_t volume = template_volume(paste->template);
    Edit box = paste_box(paste);

    /* The box names the highest block, which world.json must then list. */
    for (size_t i = 0; i < volume; i++) {
        const BlockId block = paste->template->cells[i];

        box.block = block != TEMPLATE_KEEP && block > box.block ? block : box.block;
    }
    return apply_edits(source, &box, 1, paste, monitor, report, error);
}
