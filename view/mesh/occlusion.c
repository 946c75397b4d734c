#include "view/mesh/occlusion.h"

static int occludes(int neighbours, int u, int v)
{
    return neighbours >> (3 * (u + 1) + v + 1) & 1;
}

/* A level for each of the two sides and the diagonal, and all three when both sides occlude. */
static int level_at(int neighbours, int corner)
{
    int u = corner & 1 ? 1 : -1;
    int v = corner & 2 ? 1 : -1;
    int sides = occludes(neighbours, u, 0) + occludes(neighbours, 0, v);

    return sides == 2 ? OCCLUSION_MAX : sides + occludes(neighbours, u, v);
}

void occlusion_tabulate(OcclusionBits out[NEIGHBOUR_MASK_COUNT])
{
    for (int neighbours = 0; neighbours < NEIGHBOUR_MASK_COUNT; neighbours++) {
        int levels[QUAD_CORNERS];
        uint32_t material = 0;

        for (int corner = 0; corner < QUAD_CORNERS; corner++) {
            levels[corner] = level_at(neighbours, corner);
            material |= (uint32_t)levels[corner] << (QUAD_OCCLUSION_SHIFT + 2 * corner);
        }
        /* Split along the brighter diagonal, which keeps a dark corner within one triangle. */
        uint32_t flip = levels[0] + levels[3] > levels[1] + levels[2];

        out[neighbours] = (OcclusionBits){flip << QUAD_FLIP_SHIFT, material};
    }
}
