#include "gen/tools/export/games/packer.h"

#include <endian.h>
#include <string.h>

/* Where `size` more bytes go, or NULL. */
static uint8_t *make_room(Packer *packer, size_t size)
{
    Error ignored;

    packer->failed = packer->failed || !buffer_reserve(&packer->bytes, size, &ignored);
    return packer->failed ? NULL : packer->bytes.data + packer->bytes.size;
}

void pack_bytes(Packer *packer, const void *data, size_t size)
{
    uint8_t *room = make_room(packer, size);

    if (room) {
        memcpy(room, data, size);
        packer->bytes.size += size;
    }
}

void pack_number(Packer *packer, size_t size, uint64_t value)
{
    value = htobe64(value);
    pack_bytes(packer, (const uint8_t *)&value + sizeof value - size, size);
}

void pack_text(Packer *packer, const char *text)
{
    pack_number(packer, 2, strlen(text));
    pack_bytes(packer, text, strlen(text));
}

void pack_zlib(Packer *packer, struct libdeflate_compressor *compressor, const void *data,
               size_t size)
{
    size_t bound = libdeflate_zlib_compress_bound(compressor, size);
    uint8_t *room = make_room(packer, bound);

    if (room) {
        packer->bytes.size += libdeflate_zlib_compress(compressor, data, size, room, bound);
    }
}

void pack_gzip(Packer *packer, struct libdeflate_compressor *compressor, const void *data,
               size_t size)
{
    size_t bound = libdeflate_gzip_compress_bound(compressor, size);
    uint8_t *room = make_room(packer, bound);

    if (room) {
        packer->bytes.size += libdeflate_gzip_compress(compressor, data, size, room, bound);
    }
}
