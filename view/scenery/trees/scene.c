#include "view/scenery/trees/scene.h"

#include <math.h>

#include "common/base/number.h"
#include "gen/engine/generator.h"
#include "view/render/scene/cascades.h"

static const float NEAR_REACH = 32;    /* blocks */
static const float MIDDLE_REACH = 100; /* blocks */
static const float STAGGER = 0.25F;    /* by which those reaches differ, so no line shows */
static const float SHRINK_FRACTION =
    0.1F;                      /* the fraction of the reach in which trees shrink away */
static const float MARGIN = 1; /* blocks, for the wind and the roots */

static TreeDetail detail_of(const TreeInstance *tree, vec3s foot, const View *view)
{
    if (view->kind == VIEW_SHADOW && view->cascade == CASCADE_COUNT - 1) {
        return TREE_DETAIL_FAR;
    }
    vec3s middle = {{foot.x, foot.y + tree->form->height / 2, foot.z}};
    float away = (glms_vec3_norm(middle) - tree->form->radius) *
                 (1 + STAGGER * (float)tree->chance / UINT8_MAX);

    if (away < NEAR_REACH && view->kind != VIEW_MIRROR) {
        return TREE_DETAIL_NEAR;
    }
    return away < MIDDLE_REACH ? TREE_DETAIL_MIDDLE : TREE_DETAIL_FAR;
}

static void add_batches(TreeBatches *out, TreeBatch batch, QuadRange quads)
{
    for (int done = 0; done < quads.count && out->count < out->room; done += TREE_BATCH_QUADS) {
        batch.first_quad = quads.first + done;
        batch.quad_count = (uint8_t)min_int(quads.count - done, TREE_BATCH_QUADS);
        out->batches[out->count++] = batch;
    }
}

static ViewBounds widened(vec3s low, vec3s high, float radius)
{
    vec3s margin = {{radius + MARGIN, MARGIN, radius + MARGIN}};

    return (ViewBounds){glms_vec3_sub(low, margin), glms_vec3_add(high, margin)};
}

static vec3s from_camera(Vec3 camera, double x, double y, double z)
{
    return (vec3s){{(float)(x - camera.x), (float)(y - camera.y), (float)(z - camera.z)}};
}

static void choose_tree(const TreeScene *scene, const TreeInstance *tree, Vec3 camera,
                        const View *view, TreeBatches *out)
{
    const TreeVariantMesh *form = tree->form;
    vec3s foot = from_camera(camera, tree->foot.x + 0.5, tree->foot.y, tree->foot.z + 0.5);
    vec3s top = {{foot.x, foot.y + form->height, foot.z}};
    float scale = min_float(
        (1 - sqrtf(foot.x * foot.x + foot.z * foot.z) / scene->reach) / SHRINK_FRACTION, 1);

    if (scale <= 0 || !view_sees(view, widened(foot, top, form->radius))) {
        return;
    }
    TreeDetail detail = scene->alone ? TREE_DETAIL_FULL : detail_of(tree, foot, view);

    for (int part = 0; part < TREE_PART_COUNT; part++) {
        const TreeMaterial *material = &form->materials[part];
        TreeBatch batch = {.foot = {foot.x, foot.y, foot.z},
                           .scale = scale,
                           .orientation = tree->orientation,
                           .texture = material->texture,
                           .foliage_kind = material->foliage_kind,
                           .color = material->color,
                           .chance = tree->chance,
                           .tint = material->tinted && !scene->alone ? tree->tint : TEMPERATE_TINT,
                           .climate = tree->climate};

        add_batches(&out[part], batch, form->quads[detail][part]);
    }
}

void tree_scene_choose(const TreeScene *scene, Vec3 camera, const View *view,
                       TreeBatches out[TREE_PART_COUNT])
{
    for (int part = 0; part < TREE_PART_COUNT; part++) {
        out[part].count = 0;
    }
    for (int i = 0; i < scene->tile_count; i++) {
        const TreeTile *tile = scene->tiles[i];
        double x = (double)tile->corner.x * CHUNK_SIDE;
        double z = (double)tile->corner.z * CHUNK_SIDE;
        ViewBounds box =
            widened(from_camera(camera, x, tile->low, z),
                    from_camera(camera, x + TILE_SIDE, tile->high, z + TILE_SIDE), tile->overhang);

        if (view_sees(view, box)) {
            for (int k = 0; k < tile->count; k++) {
                choose_tree(scene, &tile->trees[k], camera, view, out);
            }
        }
    }
}
