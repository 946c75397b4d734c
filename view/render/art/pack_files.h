/* The files of a resource pack, which is a folder or a zip. Nothing is unpacked to disk. */
#ifndef OROGEN_VIEW_RENDER_ART_PACK_FILES_H
#define OROGEN_VIEW_RENDER_ART_PACK_FILES_H

#include "common/os/file.h"

typedef enum {
    PACK_BLOCKS,
    PACK_ENTITIES,
    PACK_FOLDER_COUNT,
} PackFolder;

typedef struct {
    const char *root;                           /* as the user named it */
    char folders[PACK_FOLDER_COUNT][PATH_SIZE]; /* within it: empty, or ending in a slash */
    struct zip *zip;                            /* NULL for a folder */
    uint64_t unpack_budget;                     /* bytes that may still be unpacked */
} ResourcePack;

typedef struct {
    char text[3 * PATH_SIZE];
} PackPath;

/* `path` must outlive the pack. Close it after a failure too; a zeroed pack may be closed. */
bool pack_open(const char *path, ResourcePack *out, Error *error);
void pack_close(ResourcePack *pack);

/* A file's path. For a zip it serves only in messages: "pack.zip/assets/...". */
PackPath pack_path(const ResourcePack *pack, PackFolder folder, const char *name);

bool pack_has_file(const ResourcePack *pack, PackFolder folder, const char *name);

/* As file_read(), into an empty buffer. */
bool pack_read_file(ResourcePack *pack, PackFolder folder, const char *name, size_t limit,
                    Buffer *out, Error *error);

#endif
