/* A region file: a header, a checksummed index and the stored chunks. */
#ifndef OROGEN_COMMON_STORE_REGION_H
#define OROGEN_COMMON_STORE_REGION_H

#include "common/os/file.h"
#include "common/store/codec.h"

enum {
    WORLD_FORMAT_VERSION = 2,  /* the newest */
    REGION_FORMAT_VERSION = 1, /* the header and index are the same in both */
};

/* Takes the version that was found, then WORLD_FORMAT_VERSION. */
#define NEWER_FORMAT_MESSAGE \
    "format version %d is newer than this Orogen reads (%d); upgrade Orogen"

typedef struct {
    uint32_t size; /* of the stored bytes; 0 where there is no chunk */
    bool edited;
    uint64_t hash;     /* of the content */
    uint64_t checksum; /* of the stored bytes */
    uint64_t offset;   /* in the file */
} RegionEntry;

/* A snapshot: replacing the file does not affect it. Read-only, so threads can share it. */
typedef struct {
    RegionPos pos;
    uint64_t fingerprint; /* of the config and seed that it was made from */
    int chunk_count;
    RegionEntry entries[REGION_CHUNKS]; /* by region_slot() */
    uint64_t file_size;
    bool guessed;     /* by region_salvage(): entries may be missing or wrong */
    FileReader *file; /* NULL if there is none */
    char path[PATH_SIZE];
} Region;

/* Reads and checks the header and index only. A missing file is a region without chunks. */
Region *region_open(const char *path, RegionPos pos, Error *error);

/* The same for a file that may be damaged anywhere. Corrects one flipped bit in the header and one
 * in the index. With worse damage, it keeps the entries that are still plausible and sets
 * `guessed`. `fingerprint` is used if the header's cannot be read. */
Region *region_salvage(const char *path, RegionPos pos, uint64_t fingerprint, Error *error);
void region_close(Region *region);

static inline bool region_has_file(const Region *region)
{
    return region->file != NULL;
}

static inline bool region_has_chunk(const Region *region, int slot)
{
    return region->entries[slot].size > 0;
}

/* Reads a chunk that the region has, and checks its checksum. Damage to one chunk, which fails
 * with ERROR_DAMAGED, does not affect the others. */
bool region_read_chunk(const Region *region, int slot, StoredChunk *out, Error *error);

/* Fails with ERROR_DAMAGED unless the file ends with its last chunk. This, region_open() and
 * region_read_chunk() of each chunk together check every byte. */
bool region_check_size(const Region *region, Error *error);

/* Fails with ERROR_WOULD_LOSE_EDITS if the region has an edited chunk. */
bool region_check_unedited(const Region *region, Error *error);

/* Writes a new file for `old`'s position. A slot takes its chunk from `chunks` if that is not
 * empty, or else from `old` if the fingerprints match. A damaged chunk is copied as it is. */
bool region_write(FileWriter *writer, const Region *old, uint64_t fingerprint,
                  const StoredChunk *const chunks[REGION_CHUNKS], Error *error);

#endif
