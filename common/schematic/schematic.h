/* Builds in other programs' formats, read into a box of named blocks. */
#ifndef OROGEN_COMMON_SCHEMATIC_SCHEMATIC_H
#define OROGEN_COMMON_SCHEMATIC_SCHEMATIC_H

#include "common/base/buffer.h"
#include "common/voxel/template.h"

enum {
    SCHEMATIC_BYTES_MAX = 1 << 29, /* of a file, and of its contents once unpacked */
    SCHEMATIC_CELLS_MAX = 1 << 27,
    SCHEMATIC_SIDE_MAX = UINT16_MAX,
    SCHEMATIC_NAMES_MAX = BLOCK_ID_COUNT,
};

typedef enum {
    SCHEMATIC_SPONGE,    /* .schem */
    SCHEMATIC_STRUCTURE, /* .nbt */
    SCHEMATIC_VOX,
    SCHEMATIC_MTS,
} SchematicFormat;

/* What a file may hold and a Template cannot. */
typedef enum {
    OMITTED_BLOCK_ENTITIES,
    OMITTED_ENTITIES,
    OMITTED_BIOMES,
    OMITTED_PALETTES,
    OMITTED_BLOCK_CHANCES,
    OMITTED_LAYER_CHANCES,
    OMITTED_HIDDEN_OBJECTS,
    OMITTED_FRAMES,
    OMITTED_MATERIALS,
    OMITTED_COUNT,
} Omission;

typedef struct {
    size_t cells_max; /* set by the caller, as is `bytes_max` */
    size_t bytes_max; /* of the unpacked contents */
    SchematicFormat format;
    Template template; /* on our axes; a cell is an index into `names`, or TEMPLATE_KEEP */
    int name_count;
    char (*names)[BLOCK_NAME_SIZE]; /* as foreign_name.h describes them */
    uint16_t *by_name;              /* a hash table of indices plus 1 */
    int64_t omitted[OMITTED_COUNT];
} Schematic;

/* Tells the format by the contents. `out` is zeroed but for its limits, and is to be freed after a
 * failure too. */
bool schematic_read(const uint8_t *data, size_t size, Schematic *out, Error *error);
void schematic_free(Schematic *schematic);

/* The usual ending of such a file's name, with its dot. */
const char *schematic_ending(SchematicFormat format);

/* Writes a sentence that counts what was left out. False if nothing was. */
bool schematic_describe_omitted(const Schematic *schematic, char out[ERROR_MESSAGE_SIZE]);

#endif
