#include "common/schematic/schematic_file.h"

#include "common/os/file.h"

bool schematic_read_file(const char *path, Schematic *out, Error *error)
{
    Buffer file = {0};
    const bool ok =
        file_read(path, SCHEMATIC_BYTES_MAX, &file, error) &&
        (schematic_read(file.data, file.size, out, error) || error_prefix(error, "%s", path));

    buffer_free(&file);
    return ok;
}
