#include "common/schematic/nbt_reader.h"

#include <string.h>

enum {
    NESTING_MAX = 512 /* as in Minecraft */
};

/* The bytes of a number, or of one item of an array or a string. */
static const uint8_t ITEM_BYTES[NBT_LONG_ARRAY + 1] = {
    [NBT_BYTE] = 1,      [NBT_SHORT] = 2,     [NBT_INT] = 4,    [NBT_LONG] = 8,
    [NBT_FLOAT] = 4,     [NBT_DOUBLE] = 8,    [NBT_STRING] = 1, [NBT_BYTE_ARRAY] = 1,
    [NBT_INT_ARRAY] = 4, [NBT_LONG_ARRAY] = 8};

static int length_bytes(NbtType type)
{
    return type == NBT_STRING ? 2 : 4;
}

static ByteCursor take_counted(ByteCursor *cursor, NbtType type)
{
    const uint64_t count = cursor_big_endian(cursor, length_bytes(type));
    ByteCursor items = *cursor;

    (void)cursor_take(cursor, count * ITEM_BYTES[type]);
    items.end = cursor->at;
    return items;
}

NbtIterator nbt_iterate(NbtTag tag)
{
    NbtIterator iterator = {.rest = tag.payload, .named = tag.type == NBT_COMPOUND};

    if (tag.type == NBT_LIST) {
        iterator.item_type = cursor_big_endian(&iterator.rest, 1);
        iterator.items_left = cursor_big_endian(&iterator.rest, 4);
    }
    return iterator;
}

static bool next_at_depth(NbtIterator *iterator, int depth, NbtTag *out);

static void skip_payload(ByteCursor *cursor, NbtType type, int depth)
{
    if (type == NBT_END || type > NBT_LONG_ARRAY || depth > NESTING_MAX) {
        cursor->failed = true;
    } else if (type == NBT_LIST || type == NBT_COMPOUND) {
        NbtIterator children = nbt_iterate((NbtTag){type, .payload = *cursor});
        NbtTag child;

        while (next_at_depth(&children, depth + 1, &child)) {
        }
        *cursor = children.rest;
    } else if (type <= NBT_DOUBLE) {
        (void)cursor_take(cursor, ITEM_BYTES[type]);
    } else {
        (void)take_counted(cursor, type);
    }
}

static bool next_at_depth(NbtIterator *iterator, int depth, NbtTag *out)
{
    *out = (NbtTag){.type = iterator->item_type};
    if (iterator->named) {
        out->type = cursor_big_endian(&iterator->rest, 1);
        if (out->type == NBT_END) {
            return false;
        }
        out->name = take_counted(&iterator->rest, NBT_STRING);
    } else if (iterator->items_left == 0) {
        out->type = NBT_END;
        return false;
    } else {
        iterator->items_left--;
    }
    out->payload = iterator->rest;
    skip_payload(&iterator->rest, out->type, depth);
    return !iterator->rest.failed;
}

bool nbt_next(NbtIterator *iterator, NbtTag *out)
{
    return next_at_depth(iterator, 0, out);
}

bool nbt_read_root(ByteCursor file, NbtTag *out, Error *error)
{
    NbtIterator top = {.rest = file, .named = true};

    return nbt_next(&top, out) ||
           schematic_broken(error, "its NBT is cut short, invalid or nested too deeply");
}

NbtTag nbt_member(NbtTag compound, const char *name)
{
    NbtIterator members = nbt_iterate(compound);
    const size_t length = strlen(name);
    NbtTag member;

    while (members.named && nbt_next(&members, &member)) {
        if ((size_t)(member.name.end - member.name.at) == length &&
            memcmp(member.name.at, name, length) == 0) {
            return member;
        }
    }
    return (NbtTag){.type = NBT_END};
}

int64_t nbt_child_count(NbtTag tag)
{
    NbtIterator children = nbt_iterate(tag);
    NbtTag child;
    int64_t count = children.items_left;

    while (children.named && nbt_next(&children, &child)) {
        count++;
    }
    return count;
}

int32_t nbt_integer(NbtTag tag)
{
    return tag.type >= NBT_BYTE && tag.type <= NBT_INT
               ? (int32_t)cursor_big_endian(&tag.payload, ITEM_BYTES[tag.type])
               : -1;
}

ByteCursor nbt_bytes(NbtTag tag)
{
    static const uint8_t none[1];

    return tag.type == NBT_STRING || tag.type == NBT_BYTE_ARRAY
               ? take_counted(&tag.payload, tag.type)
               : (ByteCursor){.at = none, .end = none};
}
