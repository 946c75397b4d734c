#include "view/scenery/far/billboards.h"

#include <string.h>

#include "common/base/random.h"

static const float BROAD_RADIUS = 0.5F; /* of a crown, as a fraction of its height */
static const float EVERGREEN_RADIUS = 0.3F;
static const float BANK_MIN = 0.3F;  /* blocks above the water */
static const float RIVER_MAX = 0.3F; /* of a texel */
static const float PALM_MAX = 0.75F; /* of climate plus living ground; see grow() */

/* x and z are in texels. */
static float surface_at(const FarTile *tile, float x, float z)
{
    const FarShape *shape = &tile->texels.shape[(int)z * FAR_TILE_SIDE + (int)x];
    float east = x - floorf(x);
    float south = z - floorf(z);

    return (1 - south) * ((1 - east) * (float)shape[0].surface + east * (float)shape[1].surface) +
           south * ((1 - east) * (float)shape[FAR_TILE_SIDE].surface +
                    east * (float)shape[FAR_TILE_SIDE + 1].surface);
}

/* The tree of the cell that is `east` and `south` cells into the patch, if it has one. */
static bool grow(const FarPiece *piece, const FarMask *mask, int east, int south, FarTree *out)
{
    const FarTexels *texels = &piece->tile->texels;
    int across = far_side(piece->square.level) / FAR_TREE_SPACING;
    Random random = {
        random_at(0, piece->square.x * across + east, piece->square.z * across + south)};
    float step = (float)far_texel_step(piece->tile->square.level);
    float x = FAR_TREE_SPACING * ((float)east + 0.05F + 0.9F * random_float(&random));
    float z = FAR_TREE_SPACING * ((float)south + 0.05F + 0.9F * random_float(&random));
    float i = (float)piece->i + x / step;
    float j = (float)piece->j + z / step;
    int texel = (int)lroundf(j) * FAR_TILE_SIDE + (int)lroundf(i);
    FarShape shape = texels->shape[texel];
    const uint8_t *relief = texels->planes[FAR_RELIEF][texel];
    const uint8_t *canopy = texels->planes[FAR_CANOPY][texel];
    bool evergreen = random_float(&random) * UINT8_MAX < (float)relief[3];
    float radius =
        (float)shape.canopy / FAR_HEIGHT_STEPS * (evergreen ? EVERGREEN_RADIUS : BROAD_RADIUS);
    float covered = (float)canopy[3] / UINT8_MAX * FAR_TREE_SPACING * FAR_TREE_SPACING;

    if (random_float(&random) * (float)M_PI * radius * radius >= covered ||
        (float)shape.depth > FAR_DEPTH_ZERO - BANK_MIN * FAR_HEIGHT_STEPS ||
        (float)shape.river > RIVER_MAX * UINT16_MAX ||
        far_piece_is_masked(piece, mask, i * step, j * step)) {
        return false;
    }
    /* An evergreen on bare ground is taken for a palm, unless it is cold there. */
    bool palm = (float)(relief[2] + texels->planes[FAR_GROUND][texel][3]) < PALM_MAX * UINT8_MAX;
    uint64_t traits = random_next(&random);

    *out = (FarTree){
        .x = (uint16_t)(x * FAR_HEIGHT_STEPS),
        .y = (uint16_t)surface_at(piece->tile, i, j),
        .z = (uint16_t)(z * FAR_HEIGHT_STEPS),
        .height = (uint16_t)((float)shape.canopy * (0.8F + 0.4F * random_float(&random))),
        .climate = relief[2],
        .is_evergreen = evergreen,
        .is_pointed = evergreen && !palm,
        .random = {(uint8_t)traits, (uint8_t)(traits >> 8)},
    };
    memcpy(out->color, canopy, sizeof out->color);
    return true;
}

int far_billboards_list(const FarPiece *piece, const FarMask *mask,
                        FarTree out[FAR_TREES_MAX * FAR_TREE_CORNERS])
{
    int level = piece->square.level;
    int across = level <= FAR_TREE_LEVEL_MAX ? far_side(level) / FAR_TREE_SPACING : 0;
    int count = 0;

    for (int cell = 0; cell < across * across; cell++) {
        FarTree tree;

        if (grow(piece, mask, cell % across, cell / across, &tree)) {
            for (int corner = 0; corner < FAR_TREE_CORNERS; corner++) {
                out[count * FAR_TREE_CORNERS + corner] = tree;
            }
            count++;
        }
    }
    return count;
}
