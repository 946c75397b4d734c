/* Our writer against libpng's reader, our reader against libpng's writer, and the picture. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/base/random.h"
#include "common/image/picture.h"
#include "common/image/png.h"
#include "common/image/png_writer.h"
#include "common/os/file.h"

enum {
    WIDTH = 301,
    HEIGHT = 517, /* several strips in every format */
    PIXELS = WIDTH * HEIGHT,
    FILE_SIZE_MAX = 1 << 22,
};

typedef struct {
    char folder[PATH_SIZE], path[PATH_SIZE];
    uint8_t noise[PIXELS * 4];
    Buffer file;
    Error error;
} ImageFixture;

static int set_up(void **state)
{
    ImageFixture *f = calloc(1, sizeof *f);
    Random random = {1};

    *state = f;
    if (!f) {
        return -1;
    }
    for (size_t i = 0; i < sizeof f->noise; i++) {
        f->noise[i] = (uint8_t)random_next(&random);
    }
    strcpy(f->folder, "/tmp/orogen-image-XXXXXX"); /* NOLINT(*insecureAPI.strcpy): it fits */
    return mkdtemp(f->folder) && path_join(f->path, f->folder, "a.png", &f->error) ? 0 : -1;
}

/* Fails if a temporary file was left behind. */
static int tear_down(void **state)
{
    ImageFixture *f = *state;

    unlink(f->path);

    int status = rmdir(f->folder);

    buffer_free(&f->file);
    free(f);
    return status;
}

static void save_noise(ImageFixture *f, PixelFormat format, int threads)
{
    PngLayout layout = {WIDTH, HEIGHT, format, (const Color *)f->noise, threads};

    assert_true(png_save(f->path, &layout, f->noise, &f->error));
    assert_true(file_read(f->path, FILE_SIZE_MAX, &f->file, &f->error));
}

static void test_colour_formats_read_back(void **state)
{
    static const PixelFormat formats[] = {PIXELS_PALETTE, PIXELS_RGB, PIXELS_RGBA};
    ImageFixture *f = *state;

    for (size_t k = 0; k < sizeof formats / sizeof *formats; k++) {
        size_t size = pixel_size(formats[k]);
        RgbaImage image;

        save_noise(f, formats[k], 3);
        assert_true(png_decode_rgba(f->file.data, f->file.size, PIXELS, &image, &f->error));
        assert_int_equal(image.width, WIDTH);
        assert_int_equal(image.height, HEIGHT);
        for (size_t i = 0; i < PIXELS; i++) {
            const uint8_t *expected = f->noise + (size == 1 ? f->noise[i] * 3U : i * size);

            assert_memory_equal(image.pixels + 4 * i, expected, 3);
            assert_int_equal(image.pixels[4 * i + 3], size == 4 ? expected[3] : 255);
        }
        free(image.pixels);
    }
}

static void test_sixteen_bits_read_back(void **state)
{
    ImageFixture *f = *state;
    GreyImage image;

    save_noise(f, PIXELS_GREY16, 2);
    assert_true(png_decode_grey(f->file.data, f->file.size, PIXELS, &image, &f->error));
    for (size_t i = 0; i < PIXELS; i++) {
        assert_int_equal(image.pixels[i], f->noise[2 * i] * 256 + f->noise[2 * i + 1]);
    }
    free(image.pixels);
}

static void test_bytes_do_not_depend_on_threads(void **state)
{
    ImageFixture *f = *state;

    save_noise(f, PIXELS_RGB, 1);

    Buffer one = f->file;

    f->file = (Buffer){0};
    save_noise(f, PIXELS_RGB, 5);
    assert_int_equal(one.size, f->file.size);
    assert_memory_equal(one.data, f->file.data, one.size);
    buffer_free(&one);
}

static void test_an_unfinished_image_leaves_no_file(void **state)
{
    ImageFixture *f = *state;
    PngLayout layout = {WIDTH, HEIGHT, PIXELS_RGB, NULL, 1};
    PngWriter *writer = png_writer_open(f->path, &layout, &f->error);

    assert_true(png_writer_add(writer, f->noise, HEIGHT - 1, &f->error));
    assert_false(png_writer_commit(writer, &f->error));
    assert_false(path_exists(f->path));
}

static void assert_grey(png_uint_32 format, const uint8_t *pixels, int first, int second)
{
    png_image header = {.version = PNG_IMAGE_VERSION, .width = 2, .height = 1, .format = format};
    uint8_t file[256];
    png_alloc_size_t size = sizeof file;
    GreyImage image;
    Error error;

    assert_true(png_image_write_to_memory(&header, file, &size, 0, pixels, 0, NULL));
    assert_true(png_decode_grey(file, size, 2, &image, &error));
    assert_in_range(image.pixels[0], first, first + 1);
    assert_int_equal(image.pixels[1], second);
    free(image.pixels);
}

static void test_other_formats_become_grey(void **state)
{
    (void)state;
    assert_grey(PNG_FORMAT_GRAY, (uint8_t[]){100, 255}, 25700, 65535);
    assert_grey(PNG_FORMAT_GA, (uint8_t[]){100, 0, 7, 128}, 25700, 1799);
    assert_grey(PNG_FORMAT_RGB, (uint8_t[]){0, 255, 0, 9, 9, 9}, 46870, 2313);
    assert_grey(PNG_FORMAT_RGBA, (uint8_t[]){0, 0, 255, 1, 255, 255, 255, 0}, 4731, 65535);
}

static void assert_refused(ImageFixture *f, size_t size, size_t pixels_max, const char *cause)
{
    GreyImage image;

    assert_false(png_decode_grey(f->file.data, size, pixels_max, &image, &f->error));
    assert_non_null(strstr(f->error.message, cause));
    assert_null(image.pixels);
}

static void test_bad_files_are_refused(void **state)
{
    ImageFixture *f = *state;

    save_noise(f, PIXELS_PALETTE, 1);
    assert_refused(f, f->file.size, PIXELS - 1, "301 x 517");
    assert_refused(f, 5, PIXELS, "not a PNG");
    assert_refused(f, f->file.size / 2, PIXELS, "cut short");
    assert_refused(f, f->file.size - 1, PIXELS, "cut short");
    f->file.data[f->file.size / 2] ^= 1;
    assert_refused(f, f->file.size, PIXELS, "corrupt");
}

/* The columns from the first with ink to the last. */
static Rect inked_columns(int x, TextStyle style, const char *text)
{
    Error error;
    Picture *picture = picture_create(200, 12, (Color){255, 255, 255}, &error);
    int low = picture->width;
    int high = -1;

    picture_text(picture, x, 11, &style, text);
    for (int i = 0; i < picture->width * picture->height; i++) {
        if (picture->pixels[i].r < 255) {
            low = i % picture->width < low ? i % picture->width : low;
            high = i % picture->width > high ? i % picture->width : high;
        }
    }
    picture_destroy(picture);
    return (Rect){.x = low, .width = high + 1 - low};
}

static void test_text_is_aligned_shortened_and_clipped(void **state)
{
    const char *long_text = "H\xff for\xc3\xaat HHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHHH";
    Rect left = inked_columns(100, (TextStyle){.size = 20}, "HH");
    Rect right = inked_columns(100, (TextStyle){.size = 20, .alignment = ALIGN_RIGHT}, "HH");

    (void)state;
    assert_in_range(left.x, 100, 103);
    assert_in_range(right.x + right.width, 97, 100);
    assert_in_range(inked_columns(0, (TextStyle){.size = 20, .width_max = 90}, long_text).width, 60,
                    90);
    assert_in_range(inked_columns(-5, (TextStyle){.size = 20}, long_text).width, 190, 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(test_colour_formats_read_back, set_up, tear_down),
        cmocka_unit_test_setup_teardown(test_sixteen_bits_read_back, set_up, tear_down),
        cmocka_unit_test_setup_teardown(test_bytes_do_not_depend_on_threads, set_up, tear_down),
        cmocka_unit_test_setup_teardown(test_an_unfinished_image_leaves_no_file, set_up, tear_down),
        cmocka_unit_test_setup_teardown(test_bad_files_are_refused, set_up, tear_down),
        cmocka_unit_test(test_other_formats_become_grey),
        cmocka_unit_test(test_text_is_aligned_shortened_and_clipped),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
