/* A lock file: the hash of every chunk of an area, as text to commit. docs/ci.md has the format. */
#ifndef OROGEN_GEN_TOOLS_LOCK_LOCK_H
#define OROGEN_GEN_TOOLS_LOCK_LOCK_H

#include "common/base/buffer.h"
#include "common/voxel/coords.h"

enum {
    LOCK_CHUNKS_MAX = 1 << 20, /* 16,384 x 16,384 blocks */
    LOCK_SIZE_MAX = 64 << 20,  /* bytes */
};

typedef struct {
    Area area;     /* of whole chunks */
    uint64_t hash; /* the AreaHash.hash of the area */
    size_t count;
    uint32_t *chunks; /* the low half of each chunk's hash, by z and then x */
} Lock;

/* Makes room for the chunks that `area` touches. On failure, this and the two readers leave
 * nothing to free. */
bool lock_init(Lock *lock, Area area, Error *error);
void lock_free(Lock *lock);

ChunkPos lock_chunk_pos(const Lock *lock, size_t index);
size_t lock_chunk_index(const Lock *lock, ChunkPos pos);

/* Reads `size` bytes, which need no terminator. Errors begin with `name` and the line; bad syntax
 * is ERROR_DAMAGED. */
bool lock_parse(const char *name, const char *text, size_t size, Lock *out, Error *error);
bool lock_load(const char *path, Lock *out, Error *error);

/* Appends the text that lock_parse() reads. */
bool lock_format(const Lock *lock, Buffer *out, Error *error);

/* Replaces `path` atomically. */
bool lock_save(const Lock *lock, const char *path, Error *error);

#endif
