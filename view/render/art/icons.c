#include "view/render/art/icons.h"

#include <stdlib.h>

#include "view/render/art/sprite.h"

enum {
    DRAWN_SIZE = 2 * ICON_SIZE /* icons are drawn larger and shrunk, for smooth edges */
};

/* A parallelogram, in fractions of the icon: its corner, and its edges along the texture's axes. */
typedef struct {
    TextureFace face;
    float light;
    float x, y, ux, uy, vx, vy;
} IconFace;

static const IconFace CUBE[] = {
    {TEXTURE_TOP, 1.0F, 0.5F, 0.03F, 0.42F, 0.21F, -0.42F, 0.21F},
    {TEXTURE_SIDE, 0.82F, 0.08F, 0.24F, 0.42F, 0.21F, 0, 0.52F},
    {TEXTURE_SIDE, 0.64F, 0.5F, 0.45F, 0.42F, -0.21F, 0, 0.52F},
};
static const IconFace FLAT = {TEXTURE_SIDE, 1.0F, 0.0625F, 0.0625F, 0.875F, 0, 0, 0.875F};

static void draw_icon_face(const TextureSet *textures, int id, const IconFace *icon_face,
                           Texel *canvas)
{
    const TextureLevel *level = textures->levels;
    float area = icon_face->ux * icon_face->vy - icon_face->uy * icon_face->vx;

    while (level->size > ICON_SIZE) {
        level++;
    }
    int size = level->size;
    const uint8_t *layer =
        &level->rgba[textures->faces[id][icon_face->face].layer * size * size * 4];

    for (int row = 0; row < DRAWN_SIZE; row++) {
        for (int column = 0; column < DRAWN_SIZE; column++) {
            float x = (column + 0.5F) / DRAWN_SIZE - icon_face->x;
            float y = (row + 0.5F) / DRAWN_SIZE - icon_face->y;
            float u = (x * icon_face->vy - y * icon_face->vx) / area;
            float v = (y * icon_face->ux - x * icon_face->uy) / area;

            if (u >= 0 && u < 1 && v >= 0 && v < 1) {
                const uint8_t *from = &layer[((int)(v * size) * size + (int)(u * size)) * 4];

                canvas[row * DRAWN_SIZE + column] =
                    (Texel){from[0] * icon_face->light, from[1] * icon_face->light,
                            from[2] * icon_face->light, from[3], 0};
            }
        }
    }
}

static void draw_icon(const TextureSet *textures, int id, BlockKind kind, uint8_t *corner)
{
    Texel canvas[DRAWN_SIZE * DRAWN_SIZE] = {0};
    Texel icon[ICON_SIZE * ICON_SIZE];

    if (kind == BLOCK_KIND_PLANT) {
        draw_icon_face(textures, id, &FLAT, canvas);
    } else {
        for (size_t i = 0; i < sizeof CUBE / sizeof *CUBE; i++) {
            draw_icon_face(textures, id, &CUBE[i], canvas);
        }
    }
    texels_resample(canvas, DRAWN_SIZE, DRAWN_SIZE, icon, ICON_SIZE);
    for (int i = 0; i < ICON_SIZE * ICON_SIZE; i++) {
        uint8_t *to = &corner[(i / ICON_SIZE * ICON_ATLAS_SIZE + i % ICON_SIZE) * 4];

        to[0] = icon[i].r;
        to[1] = icon[i].g;
        to[2] = icon[i].b;
        to[3] = icon[i].a;
    }
}

bool icons_draw(const TextureSet *textures, const BlockTable *blocks, RgbaImage *out, Error *error)
{
    *out = (RgbaImage){ICON_ATLAS_SIZE, ICON_ATLAS_SIZE,
                       calloc((size_t)ICON_ATLAS_SIZE * ICON_ATLAS_SIZE, 4)};
    if (!out->pixels) {
        return error_no_memory(error);
    }
    for (int id = 0; id < BLOCK_FIRST_NEW; id++) {
        const BlockInfo *info = &blocks->info[id];
        int corner = (id / ICON_COLUMNS * ICON_ATLAS_SIZE + id % ICON_COLUMNS) * ICON_SIZE;

        if (info->name[0] && info->kind != BLOCK_KIND_AIR) {
            draw_icon(textures, id, info->kind, &out->pixels[corner * 4]);
        }
    }
    return true;
}
