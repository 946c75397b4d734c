/* A binary glTF 2.0 file. Its JSON comes first, so add everything, write the head, and then write
 * each image and part in the order of adding. Adding does not copy their bytes. */
#ifndef OROGEN_GEN_TOOLS_EXPORT_GLTF_DOCUMENT_H
#define OROGEN_GEN_TOOLS_EXPORT_GLTF_DOCUMENT_H

#include <cJSON.h>

#include "common/os/file.h"
#include "gen/tools/export/gltf/part.h"

#define GLTF_BYTES_MAX UINT32_MAX

typedef struct {
    cJSON *json, *scene;
    cJSON *extras; /* the scene's, for the caller to fill */
    int views, accessors, nodes, images;
    uint64_t data_bytes, triangles;
} Gltf;

typedef struct {
    const char *name;
    float roughness;
    bool blended, unlit;
    const Buffer *png; /* a texture whose alpha cuts it out, or NULL */
} GltfMaterial;

/* Free the document after any failure too. */
bool gltf_init(Gltf *gltf, Error *error);
void gltf_free(Gltf *gltf);

bool gltf_add_material(Gltf *gltf, const GltfMaterial *material, Error *error);

/* Adds an object whose nth part has the nth material, unless every part is empty. */
bool gltf_add_node(Gltf *gltf, const char *name, const GltfPart *parts, int count, Error *error);

/* Fails, before it writes, if the whole file would be too long. */
bool gltf_write_head(Gltf *gltf, FileWriter *file, Error *error);
bool gltf_write_image(FileWriter *file, const Buffer *png, Error *error);
bool gltf_write_parts(FileWriter *file, const GltfPart *parts, int count, Error *error);

#endif
