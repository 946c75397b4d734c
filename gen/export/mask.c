#include "gen/export/mask.h"

#include <png.h>
#include <stdlib.h>
#include <zlib.h>

enum {
    MASK_BITS = 8
};

struct Mask {
    FileWriter *file;
    png_structp png;
    png_infop info;
    Error *error; /* of the call in progress */
};

static void fail(png_structp png, png_const_charp message)
{
    const Mask *mask = png_get_error_ptr(png);

    (void)error_set(mask->error, "cannot encode a mask: %s", message);
    png_longjmp(png, 1);
}

static void put_bytes(png_structp png, png_bytep data, size_t size)
{
    const Mask *mask = png_get_io_ptr(png);

    if (!file_writer_write(mask->file, data, size, mask->error)) {
        png_longjmp(png, 1);
    }
}

/* Without this, libpng would take the mask for a FILE. */
static void skip_flush(png_structp png)
{
    (void)png;
}

static bool begin(Mask *mask, int width, int height)
{
    mask->png = png_create_write_struct(PNG_LIBPNG_VER_STRING, mask, fail, NULL);
    mask->info = png_create_info_struct(mask->png);
    if (!mask->info) {
        return error_no_memory(mask->error);
    }
    if (setjmp(png_jmpbuf(mask->png))) {
        return false;
    }
    png_set_write_fn(mask->png, mask, put_bytes, skip_flush);
    png_set_IHDR(mask->png, mask->info, (png_uint_32)width, (png_uint_32)height, MASK_BITS,
                 PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    /* A mask is nearly all runs. */
    png_set_filter(mask->png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_strategy(mask->png, Z_RLE);
    png_write_info(mask->png, mask->info);
    return true;
}

Mask *mask_open(const char *path, int width, int height, Error *error)
{
    Mask *mask = calloc(1, sizeof *mask);

    if (!mask) {
        (void)error_no_memory(error);
        return NULL;
    }
    mask->error = error;
    mask->file = file_writer_open(path, error);
    if (!mask->file || !begin(mask, width, height)) {
        mask_free(mask);
        return NULL;
    }
    return mask;
}

bool mask_add(Mask *mask, const uint8_t *rows, int count, Error *error)
{
    mask->error = error;
    if (setjmp(png_jmpbuf(mask->png))) {
        return false;
    }
    for (int j = 0; j < count; j++) {
        png_write_row(mask->png, rows + (size_t)j * png_get_image_width(mask->png, mask->info));
    }
    return true;
}

bool mask_commit(Mask *mask, Error *error)
{
    mask->error = error;
    if (setjmp(png_jmpbuf(mask->png))) {
        return false;
    }
    png_write_end(mask->png, NULL);

    FileWriter *file = mask->file;

    mask->file = NULL;
    return file_writer_commit(file, error);
}

void mask_free(Mask *mask)
{
    if (mask) {
        png_destroy_write_struct(&mask->png, &mask->info);
        file_writer_abort(mask->file);
    }
    free(mask);
}
