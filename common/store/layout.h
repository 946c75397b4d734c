/* The bytes of a region file's header and index. Private to the store. */
#ifndef OROGEN_COMMON_STORE_LAYOUT_H
#define OROGEN_COMMON_STORE_LAYOUT_H

#include <xxhash.h>

#include "common/store/bytes.h"
#include "common/store/region.h"

#define REGION_MAGIC "OROR"

/* Where a number lies in the header or in an entry of the index. */
typedef struct {
    size_t offset, size;
} Field;

static const Field HEADER_VERSION = {4, 2};
static const Field HEADER_COUNT = {6, 2};
static const Field HEADER_X = {8, 4};
static const Field HEADER_Z = {12, 4};
static const Field HEADER_FINGERPRINT = {16, 8};
static const Field HEADER_INDEX_CHECKSUM = {24, 8};
static const Field HEADER_CHECKSUM = {32, 8};
static const Field ENTRY_SLOT = {0, 2};
static const Field ENTRY_FLAGS = {2, 2};
static const Field ENTRY_LENGTH = {4, 4};
static const Field ENTRY_CHECKSUM = {8, 8};
static const Field ENTRY_HASH = {16, 8};

enum {
    HEADER_SIZE = 40,
    ENTRY_SIZE = 24,
    INDEX_SIZE_MAX = REGION_CHUNKS * ENTRY_SIZE,
    FLAG_EDITED = 1,
    STORED_SIZE_MAX = 4 << 20, /* more than any chunk of the tallest world can take */
};

static inline uint64_t field_get(const uint8_t *record, Field field)
{
    return bytes_load(record + field.offset, field.size);
}

static inline void field_set(uint8_t *record, Field field, uint64_t value)
{
    bytes_store(record + field.offset, field.size, value);
}

static inline bool header_is_sound(const uint8_t *header)
{
    return field_get(header, HEADER_CHECKSUM) == XXH3_64bits(header, HEADER_CHECKSUM.offset);
}

/* Sets all of `out` but its offset. Returns whether every field, including the slot, is in range.
 */
static inline bool entry_parse(const uint8_t *record, RegionEntry *out)
{
    uint64_t flags = field_get(record, ENTRY_FLAGS);

    *out = (RegionEntry){.size = (uint32_t)field_get(record, ENTRY_LENGTH),
                         .edited = flags == FLAG_EDITED,
                         .hash = field_get(record, ENTRY_HASH),
                         .checksum = field_get(record, ENTRY_CHECKSUM)};
    return field_get(record, ENTRY_SLOT) < REGION_CHUNKS && flags <= FLAG_EDITED && out->size > 0 &&
           out->size <= STORED_SIZE_MAX;
}

/* Fills in the region from its header and index, once the file is open. */
typedef bool IndexReader(Region *region, Error *error);
Region *region_open_with(const char *path, RegionPos pos, IndexReader *reader, Error *error);

/* Checks and takes a header, and the INDEX_SIZE_MAX bytes that follow it. */
bool region_parse(Region *region, const uint8_t *header, Error *error);

/* What lies past the end of the file reads as zeros. */
bool region_read_at(const Region *region, uint64_t offset, uint8_t *out, size_t size, Error *error);

#endif
