/* A settlement while it is planned: a map of its land, on which each step claims columns. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_SETTLEMENT_LAYOUT_H
#define OROGEN_GEN_ENGINE_STRUCTURES_SETTLEMENT_LAYOUT_H

#include "gen/engine/structures/planner.h"
#include "gen/engine/structures/settlement/sketch.h"

enum {
    SQUARE_RADIUS = 7,
    STREET_SEGMENTS_MAX = 256,
};

typedef enum {
    LAND_FREE,
    LAND_WATER,
    LAND_STREET, /* or the square */
    LAND_BRIDGE,
    LAND_PATH, /* to be kept open: the way to a door, or on from a gate */
    LAND_LOT,
    LAND_OUTSIDE,
} LandUse;

typedef struct {
    int16_t ground, water; /* as in a ProbeColumn */
    int16_t lowest;        /* the ground may not be made lower than this, because water is near */
    int16_t street_y;      /* for LAND_STREET and LAND_BRIDGE */
    uint8_t use;           /* a LandUse */
    bool is_step;          /* a slab makes the street half a block lower */
    float street_rank;     /* blocks from the middle of the street; -1 on the square */
} LandCell;

/* A column at the edge of a street, and the side on which something may be built. */
typedef struct {
    int32_t x, z;
    Facing side;
    int order; /* unique; lower is nearer to the square */
} Frontage;

typedef struct {
    const Config *config;
    const Structure *structure;
    const SettlementSpec *spec;
    const SettlementStyle *style;
    StructurePlan *plan;
    Random random;

    BlockPos centre; /* the top block in the middle of the square */
    PointBounds bounds;
    LandCell *cells; /* row by row */
    LandCell outside;

    int segment_count;
    Earthwork segments[STREET_SEGMENTS_MAX];
    Buffer frontages; /* an array of Frontage, in their order */
} SettlementLayout;

/* layout.c. Samples the land around `centre`. Fails when out of memory. */
bool layout_sample(SettlementLayout *layout, TerrainProbe *probe);
void layout_free(SettlementLayout *layout);

static inline LandCell *layout_cell(SettlementLayout *layout, int32_t x, int32_t z)
{
    const PointBounds bounds = layout->bounds;

    return area_holds(bounds, x, z)
               ? &layout->cells[(z - bounds.min_z) * bounds_width(bounds) + x - bounds.min_x]
               : &layout->outside;
}

/* Sets the use of the area's free columns. */
void layout_claim(SettlementLayout *layout, PointBounds area, LandUse use);

/* Levels the area, and paves it with the blocks of a role. */
void layout_level(SettlementLayout *layout, PointBounds area, int y, PaletteRole paving);

/* With blocks of the settlement's style, and a random stream of its own. */
Sketch layout_sketch(SettlementLayout *layout, int width, int height, int depth);

/* A rectangle that is entered in the middle of `entry_x` on its north side, before it is turned. */
typedef struct {
    BlockPos size;
    int entry_x;
    bool mirrored;
} LotShape;

/* An empty piece whose entry lies `distance` blocks from the frontage, and faces it. */
Piece layout_place(Frontage frontage, int distance, LotShape shape);

/* streets.c. The square comes first; it fails if that has no room. */
bool streets_lay_square(SettlementLayout *layout);
void streets_grow(SettlementLayout *layout);
void streets_finish(SettlementLayout *layout); /* builds steps, and lists the frontages */

/* Adds one straight piece of street between two top blocks, if the land allows it. */
bool streets_try_segment(SettlementLayout *layout, BlockPos from, BlockPos to, float radius);

/* pier.c */
void pier_build(SettlementLayout *layout);

/* lots.c. Fails if too few houses fit. */
bool lots_fill(SettlementLayout *layout);

/* props.c. Each draws on the whole sketch, whose layer 0 is the top of the ground. */
void props_draw_square(Sketch *sketch);
void props_draw_field(Sketch *sketch);
void props_draw_tree(Sketch *sketch);
void props_draw_lamp(Sketch *sketch);

#endif
