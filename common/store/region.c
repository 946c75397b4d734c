#include "common/store/region.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <xxhash.h>

#include "common/store/layout.h"

static bool damaged(const Region *region, const char *cause, Error *error)
{
    return error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR, "%s: %s", region->path, cause);
}

bool region_read_at(const Region *region, uint64_t offset, uint8_t *out, size_t size, Error *error)
{
    return file_reader_read(region->file, offset, out, size) ||
           error_errno(error, "%s: cannot read", region->path);
}

/* The checksum comes before the version, so that damage is never taken for a newer format. */
static bool check_header(const Region *region, const uint8_t *header, Error *error)
{
    if (region->file_size < HEADER_SIZE) {
        return damaged(region, "the file is cut short in its header", error);
    }
    if (memcmp(header, REGION_MAGIC, strlen(REGION_MAGIC)) != 0) {
        return damaged(region, "the file does not start as a region file does", error);
    }
    if (!header_is_sound(header)) {
        return damaged(region, "the header is damaged", error);
    }
    if (field_get(header, HEADER_VERSION) > WORLD_FORMAT_VERSION) {
        return error_set(error, "%s: " NEWER_FORMAT_MESSAGE, region->path,
                         (int)field_get(header, HEADER_VERSION), WORLD_FORMAT_VERSION);
    }
    if (field_get(header, HEADER_VERSION) == 0 || field_get(header, HEADER_COUNT) > REGION_CHUNKS) {
        return damaged(region, "the header is not valid", error);
    }
    RegionPos pos = {(int32_t)field_get(header, HEADER_X), (int32_t)field_get(header, HEADER_Z)};

    if (pos.x != region->pos.x || pos.z != region->pos.z) {
        return error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR,
                                 "%s: the file holds region %d,%d", region->path, pos.x, pos.z);
    }
    return true;
}

static uint64_t index_end(const Region *region)
{
    return HEADER_SIZE + (uint64_t)region->chunk_count * ENTRY_SIZE;
}

static bool parse_index(Region *region, const uint8_t *index, Error *error)
{
    uint64_t offset = index_end(region);
    uint64_t lowest_slot = 0;

    for (int i = 0; i < region->chunk_count; i++, index += ENTRY_SIZE) {
        uint64_t slot = field_get(index, ENTRY_SLOT);
        RegionEntry entry;

        if (!entry_parse(index, &entry) || slot < lowest_slot) {
            return damaged(region, "the index is not valid", error);
        }
        entry.offset = offset;
        region->entries[slot] = entry;
        offset += entry.size;
        lowest_slot = slot + 1;
    }
    return true;
}

bool region_parse(Region *region, const uint8_t *header, Error *error)
{
    const uint8_t *index = header + HEADER_SIZE;

    if (!check_header(region, header, error)) {
        return false;
    }
    region->fingerprint = field_get(header, HEADER_FINGERPRINT);
    region->chunk_count = (int)field_get(header, HEADER_COUNT);
    if (region->file_size < index_end(region)) {
        return damaged(region, "the file is cut short in its index", error);
    }
    if (field_get(header, HEADER_INDEX_CHECKSUM) !=
        XXH3_64bits(index, index_end(region) - HEADER_SIZE)) {
        return damaged(region, "the index is damaged", error);
    }
    return parse_index(region, index, error);
}

static bool read_index(Region *region, Error *error)
{
    uint8_t front[HEADER_SIZE + INDEX_SIZE_MAX];

    return region_read_at(region, 0, front, sizeof front, error) &&
           region_parse(region, front, error);
}

static bool load(Region *region, const char *path, IndexReader *reader, Error *error)
{
    if (!path_copy(region->path, path, error)) {
        return false;
    }
    region->file = file_reader_open(path, &region->file_size);
    if (!region->file) {
        return errno == ENOENT || error_errno(error, "%s: cannot read", path);
    }
    return reader(region, error);
}

Region *region_open_with(const char *path, RegionPos pos, IndexReader *reader, Error *error)
{
    Region *region = calloc(1, sizeof *region);

    if (!region) {
        (void)error_no_memory(error);
        return NULL;
    }
    region->pos = pos;
    if (!load(region, path, reader, error)) {
        region_close(region);
        return NULL;
    }
    return region;
}

Region *region_open(const char *path, RegionPos pos, Error *error)
{
    return region_open_with(path, pos, read_index, error);
}

void region_close(Region *region)
{
    if (region) {
        file_reader_close(region->file);
    }
    free(region);
}

static bool read_unchecked(const Region *region, int slot, Buffer *out, Error *error)
{
    const RegionEntry *entry = &region->entries[slot];

    out->size = 0;
    if (!buffer_reserve(out, entry->size, error) ||
        !region_read_at(region, entry->offset, out->data, entry->size, error)) {
        return false;
    }
    out->size = entry->size;
    return true;
}

bool region_read_chunk(const Region *region, int slot, StoredChunk *out, Error *error)
{
    const RegionEntry *entry = &region->entries[slot];
    const ChunkPos pos = region_chunk(region->pos, slot);
    const bool cut_short = entry->offset + entry->size > region->file_size;

    if (!read_unchecked(region, slot, &out->bytes, error)) {
        return false;
    }
    if (cut_short || XXH3_64bits(out->bytes.data, entry->size) != entry->checksum) {
        out->bytes.size = 0;
        return error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR,
                                 "%s: chunk %d,%d is damaged (%s)", region->path, pos.x, pos.z,
                                 cut_short ? "the file is cut short" : "wrong checksum");
    }
    out->hash = entry->hash;
    out->edited = entry->edited;
    return true;
}

bool region_check_size(const Region *region, Error *error)
{
    uint64_t expected = index_end(region);

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        expected += region->entries[slot].size;
    }
    return !region_has_file(region) || region->file_size == expected ||
           error_with_remedy(error, ERROR_DAMAGED, REMEDY_REPAIR,
                             "%s: the file has %" PRIu64 " bytes, not %" PRIu64, region->path,
                             region->file_size, expected);
}

bool region_check_unedited(const Region *region, Error *error)
{
    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (region->entries[slot].edited) {
            ChunkPos pos = region_chunk(region->pos, slot);

            return error_with_remedy(error, ERROR_WOULD_LOSE_EDITS, REMEDY_DISCARD_EDITS,
                                     "%s: chunk %d,%d has edits that regenerating would lose",
                                     region->path, pos.x, pos.z);
        }
    }
    return true;
}

static RegionEntry describe(const StoredChunk *chunk)
{
    return (RegionEntry){.size = (uint32_t)chunk->bytes.size,
                         .edited = chunk->edited,
                         .hash = chunk->hash,
                         .checksum = XXH3_64bits(chunk->bytes.data, chunk->bytes.size)};
}

static bool is_given(const StoredChunk *chunk)
{
    return chunk && chunk->bytes.size > 0;
}

static bool is_kept(const Region *old, uint64_t fingerprint, int slot)
{
    return old->fingerprint == fingerprint && region_has_chunk(old, slot);
}

static bool write_index(FileWriter *writer, const Region *old, uint64_t fingerprint,
                        const StoredChunk *const chunks[REGION_CHUNKS], Error *error)
{
    uint8_t header[HEADER_SIZE] = REGION_MAGIC;
    uint8_t index[INDEX_SIZE_MAX];
    size_t size = 0;

    for (int slot = 0; slot < REGION_CHUNKS; slot++) {
        if (!is_given(chunks[slot]) && !is_kept(old, fingerprint, slot)) {
            continue;
        }
        RegionEntry entry = is_given(chunks[slot]) ? describe(chunks[slot]) : old->entries[slot];

        field_set(index + size, ENTRY_SLOT, (uint64_t)slot);
        field_set(index + size, ENTRY_FLAGS, entry.edited ? FLAG_EDITED : 0);
        field_set(index + size, ENTRY_LENGTH, entry.size);
        field_set(index + size, ENTRY_CHECKSUM, entry.checksum);
        field_set(index + size, ENTRY_HASH, entry.hash);
        size += ENTRY_SIZE;
    }
    field_set(header, HEADER_VERSION, REGION_FORMAT_VERSION);
    field_set(header, HEADER_COUNT, size / ENTRY_SIZE);
    field_set(header, HEADER_X, (uint32_t)old->pos.x);
    field_set(header, HEADER_Z, (uint32_t)old->pos.z);
    field_set(header, HEADER_FINGERPRINT, fingerprint);
    field_set(header, HEADER_INDEX_CHECKSUM, XXH3_64bits(index, size));
    field_set(header, HEADER_CHECKSUM, XXH3_64bits(header, HEADER_CHECKSUM.offset));
    return file_writer_write(writer, header, sizeof header, error) &&
           file_writer_write(writer, index, size, error);
}

bool region_write(FileWriter *writer, const Region *old, uint64_t fingerprint,
                  const StoredChunk *const chunks[REGION_CHUNKS], Error *error)
{
    Buffer kept = {0};
    bool ok = write_index(writer, old, fingerprint, chunks, error);

    for (int slot = 0; ok && slot < REGION_CHUNKS; slot++) {
        if (is_given(chunks[slot])) {
            const Buffer *bytes = &chunks[slot]->bytes;

            ok = file_writer_write(writer, bytes->data, bytes->size, error);
        } else if (is_kept(old, fingerprint, slot)) {
            ok = read_unchecked(old, slot, &kept, error) &&
                 file_writer_write(writer, kept.data, kept.size, error);
        }
    }
    buffer_free(&kept);
    return ok;
}
