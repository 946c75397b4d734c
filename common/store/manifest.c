#include "common/store/manifest.h"

#include <cJSON.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "common/store/seal.h"

#define HASH_FORMAT "%016" PRIx64
#define DAMAGE_FIX "restore the file from a copy"

enum {
    HASH_DIGITS = 16,
    FIELD_SIZE = 64, /* of a number or a hash as text */
    IMAGE_SIZE_MAX = 1 << 30,
};

static void checksum_image(const WorldImage *image, char checksum[FIELD_SIZE])
{
    snprintf(checksum, FIELD_SIZE, HASH_FORMAT, (uint64_t)XXH3_64bits(image->data, image->size));
}

bool manifest_is_image_name(const char *name)
{
    static const char *const endings[] = {".png",   ".tif", ".hgt", ".r16",
                                          ".schem", ".nbt", ".vox", ".mts"};
    bool known = false;

    if (strspn(name, "0123456789abcdef") != HASH_DIGITS) {
        return false;
    }
    for (size_t i = 0; i < sizeof endings / sizeof endings[0]; i++) {
        known = known || strcmp(name + HASH_DIGITS, endings[i]) == 0;
    }
    return known;
}

static bool image_path(char path[PATH_SIZE], const char *folder, const char *name, Error *error)
{
    return path_join(path, folder, IMAGES_FOLDER, error) && path_join(path, path, name, error);
}

/* Adds what decides the blocks. Here and below, false means out of memory. */
static bool add_generator_inputs(cJSON *root, const WorldDesc *desc)
{
    char text[FIELD_SIZE];

    snprintf(text, sizeof text, "%" PRIu64, desc->seed);
    if (!cJSON_AddStringToObject(root, "seed", text)) {
        return false;
    }
    if (!cJSON_AddItemToObjectCS(root, "config", cJSON_Duplicate(desc->config, true))) {
        return false;
    }
    cJSON *images = cJSON_AddObjectToObject(root, "images");
    bool ok = images != NULL;

    for (int i = 0; ok && i < desc->image_count; i++) {
        checksum_image(&desc->images[i], text);
        ok = cJSON_AddStringToObject(images, desc->images[i].name, text) != NULL;
    }
    return ok;
}

static bool add_schema(cJSON *root, const ChunkSchema *schema, int format)
{
    bool ok = cJSON_AddNumberToObject(root, "height", schema->height) != NULL;
    cJSON *blocks = cJSON_AddObjectToObject(root, "blocks");

    for (int id = 0; ok && id < (format > 1 ? BLOCK_ID_COUNT : BLOCK_FIRST_NEW); id++) {
        const char *name = schema->blocks->info[id].name;

        ok = !name[0] || cJSON_AddNumberToObject(blocks, name, id);
    }
    return ok &&
           cJSON_AddItemToObjectCS(
               root, "biomes", cJSON_CreateStringArray(schema->biome_names, schema->biome_count));
}

static bool compute_fingerprint(const WorldDesc *desc, uint64_t *fingerprint, Error *error)
{
    cJSON *root = cJSON_CreateObject();
    char *text = root && add_generator_inputs(root, desc) ? cJSON_PrintUnformatted(root) : NULL;

    cJSON_Delete(root);
    if (!text) {
        return error_no_memory(error);
    }
    *fingerprint = XXH3_64bits(text, strlen(text));
    cJSON_free(text);
    return true;
}

static bool print_manifest(const WorldDesc *desc, int format, uint64_t fingerprint, Buffer *out,
                           Error *error)
{
    char digits[FIELD_SIZE];

    snprintf(digits, sizeof digits, HASH_FORMAT, fingerprint);
    cJSON *root = cJSON_CreateObject();
    bool built = cJSON_AddNumberToObject(root, "format", format) &&
                 cJSON_AddStringToObject(root, "fingerprint", digits) &&
                 add_generator_inputs(root, desc) && add_schema(root, &desc->schema, format);
    bool ok = built ? seal_print(root, out, error) : error_no_memory(error);

    cJSON_Delete(root);
    return ok;
}

static bool write_image(const WorldImage *image, const char *folder, Error *error)
{
    char path[PATH_SIZE];

    if (!manifest_is_image_name(image->name)) {
        return error_set(error, "%s: an image cannot be stored as %s", folder, image->name);
    }
    return path_join(path, folder, IMAGES_FOLDER, error) && folder_create(path, error) &&
           path_join(path, path, image->name, error) &&
           file_replace(path, image->data, image->size, error);
}

bool manifest_write(const WorldDesc *desc, const char *folder, Error *error)
{
    char path[PATH_SIZE];
    Buffer text = {0};
    const int format = desc->schema.blocks->needs_v2 ? 2 : 1;
    uint64_t fingerprint = 0;
    bool ok = path_join(path, folder, MANIFEST_NAME, error) &&
              compute_fingerprint(desc, &fingerprint, error) &&
              print_manifest(desc, format, fingerprint, &text, error);

    for (int i = 0; ok && i < desc->image_count; i++) {
        ok = write_image(&desc->images[i], folder, error);
    }
    ok = ok && file_replace(path, text.data, text.size, error);
    buffer_free(&text);
    return ok;
}

bool manifest_add_blocks(const Manifest *manifest, const WorldDesc *desc, const char *folder,
                         Error *error)
{
    const BlockTable *wanted = desc->schema.blocks;
    const int limit = max_int(wanted->id_limit, manifest->blocks.id_limit);
    char path[PATH_SIZE];
    Buffer text = {0};
    bool lacks = false;

    if (!path_join(path, folder, MANIFEST_NAME, error)) {
        return false;
    }
    for (int id = 0; id < limit; id++) {
        const char *stored = manifest->blocks.info[id].name;

        lacks = lacks || (wanted->info[id].name[0] && !stored[0]);
        if (stored[0] && strcmp(stored, wanted->info[id].name) != 0) {
            return error_of_kind(error, ERROR_IO,
                                 "%s: another process has added blocks; start again", path);
        }
    }

    const bool ok = !lacks || (print_manifest(desc, 2, manifest->fingerprint, &text, error) &&
                               file_replace(path, text.data, text.size, error));

    buffer_free(&text);
    return ok;
}

typedef struct {
    const WorldDesc *desc;
    const char *folder;
} ImagePruning;

static bool prune_image(void *context, const char *name, Error *error)
{
    const ImagePruning *pruning = context;
    char path[PATH_SIZE];
    bool keep = !manifest_is_image_name(name);

    for (int i = 0; !keep && i < pruning->desc->image_count; i++) {
        keep = strcmp(name, pruning->desc->images[i].name) == 0;
    }
    return keep || (image_path(path, pruning->folder, name, error) && file_remove(path, error));
}

bool manifest_prune_images(const WorldDesc *desc, const char *folder, Error *error)
{
    char path[PATH_SIZE];
    ImagePruning pruning = {desc, folder};

    return path_join(path, folder, IMAGES_FOLDER, error) &&
           folder_visit(path, prune_image, &pruning, error);
}

static const cJSON *member(const Manifest *manifest, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(manifest->json, key);
}

static bool read_digits(const cJSON *item, int base, uint64_t *value)
{
    char *end = NULL;

    if (!cJSON_IsString(item) || !item->valuestring[0]) {
        return false;
    }
    *value = strtoull(item->valuestring, &end, base);
    return *end == '\0';
}

static bool is_between(const cJSON *item, int low, int high)
{
    return cJSON_IsNumber(item) && item->valueint >= low && item->valueint <= high;
}

static bool is_name(const char *text, size_t size)
{
    return text && text[0] && strlen(text) < size;
}

static bool read_schema(Manifest *manifest)
{
    ChunkSchema *schema = &manifest->desc.schema;
    const cJSON *height = member(manifest, "height");
    const cJSON *blocks = member(manifest, "blocks");
    const cJSON *biomes = member(manifest, "biomes");

    if (!is_between(height, WORLD_HEIGHT_MIN, WORLD_HEIGHT_MAX) || !cJSON_IsObject(blocks) ||
        !cJSON_IsArray(biomes)) {
        return false;
    }
    schema->height = height->valueint;
    schema->blocks = &manifest->blocks;
    manifest->blocks.needs_v2 = member(manifest, "format")->valueint > 1;
    for (const cJSON *block = blocks->child; block; block = block->next) {
        if (!is_between(block, 0, BLOCK_ID_COUNT - 1) || !is_name(block->string, BLOCK_NAME_SIZE)) {
            return false;
        }
        snprintf(manifest->blocks.info[block->valueint].name, BLOCK_NAME_SIZE, "%s", block->string);
        manifest->blocks.id_limit = max_int(manifest->blocks.id_limit, block->valueint + 1);
    }
    for (const cJSON *biome = biomes->child; biome; biome = biome->next) {
        if (schema->biome_count == BIOME_ID_COUNT ||
            !is_name(cJSON_GetStringValue(biome), NAME_SIZE)) {
            return false;
        }
        schema->biome_names[schema->biome_count++] = biome->valuestring;
    }
    return true;
}

static bool lists_images(const cJSON *images)
{
    if (!cJSON_IsObject(images)) {
        return false;
    }
    for (const cJSON *image = images->child; image; image = image->next) {
        if (!cJSON_IsString(image) || !manifest_is_image_name(image->string)) {
            return false;
        }
    }
    return true;
}

/* The version comes before the checksum, since a newer format may be summed in another way. */
static bool parse(Manifest *manifest, const char *path, Error *error)
{
    manifest->json = cJSON_ParseWithLength((const char *)manifest->text.data, manifest->text.size);
    manifest->desc.config = member(manifest, "config");
    const cJSON *format = member(manifest, "format");

    if (cJSON_IsNumber(format) && format->valueint > WORLD_FORMAT_VERSION) {
        return error_set(error, "%s: " NEWER_FORMAT_MESSAGE, path, format->valueint,
                         WORLD_FORMAT_VERSION);
    }
    if (!seal_is_intact(&manifest->text)) {
        return error_damaged(error, "%s: damaged or edited (wrong checksum); " DAMAGE_FIX, path);
    }
    if (!is_between(format, 1, WORLD_FORMAT_VERSION) || !manifest->desc.config ||
        !read_digits(member(manifest, "seed"), 10, &manifest->desc.seed) ||
        !read_digits(member(manifest, "fingerprint"), 16, &manifest->fingerprint) ||
        !lists_images(member(manifest, "images")) || !read_schema(manifest)) {
        return error_damaged(error, "%s: a key is missing or not valid; " DAMAGE_FIX, path);
    }
    return true;
}

static bool read_image(const cJSON *entry, const char *folder, Buffer *bytes, WorldImage *image,
                       Error *error)
{
    char path[PATH_SIZE];
    char checksum[FIELD_SIZE];

    if (!image_path(path, folder, entry->string, error)) {
        return false;
    }
    if (!path_exists(path)) {
        return error_damaged(error, "%s: the image is missing; " DAMAGE_FIX, path);
    }
    if (!file_read(path, IMAGE_SIZE_MAX, bytes, error)) {
        return false;
    }
    *image = (WorldImage){entry->string, bytes->data, bytes->size};
    checksum_image(image, checksum);
    return strcmp(checksum, entry->valuestring) == 0 ||
           error_damaged(error, "%s: the image is damaged; " DAMAGE_FIX, path);
}

static bool read_images(Manifest *manifest, const char *folder, Error *error)
{
    const cJSON *images = member(manifest, "images");
    size_t room = (size_t)cJSON_GetArraySize(images) + 1; /* calloc(0) may give NULL */

    manifest->images = calloc(room, sizeof *manifest->images);
    manifest->image_bytes = calloc(room, sizeof *manifest->image_bytes);
    manifest->desc.images = manifest->images;
    if (!manifest->images || !manifest->image_bytes) {
        return error_no_memory(error);
    }
    for (const cJSON *entry = images->child; entry; entry = entry->next) {
        int i = manifest->desc.image_count++;

        if (!read_image(entry, folder, &manifest->image_bytes[i], &manifest->images[i], error)) {
            return false;
        }
    }
    return true;
}

bool manifest_read(Manifest *manifest, const char *folder, Error *error)
{
    char path[PATH_SIZE];

    return path_join(path, folder, MANIFEST_NAME, error) &&
           file_read(path, MANIFEST_SIZE_MAX, &manifest->text, error) &&
           parse(manifest, path, error) && read_images(manifest, folder, error);
}

void manifest_free(Manifest *manifest)
{
    for (int i = 0; i < manifest->desc.image_count; i++) {
        buffer_free(&manifest->image_bytes[i]);
    }
    free(manifest->image_bytes);
    free(manifest->images);
    cJSON_Delete(manifest->json);
    buffer_free(&manifest->text);
}
