/* Reads what can be read of a region file whose header or index is damaged. */
#include <stdlib.h>
#include <string.h>

#include "common/store/layout.h"

enum {
    FRONT_SIZE = HEADER_SIZE + INDEX_SIZE_MAX,
    ZLIB_FIRST_BYTE = 0x78,
    ZLIB_HEADER_DIVISOR = 31, /* of a stream's first two bytes */
};

/* Flips each of the `size` bytes' bits in turn until the first `summed` bytes match the checksum at
 * `sum`, which may itself be among them. Changes nothing if no single flip matches. */
static bool correct_one_bit(uint8_t *bytes, size_t size, size_t summed, const uint8_t *sum)
{
    bool sound = XXH3_64bits(bytes, summed) == bytes_load(sum, sizeof(uint64_t));

    for (size_t bit = 0; !sound && bit < size * 8; bit++) {
        bytes[bit / 8] ^= 1U << bit % 8;
        sound = XXH3_64bits(bytes, summed) == bytes_load(sum, sizeof(uint64_t));
        if (!sound) {
            bytes[bit / 8] ^= 1U << bit % 8;
        }
    }
    return sound;
}

/* Offsets cannot be summed past a damaged entry, so chunks are found by their checksums. Returns
 * `size` for one that is not there. */
static size_t find_chunk(const uint8_t *file, size_t size, size_t from, const RegionEntry *entry)
{
    for (size_t at = from; at + entry->size <= size; at++) {
        if (file[at] == ZLIB_FIRST_BYTE &&
            (file[at] << 8 | file[at + 1]) % ZLIB_HEADER_DIVISOR == 0 &&
            XXH3_64bits(file + at, entry->size) == entry->checksum) {
            return at;
        }
    }
    return size;
}

static void guess_entries(Region *region, const uint8_t *file, size_t count)
{
    size_t from = HEADER_SIZE;
    size_t index_limit = region->file_size; /* the index ends before any chunk starts */

    for (size_t i = 0; i < count && HEADER_SIZE + (i + 1) * ENTRY_SIZE <= index_limit; i++) {
        const uint8_t *record = file + HEADER_SIZE + i * ENTRY_SIZE;
        const int slot = (int)field_get(record, ENTRY_SLOT);
        RegionEntry entry;

        if (!entry_parse(record, &entry) || region_has_chunk(region, slot)) {
            continue;
        }
        entry.offset = find_chunk(file, region->file_size, from, &entry);
        if (entry.offset < region->file_size) {
            from = entry.offset + entry.size;
            index_limit = entry.offset < index_limit ? entry.offset : index_limit;
        }
        region->entries[slot] = entry;
    }
}

static bool holds_region(const uint8_t *header, RegionPos pos)
{
    return (int32_t)field_get(header, HEADER_X) == pos.x &&
           (int32_t)field_get(header, HEADER_Z) == pos.z;
}

/* `file` is followed by FRONT_SIZE zeros. */
static bool salvage_bytes(Region *region, uint8_t *file, Error *error)
{
    bool has_header =
        correct_one_bit(file, HEADER_SIZE, HEADER_CHECKSUM.offset, file + HEADER_CHECKSUM.offset);
    size_t count = has_header ? (size_t)min_int((int)field_get(file, HEADER_COUNT), REGION_CHUNKS)
                              : REGION_CHUNKS;

    if (has_header) {
        (void)correct_one_bit(file + HEADER_SIZE, count * ENTRY_SIZE, count * ENTRY_SIZE,
                              file + HEADER_INDEX_CHECKSUM.offset);
    }
    if (region_parse(region, file, error)) {
        return true;
    }
    if (error->kind != ERROR_DAMAGED) {
        return false;
    }
    region->guessed = true;
    memset(region->entries, 0, sizeof region->entries);
    if (!has_header || holds_region(file, region->pos)) {
        guess_entries(region, file, count);
    }
    return true;
}

static bool salvage_index(Region *region, Error *error)
{
    uint8_t *file = calloc(region->file_size + FRONT_SIZE, 1);
    bool ok = (file || error_no_memory(error)) &&
              region_read_at(region, 0, file, region->file_size, error) &&
              salvage_bytes(region, file, error);

    free(file);
    return ok;
}

Region *region_salvage(const char *path, RegionPos pos, uint64_t fingerprint, Error *error)
{
    Region *region = region_open_with(path, pos, salvage_index, error);

    if (region && region->fingerprint == 0) {
        region->fingerprint = fingerprint;
    }
    return region;
}
