/* Reads Named Binary Tags in place, with no tree in memory. Private to common/schematic. */
#ifndef OROGEN_COMMON_SCHEMATIC_NBT_READER_H
#define OROGEN_COMMON_SCHEMATIC_NBT_READER_H

#include "common/schematic/nbt_type.h"
#include "common/schematic/reader.h"

/* A tag that is missing has the type NBT_END. Every function accepts a tag of any type, and treats
 * one of the wrong type as empty. */
typedef struct {
    NbtType type;
    ByteCursor name, payload;
} NbtTag;

/* Goes through the members of a compound or the items of a list. */
typedef struct {
    ByteCursor rest;
    bool named;
    NbtType item_type;
    uint32_t items_left;
} NbtIterator;

/* Checks the whole file, and gives its one compound. */
bool nbt_read_root(ByteCursor file, NbtTag *out, Error *error);

NbtIterator nbt_iterate(NbtTag tag);
bool nbt_next(NbtIterator *iterator, NbtTag *out);
NbtTag nbt_member(NbtTag compound, const char *name);
int64_t nbt_child_count(NbtTag tag);

/* The value of a byte or a short, read as unsigned, or of an int; otherwise -1. */
int32_t nbt_integer(NbtTag tag);

/* The contents of a string or a byte array. */
ByteCursor nbt_bytes(NbtTag tag);

#endif
