#include "gen/tools/lock/lock.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/encoding.h"
#include "common/base/text.h"
#include "common/os/file.h"
#include "gen/world/source/tiles.h"

#define MAGIC "orogen-lock"

enum {
    LOCK_VERSION = 1,
    LINE_CHUNKS = 8,
    CHUNK_DIGITS = 8,
    HASH_DIGITS = 16,
    TOKEN_SIZE = 24,
    EDGE = WORLD_LIMIT + CHUNK_SIDE, /* where the last whole chunk ends */
};

typedef struct {
    const char *at, *end;
    int line;
} LockCursor;

typedef struct {
    char text[TOKEN_SIZE];
} LockToken;

bool lock_init(Lock *lock, Area area, Error *error)
{
    ChunkRange range = area_chunks(area);
    int64_t count = chunk_range_count(range);

    *lock = (Lock){0};
    if (count < 1) {
        return error_set(error, "the area is empty; give it a width and a depth");
    }
    if (count > LOCK_CHUNKS_MAX) {
        return error_set(error,
                         "the area has %s chunks, and a lock file holds %s at most (16,384 x "
                         "16,384 blocks); choose a smaller area",
                         text_count(count).text, text_count(LOCK_CHUNKS_MAX).text);
    }
    lock->area = chunk_range_area(range);
    lock->count = (size_t)count;
    lock->chunks = calloc(lock->count, sizeof *lock->chunks);
    return lock->chunks || error_no_memory(error);
}

void lock_free(Lock *lock)
{
    free(lock->chunks);
    *lock = (Lock){0};
}

static size_t row_length(const Lock *lock)
{
    return (size_t)(lock->area.width / CHUNK_SIDE);
}

ChunkPos lock_chunk_pos(const Lock *lock, size_t index)
{
    ChunkPos first = area_chunks(lock->area).min;

    return (ChunkPos){first.x + (int)(index % row_length(lock)),
                      first.z + (int)(index / row_length(lock))};
}

size_t lock_chunk_index(const Lock *lock, ChunkPos pos)
{
    ChunkPos first = area_chunks(lock->area).min;

    return (size_t)(pos.z - first.z) * row_length(lock) + (size_t)(pos.x - first.x);
}

/* Lines break at fixed places in the world, so that growing the area keeps most of them. */
static bool starts_line(const Lock *lock, size_t index)
{
    return index % row_length(lock) == 0 || lock_chunk_pos(lock, index).x % LINE_CHUNKS == 0;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

/* Stops at the next word or at the end of the line. */
static void skip_blanks(LockCursor *cursor)
{
    bool in_comment = false;

    for (; cursor->at < cursor->end && *cursor->at != '\n'; cursor->at++) {
        in_comment = in_comment || *cursor->at == '#';
        if (!in_comment && !is_blank(*cursor->at)) {
            break;
        }
    }
}

static void skip_empty_lines(LockCursor *cursor)
{
    for (skip_blanks(cursor); cursor->at < cursor->end && *cursor->at == '\n';
         skip_blanks(cursor)) {
        cursor->at++;
        cursor->line++;
    }
}

/* Returns an empty token at the end of a line, and for a token that is too long to be valid. */
static LockToken next_token(LockCursor *cursor)
{
    LockToken token = {{0}};

    skip_blanks(cursor);
    for (int i = 0; cursor->at < cursor->end && !is_blank(*cursor->at) && *cursor->at != '\n';
         i++) {
        if (i == TOKEN_SIZE - 1) {
            return (LockToken){{0}};
        }
        token.text[i] = *cursor->at++;
    }
    return token;
}

static bool read_keyword(LockCursor *cursor, const char *keyword)
{
    return strcmp(next_token(cursor).text, keyword) == 0;
}

static bool read_integer(LockCursor *cursor, int low, int high, int *out)
{
    int64_t value;

    if (!text_to_integer(next_token(cursor).text, &value) || value < low || value > high) {
        return false;
    }
    *out = (int)value;
    return true;
}

static bool read_hex(LockCursor *cursor, size_t digits, uint64_t *out)
{
    LockToken token = next_token(cursor);

    *out = strtoull(token.text, NULL, 16);
    return strlen(token.text) == digits && strspn(token.text, "0123456789abcdefABCDEF") == digits;
}

static bool read_line_end(LockCursor *cursor)
{
    skip_blanks(cursor);
    if (cursor->at < cursor->end && *cursor->at != '\n') {
        return false;
    }
    skip_empty_lines(cursor);
    return true;
}

static bool parse_version(LockCursor *cursor, Error *error)
{
    int version;

    skip_empty_lines(cursor);
    if (!read_keyword(cursor, MAGIC) || !read_integer(cursor, 1, INT32_MAX, &version) ||
        (version == LOCK_VERSION && !read_line_end(cursor))) {
        return error_damaged(error, "not a lock file, which starts with '" MAGIC " %d'",
                             LOCK_VERSION);
    }
    return version == LOCK_VERSION ||
           error_set(error, "lock version %d is newer than this Orogen reads (%d); upgrade Orogen",
                     version, LOCK_VERSION);
}

static bool parse_area(LockCursor *cursor, Lock *lock, Error *error)
{
    Area area;

    if (!read_keyword(cursor, "area") ||
        !read_integer(cursor, -WORLD_LIMIT, WORLD_LIMIT, &area.x) ||
        !read_integer(cursor, -WORLD_LIMIT, WORLD_LIMIT, &area.z) ||
        !read_integer(cursor, 1, EDGE - area.x, &area.width) ||
        !read_integer(cursor, 1, EDGE - area.z, &area.depth) ||
        (area.x | area.z | area.width | area.depth) % CHUNK_SIDE != 0) {
        return error_damaged(error, "expected 'area X Z W D', in whole chunks within the world");
    }
    return lock_init(lock, area, error) &&
           (read_line_end(cursor) || error_damaged(error, "text follows the area"));
}

static bool parse_hash(LockCursor *cursor, Lock *lock, Error *error)
{
    return (read_keyword(cursor, "hash") && read_hex(cursor, HASH_DIGITS, &lock->hash) &&
            read_line_end(cursor)) ||
           error_damaged(error, "expected 'hash' and %d hex digits", HASH_DIGITS);
}

static bool parse_chunk(LockCursor *cursor, Lock *lock, size_t index, Error *error)
{
    const int x = lock_chunk_pos(lock, index).x * CHUNK_SIDE;
    const int z = lock_chunk_pos(lock, index).z * CHUNK_SIDE;
    uint64_t hash;
    int place;

    if (starts_line(lock, index) &&
        (!read_integer(cursor, x, x, &place) || !read_integer(cursor, z, z, &place))) {
        return error_damaged(error, "%s the line that starts with '%d %d'",
                             cursor->at == cursor->end ? "the file ends before" : "expected", x, z);
    }
    if (!read_hex(cursor, CHUNK_DIGITS, &hash)) {
        return error_damaged(error, "expected %d hex digits for the chunk at x = %d, z = %d",
                             CHUNK_DIGITS, x, z);
    }
    lock->chunks[index] = (uint32_t)hash;
    if ((index + 1 == lock->count || starts_line(lock, index + 1)) && !read_line_end(cursor)) {
        return error_damaged(error, "text follows the line's last hash");
    }
    return true;
}

bool lock_parse(const char *name, const char *text, size_t size, Lock *out, Error *error)
{
    char *decoded = encoding_decode(name, text, size, error);

    *out = (Lock){0};
    if (!decoded) {
        return false;
    }
    LockCursor cursor = {decoded, decoded + strlen(decoded), 1};
    bool ok = parse_version(&cursor, error) && parse_area(&cursor, out, error) &&
              parse_hash(&cursor, out, error);

    for (size_t i = 0; ok && i < out->count; i++) {
        ok = parse_chunk(&cursor, out, i, error);
    }
    if (ok && cursor.at < cursor.end) {
        ok = error_damaged(error, "text follows the area's last chunk");
    }
    free(decoded);
    if (!ok) {
        lock_free(out);
        return error_prefix(error, "%s:%d", name, cursor.line);
    }
    return true;
}

bool lock_load(const char *path, Lock *out, Error *error)
{
    Buffer text = {0};

    *out = (Lock){0};
    bool ok = file_read(path, LOCK_SIZE_MAX, &text, error) &&
              lock_parse(path, (const char *)text.data, text.size, out, error);

    buffer_free(&text);
    return ok;
}

bool lock_format(const Lock *lock, Buffer *out, Error *error)
{
    const Area area = lock->area;
    bool ok = buffer_printf(out, error,
                            MAGIC " %d\narea %d %d %d %d\nhash %016" PRIx64
                                  "\n# x, z, and a hash for each chunk from there along x",
                            LOCK_VERSION, area.x, area.z, area.width, area.depth, lock->hash);

    for (size_t i = 0; ok && i < lock->count; i++) {
        ChunkPos pos = lock_chunk_pos(lock, i);

        ok = (!starts_line(lock, i) ||
              buffer_printf(out, error, "\n%d %d", pos.x * CHUNK_SIDE, pos.z * CHUNK_SIDE)) &&
             buffer_printf(out, error, " %08" PRIx32, lock->chunks[i]);
    }
    return ok && buffer_printf(out, error, "\n");
}

bool lock_save(const Lock *lock, const char *path, Error *error)
{
    Buffer text = {0};
    bool ok = lock_format(lock, &text, error) && file_replace(path, text.data, text.size, error);

    buffer_free(&text);
    return ok;
}
