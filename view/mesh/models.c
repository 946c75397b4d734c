#include "view/mesh/models.h"

#include "view/mesh/shade.h"

/* NULL for a cube or air. */
static const BlockModel *model_at(const PaddedSlab *slab, ptrdiff_t cell)
{
    return traits_at(slab, cell) & TRAIT_MODEL ? &slab->traits.models[slab->blocks[cell]] : NULL;
}

static bool continues_in(const PaddedSlab *slab, const BlockModel *model, ptrdiff_t cell)
{
    const BlockModel *other = model_at(slab, cell);

    return other && other->material == model->material;
}

static QuadShape cross_shape(const PaddedSlab *slab, const BlockModel *model, ptrdiff_t cell)
{
    if (model->hangs || continues_in(slab, model, cell + STEP_Y)) {
        return SHAPE_STALK;
    }
    return continues_in(slab, model, cell - STEP_Y) ? SHAPE_TIP : SHAPE_FULL;
}

static bool mesh_cross(const PaddedSlab *slab, ptrdiff_t cell, uint32_t position, QuadList *out,
                       Error *error)
{
    const uint32_t shape = cross_shape(slab, model_at(slab, cell), cell);
    const uint32_t light = slab->lit ? slab->light[cell] : LIGHT_MAX;
    bool ok = true;

    for (uint32_t face = FACE_CROSS_A; ok && face <= FACE_CROSS_B; face++) {
        const Quad quad = {position | face << QUAD_FACE_SHIFT,
                           slab->blocks[cell] | shape << QUAD_SHAPE_SHIFT, light * EACH_CORNER};

        ok = quad_list_add(out, quad, MESH_PLANTS, FACE_UP, error);
    }
    return ok;
}

/* A bit for each of the model's boxes whose face the cell `next` does not hide. */
ALWAYS_INLINE unsigned shown_towards(const PaddedSlab *slab, const BlockModel *model,
                                     ptrdiff_t next, Face face)
{
    const BlockModel *other = model_at(slab, next);

    if (!other) {
        return model
            ->shown[face][traits_at(slab, next) & TRAIT_OPAQUE ? BEYOND_CUBE : BEYOND_NOTHING];
    }
    if (other == model) {
        return model->shown[face][BEYOND_SAME];
    }
    return other->layer == MESH_OPAQUE || other->material == model->material
               ? boxes_shown(&model->boxes, face, &other->boxes)
               : model->shown[face][BEYOND_NOTHING];
}

/* The quad of a box's face. One inside its cell is shaded by that cell, and not by the next. */
ALWAYS_INLINE Quad shade_face(const PaddedSlab *slab, const OcclusionBits *occlusions,
                              ptrdiff_t cell, int box, Face face)
{
    const FaceSteps steps = FACE_STEPS[face];
    const BlockModel *model = model_at(slab, cell);
    const ptrdiff_t front = cell + (block_box_reaches(&model->boxes.of[box], face) ? steps.out : 0);
    Quad quad = {(uint32_t)face << QUAD_FACE_SHIFT,
                 slab->blocks[cell] | (uint32_t)(box + 1) << QUAD_BOX_SHIFT, FULL_DAYLIGHT};

    if (model->layer == MESH_OPAQUE) {
        const SlabCell middle = {(size_t)front / SLAB_ROWS, (size_t)front % SLAB_ROWS};
        const OcclusionBits occlusion =
            occlusions[occluding_neighbours(slab, middle, (FaceSteps){0, steps.u, steps.v})];

        quad.geometry |= occlusion.geometry;
        quad.material |= occlusion.material;
    }
    /* A lily pad rests on the water, which stands below the top of its block. */
    if (model->boxes.flat && steps.u == STEP_X && steps.v == STEP_Z &&
        traits_at(slab, cell - STEP_Y) & TRAIT_WATER) {
        quad.material |= SHAPE_LOWERED << QUAD_SHAPE_SHIFT;
    }
    if (slab->lit) {
        quad.light = shade_light(slab, front, steps.u, steps.v);
    }
    return quad;
}

bool model_mesh(const PaddedSlab *slab, const OcclusionBits occlusions[NEIGHBOUR_MASK_COUNT],
                ptrdiff_t cell, uint32_t position, QuadList *out, Error *error)
{
    const BlockModel *model = model_at(slab, cell);
    bool ok = true;

    if (model->layer == MESH_PLANTS) {
        return mesh_cross(slab, cell, position, out, error);
    }
#pragma GCC unroll 6
    for (Face face = 0; face < FACE_COUNT; face++) {
        unsigned shown = shown_towards(slab, model, cell + FACE_STEPS[face].out, face);

        for (; ok && shown; shown &= shown - 1) {
            Quad quad = shade_face(slab, occlusions, cell, __builtin_ctz(shown), face);

            quad.geometry |= position;
            ok = quad_list_add(out, quad, model->layer, face, error);
        }
    }
    return ok;
}
