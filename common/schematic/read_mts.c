/* Luanti schematics. Luanti's z runs north and ours south. */
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

#include "common/schematic/reader.h"
#include "common/voxel/foreign_name.h"

enum {
    MTS_VERSION_MAX = 4,
    CHANCE_ALWAYS = 127,
    PARAM2_COUNT = 256,
    NODE_BYTES = 4,
};

typedef struct {
    ByteCursor text;
    uint16_t cells[PARAM2_COUNT]; /* the cell plus 1, or 0 before the first use */
} MtsName;

typedef struct {
    int version;
    uint32_t name_count;
    MtsName *names;
    uint8_t *nodes; /* all ids, then all chances, then all param2 */
    Schematic *out;
} MtsReader;

/* From 0 to CHANCE_ALWAYS. */
static int chance_of(const MtsReader *reader, int stored)
{
    if (reader->version == 1 && stored == 0) {
        return CHANCE_ALWAYS;
    }
    return reader->version < 4 ? stored / 2 : stored & CHANCE_ALWAYS;
}

static bool read_header(MtsReader *reader, ByteCursor *file, Error *error)
{
    (void)cursor_take(file, strlen("MTSM"));
    reader->version = (int)cursor_big_endian(file, 2);

    const uint32_t width = cursor_big_endian(file, 2);
    const uint32_t height = cursor_big_endian(file, 2);
    const uint32_t depth = cursor_big_endian(file, 2);

    if (!file->failed && (reader->version < 1 || reader->version > MTS_VERSION_MAX)) {
        return error_set(error,
                         "Luanti schematics of version %d cannot be read; save it as version %d",
                         reader->version, MTS_VERSION_MAX);
    }
    for (uint32_t y = 0; reader->version >= 3 && y < height; y++) {
        reader->out->omitted[OMITTED_LAYER_CHANCES] +=
            chance_of(reader, (int)cursor_big_endian(file, 1)) != CHANCE_ALWAYS;
    }
    reader->name_count = cursor_big_endian(file, 2);
    reader->names = calloc(reader->name_count + 1, sizeof *reader->names);
    if (!reader->names) {
        return error_no_memory(error);
    }
    for (uint32_t i = 0; i < reader->name_count && !file->failed; i++) {
        const uint32_t length = cursor_big_endian(file, 2);

        reader->names[i].text.at = cursor_take(file, length);
        reader->names[i].text.end = file->at;
    }
    return file->failed ? schematic_broken(error, "its header is cut short")
                        : schematic_allocate(reader->out, width, height, depth, error);
}

static bool unpack_nodes(MtsReader *reader, ByteCursor file, Error *error)
{
    const size_t size = template_volume(&reader->out->template) * NODE_BYTES;
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    bool ok = false;

    reader->nodes = malloc(size);
    if (!decompressor || !reader->nodes) {
        (void)error_no_memory(error);
    } else {
        ok = libdeflate_zlib_decompress(decompressor, file.at, (size_t)(file.end - file.at),
                                        reader->nodes, size, NULL) == LIBDEFLATE_SUCCESS ||
             schematic_broken(error, "its nodes are corrupt, or do not match its size");
    }
    libdeflate_free_decompressor(decompressor);
    return ok;
}

static bool add_node_name(MtsReader *reader, MtsName *name, int param2, Error *error)
{
    const size_t length = (size_t)(name->text.end - name->text.at);
    char text[BLOCK_NAME_SIZE];
    BlockId cell = 0;

    if (!foreign_name_from_luanti((const char *)name->text.at, length, param2, text)) {
        return error_set(error,
                         "\"%.*s\" is not a node name such as default:stone, or is too long; "
                         "replace that node and save the build again",
                         (int)(length < NAME_SIZE ? length : NAME_SIZE),
                         (const char *)name->text.at);
    }
    if (!schematic_add_name(reader->out, text, &cell, error)) {
        return false;
    }
    name->cells[param2] = cell + 1;
    return true;
}

static bool is_ignore(ByteCursor text)
{
    static const char ignore[] = "ignore";

    return text.end - text.at == sizeof ignore - 1 &&
           memcmp(text.at, ignore, sizeof ignore - 1) == 0;
}

static bool read_node(MtsReader *reader, size_t index, BlockId *cell, Error *error)
{
    const size_t count = template_volume(&reader->out->template);
    const uint32_t id = (uint32_t)reader->nodes[2 * index] << 8 | reader->nodes[2 * index + 1];
    const int chance = chance_of(reader, reader->nodes[2 * count + index]);
    const int param2 = reader->nodes[3 * count + index];

    if (id >= reader->name_count) {
        return schematic_broken(error, "a node is not in the list of names");
    }

    MtsName *name = &reader->names[id];

    if (chance == 0 || is_ignore(name->text)) {
        return true;
    }
    if (!name->cells[param2] && !add_node_name(reader, name, param2, error)) {
        return false;
    }
    reader->out->omitted[OMITTED_BLOCK_CHANCES] += chance != CHANCE_ALWAYS;
    *cell = name->cells[param2] - 1;
    return true;
}

bool schematic_read_mts(ByteCursor file, Schematic *out, Error *error)
{
    const Template *template = &out->template;
    MtsReader reader = {.out = out};
    bool ok = read_header(&reader, &file, error) && unpack_nodes(&reader, file, error);
    size_t index = 0;

    out->format = SCHEMATIC_MTS;
    for (int z = template->depth - 1; ok && z >= 0; z--) {
        for (int y = 0; ok && y < template->height; y++) {
            for (int x = 0; ok && x < template->width; x++) {
                ok = read_node(&reader, index++, &template_column(template, x, z)[y], error);
            }
        }
    }
    free(reader.names);
    free(reader.nodes);
    return ok;
}
