#include "common/os/path_syntax.h"

#include <string.h>

#define SEPARATORS "/\\"
#define FORBIDDEN_CHARACTERS "<>:\"|?*"

bool path_is_separator(char character)
{
    return character == '/' || character == '\\';
}

static bool starts_with_drive(const char *path)
{
    return ((path[0] >= 'A' && path[0] <= 'Z') || (path[0] >= 'a' && path[0] <= 'z')) &&
           path[1] == ':';
}

size_t path_root_length(const char *path)
{
    if (starts_with_drive(path)) {
        return 2 + path_is_separator(path[2]);
    }
    if (!path_is_separator(path[0]) || !path_is_separator(path[1])) {
        return path_is_separator(path[0]);
    }
    /* "\\server\share\" and "\\?\C:\" have two names, and "\\?\UNC\server\share\" has four. */
    const bool is_long_share = path[2] == '?' && path_is_separator(path[3]) &&
                               _strnicmp(path + 4, "UNC", 3) == 0 && path_is_separator(path[7]);
    size_t length = 2;

    for (int names = is_long_share ? 4 : 2; names > 0; names--) {
        length += strcspn(path + length, SEPARATORS);
        length += path[length] != '\0';
    }
    return length;
}

/* A device's name is reserved with any extension too. */
static bool is_device_name(const char *name)
{
    static const char *const DEVICES[] = {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"};
    size_t length = strcspn(name, "." SEPARATORS);

    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    for (size_t i = 0; i < sizeof DEVICES / sizeof *DEVICES; i++) {
        if (length == strlen(DEVICES[i]) && _strnicmp(name, DEVICES[i], length) == 0) {
            return true;
        }
    }
    return length == 4 && (_strnicmp(name, "COM", 3) == 0 || _strnicmp(name, "LPT", 3) == 0) &&
           name[3] >= '1' && name[3] <= '9';
}

/* What is wrong with a name that is not empty, or NULL. */
static const char *name_fault(const char *name, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)name[i] < ' ' || strchr(FORBIDDEN_CHARACTERS, name[i])) {
            return "has a control character or one of " FORBIDDEN_CHARACTERS;
        }
    }
    if (length <= 2 && strspn(name, ".") == length) {
        return NULL;
    }
    if (name[length - 1] == '.' || name[length - 1] == ' ') {
        return "ends in a dot or a space";
    }
    return is_device_name(name) ? "is that of a device" : NULL;
}

bool path_check_names(const char *path, Error *error)
{
    for (const char *name = path + path_root_length(path); *name;) {
        const size_t length = strcspn(name, SEPARATORS);
        const char *fault = length > 0 ? name_fault(name, length) : NULL;

        if (fault) {
            return error_set(error, "%s: Windows forbids the name '%.*s', which %s; choose another",
                             path, (int)length, name, fault);
        }
        name += length + (name[length] != '\0');
    }
    return true;
}
