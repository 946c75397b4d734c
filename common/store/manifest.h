/* world.json and the images that it lists. Private to the store. */
#ifndef OROGEN_COMMON_STORE_MANIFEST_H
#define OROGEN_COMMON_STORE_MANIFEST_H

#include "common/store/world.h"

enum {
    MANIFEST_SIZE_MAX = 64 << 20
};

typedef struct {
    WorldDesc desc; /* points into the members below */
    uint64_t fingerprint;
    Buffer text;
    struct cJSON *json;
    BlockTable blocks;
    WorldImage *images;
    Buffer *image_bytes;
} Manifest;

/* Fills a zeroed manifest, which is to be freed after a failure too. */
bool manifest_read(Manifest *manifest, const char *folder, Error *error);
void manifest_free(Manifest *manifest);

/* Writes the images first, so that world.json never lists one that is missing. */
bool manifest_write(const WorldDesc *desc, const char *folder, Error *error);

/* Adds the blocks of `desc` that the manifest lacks, if there are any, and makes the world
 * version 2. `desc` has the manifest's config. Fails if the two give one id different names. */
bool manifest_add_blocks(const Manifest *manifest, const WorldDesc *desc, const char *folder,
                         Error *error);

/* Whether a WorldImage may have this name. */
bool manifest_is_image_name(const char *name);

/* Removes the images that `desc` does not list. The caller keeps other writers out. */
bool manifest_prune_images(const WorldDesc *desc, const char *folder, Error *error);

#endif
