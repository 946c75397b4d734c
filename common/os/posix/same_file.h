#ifndef OROGEN_COMMON_OS_POSIX_SAME_FILE_H
#define OROGEN_COMMON_OS_POSIX_SAME_FILE_H

#include <stdbool.h>

/* Whether `path`, without following a link, is the open file `fd`. */
bool path_names_file(const char *path, int fd);

#endif
