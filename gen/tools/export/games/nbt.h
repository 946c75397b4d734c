/* Writing Minecraft's Named Binary Tags. A NULL name is for an item of a list. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GAMES_NBT_H
#define OROGEN_GEN_TOOLS_EXPORT_GAMES_NBT_H

#include <string.h>

#include "common/schematic/nbt_type.h"
#include "gen/tools/export/games/binary_writer.h"

static inline void nbt_tag(BinaryWriter *out, NbtType type, const char *name)
{
    if (name) {
        binary_put_int(out, 1, type);
        binary_put_text(out, name);
    }
}

static inline void nbt_open(BinaryWriter *out, const char *name)
{
    nbt_tag(out, NBT_COMPOUND, name);
}

static inline void nbt_close(BinaryWriter *out)
{
    binary_put_int(out, 1, NBT_END);
}

static inline void nbt_byte(BinaryWriter *out, const char *name, int value)
{
    nbt_tag(out, NBT_BYTE, name);
    binary_put_int(out, sizeof(int8_t), (uint64_t)value);
}

static inline void nbt_int(BinaryWriter *out, const char *name, int32_t value)
{
    nbt_tag(out, NBT_INT, name);
    binary_put_int(out, sizeof(int32_t), (uint64_t)value);
}

static inline void nbt_long(BinaryWriter *out, const char *name, uint64_t value)
{
    nbt_tag(out, NBT_LONG, name);
    binary_put_int(out, sizeof(int64_t), value);
}

static inline void nbt_float(BinaryWriter *out, const char *name, float value)
{
    uint32_t bits;

    memcpy(&bits, &value, sizeof bits);
    nbt_tag(out, NBT_FLOAT, name);
    binary_put_int(out, sizeof bits, bits);
}

static inline void nbt_double(BinaryWriter *out, const char *name, double value)
{
    uint64_t bits;

    memcpy(&bits, &value, sizeof bits);
    nbt_tag(out, NBT_DOUBLE, name);
    binary_put_int(out, sizeof bits, bits);
}

/* `text` is ASCII. */
static inline void nbt_string(BinaryWriter *out, const char *name, const char *text)
{
    nbt_tag(out, NBT_STRING, name);
    binary_put_text(out, text);
}

/* `count` items follow, and nothing closes it. */
static inline void nbt_list(BinaryWriter *out, const char *name, NbtType item, int count)
{
    nbt_tag(out, NBT_LIST, name);
    binary_put_int(out, 1, item);
    nbt_int(out, NULL, count);
}

#endif
