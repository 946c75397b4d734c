#include "view/render/art/skybox.h"

#include <stb_image.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/file.h"

enum {
    FACE_SIZE_MAX = 4096,
    FACE_BYTES_MAX = 128 << 20,
    NAMING_COUNT = 3,
    ENDING_COUNT = 3,
};

static const char *const NAMES[SKYBOX_FACE_COUNT][NAMING_COUNT] = {
    {"px", "posx", "right"},  {"nx", "negx", "left"},  {"py", "posy", "top"},
    {"ny", "negy", "bottom"}, {"pz", "posz", "front"}, {"nz", "negz", "back"},
};
static const char *const ENDINGS[ENDING_COUNT] = {"png", "jpg", "jpeg"};

static bool find_face(const char *folder, int face, char path[PATH_SIZE], Error *error)
{
    const char *const *names = NAMES[face];

    for (int i = 0; i < NAMING_COUNT * ENDING_COUNT; i++) {
        char name[sizeof "bottom.jpeg"];

        snprintf(name, sizeof name, "%s.%s", names[i / ENDING_COUNT], ENDINGS[i % ENDING_COUNT]);
        if (!path_join(path, folder, name, error)) {
            return false;
        }
        if (path_exists(path)) {
            return true;
        }
    }
    return error_set(error, "%s: a skybox needs a picture called %s, %s or %s (.png or .jpg)",
                     folder, names[0], names[1], names[2]);
}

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

static bool load_face(const char *folder, int face, Skybox *sky, Error *error)
{
    char path[PATH_SIZE];
    Buffer file = {0};
    RgbaImage *image = &sky->faces[face];
    bool ok = find_face(folder, face, path, error) &&
              file_read(path, FACE_BYTES_MAX, &file, error) &&
              (decode(&file, image, error) || error_prefix(error, "%s", path));

    buffer_free(&file);

    int size = sky->faces[0].width;

    if (ok && (image->width != size || image->height != size)) {
        return error_set(error, "%s: it is %d x %d; all six pictures must be squares of %d", path,
                         image->width, image->height, size);
    }
    return ok;
}

bool skybox_load(const char *folder, Skybox *out, Error *error)
{
    *out = (Skybox){0};
    if (!path_is_folder(folder)) {
        return error_set(error, "%s: there is no such folder to read a skybox from", folder);
    }
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        if (!load_face(folder, face, out, error)) {
            skybox_free(out);
            return false;
        }
    }
    return true;
}

void skybox_free(Skybox *skybox)
{
    for (int face = 0; face < SKYBOX_FACE_COUNT; face++) {
        free(skybox->faces[face].pixels);
    }
    *skybox = (Skybox){0};
}
