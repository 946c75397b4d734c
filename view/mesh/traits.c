#include "view/mesh/traits.h"

static int cube_traits(const BlockInfo *info)
{
    if (info->kind == BLOCK_KIND_LEAVES) {
        return TRAIT_LEAVES | TRAIT_OCCLUDES;
    }
    if (info->transparent) {
        return info->kind == BLOCK_KIND_LIQUID ? TRAIT_WATER : TRAIT_GLASS;
    }
    return TRAIT_OPAQUE | (info->emissive ? 0 : TRAIT_OCCLUDES);
}

static int model_traits(const BlockInfo *info)
{
    const bool shades = (info->shape == SHAPE_SLAB || info->shape == SHAPE_STAIRS) &&
                        !info->transparent && !info->emissive;

    return TRAIT_MODEL | (info->waterlogged ? TRAIT_WATER : 0) | (shades ? TRAIT_SHADES : 0);
}

static MeshLayer model_layer(const BlockInfo *info)
{
    if (block_is_cross(info)) {
        return MESH_PLANTS;
    }
    if (info->transparent) {
        return MESH_GLASS;
    }
    return info->shape == SHAPE_SLAB || info->shape == SHAPE_STAIRS || info->shape == SHAPE_FENCE ||
                   info->shape == SHAPE_LAYER
               ? MESH_OPAQUE
               : MESH_CUTOUT;
}

unsigned boxes_shown(const BlockBoxes *boxes, Face face, const BlockBoxes *beyond)
{
    unsigned shown = 0;

    for (int box = 0; box < boxes->count; box++) {
        shown |= (unsigned)block_box_face_shows(boxes, box, face, beyond) << box;
    }
    return shown;
}

static BlockModel model_of(const BlockInfo *info)
{
    static const BlockBoxes cube = {.count = 1, .of = {{.max = {BOX_UNITS, BOX_UNITS, BOX_UNITS}}}};
    BlockModel model = {.boxes = block_boxes(info),
                        .layer = model_layer(info),
                        .hangs = info->hangs,
                        .material = info->material};

    for (Face face = 0; face < FACE_COUNT; face++) {
        model.shown[face][BEYOND_NOTHING] = boxes_shown(&model.boxes, face, NULL);
        model.shown[face][BEYOND_CUBE] = boxes_shown(&model.boxes, face, &cube);
        model.shown[face][BEYOND_SAME] = boxes_shown(&model.boxes, face, &model.boxes);
    }
    return model;
}

static int class_of(int traits)
{
    if (traits == 0) {
        return CLASS_AIR;
    }
    if (traits & TRAIT_MODEL) {
        return traits & TRAIT_WATER ? CLASS_WATERLOGGED : MESH_PLANTS;
    }
    return traits == (TRAIT_OPAQUE | TRAIT_EMISSIVE) ? CLASS_LAMP : (int)traits_layer(traits);
}

static int lighting_of(int traits)
{
    return (traits & TRAIT_EMISSIVE ? 1 << LIGHTING_LAMP : 0) |
           (traits & (TRAIT_OPAQUE | TRAIT_SHADES) ? 1 << LIGHTING_ROOF : 0);
}

static void set_code(BlockCodes *codes, int id, int code)
{
    codes->of[id] = (uint8_t)code;
    for (int bit = 0; bit < CLASS_BITS; bit++) {
        codes->planes[bit][id / 16] |= (code >> bit & 1) << id % 16;
    }
}

void block_traits_init(BlockTraits *traits, const BlockTable *blocks)
{
    traits->classes = traits->lighting = (BlockCodes){0};
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &blocks->info[id];
        const int glow = info->emissive ? TRAIT_EMISSIVE : 0;

        if (info->kind == BLOCK_KIND_AIR) {
            traits->of[id] = 0;
        } else if (block_is_cube(info)) {
            traits->of[id] = cube_traits(info) | glow;
        } else {
            traits->of[id] = model_traits(info) | glow;
            traits->models[id] = model_of(info);
        }
        set_code(&traits->classes, id, class_of(traits->of[id]));
        set_code(&traits->lighting, id, lighting_of(traits->of[id]));
    }
}
