/* One building on its lot. The street lies to the north (-z), and layer 0 is the floor, which is
 * level with the ground. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_SETTLEMENT_BUILDING_H
#define OROGEN_GEN_ENGINE_STRUCTURES_SETTLEMENT_BUILDING_H

#include "gen/engine/structures/settlement/sketch.h"

enum {
    STOREY_HEIGHT = 4, /* with its ceiling */
    PORCH_DEPTH = 2,
};

typedef enum {
    BUILDING_HOUSE,
    BUILDING_HALL,
    BUILDING_WINDMILL,
} BuildingKind;

/* Four walls under one roof. Its sides are an odd number of blocks long. */
typedef struct {
    PointBounds area;   /* with the walls */
    PointBounds roofed; /* the same, and as far into the main part as a wing's roof runs */
    int top;            /* the highest layer of the walls, without gables */
    RoofKind roof;
    bool ridge_along_x;
} BuildingPart;

typedef struct {
    BuildingKind kind;
    BlockPos size; /* of the lot, and the height of all that stands on it */
    BuildingPart main, wing;
    bool has_wing; /* it shares one wall with the main part; a hall's wing is its tower */
    bool has_porch, has_chimney;
    bool has_stone_storey;
    int door_x, door_z;
} Building;

/* building_design.c */
Building building_design(BuildingKind kind, const SettlementStyle *style, Random *random);

/* building_walls.c: draws all of it, with the help of the rest. */
void building_draw(const Building *building, Sketch *sketch);

/* building_roofs.c */
int roof_layer(const BuildingPart *part, int x, int z);
int roof_peak(const BuildingPart *part);
void building_draw_roofs(const Building *building, Sketch *sketch);

/* building_details.c */
void building_furnish(const Building *building, Sketch *sketch);
void building_decorate(const Building *building, Sketch *sketch);

static inline int area_middle_x(PointBounds area)
{
    return (area.min_x + area.max_x) / 2;
}

static inline int area_middle_z(PointBounds area)
{
    return (area.min_z + area.max_z) / 2;
}

#endif
