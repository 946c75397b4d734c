#include "view/render/far_atlas.h"

enum {
    SIDE = FAR_WINDOW * FAR_TILE_SIDE
};

void far_atlas_free(FarAtlas *atlas)
{
    glDeleteTextures(2, (GLuint[]){atlas->shapes, atlas->planes});
    *atlas = (FarAtlas){0};
}

static GLuint create_layers(GLint format, int count)
{
    GLuint texture = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);

    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, format, SIDE, SIDE, count, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 NULL);
    return texture;
}

static void upload(FarAtlas *atlas, const FarTile *tile)
{
    uint64_t *stamp = &atlas->stamps[far_slot(tile->square)];
    int layer = tile->square.level - atlas->first_level;
    int x = 0;
    int y = 0;

    if (*stamp == tile->stamp) {
        return;
    }
    *stamp = tile->stamp;
    far_tile_corner(tile->square, &x, &y);
    glBindTexture(GL_TEXTURE_2D_ARRAY, atlas->shapes);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, x, y, layer, FAR_TILE_SIDE, FAR_TILE_SIDE, 1, GL_RGBA,
                    GL_UNSIGNED_SHORT, tile->texels.shape);
    glBindTexture(GL_TEXTURE_2D_ARRAY, atlas->planes);
    glTexSubImage3D(GL_TEXTURE_2D_ARRAY, 0, x, y, layer * FAR_PLANE_COUNT, FAR_TILE_SIDE,
                    FAR_TILE_SIDE, FAR_PLANE_COUNT, GL_RGBA, GL_UNSIGNED_BYTE, tile->texels.planes);
}

void far_atlas_update(FarAtlas *atlas, const FarScene *scene)
{
    int first = max_int(scene->range.finest, FAR_TILE_LEVEL_MIN);
    int count = scene->range.coarsest - first + 1;

    if (first != atlas->first_level || count != atlas->level_count) {
        far_atlas_free(atlas);
        atlas->first_level = first;
        atlas->level_count = count;
        atlas->shapes = create_layers(GL_RGBA16, count);
        atlas->planes = create_layers(GL_RGBA8, count * FAR_PLANE_COUNT);
    }
    for (int i = 0; i < scene->patch_count; i++) {
        upload(atlas, scene->patches[i].tile);
        upload(atlas, scene->patches[i].coarser);
    }
}

size_t far_atlas_bytes(const FarAtlas *atlas)
{
    return (size_t)atlas->level_count * FAR_LEVEL_SLOTS * sizeof(FarTexels);
}
