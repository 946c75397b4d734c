#include "common/os/path_syntax.h"

bool path_is_separator(char character)
{
    return character == '/';
}

size_t path_root_length(const char *path)
{
    return path[0] == '/';
}

bool path_check_names(const char *path, Error *error)
{
    (void)path;
    (void)error;
    return true;
}
