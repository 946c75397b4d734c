/* A Sponge schematic. It is version 2, which more programs read than version 3. */
#include "gen/tools/export/schem.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/base/text.h"
#include "common/schematic/schematic.h"
#include "common/voxel/block_minecraft.h"
#include "gen/tools/export/box.h"
#include "gen/tools/export/games/names.h"
#include "gen/tools/export/games/nbt.h"

enum {
    SPONGE_VERSION = 2,
    COMPRESSION_LEVEL = 6,
    VARINT_LIMIT = 0x80, /* values from here on take two bytes, which hold any of our indices */
};

typedef struct {
    NameTable table;
    BoxSurvey survey;
    Template box;
    int palette_size;
    BlockId palette[BLOCK_ID_COUNT];
    uint16_t index_of[BLOCK_ID_COUNT]; /* by block: its place in the palette plus 1, or 0 */
} SchemExport;

static bool check_size(const ExportRequest *request, int height, Error *error)
{
    const Area area = request->area;

    return (max_int(area.width, area.depth) <= INT16_MAX &&
            (int64_t)area.width * area.depth * height <= SCHEMATIC_CELLS_MAX) ||
           export_refuse(request, EXPORT_BOX_TOO_LARGE, error,
                         "the box is %d x %d x %d blocks, and a schematic's limit is %s in all and "
                         "%s per side",
                         area.width, height, area.depth, text_count(SCHEMATIC_CELLS_MAX).text,
                         text_count(INT16_MAX).text);
}

/* Returns the bytes that the blocks' indices take. */
static size_t make_palette(SchemExport *schem)
{
    const size_t volume = template_volume(&schem->box);
    size_t size = volume;

    for (size_t i = 0; i < volume; i++) {
        const BlockId block = schem->box.cells[i];
        const BlockId first = schem->table.first[block];

        if (!schem->index_of[first]) {
            schem->palette[schem->palette_size++] = first;
            schem->index_of[first] = (uint16_t)schem->palette_size;
        }
        schem->index_of[block] = schem->index_of[first];
        size += schem->index_of[block] > VARINT_LIMIT;
    }
    return size;
}

static void put_palette(const SchemExport *schem, BinaryWriter *out)
{
    nbt_int(out, "PaletteMax", schem->palette_size);
    nbt_open(out, "Palette");
    for (int index = 0; index < schem->palette_size; index++) {
        const GameName *name = &schem->table.names[schem->palette[index]];
        char text[sizeof *name + 1];
        int used = snprintf(text, sizeof text, "%s", name->id);

        for (int i = 0; i < name->state_count; i++) {
            used += snprintf(text + used, sizeof text - (size_t)used, "%c%s=%s%s", i ? ',' : '[',
                             name->states[i].key, name->states[i].value,
                             i == name->state_count - 1 ? "]" : "");
        }
        nbt_int(out, text, index);
    }
    nbt_close(out);
}

/* By y, then z, then x. */
static bool put_blocks(const SchemExport *schem, size_t size, BinaryWriter *out, Error *error)
{
    const size_t volume = template_volume(&schem->box);
    const size_t height = (size_t)schem->box.height;

    nbt_tag(out, NBT_BYTE_ARRAY, "BlockData");
    nbt_int(out, NULL, (int32_t)size);
    if (!buffer_reserve(&out->bytes, size, error)) {
        return false;
    }

    uint8_t *at = out->bytes.data + out->bytes.size;

    for (size_t y = 0; y < height; y++) {
        for (size_t cell = y; cell < volume; cell += height) {
            int index = schem->index_of[schem->box.cells[cell]] - 1;

            if (index >= VARINT_LIMIT) {
                *at++ = (uint8_t)(index | VARINT_LIMIT);
                index /= VARINT_LIMIT;
            }
            *at++ = (uint8_t)index;
        }
    }
    out->bytes.size += size;
    return true;
}

static void put_short(BinaryWriter *out, const char *name, int value)
{
    nbt_tag(out, NBT_SHORT, name);
    binary_put_int(out, sizeof(int16_t), (uint64_t)value);
}

static bool put_schematic(SchemExport *schem, BlockPos corner, BinaryWriter *out, Error *error)
{
    const size_t size = make_palette(schem);

    nbt_open(out, "Schematic");
    nbt_int(out, "Version", SPONGE_VERSION);
    nbt_int(out, "DataVersion", MINECRAFT_DATA_VERSION);
    put_short(out, "Width", schem->box.width);
    put_short(out, "Height", schem->box.height);
    put_short(out, "Length", schem->box.depth);
    nbt_tag(out, NBT_INT_ARRAY, "Offset");
    nbt_int(out, NULL, 3);
    nbt_int(out, NULL, corner.x);
    nbt_int(out, NULL, corner.y);
    nbt_int(out, NULL, corner.z);
    nbt_open(out, "Metadata");
    nbt_int(out, "WEOffsetX", 0);
    nbt_int(out, "WEOffsetY", 0);
    nbt_int(out, "WEOffsetZ", 0);
    nbt_close(out);
    nbt_list(out, "BlockEntities", NBT_COMPOUND, 0);
    put_palette(schem, out);

    const bool ok = put_blocks(schem, size, out, error);

    nbt_close(out);
    return ok && binary_check(out, error);
}

static bool write_gzipped(const char *path, const Buffer *bytes, Error *error)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    BinaryWriter file = {.failed = !compressor};

    if (compressor) {
        binary_compress(&file, compressor, BINARY_GZIP, bytes->data, bytes->size);
    }

    const bool ok =
        binary_check(&file, error) && file_replace(path, file.bytes.data, file.bytes.size, error);

    libdeflate_free_compressor(compressor);
    buffer_free(&file.bytes);
    return ok;
}

static bool write_box(const ExportRequest *request, SchemExport *schem, Error *error)
{
    const Area area = request->area;
    const BlockPos corner = {area.x, schem->survey.low, area.z};
    BinaryWriter nbt = {0};

    schem->box = (Template){area.width, schem->survey.height, area.depth, .cells = NULL};
    schem->box.cells = malloc(template_volume(&schem->box) * sizeof *schem->box.cells);

    bool ok = (schem->box.cells || error_no_memory(error)) &&
              box_read(request, corner, &schem->box, error) &&
              put_schematic(schem, corner, &nbt, error);

    free(schem->box.cells);
    ok = ok && monitor_check(request->monitor, error) &&
         write_gzipped(request->path, &nbt.bytes, error);
    buffer_free(&nbt.bytes);
    export_progress(request, 1, 1);
    return ok;
}

static bool write_schem(const ExportRequest *request, Error *error)
{
    SchemExport *schem = calloc(1, sizeof *schem);
    const bool ok =
        schem ? check_size(request, request->y_high - request->y_low + 1, error) &&
                    game_name_blocks(request, GAME_NAME_ANVIL_BLOCK, &schem->table, error) &&
                    box_survey(request, &schem->survey, error) &&
                    check_size(request, schem->survey.height, error) &&
                    write_box(request, schem, error)
              : error_no_memory(error);

    free(schem);
    return ok;
}

bool schem_write_template(const Source *source, const Template *box, BlockPos corner,
                          const char *path, Error *error)
{
    const ExportRequest request = {.source = source,
                                   .area = {corner.x, corner.z, box->width, box->depth},
                                   .report = &(ExportReport){0}};
    SchemExport *schem = calloc(1, sizeof *schem);
    BinaryWriter nbt = {0};

    if (!schem) {
        return error_no_memory(error);
    }
    schem->box = *box;

    const bool ok = check_size(&request, box->height, error) &&
                    game_name_blocks(&request, GAME_NAME_ANVIL_BLOCK, &schem->table, error) &&
                    put_schematic(schem, corner, &nbt, error) &&
                    write_gzipped(path, &nbt.bytes, error);

    buffer_free(&nbt.bytes);
    free(schem);
    return ok;
}

const ExportFormat FORMAT_SCHEM = {.name = "schem",
                                   .extension = ".schem",
                                   .options = EXPORT_Y_RANGE | EXPORT_MAPPING,
                                   .write = write_schem};
