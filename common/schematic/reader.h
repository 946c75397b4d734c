/* What the readers of the formats share. Private to common/schematic. */
#ifndef OROGEN_COMMON_SCHEMATIC_READER_H
#define OROGEN_COMMON_SCHEMATIC_READER_H

#include "common/schematic/schematic.h"

/* Bytes that are read in order. Reading past the end gives zeros and sets `failed`, so callers
 * check once. */
typedef struct {
    const uint8_t *at, *end;
    bool failed;
} ByteCursor;

/* Skips `size` bytes and returns the first, or NULL if there are fewer. */
const uint8_t *cursor_take(ByteCursor *cursor, uint64_t size);
uint32_t cursor_big_endian(ByteCursor *cursor, int size);
int32_t cursor_little_endian(ByteCursor *cursor);

#define schematic_broken(error, cause) \
    error_set(error, "the file is damaged (%s); save or download it again", cause)

/* Checks the size against the limits, and makes a box of TEMPLATE_KEEP. */
bool schematic_allocate(Schematic *schematic, int64_t width, int64_t height, int64_t depth,
                        Error *error);

/* The cell for a name, which is added unless it is there. */
bool schematic_add_name(Schematic *schematic, const char *name, BlockId *cell, Error *error);

/* The same for a Minecraft block state of this length, in any of its spellings. */
bool schematic_add_state(Schematic *schematic, const void *text, size_t length, BlockId *cell,
                         Error *error);

bool schematic_read_minecraft(ByteCursor file, Schematic *out, Error *error);
bool schematic_read_vox(ByteCursor file, Schematic *out, Error *error);
bool schematic_read_mts(ByteCursor file, Schematic *out, Error *error);

#endif
