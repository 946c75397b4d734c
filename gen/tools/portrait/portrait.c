#include "gen/tools/portrait/portrait.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/number.h"
#include "common/voxel/chunk.h"
#include "gen/engine/trees/point.h"
#include "gen/tools/portrait/rasterizer.h"

enum {
    LAWN_MARGIN = 1,
    SCENE_REACH = TREE_REACH_MAX + LAWN_MARGIN,
    SCENE_SIDE = 2 * SCENE_REACH + 1,
    COLUMNS_MAX = 6,
    FITTED_WIDTH = 1600, /* pixels */
    FITTED_HEIGHT = 800,
    AXES = 3,
    CORNERS = 4,
};

static const float MARGIN = 1.2F;                    /* blocks around each tree */
static const float SHADE[AXES] = {0.7F, 1.0F, 0.8F}; /* of the faces along x, y and z */
static const float SUN[AXES] = {0, 0.35F, 0.22F};    /* added where the sun reaches */
static const float OCCLUSION = 0.13F;                /* per block at a corner */
static const float GRAIN = 0.1F;     /* random brightness variation between blocks */
static const float BUD_SHARE = 0.2F; /* of a clump's radius; small, to hide no branch */

/* One tree's blocks, on a disc of grass at y = -1. */
typedef struct {
    BlockId at[SCENE_SIDE][SCENE_SIDE][TREE_HEIGHT_MAX + 1];
} PortraitScene;

/* What the trees cover, as the camera sees them. */
typedef struct {
    float half_width, top, bottom;
} PortraitBounds;

static BlockId block_at(const PortraitScene *scene, const int at[AXES])
{
    bool inside = abs(at[0]) <= SCENE_REACH && abs(at[2]) <= SCENE_REACH && at[1] >= -1 &&
                  at[1] < TREE_HEIGHT_MAX;

    return inside ? scene->at[at[0] + SCENE_REACH][at[2] + SCENE_REACH][at[1] + 1] : BLOCK_AIR;
}

static void set_scene(PortraitScene *scene, const TreeModel *model, bool with_tree)
{
    int lawn = model->reach + LAWN_MARGIN;

    memset(scene, BLOCK_AIR, sizeof *scene);
    for (int x = -lawn; x <= lawn; x++) {
        for (int z = -lawn; z <= lawn; z++) {
            if (x * x + z * z < lawn * (lawn + 1)) {
                scene->at[x + SCENE_REACH][z + SCENE_REACH][0] = BLOCK_GRASS;
            }
        }
    }
    for (int i = 0; with_tree && i < model->run_count; i++) {
        TreeRun run = model->runs[i];

        blocks_fill(&scene->at[run.x + SCENE_REACH][run.z + SCENE_REACH][run.y + 1], run.block,
                    run.length);
    }
}

/* The sun is high, and to the camera's left. */
static bool is_sunlit(const PortraitScene *scene, const int at[AXES])
{
    for (int step = 1; at[1] + step < TREE_HEIGHT_MAX; step++) {
        if (block_at(scene, (int[]){at[0] - step / 4, at[1] + step, at[2] + (step + 1) / 3})) {
            return false;
        }
    }
    return true;
}

static int blocks_at_corner(const PortraitScene *scene, const int air[AXES], int axis, int corner)
{
    int count = 0;

    for (int i = 0; i < CORNERS; i++) {
        int at[AXES] = {air[0], air[1], air[2]};

        at[(axis + 1) % AXES] += corner % 2 + i % 2 - 1;
        at[(axis + 2) % AXES] += corner / 2 + i / 2 - 1;
        count += block_at(scene, at) != BLOCK_AIR;
    }
    return count;
}

static void draw_face(Rasterizer *raster, const PortraitScene *scene, const int at[AXES], int axis,
                      Color color)
{
    static const TreePoint UNIT[AXES] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    int air[AXES] = {at[0], at[1], at[2]};

    air[axis]++;
    if (block_at(scene, air)) {
        return;
    }
    RasterQuad quad = {.origin = {(float)air[0] - 0.5F, (float)air[1], (float)air[2] - 0.5F},
                       .u = UNIT[(axis + 1) % AXES],
                       .v = UNIT[(axis + 2) % AXES],
                       .color = color};
    float grain = random_unit(random_at(random_mix((uint64_t)at[1]), at[0], at[2]));
    float light = (SHADE[axis] + (is_sunlit(scene, air) ? SUN[axis] : 0)) * (1 - GRAIN * grain);

    for (int i = 0; i < CORNERS; i++) {
        quad.light[i] = light * (1 - OCCLUSION * (float)blocks_at_corner(scene, air, axis, i));
    }
    raster_draw_quad(raster, &quad);
}

static void draw_blocks(Rasterizer *raster, const PortraitScene *scene, const BlockTable *blocks)
{
    for (int x = -SCENE_REACH; x <= SCENE_REACH; x++) {
        for (int z = -SCENE_REACH; z <= SCENE_REACH; z++) {
            for (int y = -1; y < TREE_HEIGHT_MAX; y++) {
                const int at[AXES] = {x, y, z};
                BlockId block = block_at(scene, at);

                for (int axis = 0; block != BLOCK_AIR && axis < AXES; axis++) {
                    draw_face(raster, scene, at, axis, blocks->info[block].color);
                }
            }
        }
    }
}

/* Draws it as a row of spheres, each half a radius from the last. */
static void draw_segment(Rasterizer *raster, const TreeSegment *segment, Color color)
{
    TreePoint span = segment_vector(*segment);
    float thinnest = 1 / raster->scale;
    int steps = 1 + (int)(2 * vector_length(span) / max_float(segment->to_radius, thinnest));

    for (int step = 0; step <= steps; step++) {
        float share = (float)step / (float)steps;
        float radius = segment->from_radius + (segment->to_radius - segment->from_radius) * share;

        raster_draw_sphere(raster, weighted_sum(segment->from, 1, span, share),
                           max_float(radius, thinnest), color);
    }
}

static void draw_skeleton(Rasterizer *raster, const Portrait *portrait, const Skeleton *skeleton)
{
    const BlockInfo *info = portrait->blocks->info;

    for (int i = 0; i < skeleton->segment_count; i++) {
        draw_segment(raster, &skeleton->segments[i], info[portrait->species->log].color);
    }
    for (int i = 0; i < skeleton->leaf_count; i++) {
        raster_draw_sphere(raster, skeleton->leaves[i].centre,
                           BUD_SHARE * skeleton->leaves[i].radius,
                           info[portrait->species->leaves].color);
    }
}

static PortraitBounds frame_trees(const Portrait *portrait)
{
    float tilt = fabsf(raster_project((TreePoint){1, 0, 1}).up) / sqrtf(2);
    PortraitBounds frame = {0, 0, 0};

    for (const TreeModel *model = portrait->models; model < portrait->models + portrait->count;
         model++) {
        float lawn = (float)(model->reach + LAWN_MARGIN);

        frame.half_width = max_float(frame.half_width, lawn);
        frame.bottom = max_float(frame.bottom, tilt * lawn + 1);
        for (const TreeRun *run = model->runs; run < model->runs + model->run_count; run++) {
            CameraPoint top =
                raster_project((TreePoint){run->x, (float)(run->y + run->length), run->z});

            frame.half_width = max_float(frame.half_width, fabsf(top.right));
            frame.top = max_float(frame.top, top.up);
        }
    }
    return (PortraitBounds){frame.half_width + MARGIN, frame.top + MARGIN, frame.bottom + MARGIN};
}

Picture *portrait_draw(const Portrait *portrait, Error *error)
{
    PortraitBounds frame = frame_trees(portrait);
    int rows = (portrait->count + COLUMNS_MAX - 1) / COLUMNS_MAX;
    int columns = (portrait->count + rows - 1) / rows;
    float width = 2 * frame.half_width * (float)columns;
    float height = (frame.top + frame.bottom) * (float)rows;
    float fitted =
        min_float(min_float(FITTED_WIDTH / width, FITTED_HEIGHT / height), PORTRAIT_SCALE_MAX);
    float scale = 2 * (portrait->scale ? (float)portrait->scale : fitted); /* halved later */
    PortraitScene *scene = malloc(sizeof *scene);
    Rasterizer raster;

    if (!scene ||
        !raster_init(&raster, (int)(width * scale), (int)(height * scale), scale, error)) {
        free(scene);
        (void)error_no_memory(error);
        return NULL;
    }
    for (int i = 0; i < portrait->count; i++) {
        int row = i / columns;

        raster.left = (float)(2 * (i % columns) + 1) * frame.half_width * scale;
        raster.below = (frame.top + (float)row * (frame.top + frame.bottom)) * scale;
        set_scene(scene, &portrait->models[i], !portrait->skeleton);
        draw_blocks(&raster, scene, portrait->blocks);
        if (portrait->skeleton) {
            draw_skeleton(&raster, portrait, &portrait->tracings[i].skeleton);
        }
    }
    Picture *picture = raster_downsample(&raster, error);

    raster_free(&raster);
    free(scene);
    return picture;
}
