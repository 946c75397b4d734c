#include "gen/engine/trees/voxelise.h"

#include <math.h>
#include <stddef.h>

#include "common/base/number.h"
#include "gen/engine/trees/brush.h"

static const float UNDERSIDE = 0.75F; /* of a clump's half height: crowns are flatter below */

static int round_down(float value)
{
    int whole = (int)value;

    return whole - ((float)whole > value);
}

static inline Voxel voxel_at(TreePoint point)
{
    return (Voxel){round_down(point.x + 0.5F), round_down(point.y), round_down(point.z + 0.5F)};
}

static bool same_voxel(Voxel a, Voxel b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static float reach_of(TreePoint point, float radius)
{
    return max_float(fabsf(point.x), fabsf(point.z)) + radius;
}

int voxelise_reach(const Skeleton *skeleton)
{
    float reach = 0;

    for (int i = 0; i < skeleton->segment_count; i++) {
        const TreeSegment *segment = &skeleton->segments[i];

        reach = max_float(reach, reach_of(segment->from, segment->from_radius));
        reach = max_float(reach, reach_of(segment->to, segment->to_radius));
    }
    for (int i = 0; i < skeleton->leaf_count; i++) {
        reach = max_float(reach, reach_of(skeleton->leaves[i].centre, skeleton->leaves[i].radius));
    }
    return min_int((int)reach + 1, TREE_REACH_MAX);
}

/* Fills each voxel whose middle is inside, and the central column to its full height. */
static void draw_clump(Canvas *canvas, const TreeLeaf *leaf)
{
    TreePoint centre = leaf->centre;
    Voxel middle = voxel_at(centre);
    int extent = (int)(leaf->radius + 0.5F);

    for (int z = middle.z - extent; z <= middle.z + extent; z++) {
        for (int x = middle.x - extent; x <= middle.x + extent; x++) {
            float east = (float)x - centre.x;
            float south = (float)z - centre.z;
            bool central = x == middle.x && z == middle.z;
            float room = leaf->radius * leaf->radius - (central ? 0 : east * east + south * south);

            if (room <= 0) {
                continue;
            }
            float half = leaf->half_height * sqrtf(room) / leaf->radius;
            int low = min_int(round_down(centre.y - UNDERSIDE * half + 0.5F), middle.y);
            int high = max_int(round_down(centre.y + half - 0.5F), middle.y);

            canvas_put_column(canvas, x, z, low, high, MATERIAL_LEAVES);
        }
    }
}

/* A fine grammar puts many leaves in one voxel. Only one higher than the last needs drawing. */
static bool covers(const TreeLeaf *drawn, const TreeLeaf *leaf)
{
    return leaf->radius == drawn->radius && leaf->centre.y <= drawn->centre.y &&
           same_voxel(voxel_at(leaf->centre), voxel_at(drawn->centre));
}

void voxelise(const Skeleton *skeleton, Canvas *canvas)
{
    const TreeLeaf *drawn = NULL;

    for (int i = 0; i < skeleton->segment_count; i++) {
        const TreeSegment *segment = &skeleton->segments[i];
        Voxel from = voxel_at(segment->from);
        Voxel to = voxel_at(segment->to);

        if (segment->from_radius >= TWIG_RADIUS || skeleton->leaf_count == 0) {
            brush_limb(canvas, from, to, segment->from_radius, segment->to_radius);
        } else if (!same_voxel(from, to)) {
            brush_line(canvas, from, to, MATERIAL_LEAVES);
        }
    }
    for (int i = 0; i < skeleton->leaf_count; i++) {
        const TreeLeaf *leaf = &skeleton->leaves[i];

        if (!drawn || !covers(drawn, leaf)) {
            draw_clump(canvas, leaf);
            drawn = leaf;
        }
    }
}
