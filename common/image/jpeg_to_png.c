#include "common/image/jpeg_to_png.h"

#include <stb_image.h>
#include <zlib.h>

#include "common/image/raster.h"

enum {
    MARKER = 0xff,
    MARKER_FIRST_RESTART = 0xd0,
    MARKER_END = 0xd9,
    PNG_GREY = 0,
    PNG_RGB = 2,
};

/* stb_image makes up the rest of a file that is cut short, so look for the end marker. Segments are
 * skipped whole, because a thumbnail in one has an end of its own. */
static bool is_whole(const Buffer *file)
{
    const uint8_t *data = file->data;

    for (size_t at = 2; at + 1 < file->size; at++) {
        const int code = data[at] == MARKER ? data[at + 1] : 0;

        if (code == MARKER_END) {
            return true;
        }
        const bool has_length =
            code > 1 && code != MARKER && (code < MARKER_FIRST_RESTART || code > MARKER_END);

        if (has_length && at + 3 < file->size) {
            at += 1 + (size_t)(data[at + 2] << 8 | data[at + 3]);
        }
    }
    return false;
}

static bool append_32(Buffer *out, uint32_t value, Error *error)
{
    const uint8_t bytes[] = {value >> 24, value >> 16 & 255, value >> 8 & 255, value & 255};

    return buffer_append(out, bytes, sizeof bytes, error);
}

/* Moves `body` into a chunk. */
static bool append_chunk(Buffer *out, const char *type, Buffer *body, Error *error)
{
    const size_t size = body->size;

    body->size = 0;
    return append_32(out, (uint32_t)size, error) && buffer_append(out, type, 4, error) &&
           buffer_append(out, body->data, size, error) &&
           append_32(out, (uint32_t)crc32(0, out->data + out->size - size - 4, (uInt)size + 4),
                     error);
}

/* Bytes as stored deflate blocks, none of them the last. */
static bool append_stored(Buffer *out, const uint8_t *bytes, size_t size, uLong *sum, Error *error)
{
    bool ok = true;

    *sum = adler32(*sum, bytes, (uInt)size);
    for (size_t at = 0; ok && at < size; at += UINT16_MAX) {
        const size_t part = size - at < UINT16_MAX ? size - at : UINT16_MAX;
        const uint8_t header[] = {0, part & 255, part >> 8, ~part & 255, ~part >> 8 & 255};

        ok = buffer_append(out, header, sizeof header, error) &&
             buffer_append(out, bytes + at, part, error);
    }
    return ok;
}

static bool write_png(const uint8_t *pixels, int width, int height, int channels, Buffer *out,
                      Error *error)
{
    const uint8_t format[] = {8, channels == 1 ? PNG_GREY : PNG_RGB, 0, 0, 0};
    const uint8_t no_filter = 0;
    const size_t row_size = (size_t)width * (size_t)channels;
    Buffer body = {0};
    uLong sum = 1;
    bool ok = buffer_append(out, "\x89PNG\r\n\x1a\n", 8, error) &&
              append_32(&body, (uint32_t)width, error) &&
              append_32(&body, (uint32_t)height, error) &&
              buffer_append(&body, format, sizeof format, error) &&
              append_chunk(out, "IHDR", &body, error) && buffer_append(&body, "\x78\1", 2, error);

    for (int y = 0; ok && y < height; y++) {
        ok = append_stored(&body, &no_filter, 1, &sum, error) &&
             append_stored(&body, pixels + (size_t)y * row_size, row_size, &sum, error) &&
             append_chunk(out, "IDAT", &body, error);
    }
    ok = ok && buffer_append(&body, "\1\0\0\xff\xff", 5, error) && /* an empty last block */
         append_32(&body, (uint32_t)sum, error) && append_chunk(out, "IDAT", &body, error) &&
         append_chunk(out, "IEND", &body, error);
    buffer_free(&body);
    return ok;
}

static bool fail_unreadable(Error *error)
{
    return error_set(error, "the JPEG is corrupt, or of a kind that is not supported; save the "
                            "image as PNG");
}

bool jpeg_to_png(Buffer *file, size_t pixels_max, Error *error)
{
    int width = 0;
    int height = 0;
    int channels = 0;

    if (!is_whole(file)) {
        return error_set(error, "the JPEG is cut short; download or save it again");
    }
    if (!stbi_info_from_memory(file->data, (int)file->size, &width, &height, &channels)) {
        return fail_unreadable(error);
    }
    if (!raster_check_size((uint64_t)width, (uint64_t)height, pixels_max, error)) {
        return false;
    }
    channels = channels == 1 ? 1 : 3;
    uint8_t *pixels =
        stbi_load_from_memory(file->data, (int)file->size, &width, &height, NULL, channels);

    if (!pixels) {
        return fail_unreadable(error);
    }
    file->size = 0;
    const bool ok = write_png(pixels, width, height, channels, file, error);

    stbi_image_free(pixels);
    return ok;
}
