#include "gen/tools/export/gltf/document.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "common/base/c_locale.h"
#include "common/base/version.h"
#include "common/os/byte_order.h"

/* The numbers that the specification gives these names. */
enum {
    UNSIGNED_INT = 5125,
    FLOAT = 5126,
    ARRAY_BUFFER = 34962,
    ELEMENT_ARRAY_BUFFER = 34963,
    MAGIC = 0x46546C67,
    CHUNK_JSON = 0x4E4F534A,
    CHUNK_BIN = 0x004E4942,
};

enum {
    FORMAT_VERSION = 2,
    ALIGNMENT = 4,
    FILE_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
    ITEM_SIZE = 320,
};

#define UNLIT "KHR_materials_unlit"

static const double CUTOUT = 0.35; /* under a half, or thin leaves vanish in the smaller mipmaps */

static size_t padding(size_t size)
{
    return -size % ALIGNMENT;
}

/* Lists are made on first use, because the format forbids empty ones. */
static bool append(cJSON *object, const char *key, cJSON *item)
{
    cJSON *list = cJSON_GetObjectItemCaseSensitive(object, key);

    if (!cJSON_AddItemToArray(list ? list : cJSON_AddArrayToObject(object, key), item)) {
        cJSON_Delete(item);
        return false;
    }
    return true;
}

static cJSON *append_object(cJSON *object, const char *key)
{
    cJSON *item = cJSON_CreateObject();

    return append(object, key, item) ? item : NULL;
}

/* Raw JSON takes far less memory than a cJSON tree. It is not escaped, so never pass users' text.
 */
static PRINTF_LIKE(3) bool append_raw(cJSON *object, const char *key, const char *format, ...)
{
    char text[ITEM_SIZE];
    va_list arguments;

    va_start(arguments, format);
    c_vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return append(object, key, cJSON_CreateRaw(text));
}

bool gltf_init(Gltf *gltf, Error *error)
{
    *gltf = (Gltf){.json = cJSON_CreateObject()};

    cJSON *asset = cJSON_AddObjectToObject(gltf->json, "asset");

    gltf->scene = append_object(gltf->json, "scenes");
    gltf->extras = cJSON_AddObjectToObject(gltf->scene, "extras");
    return (gltf->extras && cJSON_AddStringToObject(asset, "version", "2.0") &&
            cJSON_AddStringToObject(asset, "generator", "Orogen " OROGEN_VERSION) &&
            cJSON_AddNumberToObject(gltf->json, "scene", 0)) ||
           error_no_memory(error);
}

void gltf_free(Gltf *gltf)
{
    cJSON_Delete(gltf->json);
}

/* `members` is empty, or JSON that starts with a comma. */
static bool add_view(Gltf *gltf, size_t size, const char *members)
{
    uint64_t offset = gltf->data_bytes;

    gltf->views++;
    gltf->data_bytes += size + padding(size);
    return append_raw(gltf->json, "bufferViews",
                      "{\"buffer\":0,\"byteOffset\":%" PRIu64 ",\"byteLength\":%zu%s}", offset,
                      size, members);
}

/* Adds an accessor into the last buffer view. `members` is as above. */
static bool add_accessor(Gltf *gltf, int offset, int component, const char *type, uint32_t count,
                         const char *members)
{
    gltf->accessors++;
    return append_raw(gltf->json, "accessors",
                      "{\"bufferView\":%d,\"byteOffset\":%d,\"componentType\":%d,\"type\":\"%s\","
                      "\"count\":%" PRIu32 "%s}",
                      gltf->views - 1, offset, component, type, count, members);
}

static bool add_texture(Gltf *gltf, cJSON *material, cJSON *surface, const Buffer *png)
{
    int image = gltf->images++;

    return add_view(gltf, png->size, "") &&
           append_raw(gltf->json, "images", "{\"bufferView\":%d,\"mimeType\":\"image/png\"}",
                      gltf->views - 1) &&
           append_raw(gltf->json, "textures", "{\"source\":%d}", image) &&
           cJSON_AddNumberToObject(cJSON_AddObjectToObject(surface, "baseColorTexture"), "index",
                                   image) &&
           cJSON_AddStringToObject(material, "alphaMode", "MASK") &&
           cJSON_AddNumberToObject(material, "alphaCutoff", CUTOUT);
}

static bool make_unlit(Gltf *gltf, cJSON *material)
{
    return cJSON_AddObjectToObject(cJSON_AddObjectToObject(material, "extensions"), UNLIT) &&
           (cJSON_HasObjectItem(gltf->json, "extensionsUsed") ||
            append(gltf->json, "extensionsUsed", cJSON_CreateString(UNLIT)));
}

bool gltf_add_material(Gltf *gltf, const GltfMaterial *material, Error *error)
{
    cJSON *json = append_object(gltf->json, "materials");
    cJSON *surface = cJSON_AddObjectToObject(json, "pbrMetallicRoughness");

    return (cJSON_AddStringToObject(json, "name", material->name) &&
            cJSON_AddNumberToObject(surface, "metallicFactor", 0) &&
            cJSON_AddNumberToObject(surface, "roughnessFactor", material->roughness) &&
            (!material->blended || cJSON_AddStringToObject(json, "alphaMode", "BLEND")) &&
            (!material->unlit || make_unlit(gltf, json)) &&
            (!material->png || add_texture(gltf, json, surface, material->png))) ||
           error_no_memory(error);
}

/* Adds the accessors of position, normal, colour and, if there are any, texture coordinates. */
static bool add_vertices(Gltf *gltf, const GltfPart *part)
{
    char layout[ITEM_SIZE];
    char bounds[ITEM_SIZE];
    uint32_t count = part->vertex_count;

    snprintf(layout, sizeof layout, ",\"byteStride\":%zu,\"target\":%d", gltf_part_stride(part),
             ARRAY_BUFFER);
    c_snprintf(bounds, sizeof bounds, ",\"min\":[%.17g,%.17g,%.17g],\"max\":[%.17g,%.17g,%.17g]",
               (double)part->min[0], (double)part->min[1], (double)part->min[2],
               (double)part->max[0], (double)part->max[1], (double)part->max[2]);
    return add_view(gltf, part->vertices.size, layout) &&
           add_accessor(gltf, GLTF_POSITION_AT, FLOAT, "VEC3", count, bounds) &&
           add_accessor(gltf, GLTF_NORMAL_AT, FLOAT, "VEC3", count, "") &&
           add_accessor(gltf, GLTF_COLOR_AT, FLOAT, "VEC4", count, "") &&
           (!part->textured || add_accessor(gltf, GLTF_UV_AT, FLOAT, "VEC2", count, ""));
}

static bool add_primitive(Gltf *gltf, cJSON *mesh, const GltfPart *part, int material)
{
    int first = gltf->accessors;
    char target[ITEM_SIZE];
    char uv[ITEM_SIZE] = "";

    snprintf(target, sizeof target, ",\"target\":%d", ELEMENT_ARRAY_BUFFER);
    if (part->textured) {
        snprintf(uv, sizeof uv, ",\"TEXCOORD_0\":%d", first + 3);
    }
    gltf->triangles += part->index_count / 3;
    return add_vertices(gltf, part) && add_view(gltf, part->indices.size, target) &&
           add_accessor(gltf, 0, UNSIGNED_INT, "SCALAR", part->index_count, "") &&
           append_raw(mesh, "primitives",
                      "{\"attributes\":{\"POSITION\":%d,\"NORMAL\":%d,\"COLOR_0\":%d%s},"
                      "\"indices\":%d,\"material\":%d}",
                      first, first + 1, first + 2, uv, gltf->accessors - 1, material);
}

/* Adds a node to the scene, and returns its mesh or NULL. */
static cJSON *add_mesh(Gltf *gltf, const char *name)
{
    int index = gltf->nodes++;
    cJSON *node = append_object(gltf->json, "nodes");
    bool ok = cJSON_AddStringToObject(node, "name", name) &&
              cJSON_AddNumberToObject(node, "mesh", index) &&
              append(gltf->scene, "nodes", cJSON_CreateNumber(index));

    return ok ? append_object(gltf->json, "meshes") : NULL;
}

bool gltf_add_node(Gltf *gltf, const char *name, const GltfPart *parts, int count, Error *error)
{
    cJSON *mesh = NULL;

    for (int i = 0; i < count; i++) {
        if (parts[i].index_count == 0) {
            continue;
        }
        mesh = mesh ? mesh : add_mesh(gltf, name);
        if (!mesh || !add_primitive(gltf, mesh, &parts[i], i)) {
            return error_no_memory(error);
        }
    }
    return true;
}

static bool write_chunk_header(FileWriter *file, uint64_t size, uint32_t type, Error *error)
{
    const uint32_t words[] = {little_endian32(size), little_endian32(type)};

    return file_writer_write(file, words, sizeof words, error);
}

static bool write_chunks(const char *text, uint64_t data_bytes, FileWriter *file, Error *error)
{
    size_t length = strlen(text);
    size_t padded = length + padding(length);
    uint64_t total = FILE_HEADER_SIZE + CHUNK_HEADER_SIZE + padded +
                     (data_bytes ? CHUNK_HEADER_SIZE + data_bytes : 0);
    const uint32_t header[] = {little_endian32(MAGIC), little_endian32(FORMAT_VERSION),
                               little_endian32(total)};

    if (total > GLTF_BYTES_MAX) {
        return error_set(error, "a glb file holds at most 4 GB; export less at a time");
    }
    return file_writer_write(file, header, sizeof header, error) &&
           write_chunk_header(file, padded, CHUNK_JSON, error) &&
           file_writer_write(file, text, length, error) &&
           file_writer_write(file, "   ", padding(length), error) &&
           (!data_bytes || write_chunk_header(file, data_bytes, CHUNK_BIN, error));
}

bool gltf_write_head(Gltf *gltf, FileWriter *file, Error *error)
{
    if (gltf->data_bytes &&
        !append_raw(gltf->json, "buffers", "{\"byteLength\":%" PRIu64 "}", gltf->data_bytes)) {
        return error_no_memory(error);
    }
    char *text = cJSON_PrintUnformatted(gltf->json);
    bool ok = text ? write_chunks(text, gltf->data_bytes, file, error) : error_no_memory(error);

    cJSON_free(text);
    return ok;
}

bool gltf_write_image(FileWriter *file, const Buffer *png, Error *error)
{
    static const uint8_t zeros[ALIGNMENT];

    return file_writer_write(file, png->data, png->size, error) &&
           file_writer_write(file, zeros, padding(png->size), error);
}

bool gltf_write_parts(FileWriter *file, const GltfPart *parts, int count, Error *error)
{
    for (const GltfPart *part = parts; part < parts + count; part++) {
        if (part->index_count &&
            !(file_writer_write(file, part->vertices.data, part->vertices.size, error) &&
              file_writer_write(file, part->indices.data, part->indices.size, error))) {
            return false;
        }
    }
    return true;
}
