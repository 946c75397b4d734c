#include "view/render/constants.h"

#include "view/mesh/light.h"
#include "view/render/art/skins.h"
#include "view/render/art/textures.h"
#include "view/render/face_info.h"
#include "view/render/scene/cascades.h"
#include "view/scenery/far/bake.h"
#include "view/scenery/far/billboards.h"
#include "view/scenery/season/foliage.h"
#include "view/scenery/season/map.h"
#include "view/scenery/trees/scene.h"
#include "view/ui/draw_list.h"

typedef struct {
    const char *name;
    int value;
} ShaderConstant;

#define NAMED(constant) #constant, constant

static const ShaderConstant INTEGERS[] = {
    {NAMED(PAGE_QUADS)},        {NAMED(TINT_ATLAS_SIDE)},
    {NAMED(PATTERN_PERIOD)},    {NAMED(CHUNK_SIDE)},
    {NAMED(TINT_STEP)},         {NAMED(CASCADE_COUNT)},
    {NAMED(QUAD_Z_SHIFT)},      {NAMED(QUAD_Y_SHIFT)},
    {NAMED(QUAD_WIDTH_SHIFT)},  {NAMED(QUAD_HEIGHT_SHIFT)},
    {NAMED(QUAD_FACE_SHIFT)},   {NAMED(QUAD_FLIP_SHIFT)},
    {NAMED(QUAD_SHAPE_SHIFT)},  {NAMED(QUAD_OCCLUSION_SHIFT)},
    {NAMED(QUAD_LAMP_SHIFT)},   {NAMED(LIGHT_MAX)},
    {NAMED(OCCLUSION_MAX)},     {NAMED(FACE_UP)},

    {NAMED(FACE_CROSS_A)},      {NAMED(SHAPE_LOWERED)},
    {NAMED(SHAPE_LIP)},         {NAMED(TEXTURE_CUTOUT)},
    {NAMED(SHAPE_STALK)},       {NAMED(SHAPE_TIP)},
    {NAMED(QUAD_BOX_SHIFT)},    {NAMED(FACE_COUNT)},
    {NAMED(FACE_SOUTH)},        {NAMED(LAY_AT_RANDOM)},
    {NAMED(OPEN_LEAVES_REACH)}, {NAMED(PLANT_REACH)},
    {NAMED(SKY_COLUMNS)},       {NAMED(SKY_ROWS)},
    {NAMED(PLAIN_PLANT_REACH)}, {NAMED(PLAIN_OPEN_LEAVES_REACH)},

    {NAMED(FAR_TILE_SIDE)},     {NAMED(FAR_HEIGHT_STEPS)},
    {NAMED(FAR_DEPTH_ZERO)},    {NAMED(FAR_RELIEF)},
    {NAMED(FAR_GROUND)},        {NAMED(FAR_CANOPY)},

    {NAMED(FOLIAGE_EVERGREEN)}, {NAMED(FOLIAGE_BROADLEAF)},
    {NAMED(FOLIAGE_GOLDEN)},    {NAMED(FOLIAGE_GRASS)},
    {NAMED(FOLIAGE_FLOWER)},    {NAMED(SEASON_MAP_SIDE)},
    {NAMED(CLIMATE_STEP)},      {NAMED(TREE_UNITS)},
    {NAMED(SKIN_WIDTH)},        {NAMED(FAR_BAKED_COLOR)},
    {NAMED(FAR_BAKED_RELIEF)},  {NAMED(FAR_BAKED_DEPTH_MAX)},
    {NAMED(FAR_RIVER_DEPTH)},   {NAMED(FAR_TREE_CORNERS)},
    {NAMED(DIMMING_MAX)},       {NAMED(UI_TILE_SIDE)},
};

bool constants_define(Buffer *glsl, Error *error)
{
    for (size_t i = 0; i < sizeof INTEGERS / sizeof *INTEGERS; i++) {
        if (!buffer_printf(glsl, error, "#define %s %d\n", INTEGERS[i].name, INTEGERS[i].value)) {
            return false;
        }
    }
    return buffer_printf(
        glsl, error, "#define %s %f\n#define %s %f\n#define %s %f\n#define %s %f\n",
        NAMED(WATER_DROP), NAMED(VIEW_NEAR), NAMED(TINT_STRENGTH), NAMED(FAR_CROWN_SHADE));
}
