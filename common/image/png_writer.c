/* libpng compresses on one thread, which would be most of a map's time. Here the rows are cut into
 * strips that are deflated separately, and join into one stream. */
#include "common/image/png_writer.h"

#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "common/base/number.h"
#include "common/image/deflate.h"
#include "common/os/byte_order.h"
#include "common/os/file.h"
#include "common/os/jobs.h"

enum {
    STRIP_SIZE = 1 << 17, /* bytes of pixels, or one row if that is more */
    FILTER_NONE = 0,
    FILTER_UP = 2,
    FILTER_LANES = 16,
};

static const struct {
    uint8_t size, bit_depth, color_type;
} FORMATS[] = {
    [PIXELS_PALETTE] = {1, 8, 3}, [PIXELS_GREY8] = {1, 8, 0}, [PIXELS_GREY16] = {2, 16, 0},
    [PIXELS_RGB] = {3, 8, 2},     [PIXELS_RGBA] = {4, 8, 6},
};

struct PngWriter {
    FileWriter *file;
    size_t row_size;
    int rows_left, threads;
    uint32_t adler; /* of the filtered rows so far */
};

typedef struct {
    uint8_t *packed;
    size_t packed_size, filtered_size;
    uint32_t adler;
} PngStrip;

/* The rows of one png_writer_add(). */
typedef struct {
    const uint8_t *rows;
    size_t row_size;
    int row_count, strip_rows;
    PngStrip *strips;
} PngBatch;

size_t pixel_size(PixelFormat format)
{
    return FORMATS[format].size;
}

static void put_u32(uint8_t *to, uint32_t value)
{
    value = big_endian32(value);
    memcpy(to, &value, sizeof value);
}

static bool write_chunk(PngWriter *writer, const char type[4], const void *data, size_t size,
                        Error *error)
{
    uint8_t head[8];
    uint8_t tail[4];

    put_u32(head, (uint32_t)size);
    memcpy(head + 4, type, 4);
    put_u32(tail, libdeflate_crc32(libdeflate_crc32(0, type, 4), data, size));
    return file_writer_write(writer->file, head, sizeof head, error) &&
           file_writer_write(writer->file, data, size, error) &&
           file_writer_write(writer->file, tail, sizeof tail, error);
}

static bool write_head(PngWriter *writer, const PngLayout *layout, Error *error)
{
    static const uint8_t signature[] = {0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    static const uint8_t zlib_header[] = {0x78, 0x01};
    uint8_t header[13] = {
        [8] = FORMATS[layout->format].bit_depth, [9] = FORMATS[layout->format].color_type};

    _Static_assert(sizeof(Color) == 3, "a palette is written as it lies in memory");
    put_u32(header, (uint32_t)layout->width);
    put_u32(header + 4, (uint32_t)layout->height);
    return file_writer_write(writer->file, signature, sizeof signature, error) &&
           write_chunk(writer, "IHDR", header, sizeof header, error) &&
           (layout->format != PIXELS_PALETTE ||
            write_chunk(writer, "PLTE", layout->palette, PALETTE_SIZE * sizeof(Color), error)) &&
           write_chunk(writer, "IDAT", zlib_header, sizeof zlib_header, error);
}

PngWriter *png_writer_open(const char *path, const PngLayout *layout, Error *error)
{
    if (min_int(layout->width, layout->height) < 1 ||
        max_int(layout->width, layout->height) > PNG_SIDE_MAX) {
        error_format(error, ERROR_BAD_INPUT, "%s: cannot be %d x %d pixels; a side is 1 to %d",
                     path, layout->width, layout->height, PNG_SIDE_MAX);
        return NULL;
    }
    PngWriter *writer = malloc(sizeof *writer);

    if (!writer) {
        (void)error_no_memory(error);
        return NULL;
    }
    *writer = (PngWriter){.file = file_writer_open(path, error),
                          .row_size = (size_t)layout->width * pixel_size(layout->format),
                          .rows_left = layout->height,
                          .threads = max_int(layout->threads, 1),
                          .adler = 1};
    if (!writer->file || !write_head(writer, layout, error)) {
        png_writer_abort(writer);
        return NULL;
    }
    return writer;
}

/* The difference from the row above: zero on flat colour, and small on shading. */
static void filter_row(uint8_t *to, const uint8_t *row, size_t size, bool has_above)
{
    typedef uint8_t Bytes __attribute__((vector_size(FILTER_LANES), aligned(1), may_alias));
    size_t i = 0;

    *to++ = has_above ? FILTER_UP : FILTER_NONE;
    if (!has_above) {
        memcpy(to, row, size);
        return;
    }
    const uint8_t *above = row - size;

    for (; i + FILTER_LANES <= size; i += FILTER_LANES) {
        *(Bytes *)(to + i) = *(const Bytes *)(row + i) - *(const Bytes *)(above + i);
    }
    for (; i < size; i++) {
        to[i] = (uint8_t)(row[i] - above[i]);
    }
}

static bool pack_strip(void *context, int64_t item, int worker, Error *error)
{
    const PngBatch *batch = context;
    PngStrip *strip = &batch->strips[item];
    int first = (int)item * batch->strip_rows;
    int count = min_int(batch->strip_rows, batch->row_count - first);

    (void)worker;
    strip->filtered_size = (size_t)count * (batch->row_size + 1);

    uint8_t *filtered = malloc(strip->filtered_size);

    strip->packed = malloc(deflate_piece_bound(strip->filtered_size));
    if (!filtered || !strip->packed) {
        free(filtered);
        return error_no_memory(error);
    }
    for (int i = 0; i < count; i++) {
        filter_row(filtered + i * (batch->row_size + 1),
                   batch->rows + (first + i) * batch->row_size, batch->row_size, first + i > 0);
    }
    strip->adler = libdeflate_adler32(1, filtered, strip->filtered_size);
    strip->packed_size = deflate_piece(filtered, strip->filtered_size, strip->packed);
    free(filtered);
    return true;
}

bool png_writer_add(PngWriter *writer, const uint8_t *rows, int count, Error *error)
{
    int strip_rows = max_int(1, (int)(STRIP_SIZE / writer->row_size));
    int strip_count = (count + strip_rows - 1) / strip_rows;
    PngBatch batch = {rows, writer->row_size, count, strip_rows,
                      calloc((size_t)strip_count + 1, sizeof(PngStrip))};
    Jobs jobs = {strip_count, writer->threads, pack_strip, &batch, NULL};

    if (!batch.strips) {
        return error_no_memory(error);
    }
    bool ok = jobs_run(&jobs, error);

    for (PngStrip *strip = batch.strips; strip < batch.strips + strip_count; strip++) {
        ok = ok && write_chunk(writer, "IDAT", strip->packed, strip->packed_size, error);
        writer->adler =
            (uint32_t)adler32_combine(writer->adler, strip->adler, (z_off_t)strip->filtered_size);
        free(strip->packed);
    }
    free(batch.strips);
    writer->rows_left -= count;
    return ok;
}

static bool write_tail(PngWriter *writer, Error *error)
{
    uint8_t end[6] = {0x03, 0x00}; /* an empty last block, then the checksum */

    if (writer->rows_left != 0) {
        return error_set(error, "an image was not given as many rows as it is high");
    }
    put_u32(end + 2, writer->adler);
    return write_chunk(writer, "IDAT", end, sizeof end, error) &&
           write_chunk(writer, "IEND", "", 0, error);
}

bool png_writer_commit(PngWriter *writer, Error *error)
{
    if (!write_tail(writer, error)) {
        png_writer_abort(writer);
        return false;
    }
    FileWriter *file = writer->file;

    free(writer);
    return file_writer_commit(file, error);
}

void png_writer_abort(PngWriter *writer)
{
    if (writer) {
        file_writer_abort(writer->file);
        free(writer);
    }
}

bool png_save(const char *path, const PngLayout *layout, const uint8_t *pixels, Error *error)
{
    PngWriter *writer = png_writer_open(path, layout, error);

    if (!writer || !png_writer_add(writer, pixels, layout->height, error)) {
        png_writer_abort(writer);
        return false;
    }
    return png_writer_commit(writer, error);
}
