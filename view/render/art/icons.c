#include "view/render/art/icons.h"

#include <stdlib.h>
#include <string.h>

#include "common/voxel/block_boxes.h"
#include "common/voxel/block_games.h"
#include "view/render/art/sprite.h"

enum {
    DRAWN_SIZE = 2 * ICON_SIZE /* icons are drawn larger and shrunk, for smooth edges */
};

typedef struct {
    Texel texels[DRAWN_SIZE * DRAWN_SIZE];
    float nearness[DRAWN_SIZE * DRAWN_SIZE];
} IconCanvas;

/* A parallelogram, in fractions of the icon: its corner, and its edges along the texture's axes. */
typedef struct {
    TextureFace face;
    float light;
    float x, y, ux, uy, vx, vy;
} IconFace;

/* The part of a face that a box covers, in BOX_UNITS, and how far behind the face it lies. */
typedef struct {
    int left, top, right, bottom, depth;
} FacePart;

/* The top, the south side and the east side, and the way across the icon into each. */
static const IconFace CUBE[] = {
    {TEXTURE_TOP, 1.0F, 0.5F, 0.03F, 0.42F, 0.21F, -0.42F, 0.21F},
    {TEXTURE_SIDE, 0.82F, 0.08F, 0.24F, 0.42F, 0.21F, 0, 0.52F},
    {TEXTURE_SIDE, 0.64F, 0.5F, 0.45F, 0.42F, -0.21F, 0, 0.52F},
};
static const float INWARDS[][2] = {{0, 0.52F}, {0.42F, -0.21F}, {-0.42F, -0.21F}};

static const IconFace FLAT = {TEXTURE_SIDE, 1.0F, 0.0625F, 0.0625F, 0.875F, 0, 0, 0.875F};
static const IconFace HALVES[] = {{TEXTURE_SIDE, 1.0F, 0.25F, 0.5F, 0.5F, 0, 0, 0.5F},
                                  {TEXTURE_SIDE, 1.0F, 0.25F, 0, 0.5F, 0, 0, 0.5F}};
static const FacePart WHOLE = {0, 0, BOX_UNITS, BOX_UNITS, 0};

static void draw_icon_face(const TextureSet *textures, int id, const IconFace *icon_face,
                           FacePart part, IconCanvas *canvas)
{
    const TextureLevel *level = textures->levels;
    float area = icon_face->ux * icon_face->vy - icon_face->uy * icon_face->vx;

    while (level->size > ICON_SIZE) {
        level++;
    }
    int size = level->size;
    const uint8_t *layer =
        &level->rgba[textures->faces[id][icon_face->face].layer * size * size * 4];

    for (int at = 0; at < DRAWN_SIZE * DRAWN_SIZE; at++) {
        int row = at / DRAWN_SIZE;
        float x = (at % DRAWN_SIZE + 0.5F) / DRAWN_SIZE - icon_face->x;
        float y = (row + 0.5F) / DRAWN_SIZE - icon_face->y;
        float u = (x * icon_face->vy - y * icon_face->vx) * (BOX_UNITS / area);
        float v = (y * icon_face->ux - x * icon_face->uy) * (BOX_UNITS / area);
        /* Of two points that fall on one pixel, the higher is the nearer. */
        float height = BOX_UNITS - (icon_face->face == TEXTURE_TOP ? (float)part.depth : v);

        if (u >= part.left && u < part.right && v >= part.top && v < part.bottom &&
            height >= canvas->nearness[at]) {
            const uint8_t *from =
                &layer[((int)(v * size / BOX_UNITS) * size + (int)(u * size / BOX_UNITS)) * 4];

            canvas->nearness[at] = height;
            canvas->texels[at] = (Texel){from[0] * icon_face->light, from[1] * icon_face->light,
                                         from[2] * icon_face->light, from[3], 0};
        }
    }
}

static void draw_box(const TextureSet *textures, int id, const BlockBox *box, IconCanvas *canvas)
{
    const uint8_t *min = box->min;
    const uint8_t *max = box->max;
    const int top = BOX_UNITS - max[1];
    const int bottom = BOX_UNITS - min[1];
    const FacePart parts[] = {
        {min[0], min[2], max[0], max[2], top},
        {min[0], top, max[0], bottom, BOX_UNITS - max[2]},
        {BOX_UNITS - max[2], top, BOX_UNITS - min[2], bottom, BOX_UNITS - max[0]}};

    for (size_t i = 0; i < sizeof CUBE / sizeof *CUBE; i++) {
        IconFace face = CUBE[i];

        face.x += INWARDS[i][0] * parts[i].depth / BOX_UNITS;
        face.y += INWARDS[i][1] * parts[i].depth / BOX_UNITS;
        draw_icon_face(textures, id, &face, parts[i], canvas);
    }
}

/* A fence is shown with its rails, and a crop ripe. */
static void draw_block(const TextureSet *textures, const BlockTable *blocks, BlockId base,
                       IconCanvas *canvas)
{
    const BlockState telling = {
        .of = {[PROPERTY_AGE] = 7, [PROPERTY_EAST] = 1, [PROPERTY_WEST] = 1}};
    const BlockId id = block_in_state(blocks, base, telling);
    const BlockInfo *info = &blocks->info[id];
    const BlockBoxes boxes = block_boxes(info);

    if (shape_has_property(info->shape, PROPERTY_UPPER)) {
        for (int upper = 0; upper < 2; upper++) {
            draw_icon_face(textures, block_with(blocks, id, PROPERTY_UPPER, upper), &HALVES[upper],
                           WHOLE, canvas);
        }
    } else if (boxes.count == 0 || boxes.flat || info->shape == SHAPE_PANE) {
        draw_icon_face(textures, id, &FLAT, WHOLE, canvas);
    } else {
        for (int i = 0; i < boxes.count; i++) {
            draw_box(textures, id, &boxes.of[i], canvas);
        }
    }
}

static void store_icon(const IconCanvas *canvas, int slot, RgbaImage *atlas)
{
    const int corner = (slot / ICON_COLUMNS * ICON_ATLAS_SIZE + slot % ICON_COLUMNS) * ICON_SIZE;
    Texel icon[ICON_SIZE * ICON_SIZE];

    texels_resample(canvas->texels, DRAWN_SIZE, DRAWN_SIZE, icon, ICON_SIZE);
    for (int i = 0; i < ICON_SIZE * ICON_SIZE; i++) {
        uint8_t *to =
            &atlas->pixels[(corner + i / ICON_SIZE * ICON_ATLAS_SIZE + i % ICON_SIZE) * 4];

        to[0] = icon[i].r;
        to[1] = icon[i].g;
        to[2] = icon[i].b;
        to[3] = icon[i].a;
    }
}

static bool wants_icon(const BlockTable *blocks, int id)
{
    const BlockInfo *info = &blocks->info[id];

    return info->name[0] && info->base == id && !info->foreign;
}

void icons_place(const BlockTable *blocks, uint16_t slots[BLOCK_ID_COUNT])
{
    int next = 0;

    memset(slots, 0, BLOCK_ID_COUNT * sizeof *slots);
    for (int id = 0; id < blocks->id_limit; id++) {
        const BlockInfo *info = &blocks->info[id];

        if (wants_icon(blocks, id) && next < ICON_COLUMNS * ICON_COLUMNS) {
            slots[id] = (uint16_t)next++;
        } else if (info->name[0]) {
            slots[id] = slots[info->base == id ? block_stand_in(blocks, (BlockId)id) : info->base];
        }
    }
}

bool icons_draw(const TextureSet *textures, const BlockTable *blocks, RgbaImage *out, Error *error)
{
    IconCanvas *canvas = malloc(sizeof *canvas);
    int slot = 0;

    *out = (RgbaImage){ICON_ATLAS_SIZE, ICON_ATLAS_SIZE,
                       canvas ? calloc((size_t)ICON_ATLAS_SIZE * ICON_ATLAS_SIZE, 4) : NULL};
    for (int id = BLOCK_AIR + 1; canvas && out->pixels && id < blocks->id_limit; id++) {
        if (wants_icon(blocks, id) && ++slot < ICON_COLUMNS * ICON_COLUMNS) {
            memset(canvas, 0, sizeof *canvas);
            draw_block(textures, blocks, (BlockId)id, canvas);
            store_icon(canvas, slot, out);
        }
    }
    free(canvas);
    return out->pixels || error_no_memory(error);
}
