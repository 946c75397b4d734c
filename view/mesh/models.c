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

/* The boxes in the cell `next` that can hide the model's faces, or NULL. */
static const BlockBoxes *hiding_boxes(const PaddedSlab *slab, const BlockModel *model,
                                      ptrdiff_t next)
{
    static const BlockBoxes cube = {.count = 1, .of = {{.max = {BOX_UNITS, BOX_UNITS, BOX_UNITS}}}};
    const BlockModel *other = model_at(slab, next);

    if (other) {
        return other->layer == MESH_OPAQUE || other->material == model->material ? &other->boxes
                                                                                 : NULL;
    }
    return traits_at(slab, next) & TRAIT_OPAQUE ? &cube : NULL;
}

static int occluders_around(const PaddedSlab *slab, ptrdiff_t front, FaceSteps steps)
{
    int bits = 0;

    for (int u = 1; u >= -1; u--) {
        for (int v = 1; v >= -1; v--) {
            bits =
                2 * bits + !!(traits_at(slab, front + u * steps.u + v * steps.v) & TRAIT_OCCLUDES);
        }
    }
    return bits;
}

/* The quad of a box's face. One inside its cell is shaded by that cell, and not by the next. */
static Quad shade_face(const PaddedSlab *slab, const OcclusionBits *occlusions, ptrdiff_t cell,
                       int box, Face face)
{
    const FaceSteps steps = FACE_STEPS[face];
    const BlockModel *model = model_at(slab, cell);
    const ptrdiff_t front = cell + (block_box_reaches(&model->boxes.of[box], face) ? steps.out : 0);
    Quad quad = {(uint32_t)face << QUAD_FACE_SHIFT,
                 slab->blocks[cell] | (uint32_t)(box + 1) << QUAD_BOX_SHIFT, FULL_DAYLIGHT};

    if (model->layer == MESH_OPAQUE) {
        const OcclusionBits occlusion = occlusions[occluders_around(slab, front, steps)];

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
    for (Face face = 0; face < FACE_COUNT; face++) {
        const BlockBoxes *beyond = hiding_boxes(slab, model, cell + FACE_STEPS[face].out);

        for (int box = 0; ok && box < model->boxes.count; box++) {
            if (block_box_face_shows(&model->boxes, box, face, beyond)) {
                Quad quad = shade_face(slab, occlusions, cell, box, face);

                quad.geometry |= position;
                ok = quad_list_add(out, quad, model->layer, face, error);
            }
        }
    }
    return ok;
}
