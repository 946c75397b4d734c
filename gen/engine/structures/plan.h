/* What one structure does to the world: earthworks that shape the ground, and pieces that are
 * placed on it or in it. Every type of structure comes down to these two. */
#ifndef OROGEN_GEN_ENGINE_STRUCTURES_PLAN_H
#define OROGEN_GEN_ENGINE_STRUCTURES_PLAN_H

#include <stdatomic.h>

#include "common/base/buffer.h"
#include "common/voxel/template.h"
#include "gen/engine/hydrology/plane.h"

typedef enum {
    EARTHWORK_BOX,  /* its core is the columns from one end to the other, at the height `from_y` */
    EARTHWORK_LINE, /* its core is the columns within `radius` of the line between the ends */
} EarthworkShape;

/* It never changes a column that has water, nor lowers a bank below the water beside it. In its
 * core nothing grows, and no cave comes near the surface. A column in several cores belongs to a
 * box before a line, and then to the nearest line. */
typedef struct {
    EarthworkShape shape;
    int32_t from_x, from_z, to_x, to_z; /* for a box, the lowest and the highest corner */
    float from_y, to_y;                 /* of the top block; it is rounded down */
    float radius;
    int blend;         /* blocks beyond the core over which the ground returns to its own height */
    bool levels;       /* otherwise the ground keeps its height */
    bool clears_trees; /* no crown may reach the core; otherwise only trunks keep away */
    BlockMix paving;   /* the core's top block; none, or TEMPLATE_KEEP, leaves the biome's */
} Earthwork;

/* Where the world has water, air in the template leaves it, and a block is waterlogged if it can
 * be. */
typedef struct {
    Template template;
    BlockPos corner; /* the lowest, once it is placed */
    Orientation orientation;
    BlockId foundation; /* reaches down from its lowest layer to the ground; or BLOCK_AIR */
    float decay;        /* from 0 to 1 */
    int sound_layers;   /* at its bottom, which never decay */
} Piece;

typedef enum {
    MARK_CENTRE, /* of a settlement's square */
    MARK_DOOR,   /* the block in front of a door */
    MARK_GATE,   /* where a street ends, and a road may start */
    MARK_END,    /* of a road */
} MarkKind;

/* A place where one can stand: the air above the ground. */
typedef struct {
    MarkKind kind;
    BlockPos pos;
} PlanMark;

/* Starts zeroed, except for the first three. */
typedef struct {
    int structure; /* an index into Config.structures */
    BlockPos site; /* the air above the ground, or the floor if it lies underground */
    uint64_t seed;

    Buffer earthworks, pieces, marks; /* arrays of these types; see below */
    PointBounds bounds;               /* of all that it changes */
    PointBounds core;                 /* the same without blended ground */
    int min_y, max_y;
    bool out_of_memory; /* once set, additions are ignored */
    Buffer owned;       /* pointers to free */
    size_t owned_bytes;
    atomic_int verdict; /* for structures.c */
} StructurePlan;

void plan_release(StructurePlan *plan);
size_t plan_bytes(const StructurePlan *plan);

/* Pieces are placed in the order in which they were added. */
void plan_add_earthwork(StructurePlan *plan, const Earthwork *earthwork);
void plan_add_piece(StructurePlan *plan, const Piece *piece);
void plan_add_mark(StructurePlan *plan, MarkKind kind, BlockPos pos);

/* A template of TEMPLATE_KEEP that lasts as long as the plan. Its cells are NULL when out of
 * memory. */
Template plan_create_template(StructurePlan *plan, int width, int height, int depth);

#define PLAN_COUNT(buffer, Type) ((int)((buffer).size / sizeof(Type)))

static inline const Earthwork *plan_earthwork(const StructurePlan *plan, int index)
{
    return (const Earthwork *)plan->earthworks.data + index;
}

static inline const Piece *plan_piece(const StructurePlan *plan, int index)
{
    return (const Piece *)plan->pieces.data + index;
}

static inline const PlanMark *plan_mark(const StructurePlan *plan, int index)
{
    return (const PlanMark *)plan->marks.data + index;
}

static inline bool plan_is_empty(const StructurePlan *plan)
{
    return plan->earthworks.size == 0 && plan->pieces.size == 0;
}

PointBounds piece_bounds(const Piece *piece);

/* The bounds of the core, and `margin` blocks more. */
PointBounds earthwork_bounds(const Earthwork *earthwork, int margin);

typedef struct {
    float outside; /* blocks from the core; 0 or less inside it */
    float y;       /* of the core's nearest point */
} EarthworkPoint;

EarthworkPoint earthwork_at(const Earthwork *earthwork, int32_t x, int32_t z);

/* Whether two plans come near enough to harm each other. */
bool plans_collide(const StructurePlan *a, const StructurePlan *b);

#endif
