/* What tiles are made from: a generator, and how its blocks and trees look from afar. */
#ifndef OROGEN_VIEW_SCENERY_FAR_LAND_H
#define OROGEN_VIEW_SCENERY_FAR_LAND_H

#include "common/base/float4.h"
#include "gen/world/source/source.h"
#include "view/render/art/textures.h"
#include "view/scenery/far/edits.h"

/* Colours are linear light, and their fourth lane is the fraction that takes a biome's tint. */
typedef struct {
    const Config *config;
    const Generator *gen;
    /* Both NULL, as far_land_init() leaves them, for the bare land without structures or edits. */
    const Source *source;
    FarEdits *edits;
    bool smooth; /* it is the whole world, with no blocks */
    Float4 top[BLOCK_ID_COUNT];
    float climate[BIOME_ID_COUNT];
    Float4 tint[BIOME_ID_COUNT]; /* a factor; 1 in a temperate biome */
} FarLand;

/* The crowns over a column. */
typedef struct {
    Float4 color; /* the fourth lane is the fraction that is evergreen */
    float cover;  /* the fraction of the ground that they hide, 0..1 */
    float height; /* blocks from the ground to their middle */
} FarCanopy;

/* Keeps `config` and `gen`, but not `textures`. */
void far_land_init(FarLand *land, const Config *config, const Generator *gen,
                   const TextureSet *textures, bool smooth);

Float4 far_land_color(const FarLand *land, BlockId block, BiomeId biome);

/* Bare ground gets a tiny cover of typical trees, so that forest edges filter with no fringe. */
FarCanopy far_land_canopy(const FarLand *land, const Wood *wood);

#endif
