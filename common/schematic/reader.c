#include "common/schematic/reader.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "common/base/text.h"
#include "common/voxel/foreign_name.h"

enum {
    NAME_SLOTS = 2 * SCHEMATIC_NAMES_MAX
};

const uint8_t *cursor_take(ByteCursor *cursor, uint64_t size)
{
    const uint8_t *first = cursor->at;

    if (cursor->failed || size > (uint64_t)(cursor->end - first)) {
        cursor->failed = true;
        return NULL;
    }
    cursor->at += size;
    return first;
}

uint32_t cursor_big_endian(ByteCursor *cursor, int size)
{
    const uint8_t *bytes = cursor_take(cursor, (uint64_t)size);
    uint32_t value = 0;

    for (int i = 0; bytes && i < size; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

int32_t cursor_little_endian(ByteCursor *cursor)
{
    return (int32_t)__builtin_bswap32(cursor_big_endian(cursor, sizeof(int32_t)));
}

bool schematic_allocate(Schematic *schematic, int64_t width, int64_t height, int64_t depth,
                        Error *error)
{
    Template *template = &schematic->template;

    if (width < 1 || height < 1 || depth < 1) {
        return error_set(error,
                         "the build is empty: its size is %" PRId64 " x %" PRId64 " x %" PRId64
                         "; select some blocks and save it again",
                         width, height, depth);
    }
    if (width > SCHEMATIC_SIDE_MAX || height > SCHEMATIC_SIDE_MAX || depth > SCHEMATIC_SIDE_MAX ||
        (uint64_t)(width * height * depth) > schematic->cells_max) {
        return error_set(
            error,
            "the build is too large: %" PRId64 " x %" PRId64 " x %" PRId64
            " blocks, and the limit is %s in all and %s per side; save it in smaller parts",
            width, height, depth, text_count((int64_t)schematic->cells_max).text,
            text_count(SCHEMATIC_SIDE_MAX).text);
    }
    *template = (Template){(int)width, (int)height, (int)depth, .cells = NULL};
    template->cells = malloc(template_volume(template) * sizeof *template->cells);
    schematic->names = calloc(SCHEMATIC_NAMES_MAX, sizeof *schematic->names);
    schematic->by_name = calloc(NAME_SLOTS, sizeof *schematic->by_name);
    if (!template->cells || !schematic->names || !schematic->by_name) {
        return error_no_memory(error);
    }
    _Static_assert(TEMPLATE_KEEP == 0xffff, "every byte of it is 0xff");
    memset(template->cells, 0xff, template_volume(template) * sizeof *template->cells);
    return true;
}

bool schematic_add_name(Schematic *schematic, const char *name, BlockId *cell, Error *error)
{
    size_t slot = XXH3_64bits(name, strlen(name)) % NAME_SLOTS;

    while (schematic->by_name[slot] &&
           strcmp(schematic->names[schematic->by_name[slot] - 1], name) != 0) {
        slot = (slot + 1) % NAME_SLOTS;
    }
    if (!schematic->by_name[slot]) {
        if (schematic->name_count == SCHEMATIC_NAMES_MAX) {
            return error_set(error, "the build has over %s block states; save it in smaller parts",
                             text_count(SCHEMATIC_NAMES_MAX).text);
        }
        snprintf(schematic->names[schematic->name_count++], BLOCK_NAME_SIZE, "%s", name);
        schematic->by_name[slot] = (uint16_t)schematic->name_count;
    }
    *cell = schematic->by_name[slot] - 1;
    return true;
}

bool schematic_add_state(Schematic *schematic, const void *text, size_t length, BlockId *cell,
                         Error *error)
{
    char name[BLOCK_NAME_SIZE];

    if (!foreign_name_from_minecraft(text, length, name)) {
        return error_set(error,
                         "\"%.*s\" is not a block state such as minecraft:oak_log[axis=x], or is "
                         "too long; replace that block and save the build again",
                         (int)(length < NAME_SIZE ? length : NAME_SIZE), (const char *)text);
    }
    *cell = TEMPLATE_KEEP;
    return strcmp(name, "minecraft:structure_void") == 0 ||
           schematic_add_name(schematic, name, cell, error);
}
