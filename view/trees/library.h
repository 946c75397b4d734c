/* The meshes of a set of trees, packed into one list of quads as the GPU reads them. */
#ifndef OROGEN_TREES_LIBRARY_H
#define OROGEN_TREES_LIBRARY_H

#include "gen/generator.h"
#include "gen/mesh/tree_texture.h"

enum {
    TREE_UNITS = 400 /* of a packed vertex in a block, or in 1; as in shaders/tree.vert */
};

typedef struct {
    int16_t x, y, z, u;
    int16_t normal[3]; /* its length is the vertex's openness */
    int16_t v;
} PackedTreeVertex;

typedef struct {
    int32_t first, count;
} QuadRange;

/* How one part of a species is painted. */
typedef struct {
    Color color;
    uint8_t texture; /* a TreeTexture */
    uint8_t habit;   /* a Habit */
    bool tinted;
} TreeCoat;

typedef struct {
    QuadRange quads[TREE_DETAIL_COUNT][TREE_PART_COUNT];
    TreeCoat coats[TREE_PART_COUNT];
    float height, radius; /* of the upright cylinder on its foot that holds it */
} TreeForm;

/* Empty when zeroed. */
typedef struct {
    Buffer vertices; /* PackedTreeVertex, four to a quad */
    uint64_t hash;   /* of the vertices */
    TreeForm forms[CONFIG_SPECIES_MAX][TREE_VARIANTS];
} TreeLibrary;

/* Grows a tree into `form`, at the details from `finest` to `coarsest`. */
bool tree_library_add(TreeLibrary *library, TreeForm *form, const Config *config,
                      const Species *species, uint64_t seed, TreeDetail finest, TreeDetail coarsest, Error *error);

#endif
