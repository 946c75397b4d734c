#include "gen/tools/export/games/binary_writer.h"

#include <string.h>

#include "common/os/byte_order.h"

/* Where `size` more bytes go, or NULL. */
static uint8_t *make_room(BinaryWriter *writer, size_t size)
{
    Error ignored;

    writer->failed = writer->failed || !buffer_reserve(&writer->bytes, size, &ignored);
    return writer->failed ? NULL : writer->bytes.data + writer->bytes.size;
}

void binary_put(BinaryWriter *writer, const void *data, size_t size)
{
    uint8_t *room = make_room(writer, size);

    if (room) {
        memcpy(room, data, size);
        writer->bytes.size += size;
    }
}

void binary_put_int(BinaryWriter *writer, size_t size, uint64_t value)
{
    value = big_endian64(value);
    binary_put(writer, (const uint8_t *)&value + sizeof value - size, size);
}

void binary_put_text(BinaryWriter *writer, const char *text)
{
    binary_put_int(writer, 2, strlen(text));
    binary_put(writer, text, strlen(text));
}

void binary_compress(BinaryWriter *writer, struct libdeflate_compressor *compressor,
                     BinaryWrapper format, const void *data, size_t size)
{
    size_t bound = libdeflate_gzip_compress_bound(compressor, size); /* zlib's wrapper is smaller */
    uint8_t *room = make_room(writer, bound);

    if (room) {
        writer->bytes.size +=
            (format == BINARY_GZIP ? libdeflate_gzip_compress
                                   : libdeflate_zlib_compress)(compressor, data, size, room, bound);
    }
}
