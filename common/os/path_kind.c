#include "common/os/path.h"

bool path_exists(const char *path)
{
    return path_info(path).kind != PATH_MISSING;
}

bool path_is_folder(const char *path)
{
    return path_info(path).kind == PATH_FOLDER;
}

bool path_is_file(const char *path)
{
    return path_info(path).kind == PATH_FILE;
}
