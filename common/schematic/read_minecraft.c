/* Sponge schematics (.schem) and structure files (.nbt). Both have our axes. */
#include <stdlib.h>

#include "common/schematic/nbt_reader.h"

enum {
    SPONGE_VERSION_MAX = 3,
    PALETTE_SIZE = 1 << 20, /* indices may have gaps, and some programs use the game's own ids */
    VARINT_BITS_MAX = 35,
};

/* By a file's index: the cell plus 1, or 0 for an index that has no entry. */
typedef uint32_t FilePalette[PALETTE_SIZE];

static size_t length_of(ByteCursor text)
{
    return (size_t)(text.end - text.at);
}

static bool add_entry(FilePalette palette, int64_t index, const void *state, size_t length,
                      Schematic *out, Error *error)
{
    BlockId cell = 0;

    if (index < 0 || index >= PALETTE_SIZE || palette[index]) {
        return schematic_broken(error, "a palette index is out of range or used twice");
    }
    if (!schematic_add_state(out, state, length, &cell, error)) {
        return false;
    }
    palette[index] = cell + 1U;
    return true;
}

static bool look_up(const FilePalette palette, int64_t index, BlockId *cell, Error *error)
{
    if (index < 0 || index >= PALETTE_SIZE || !palette[index]) {
        return schematic_broken(error, "a block is not in the palette");
    }
    *cell = (BlockId)(palette[index] - 1);
    return true;
}

static int64_t read_varint(ByteCursor *data)
{
    int64_t value = 0;

    for (int shift = 0; shift < VARINT_BITS_MAX; shift += 7) {
        const uint32_t byte = cursor_big_endian(data, 1);

        value |= (int64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) {
            return value;
        }
    }
    return -1;
}

static bool read_sponge_cells(ByteCursor data, const FilePalette palette, const Template *template,
                              Error *error)
{
    const size_t columns = (size_t) template->width * (size_t) template->depth;

    for (int y = 0; y < template->height; y++) {
        BlockId *cell = template->cells + y;

        for (size_t column = 0; column < columns; column++) {
            const int64_t index = read_varint(&data);

            if (data.failed) {
                return schematic_broken(error, "it has fewer blocks than its size needs");
            }
            if (!look_up(palette, index, &cell[column * (size_t) template->height], error)) {
                return false;
            }
        }
    }
    return data.at == data.end || schematic_broken(error, "it has more blocks than its size holds");
}

static bool read_sponge(NbtTag root, FilePalette palette, Schematic *out, Error *error)
{
    const int version = nbt_integer(nbt_member(root, "Version"));
    const bool nested = version == 3;
    const NbtTag blocks = nested ? nbt_member(root, "Blocks") : root;
    NbtIterator entries = nbt_iterate(nbt_member(blocks, "Palette"));
    NbtTag entry;

    out->format = SCHEMATIC_SPONGE;
    if (version < 1 || version > SPONGE_VERSION_MAX) {
        return error_set(
            error, "Sponge schematics of version %d cannot be read; save it as version 2 or 3",
            version);
    }
    if (!schematic_allocate(out, nbt_integer(nbt_member(root, "Width")),
                            nbt_integer(nbt_member(root, "Height")),
                            nbt_integer(nbt_member(root, "Length")), error)) {
        return false;
    }
    out->omitted[OMITTED_BLOCK_ENTITIES] =
        nbt_child_count(nbt_member(blocks, version == 1 ? "TileEntities" : "BlockEntities"));
    out->omitted[OMITTED_ENTITIES] = nbt_child_count(nbt_member(root, "Entities"));
    out->omitted[OMITTED_BIOMES] =
        nbt_child_count(nested ? nbt_member(nbt_member(root, "Biomes"), "Palette")
                               : nbt_member(root, "BiomePalette"));
    while (entries.named && nbt_next(&entries, &entry)) {
        if (!add_entry(palette, nbt_integer(entry), entry.name.at, length_of(entry.name), out,
                       error)) {
            return false;
        }
    }
    return blocks.type == NBT_END ||
           read_sponge_cells(nbt_bytes(nbt_member(blocks, nested ? "Data" : "BlockData")), palette,
                             &out->template, error);
}

static bool append_text(Buffer *text, const char *before, ByteCursor part, Error *error)
{
    return buffer_printf(text, error, "%s", before) &&
           buffer_append(text, part.at, length_of(part), error);
}

/* Spells a palette's compound as "name[key=value,key=value]". */
static bool spell_state(NbtTag state, Buffer *text, Error *error)
{
    NbtIterator properties = nbt_iterate(nbt_member(state, "Properties"));
    NbtTag property;
    int count = 0;

    text->size = 0;

    bool ok = append_text(text, "", nbt_bytes(nbt_member(state, "Name")), error);

    while (ok && text->size < BLOCK_NAME_SIZE && properties.named &&
           nbt_next(&properties, &property)) {
        ok = append_text(text, count++ ? "," : "[", property.name, error) &&
             append_text(text, "=", nbt_bytes(property), error);
    }
    return ok && (count == 0 || buffer_append(text, "]", 1, error));
}

static bool read_structure_palette(NbtTag root, FilePalette palette, Schematic *out, Error *error)
{
    NbtTag list = nbt_member(root, "palette");
    NbtTag state;
    Buffer text = {0};
    bool ok = true;

    if (list.type == NBT_END) {
        NbtIterator alternatives = nbt_iterate(nbt_member(root, "palettes"));

        (void)nbt_next(&alternatives, &list);
        out->omitted[OMITTED_PALETTES] = alternatives.items_left;
    }

    NbtIterator states = nbt_iterate(list);

    for (int index = 0; ok && nbt_next(&states, &state); index++) {
        ok = spell_state(state, &text, error) &&
             add_entry(palette, index, text.data, text.size, out, error);
    }
    buffer_free(&text);
    return ok;
}

/* A number that is missing gives -1. */
static BlockPos read_position(NbtTag list)
{
    NbtIterator items = nbt_iterate(list);
    int32_t values[3] = {-1, -1, -1};
    NbtTag item;

    for (int i = 0; i < 3 && nbt_next(&items, &item); i++) {
        values[i] = nbt_integer(item);
    }
    return (BlockPos){values[0], values[1], values[2]};
}

/* A jigsaw block only marks where pieces join, and names the block that takes its place. */
static bool read_structure_block(NbtTag block, const FilePalette palette, Schematic *out,
                                 Error *error)
{
    const BlockPos pos = read_position(nbt_member(block, "pos"));
    const NbtTag entity = nbt_member(block, "nbt");
    const ByteCursor final_state = nbt_bytes(nbt_member(entity, "final_state"));

    if (!template_holds(&out->template, pos.x, pos.y, pos.z)) {
        return schematic_broken(error, "a block lies outside its size");
    }

    BlockId *cell = &template_column(&out->template, pos.x, pos.z)[pos.y];

    if (length_of(final_state) > 0) {
        return schematic_add_state(out, final_state.at, length_of(final_state), cell, error);
    }
    out->omitted[OMITTED_BLOCK_ENTITIES] += entity.type != NBT_END;
    return look_up(palette, nbt_integer(nbt_member(block, "state")), cell, error);
}

static bool read_structure(NbtTag root, FilePalette palette, Schematic *out, Error *error)
{
    const BlockPos size = read_position(nbt_member(root, "size"));
    NbtIterator blocks = nbt_iterate(nbt_member(root, "blocks"));
    NbtTag block;
    bool ok = schematic_allocate(out, size.x, size.y, size.z, error) &&
              read_structure_palette(root, palette, out, error);

    out->format = SCHEMATIC_STRUCTURE;
    out->omitted[OMITTED_ENTITIES] = nbt_child_count(nbt_member(root, "entities"));
    while (ok && nbt_next(&blocks, &block)) {
        ok = read_structure_block(block, palette, out, error);
    }
    return ok;
}

static bool has_member(NbtTag compound, const char *name)
{
    return nbt_member(compound, name).type != NBT_END;
}

static bool read_root(NbtTag root, FilePalette palette, Schematic *out, Error *error)
{
    const NbtTag inner = nbt_member(root, "Schematic");

    if (inner.type == NBT_COMPOUND) {
        return read_sponge(inner, palette, out, error);
    }
    if (has_member(root, "Materials")) {
        return error_set(error, "this is an MCEdit schematic, which has numbers in place of block "
                                "names; load it in WorldEdit and save it as .schem");
    }
    if (has_member(root, "Regions")) {
        return error_set(error, "this is a Litematica file; export it as a structure file (.nbt)");
    }
    if (has_member(root, "Width")) {
        return read_sponge(root, palette, out, error);
    }
    return has_member(root, "size") && has_member(root, "blocks")
               ? read_structure(root, palette, out, error)
               : error_set(
                     error,
                     "this NBT file holds no build; save one as .schem or with a structure block");
}

bool schematic_read_minecraft(ByteCursor file, Schematic *out, Error *error)
{
    uint32_t *palette = calloc(PALETTE_SIZE, sizeof *palette);
    NbtTag root;
    const bool ok = palette
                        ? nbt_read_root(file, &root, error) && read_root(root, palette, out, error)
                        : error_no_memory(error);

    free(palette);
    return ok;
}
