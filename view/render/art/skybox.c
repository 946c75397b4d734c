#include "view/render/art/skybox.h"

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "common/os/file.h"

enum {
    FACE_SIZE_MAX = 4096,
    FACE_BYTES_MAX = 128 << 20,
    SEAM_SAMPLES = 64, /* per edge */
};

/* Tools disagree on which way "front" and "left" face. Each row gives, for each face of the cube
 * map, the picture that goes there. */
static const int LAYOUTS[][SKYBOX_FACE_COUNT] = {
    {0, 1, 2, 3, 4, 5}, /* OpenGL */
    {1, 0, 2, 3, 4, 5}, /* left and right exchanged, as in Unity */
    {0, 1, 2, 3, 5, 4}, /* front and back exchanged */
    {4, 5, 2, 3, 0, 1}, /* Quake */
};

static bool decode(const Buffer *file, RgbaImage *out, Error *error)
{
    static const uint8_t JPEG_MARK[] = {0xff, 0xd8};

    if (file->size < sizeof JPEG_MARK || memcmp(file->data, JPEG_MARK, sizeof JPEG_MARK) != 0) {
        return png_decode_rgba(file->data, file->size, (size_t)FACE_SIZE_MAX * FACE_SIZE_MAX, out,
                               error);
    }
    if (stbi_info_from_memory(file->data, file->size, &out->width, &out->height, NULL) &&
        (out->width > FACE_SIZE_MAX || out->height > FACE_SIZE_MAX)) {
        return error_set(error, "it is over %d pixels across; shrink it", FACE_SIZE_MAX);
    }
    out->pixels = stbi_load_from_memory(file->data, file->size, &out->width, &out->height, NULL, 4);
    return out->pixels || error_set(error, "the JPEG is corrupt; save it again");
}

static bool load_face(const char *path, int face, Skybox *sky, Error *error)
{
    Buffer file = {0};
    RgbaImage *image = &sky->faces[face];
    bool ok = file_read(path, FACE_BYTES_MAX, &file, error) &&
              (decode(&file, image, error) || error_prefix(error, "%s", path));

    buffer_free(&file);

    int size = sky->faces[0].width;

    if (ok && (image->width != size || image->height != size)) {
        return error_set(error, "%s: it is %d x %d; all six pictures must be squares of %d", path,
                         image->width, image->height, size);
    }
    return ok;
}

/* The pixel at a point on the cube from -1 to 1, by OpenGL's rule for cube maps. */
static const uint8_t *pixel_at(const RgbaImage *image, int face, const float point[3])
{
    const float across[] = {-point[2], point[2], point[0], point[0], point[0], -point[0]};
    const float down[] = {-point[1], -point[1], point[2], -point[2], -point[1], -point[1]};
    int size = image->width;
    int x = min_int((int)((across[face] + 1) / 2 * (float)size), size - 1);
    int y = min_int((int)((down[face] + 1) / 2 * (float)size), size - 1);

    return &image->pixels[((size_t)y * size + x) * 4];
}

/* How much the colours differ across the edge between two neighbouring faces. */
static int edge_contrast(const Skybox *sky, const int *layout, int face, int other)
{
    float point[3];
    int sum = 0;

    point[face / 2] = face % 2 ? -1 : 1;
    point[other / 2] = other % 2 ? -1 : 1;
    for (int i = 0; i < SEAM_SAMPLES; i++) {
        point[3 - face / 2 - other / 2] = (float)(2 * i + 1) / SEAM_SAMPLES - 1;

        const uint8_t *a = pixel_at(&sky->faces[layout[face]], face, point);
        const uint8_t *b = pixel_at(&sky->faces[layout[other]], other, point);

        sum += abs(a[0] - b[0]) + abs(a[1] - b[1]) + abs(a[2] - b[2]);
    }
    return sum;
}

static int seam_contrast(const Skybox *sky, const int *layout)
{
    int sum = 0;

    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        for (int other = face / 2 * 2 + 2; other < SKYBOX_FACE_COUNT; other++) {
            sum += edge_contrast(sky, layout, face, other);
        }
    }
    return sum;
}

/* Keeps OpenGL's layout unless another has less than half of its seams. */
static void arrange(Skybox *sky)
{
    const Skybox named = *sky;
    const int *best = LAYOUTS[0];
    int least = seam_contrast(&named, best) / 2;

    for (size_t i = 1; i < sizeof LAYOUTS / sizeof *LAYOUTS; i++) {
        int contrast = seam_contrast(&named, LAYOUTS[i]);

        if (contrast < least) {
            least = contrast;
            best = LAYOUTS[i];
        }
    }
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        sky->faces[face] = named.faces[best[face]];
    }
}

bool skybox_load(const char *folder, Skybox *out, Error *error)
{
    SkyboxFiles files;

    *out = (Skybox){0};
    if (!skybox_find(folder, &files, error)) {
        return false;
    }
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        if (!load_face(files.paths[face], face, out, error)) {
            skybox_free(out);
            return false;
        }
    }
    arrange(out);
    return true;
}

void skybox_free(Skybox *skybox)
{
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        free(skybox->faces[face].pixels);
    }
    *skybox = (Skybox){0};
}
