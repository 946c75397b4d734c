#include "gen/cli/target.h"

#include <string.h>
#include <strings.h>

#include "common/path.h"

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

bool target_check_source(const char *path, const Source *source, Error *error)
{
    return !path || !path_is_file(path) || !source_uses_file(source, path) ||
           error_set(error, "%s: the command would replace its own source; write to another file",
                     path);
}

bool target_has_extension(const char *path, const char *extension)
{
    const char *last = strrchr(path, '.');

    return last && strcasecmp(last, extension) == 0;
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
    const char *promised = path ? known_extension(path) : NULL;

    if (!promised) {
        return true;
    }
    if (!extension) {
        return path_is_folder(path) ||
               error_set(error, "%s: the output is a folder, not a %s file; leave the ending out",
                         path, promised);
    }
    return strcmp(promised, extension) == 0 ||
           error_set(error, "%s: the output is not a %s file; end its name in %s", path, promised,
                     extension);
}
