#include "view/render/art/pack_files.h"

#include <stdio.h>
#include <string.h>
#include <zip.h>

#include "common/base/text.h"
#include "common/os/path_syntax.h"

#define TEXTURES "assets/minecraft/textures/"

/* PNG files hardly shrink in a zip, so an honest pack stays far below this budget. */
enum {
    UNPACK_BYTES_BASE = 128 << 20,
    UNPACK_BYTES_PER_ZIP_BYTE = 8,
};

/* Where a pack may keep each kind of file, best first. A plain folder has them all at its top. */
static const struct {
    PackFolder folder;
    const char *path;
} PLACES[] = {
    {PACK_BLOCKS, TEXTURES "block/"},
    {PACK_BLOCKS, TEXTURES "blocks/"},
    {PACK_ENTITIES, TEXTURES "entity/"},
};

static void replace_character(char *text, char from, char to)
{
    for (char *at = strchr(text, from); at; at = strchr(at + 1, from)) {
        *at = to;
    }
}

/* Some Windows tools write backslashes, and macOS adds a shadow tree that holds no pictures. */
static bool entry_name(zip_t *zip, zip_int64_t index, char out[PATH_SIZE])
{
    const char *name = zip_get_name(zip, (zip_uint64_t)index, 0);

    if (!name || strstr(name, "__MACOSX") || snprintf(out, PATH_SIZE, "%s", name) >= PATH_SIZE) {
        return false;
    }
    replace_character(out, '\\', '/');
    return true;
}

/* Finds the shortest path to a folder of the zip that holds a name with `part` in it. */
static bool find_folder_with(zip_t *zip, const char *part, char out[PATH_SIZE])
{
    size_t shortest = PATH_SIZE;
    char name[PATH_SIZE];

    for (zip_int64_t i = 0; i < zip_get_num_entries(zip, 0); i++) {
        const char *at = entry_name(zip, i, name) ? strstr(name, part) : NULL;

        while (at && at > name && at[-1] != '/') {
            at--;
        }
        if (at && (size_t)(at - name) < shortest) {
            shortest = (size_t)(at - name);
            snprintf(out, PATH_SIZE, "%.*s", (int)shortest, name);
        }
    }
    return shortest < PATH_SIZE;
}

static bool has_folder(const ResourcePack *pack, const char *folder)
{
    char path[PATH_SIZE];
    Error ignored;

    if (!pack->zip) {
        return path_join(path, pack->root, folder, &ignored) && path_is_folder(path);
    }
    for (zip_int64_t i = 0; i < zip_get_num_entries(pack->zip, 0); i++) {
        if (entry_name(pack->zip, i, path) && strncmp(path, folder, strlen(folder)) == 0) {
            return true;
        }
    }
    return false;
}

static bool fail_zip(const char *path, zip_error_t *cause, Error *error)
{
    const char *text = zip_error_strerror(cause);

    switch (zip_error_code_zip(cause)) {
    case ZIP_ER_MEMORY:
        return error_no_memory(error);
    case ZIP_ER_OPEN:
    case ZIP_ER_READ:
        return error_of_kind(error, ERROR_IO, "%s: %s", path, text);
    case ZIP_ER_NOZIP:
        return error_set(error,
                         "%s: this is not a zip file, or it is cut short; download it "
                         "again, or unzip it and name the folder",
                         path);
    case ZIP_ER_NOPASSWD:
    case ZIP_ER_ENCRNOTSUPP:
    case ZIP_ER_COMPNOTSUPP:
        return error_set(error,
                         "%s: the zip is encrypted, or compressed in an unusual way (%s); "
                         "unzip it and name the folder",
                         path, text);
    default:
        return error_set(error, "%s: the zip is damaged (%s); download it again", path, text);
    }
}

/* Sets `top` to the folder in the zip at which the pack starts. */
static bool open_zip(ResourcePack *pack, char top[PATH_SIZE], Error *error)
{
    uint64_t size = 0;
    int code = 0;
    char path[PATH_SIZE];
    FileReader *file = file_reader_open(pack->root, &size);

    if (!file) {
        return error_errno(error, "cannot read %s", pack->root);
    }
    file_reader_close(file);
    if (!path_for_library(path, pack->root, error)) {
        return false;
    }
    pack->unpack_budget = UNPACK_BYTES_BASE + UNPACK_BYTES_PER_ZIP_BYTE * size;
    pack->zip = zip_open(path, ZIP_RDONLY, &code);
    if (!pack->zip) {
        zip_error_t cause;

        zip_error_init_with_code(&cause, code);
        fail_zip(pack->root, &cause, error);
        zip_error_fini(&cause);
        return false;
    }
    if (!find_folder_with(pack->zip, TEXTURES, top)) {
        find_folder_with(pack->zip, ".png", top);
    }
    return true;
}

bool pack_open(const char *path, ResourcePack *out, Error *error)
{
    char top[PATH_SIZE] = "";

    *out = (ResourcePack){.root = path};
    if (!path_is_folder(path) && !path_is_file(path)) {
        return error_set(error, "%s: there is no such folder or zip file to read a pack from",
                         path);
    }
    if (path_is_file(path) && !open_zip(out, top, error)) {
        return false;
    }
    for (PackFolder folder = 0; folder < PACK_FOLDER_COUNT; folder++) {
        memcpy(out->folders[folder], top, PATH_SIZE);
    }
    /* Backwards, so that the best place is the last to be written. */
    for (size_t i = sizeof PLACES / sizeof *PLACES; i-- > 0;) {
        char place[PATH_SIZE];

        if (snprintf(place, sizeof place, "%s%s", top, PLACES[i].path) < PATH_SIZE &&
            has_folder(out, place)) {
            memcpy(out->folders[PLACES[i].folder], place, PATH_SIZE);
        }
    }
    return true;
}

void pack_close(ResourcePack *pack)
{
    if (pack->zip) {
        zip_discard(pack->zip);
        pack->zip = NULL;
    }
}

PackPath pack_path(const ResourcePack *pack, PackFolder folder, const char *name)
{
    bool has_slash = path_is_separator(pack->root[strlen(pack->root) - 1]);
    PackPath path;

    snprintf(path.text, sizeof path.text, "%s%s%s%s", pack->root, has_slash ? "" : "/",
             pack->folders[folder], name);
    return path;
}

/* Negative if the zip has no such file. */
static zip_int64_t find_entry(const ResourcePack *pack, PackFolder folder, const char *name)
{
    char entry[2 * PATH_SIZE];

    snprintf(entry, sizeof entry, "%s%s", pack->folders[folder], name);

    zip_int64_t index = zip_name_locate(pack->zip, entry, 0);

    replace_character(entry, '/', '\\');
    return index >= 0 ? index : zip_name_locate(pack->zip, entry, 0);
}

bool pack_has_file(const ResourcePack *pack, PackFolder folder, const char *name)
{
    return pack->zip ? find_entry(pack, folder, name) >= 0
                     : path_exists(pack_path(pack, folder, name).text);
}

/* Asks for one byte more than `size`. That exposes a false size, and has the checksum checked. */
static bool unpack(zip_file_t *file, const char *path, size_t size, Buffer *out, Error *error)
{
    zip_int64_t count = 1;

    if (!buffer_reserve(out, size + 1, error)) {
        return false;
    }
    while (count > 0 && out->size <= size) {
        count = zip_fread(file, out->data + out->size, size + 1 - out->size);
        if (count < 0) {
            return fail_zip(path, zip_file_get_error(file), error);
        }
        out->size += (size_t)count;
    }
    out->data[out->size] = '\0';
    return out->size == size ||
           error_set(error,
                     "%s: the zip is damaged (this file does not unpack to its stated "
                     "size); download it again",
                     path);
}

bool pack_read_file(ResourcePack *pack, PackFolder folder, const char *name, size_t limit,
                    Buffer *out, Error *error)
{
    PackPath path = pack_path(pack, folder, name);
    zip_stat_t entry;

    if (!pack->zip) {
        return file_read(path.text, limit, out, error);
    }
    zip_uint64_t index = (zip_uint64_t)find_entry(pack, folder, name);

    if (zip_stat_index(pack->zip, index, 0, &entry) != 0) {
        return fail_zip(path.text, zip_get_error(pack->zip), error);
    }
    if (entry.size > limit) {
        return error_set(error, "%s: it unpacks to %s, and the limit is %s; shrink or remove it",
                         path.text, text_bytes((double)entry.size).text,
                         text_bytes((double)limit).text);
    }
    if (entry.size > pack->unpack_budget) {
        return error_set(error,
                         "%s: it unpacks to far more than a pack of its size should; if "
                         "you trust it, unzip it and name the folder",
                         pack->root);
    }
    pack->unpack_budget -= entry.size;

    zip_file_t *file = zip_fopen_index(pack->zip, index, 0);

    if (!file) {
        return fail_zip(path.text, zip_get_error(pack->zip), error);
    }
    bool unpacked = unpack(file, path.text, (size_t)entry.size, out, error);

    zip_fclose(file);
    return unpacked;
}
