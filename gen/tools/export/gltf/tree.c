#include "gen/tools/export/gltf/tree.h"

#include <png.h>
#include <stdlib.h>

#include "common/base/number.h"
#include "gen/engine/expr/exact_math.h"
#include "gen/tools/export/gltf/document.h"
#include "gen/tools/tree_mesh/tree_texture.h"

enum {
    TEXELS = TREE_TEXTURE_SIDE * TREE_TEXTURE_SIDE,
    TREE_GAP = 2, /* blocks between crowns */
};

static const double GAMMA = 2.2;
static const float STALK_SHARE = 0.7F; /* of the bark's colour, in the stalk of a spray */
static const float SHADE_SHARE = 0.6F; /* how much of a crown's ambient occlusion is baked in */

typedef struct {
    Gltf gltf;
    Buffer pictures[TREE_PART_COUNT];
    GltfPart parts[PORTRAIT_TREES_MAX][TREE_PART_COUNT];
} TreeFile;

typedef struct {
    TreeTexel texels[TEXELS];
    uint8_t pixels[TEXELS][4];
} TreeImage;

static uint8_t paint_channel(uint8_t own, uint8_t bark, float stalk, float gain)
{
    return (uint8_t)min_float(((float)own + (float)(bark - own) * stalk) * gain, UINT8_MAX);
}

static void paint(TreeImage *texture, TreePart part, Color own, Color bark)
{
    for (int i = 0; i < TEXELS; i++) {
        TreeTexel texel = texture->texels[i];
        /* Brightness scales linear light, and the picture is sRGB. */
        float gain = (float)exact_pow((double)texel.brightness / TREE_TEXTURE_PLAIN, 1 / GAMMA);
        float stalk = STALK_SHARE * (float)texel.stalk / UINT8_MAX;

        texture->pixels[i][0] = paint_channel(own.r, bark.r, stalk, gain);
        texture->pixels[i][1] = paint_channel(own.g, bark.g, stalk, gain);
        texture->pixels[i][2] = paint_channel(own.b, bark.b, stalk, gain);
        texture->pixels[i][3] = part == TREE_BARK ? UINT8_MAX : texel.cover;
    }
}

static bool encode(const TreeImage *texture, Buffer *png, Error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = TREE_TEXTURE_SIDE,
                       .height = TREE_TEXTURE_SIDE,
                       .format = PNG_FORMAT_RGBA};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);

    if (!buffer_reserve(png, size, error)) {
        return false;
    }
    if (!png_image_write_to_memory(&image, png->data, &size, 0, texture->pixels, 0, NULL)) {
        return error_of_kind(error, ERROR_IO, "cannot encode a texture: %s", image.message);
    }
    png->size = size;
    return true;
}

static bool add_material(TreeFile *trees, const Portrait *portrait, TreePart part, Error *error)
{
    const BlockInfo *log = &portrait->blocks->info[portrait->species->log];
    const BlockInfo *own =
        part == TREE_BARK ? log : &portrait->blocks->info[portrait->species->leaves];
    GltfMaterial material = {own->name, .roughness = 1, .png = &trees->pictures[part]};
    TreeImage *texture = malloc(sizeof *texture);

    if (!texture) {
        return error_no_memory(error);
    }
    tree_texture_paint(tree_texture_of(portrait->species, part), texture->texels);
    paint(texture, part, own->color, log->color);

    bool ok = encode(texture, &trees->pictures[part], error) &&
              gltf_add_material(&trees->gltf, &material, error);

    free(texture);
    return ok;
}

static bool convert(GltfPart *out, const TreeMesh *mesh, TreePart part, float x, Error *error)
{
    out->textured = true;
    for (int quad = 0; quad < tree_mesh_quad_count(mesh, part); quad++) {
        GltfVertex corners[TREE_QUAD_VERTICES];

        for (int i = 0; i < TREE_QUAD_VERTICES; i++) {
            TreeVertex from = tree_mesh_quads(mesh, part)[quad].corners[i];
            float light = 1 - SHADE_SHARE * (1 - from.openness);

            corners[i] = (GltfVertex){{from.position.x + x, from.position.y, from.position.z},
                                      {from.normal.x, from.normal.y, from.normal.z},
                                      {light, light, light, 1},
                                      {from.u, from.v}};
        }
        if (!gltf_part_add_quad(out, corners, error) ||
            (part == TREE_FOLIAGE && !gltf_part_add_back(out, error))) {
            return false;
        }
    }
    return true;
}

static bool add_trees(TreeFile *trees, const Portrait *portrait, Error *error)
{
    int x = 0;
    bool ok = true;

    for (int i = 0; ok && i < portrait->count; i++) {
        GltfPart *parts = trees->parts[i];
        TreeMesh mesh = {0};

        x += i ? portrait->models[i - 1].reach + TREE_GAP + portrait->models[i].reach : 0;
        ok = tree_mesh_build(&mesh, &portrait->tracings[i].skeleton, TREE_DETAIL_FULL, error) &&
             convert(&parts[TREE_BARK], &mesh, TREE_BARK, (float)x, error) &&
             convert(&parts[TREE_FOLIAGE], &mesh, TREE_FOLIAGE, (float)x, error) &&
             gltf_add_node(&trees->gltf, portrait->species->name, parts, TREE_PART_COUNT, error);
        tree_mesh_free(&mesh);
    }
    return ok;
}

static bool write_trees(const char *path, TreeFile *trees, int count, Error *error)
{
    FileWriter *file = file_writer_open(path, error);
    bool ok = file && gltf_write_head(&trees->gltf, file, error) &&
              gltf_write_image(file, &trees->pictures[TREE_BARK], error) &&
              gltf_write_image(file, &trees->pictures[TREE_FOLIAGE], error);

    for (int i = 0; ok && i < count; i++) {
        ok = gltf_write_parts(file, trees->parts[i], TREE_PART_COUNT, error);
    }
    if (!ok) {
        file_writer_abort(file);
        return false;
    }
    return file_writer_commit(file, error);
}

bool gltf_save_trees(const char *path, const Portrait *portrait, Error *error)
{
    TreeFile trees = {0};
    bool ok = gltf_init(&trees.gltf, error) &&
              (cJSON_AddStringToObject(trees.gltf.extras, "tree", portrait->species->name) ||
               error_no_memory(error)) &&
              add_material(&trees, portrait, TREE_BARK, error) &&
              add_material(&trees, portrait, TREE_FOLIAGE, error) &&
              add_trees(&trees, portrait, error) &&
              write_trees(path, &trees, portrait->count, error);

    for (int part = 0; part < TREE_PART_COUNT; part++) {
        buffer_free(&trees.pictures[part]);
        for (int i = 0; i < PORTRAIT_TREES_MAX; i++) {
            gltf_part_free(&trees.parts[i][part]);
        }
    }
    gltf_free(&trees.gltf);
    return ok;
}
