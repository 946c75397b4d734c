/* The columns that a tile is made from: the generator's bare land, and over it the surfaces of the
 * chunks that structures or edits have changed. */
#ifndef OROGEN_VIEW_SCENERY_FAR_SAMPLES_H
#define OROGEN_VIEW_SCENERY_FAR_SAMPLES_H

#include "view/scenery/far/land.h"
#include "view/scenery/far/tile.h"

enum {
    FAR_SAMPLE_SPAN = FAR_TILE_SIDE + 2 * FAR_APRON,
    FAR_SAMPLES = FAR_SAMPLE_SPAN * FAR_SAMPLE_SPAN,
};

/* Sums over the columns of changed chunks that are nearest to one sample. */
typedef struct {
    Float4 color;
    float columns;
    float room_for_trees; /* 0..1 per column */
} FarChanges;

/* Sums over the columns of one cell that rise well above the bare land. */
typedef struct {
    Float4 top_color;
    Float4 side_color; /* the fourth lane counts its blocks */
    int columns, top, rise;
} FarRaised;

typedef struct {
    Grid grid;
    float height[FAR_SAMPLES];
    int16_t water[FAR_SAMPLES];
    BiomeId biome[FAR_SAMPLES];
    BlockId ground[FAR_SAMPLES]; /* of the bare land */
    float bare_top[FAR_SAMPLES]; /* the y of the bare land's ground or water */
    FarChanges changes[FAR_SAMPLES];
    FarRaised raised[FAR_TILE_CELLS];
} FarSamples;

Grid far_samples_grid(FarSquare square);

/* Lays the changed chunks over samples of the bare land, as far as the level can show them.
 * `reader` is of the land's source, or NULL if it has none. Fails only when out of memory. */
bool far_samples_add_changes(FarSamples *samples, const FarLand *land, SourceReader *reader,
                             int level, Error *error);

#endif
