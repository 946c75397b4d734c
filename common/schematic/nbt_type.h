/* The types of Minecraft's Named Binary Tags, as files number them. */
#ifndef OROGEN_COMMON_SCHEMATIC_NBT_TYPE_H
#define OROGEN_COMMON_SCHEMATIC_NBT_TYPE_H

typedef enum {
    NBT_END,
    NBT_BYTE,
    NBT_SHORT,
    NBT_INT,
    NBT_LONG,
    NBT_FLOAT,
    NBT_DOUBLE,
    NBT_BYTE_ARRAY,
    NBT_STRING,
    NBT_LIST,
    NBT_COMPOUND,
    NBT_INT_ARRAY,
    NBT_LONG_ARRAY,
} NbtType;

#endif
