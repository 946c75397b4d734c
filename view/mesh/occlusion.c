#include "view/mesh/occlusion.h"

static int occludes(int surrounding, int u, int v)
{
    return surrounding >> (3 * (u + 1) + v + 1) & 1;
}

/* A level for each of the two sides and the diagonal, and all three when both sides occlude. */
static int level_at(int surrounding, int corner)
{
    int u = corner & 1 ? 1 : -1;
    int v = corner & 2 ? 1 : -1;
    int sides = occludes(surrounding, u, 0) + occludes(surrounding, 0, v);

    return sides == 2 ? OCCLUSION_MAX : sides + occludes(surrounding, u, v);
}

void occlusion_tabulate(Occlusion out[SURROUNDING_COUNT])
{
    for (int surrounding = 0; surrounding < SURROUNDING_COUNT; surrounding++) {
        int levels[QUAD_CORNERS];
        uint32_t look = 0;

        for (int corner = 0; corner < QUAD_CORNERS; corner++) {
            levels[corner] = level_at(surrounding, corner);
            look |= (uint32_t)levels[corner] << (QUAD_OCCLUSION_SHIFT + 2 * corner);
        }
        /* The cut runs between the brighter pair, which keeps a dark corner in one triangle. */
        uint32_t flip = levels[0] + levels[3] > levels[1] + levels[2];

        out[surrounding] = (Occlusion){flip << QUAD_FLIP_SHIFT, look};
    }
}
