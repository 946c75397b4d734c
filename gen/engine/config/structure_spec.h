/* The "templates" and "structures" of a Config. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_STRUCTURE_SPEC_H
#define OROGEN_GEN_ENGINE_CONFIG_STRUCTURE_SPEC_H

#include "common/voxel/template.h"
#include "gen/engine/expr/graph.h"

enum {
    CONFIG_TEMPLATES_MAX = 512,
    CONFIG_STRUCTURES_MAX = 96,
    STRUCTURE_TEMPLATES_MAX = 32,
    STRUCTURE_BLEND_MAX = 24, /* blocks */
};

typedef struct {
    char name[NAME_SIZE];
    Template template;
    int sink; /* how many of its layers lie at or below the top block of the ground */
} NamedTemplate;

/* Where two structures overlap, the one whose type comes first here stays. */
typedef enum {
    STRUCTURE_SETTLEMENT,
    STRUCTURE_ROADS,
    STRUCTURE_PASSAGES,
    STRUCTURE_TEMPLATE,
    STRUCTURE_TYPE_COUNT,
} StructureType;

typedef enum {
    PLACEMENT_GROUND,
    PLACEMENT_UNDERGROUND,
    PLACEMENT_UNDERWATER,
} StructurePlacement;

/* An entry of "structures". */
typedef struct {
    char name[NAME_SIZE];
    StructureType type;
    int spacing;   /* the side of the squares that each hold at most one */
    int radius;    /* nothing that it changes lies further than this from its site, along x or z */
    double chance; /* that a square is tried at all */
    int tries;     /* sites per square; those where `when` is highest are tried first */
    NodeId when;   /* a site needs a value above 0; or NODE_NONE */
    StructurePlacement placement;
    int min_depth, max_depth; /* underground: blocks of rock above it */
    int max_rise;             /* the most that the ground under it may vary, in blocks */
    bool level;               /* the ground is levelled under it */
    int blend;                /* blocks over which that fades out */
    BlockId foundation;       /* reaches down to the ground; or BLOCK_AIR */
    bool clears_trees;        /* no crown may reach it; otherwise only trunks keep away */
    double decay;             /* from 0, whole, to 1 */
    bool landmark;            /* it is listed and named, and no other structure may overlap it */

    int template_count;                     /* for STRUCTURE_TEMPLATE: one is picked per site */
    int templates[STRUCTURE_TEMPLATES_MAX]; /* indices into Config.templates */
    const void *detail;                     /* for the other types: their own spec */
} Structure;

#endif
