#include "common/args/target_name.h"

#include <string.h>

#include "common/base/text.h"
#include "common/os/path.h"
#include "common/os/process.h"

static const char *const KNOWN_EXTENSIONS[] = {
    /* Pictures and heightmaps */
    ".avif", ".bmp", ".exr", ".gif", ".jpeg", ".jpg", ".pdf", ".pgm", ".png", ".ppm", ".r16",
    ".raw", ".svg", ".tga", ".tif", ".tiff", ".webp",
    /* Meshes */
    ".blend", ".dae", ".fbx", ".glb", ".gltf", ".obj", ".ply", ".stl", ".usd", ".usdz",
    /* Blocks */
    ".mca", ".mcworld", ".npy", ".npz", ".orr", ".schem", ".vox",
    /* Text and archives */
    ".csv", ".gz", ".html", ".json", ".tar", ".toml", ".yaml", ".yml", ".zip"};

bool target_check_dash(const char *path, Error *error)
{
    return !path || strcmp(path, "-") != 0 ||
           error_set(error, "-: does not mean stdout here; give /dev/stdout, or ./- for that name");
}

bool target_has_extension(const char *path, const char *extension)
{
    const char *last = strrchr(path, '.');

    return last && text_equal_any_case(last, extension);
}

static const char *known_extension(const char *path)
{
    for (size_t i = 0; i < sizeof KNOWN_EXTENSIONS / sizeof *KNOWN_EXTENSIONS; i++) {
        if (target_has_extension(path, KNOWN_EXTENSIONS[i])) {
            return KNOWN_EXTENSIONS[i];
        }
    }
    return NULL;
}

bool target_check_extension(const char *path, const char *extension, Error *error)
{
    const char *found = path ? known_extension(path) : NULL;

    if (!found) {
        return target_check_dash(path, error);
    }
    if (!extension) {
        return path_is_folder(path) ||
               error_set(error, "%s: the output is a folder, not a %s file; leave the ending out",
                         path, found);
    }
    return strcmp(found, extension) == 0 ||
           error_set(error, "%s: the output is not a %s file; end its name in %s", path, found,
                     extension);
}

bool target_divert_stdout(const char *path, Error *error)
{
    return process_divert_stdout(path) || error_errno(error, "cannot send the report to stderr");
}
