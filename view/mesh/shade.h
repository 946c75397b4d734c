/* Occlusion and light at the corners of one block's face. Inline, so that steps are constants. */
#ifndef OROGEN_VIEW_MESH_SHADE_H
#define OROGEN_VIEW_MESH_SHADE_H

#include "view/mesh/padded_slab.h"

/* Steps between cells: out of a face, and along it. */
typedef struct {
    int out, u, v;
} FaceSteps;

static const FaceSteps FACE_STEPS[FACE_COUNT] = {
    [FACE_WEST] = {-STEP_X, STEP_Z, STEP_Y},  [FACE_EAST] = {STEP_X, STEP_Z, STEP_Y},
    [FACE_DOWN] = {-STEP_Y, STEP_X, STEP_Z},  [FACE_UP] = {STEP_Y, STEP_X, STEP_Z},
    [FACE_NORTH] = {-STEP_Z, STEP_X, STEP_Y}, [FACE_SOUTH] = {STEP_Z, STEP_X, STEP_Y},
};

/* The bits of the cell `middle` away and of its two neighbours along `step`, in order. */
ALWAYS_INLINE uint32_t three_bits(const uint64_t *masks, SlabCell cell, int middle, int step)
{
    if (step == STEP_Y) {
        return bits_from(masks, cell, middle - step) & 7;
    }
    return is_set(masks, cell, middle - step) + 2 * is_set(masks, cell, middle) +
           4 * is_set(masks, cell, middle + step);
}

/* The neighbour mask of occlusion.h. */
ALWAYS_INLINE uint32_t occluding_neighbours(const PaddedSlab *slab, SlabCell cell, FaceSteps steps)
{
    uint32_t bits = 0;

#pragma GCC unroll 3
    for (int u = 1; u >= -1; u--) {
        bits = 8 * bits + three_bits(slab->occluders, cell, steps.out + u * steps.u, steps.v);
    }
    return bits;
}

/* The bytewise maximum of two words, where each byte holds a four-bit light level. */
static inline uint64_t brighter(uint64_t a, uint64_t b)
{
    const uint64_t guards = 0x1010101010101010;
    uint64_t a_wins = ((a | guards) - b) & guards;

    return b ^ ((a ^ b) & (a_wins - (a_wins >> 4)));
}

/* Four bytes of light as eight bytes of one level each: sky, then lamp. */
static inline uint64_t spread_levels(uint32_t corners)
{
    return (corners | (uint64_t)corners << (32 - QUAD_LAMP_SHIFT)) & 0x0f0f0f0f0f0f0f0f;
}

static inline uint32_t pack_corners(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    return a | b << 8 | c << 16 | d << 24;
}

static inline uint32_t traits_at(const PaddedSlab *slab, ptrdiff_t cell)
{
    return slab->traits.of[slab->blocks[cell]];
}

/* Quad.light, from the cell in front of the face and the steps to the next along u and v. A corner
 * has the light of the brightest of the four cells around it. Light does not squeeze between two
 * opaque blocks that touch at an edge. */
ALWAYS_INLINE uint32_t shade_light(const PaddedSlab *slab, ptrdiff_t front, int u, int v)
{
    const uint8_t *light = slab->light + front;
    uint32_t own = (uint32_t)light[0] * EACH_CORNER;

    if ((light[-u - v] | light[-v] | light[u - v] | light[-u] | light[0] | light[u] | light[v - u] |
         light[v] | light[u + v]) == light[0]) {
        return own;
    }
    uint32_t along_u = pack_corners(light[-u], light[u], light[-u], light[u]);
    uint32_t along_v = pack_corners(light[-v], light[-v], light[v], light[v]);
    uint32_t diagonal = pack_corners(light[-u - v], light[u - v], light[v - u], light[u + v]);
    uint32_t left = traits_at(slab, front - u);
    uint32_t right = traits_at(slab, front + u);
    uint32_t below = traits_at(slab, front - v);
    uint32_t above = traits_at(slab, front + v);
    uint32_t walled = pack_corners(left, right, left, right) &
                      pack_corners(below, below, above, above) & TRAIT_OPAQUE * EACH_CORNER;
    uint64_t levels = brighter(
        brighter(spread_levels(own), spread_levels(diagonal & ~(walled / TRAIT_OPAQUE * 0xff))),
        brighter(spread_levels(along_u), spread_levels(along_v)));

    return (uint32_t)(levels | levels >> (32 - QUAD_LAMP_SHIFT));
}

#endif
