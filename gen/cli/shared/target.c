#include "gen/cli/shared/target.h"

#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/os/path.h"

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

bool target_check_dash(const char *path, Error *error)
{
    return !path || strcmp(path, "-") != 0 ||
           error_set(error, "-: does not stand for stdout; give /dev/stdout, or ./- for that name");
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
        return target_check_dash(path, error);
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

bool target_spare_stdout(const char *path, Error *error)
{
    struct stat target;
    struct stat out;
    bool shared = stat(path, &target) == 0 && fstat(STDOUT_FILENO, &out) == 0 &&
                  target.st_dev == out.st_dev && target.st_ino == out.st_ino &&
                  !S_ISCHR(out.st_mode);

    return !shared || dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 ||
           error_errno(error, "cannot send the report to stderr");
}
