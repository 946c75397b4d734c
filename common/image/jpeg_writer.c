#include "common/image/jpeg_writer.h"

#include <setjmp.h>
#include <stb_image_write.h>
#include <string.h>

#include "common/base/text.h"
#include "common/os/file.h"

enum {
    QUALITY = 91, /* the lowest at which stb keeps colour at full resolution, as thin rivers need */
    BLOCK_SIZE = 16384,
};

/* Collects stb's output, which comes a byte at a time. */
typedef struct {
    FileWriter *file;
    const Monitor *monitor;
    Error *error;
    jmp_buf failed; /* stb's callback cannot fail, but its encoder owns nothing that could leak */
    size_t used;
    uint8_t block[BLOCK_SIZE];
} JpegSink;

bool jpeg_is_named(const char *path)
{
    const char *ending = strrchr(path, '.');

    return ending && (text_equal_any_case(ending, ".jpg") || text_equal_any_case(ending, ".jpeg"));
}

bool jpeg_check_size(const char *path, int width, int height, Error *error)
{
    if (width > JPEG_SIDE_MAX || height > JPEG_SIDE_MAX ||
        (int64_t)width * height > JPEG_PIXELS_MAX) {
        return error_set(error,
                         "%s: %d x %d pixels is too large for a JPEG, which may have %s per side "
                         "and %s in all; write a .png, or a smaller picture",
                         path, width, height, text_count(JPEG_SIDE_MAX).text,
                         text_count(JPEG_PIXELS_MAX).text);
    }
    return true;
}

static void flush(JpegSink *sink)
{
    if (!monitor_check(sink->monitor, sink->error) ||
        !file_writer_write(sink->file, sink->block, sink->used, sink->error)) {
        longjmp(sink->failed, 1);
    }
    sink->used = 0;
}

static void collect(void *context, void *data, int size)
{
    JpegSink *sink = context;

    for (int i = 0; i < size; i++) {
        if (sink->used == BLOCK_SIZE) {
            flush(sink);
        }
        sink->block[sink->used++] = ((const uint8_t *)data)[i];
    }
}

static bool encode(JpegSink *sink, const PngLayout *layout, const uint8_t *pixels)
{
    if (setjmp(sink->failed)) {
        return false;
    }
    if (!stbi_write_jpg_to_func(collect, sink, layout->width, layout->height,
                                (int)pixel_size(layout->format), pixels, QUALITY)) {
        return error_set(sink->error, "cannot write an empty picture");
    }
    flush(sink);
    return true;
}

bool jpeg_save(const char *path, const PngLayout *layout, const uint8_t *pixels,
               const Monitor *monitor, Error *error)
{
    if (layout->format == PIXELS_PALETTE || layout->format == PIXELS_GREY16) {
        return error_set(error, "%s: a JPEG cannot hold exact values; write a .png", path);
    }
    if (!jpeg_check_size(path, layout->width, layout->height, error)) {
        return false;
    }
    JpegSink sink = {.file = file_writer_open(path, error), .monitor = monitor, .error = error};

    if (!sink.file || !encode(&sink, layout, pixels)) {
        file_writer_abort(sink.file);
        return false;
    }
    return file_writer_commit(sink.file, error);
}

bool image_save(const char *path, const PngLayout *layout, const uint8_t *pixels, Error *error)
{
    return jpeg_is_named(path) ? jpeg_save(path, layout, pixels, NULL, error)
                               : png_save(path, layout, pixels, error);
}
