/* The shapes that a tree's mesh is made of. Each is added to a buffer of TreeQuad. */
#ifndef OROGEN_GEN_TOOLS_TREE_MESH_PIECES_H
#define OROGEN_GEN_TOOLS_TREE_MESH_PIECES_H

#include "gen/tools/tree_mesh/tree_mesh.h"

enum {
    FRUSTUM_SIDES_MAX = 16
};

/* The side of a cone frustum, as one quad a side. One of no length adds nothing. */
bool add_frustum(Buffer *quads, TreeSegment segment, int sides, Error *error);

/* A half ball on the segment's far end: it closes a tip, and fills the outside of a bend. */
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

#endif
