/* The shapes that a tree's mesh is made of. Each is added to a buffer of TreeQuad. */
#ifndef OROGEN_GEN_TOOLS_TREE_MESH_PIECES_H
#define OROGEN_GEN_TOOLS_TREE_MESH_PIECES_H

#include "gen/tools/tree_mesh/tree_mesh.h"

enum {
    FRUSTUM_SIDES_MAX = 16
};

/* The side of a cone frustum, with one quad per side. A segment of zero length adds nothing. */
bool add_frustum(Buffer *quads, TreeSegment segment, int sides, Error *error);

/* A hemisphere on the segment's far end: it closes a tip, and fills the outside of a bend. */
bool add_dome(Buffer *quads, TreeSegment segment, int sides, Error *error);

/* Square sprays of leaves that leave one point of a twig at 45 degrees, evenly spaced around it. */
typedef struct {
    TreePoint base;
    TreePoint heading; /* of length 1 */
    float size;        /* of a spray's side */
    float turns;       /* about the twig, of the first spray */
    int sprays;
} Whorl;

/* Its normals are the twig's heading. */
bool add_whorl(Buffer *quads, Whorl whorl, Error *error);

/* Adds all the whorls, and at the finer details the shoots that carry them. In foliage.c. */
bool foliage_add(TreeMesh *mesh, const Skeleton *skeleton, TreeDetail detail, Error *error);

#endif
