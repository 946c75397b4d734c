#include "common/image/png.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNATURE_SIZE = 8,
    /* Rec. 709, in 32768ths. They add up to one, so a grey stored as colour keeps its value. */
    LUMA_RED = 6966,
    LUMA_GREEN = 23436,
    LUMA_BLUE = 2366,
    LUMA_SHIFT = 15,
};

typedef struct {
    const uint8_t *data;
    size_t left, pixels_max;
    void (*choose_format)(png_structp png);
    Error *error;
    int width, height, channels;
    uint8_t *pixels;
} PngDecoder;

static void on_error(png_structp png, png_const_charp message)
{
    const PngDecoder *decoder = png_get_error_ptr(png);

    error_format(decoder->error, ERROR_BAD_INPUT, "the PNG is corrupt (%s); save it again",
                 message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep to, size_t size)
{
    PngDecoder *decoder = png_get_io_ptr(png);

    if (size > decoder->left) {
        png_error(png, "it is cut short");
    }
    memcpy(to, decoder->data, size);
    decoder->data += size;
    decoder->left -= size;
}

static void choose_16_bit(png_structp png)
{
    png_set_expand_16(png);
    png_set_strip_alpha(png);
}

static void choose_rgba(png_structp png)
{
    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
}

static bool read_pixels(PngDecoder *decoder, png_structp png, png_infop info)
{
    png_read_info(png, info);
    decoder->width = (int)png_get_image_width(png, info);
    decoder->height = (int)png_get_image_height(png, info);
    if ((uint64_t)decoder->width * (uint64_t)decoder->height > decoder->pixels_max) {
        return error_set(decoder->error,
                         "the image is %d x %d, over the limit of %zu pixels; make it smaller",
                         decoder->width, decoder->height, decoder->pixels_max);
    }
    decoder->choose_format(png);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    decoder->channels = png_get_channels(png, info);

    size_t row_size = png_get_rowbytes(png, info);
    decoder->pixels = calloc((size_t)decoder->height, row_size);
    if (!decoder->pixels) {
        return error_no_memory(decoder->error);
    }
    for (int pass = 0; pass < passes; pass++) {
        for (int y = 0; y < decoder->height; y++) {
            png_read_row(png, decoder->pixels + (size_t)y * row_size, NULL);
        }
    }
    png_read_end(png, NULL);
    return true;
}

static bool read_or_catch(PngDecoder *decoder, png_structp png, png_infop info)
{
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_read_fn(png, decoder, on_read);
    /* Profiles and text are of no use here, and can unpack to far more than the file's size. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    return read_pixels(decoder, png, info);
}

static bool decode(PngDecoder *decoder)
{
    if (decoder->left < SIGNATURE_SIZE || png_sig_cmp(decoder->data, 0, SIGNATURE_SIZE) != 0) {
        return error_set(decoder->error, "not a PNG file; save the image as PNG");
    }
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, decoder, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool ok = info ? read_or_catch(decoder, png, info) : error_no_memory(decoder->error);

    png_destroy_read_struct(&png, &info, NULL);
    if (!ok) {
        free(decoder->pixels);
    }
    return ok;
}

static uint32_t sample_16_bit(const uint8_t *pixel, size_t channel)
{
    return (uint32_t)pixel[2 * channel] << 8 | pixel[2 * channel + 1];
}

static uint16_t luma(const uint8_t *pixel)
{
    uint32_t sum = LUMA_RED * sample_16_bit(pixel, 0) + LUMA_GREEN * sample_16_bit(pixel, 1) +
                   LUMA_BLUE * sample_16_bit(pixel, 2);

    return (uint16_t)((sum + (1U << (LUMA_SHIFT - 1))) >> LUMA_SHIFT);
}

bool png_decode_grey(const void *data, size_t size, size_t pixels_max, GreyImage *out, Error *error)
{
    PngDecoder decoder = {data, size, pixels_max, choose_16_bit, .error = error};

    *out = (GreyImage){0};
    if (!decode(&decoder)) {
        return false;
    }
    size_t count = (size_t)decoder.width * (size_t)decoder.height;
    uint16_t *grey = (uint16_t *)decoder.pixels; /* in place: a pixel never grows */

    for (size_t i = 0; i < count; i++) {
        const uint8_t *pixel = decoder.pixels + i * (size_t)decoder.channels * sizeof *grey;

        grey[i] = decoder.channels == 1 ? (uint16_t)sample_16_bit(pixel, 0) : luma(pixel);
    }
    *out = (GreyImage){decoder.width, decoder.height, grey};
    return true;
}

bool png_decode_rgba(const void *data, size_t size, size_t pixels_max, RgbaImage *out, Error *error)
{
    PngDecoder decoder = {data, size, pixels_max, choose_rgba, .error = error};

    *out = (RgbaImage){0};
    if (!decode(&decoder)) {
        return false;
    }
    *out = (RgbaImage){decoder.width, decoder.height, decoder.pixels};
    return true;
}
