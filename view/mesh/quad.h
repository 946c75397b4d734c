/* One rectangle of a chunk's mesh, packed for a vertex shader to pull by gl_VertexID.
 *
 * A quad covers `width` by `height` blocks from the block at x, y, z (x and z within the chunk):
 *
 *   face      width runs along (u)   height runs along (v)   lies at
 *   -x, +x    +z                     +y                      x, x + 1
 *   -y, +y    +x                     +z                      y, y + 1
 *   -z, +z    +x                     +y                      z, z + 1
 *   crosses   a diagonal             +y                      inside one block
 *
 * Corner u + 2v, for u and v of 0 or 1, has its own occlusion and light. Seen from outside, the
 * corners 0, 1, 3, 2 run anticlockwise on -x, -y and +z, and clockwise on +x, +y and -z.
 *
 * A quad whose `box` is not 0 is that face of the block's box number `box` - 1, in block_boxes().
 * Its size is 1 by 1, and its corners' shading is that of the whole cell's corners.
 *
 * Merged quads meet in T-junctions. The shader closes them by growing each quad that is not
 * blended by a small part of a pixel, in its own plane. */
#ifndef OROGEN_VIEW_MESH_QUAD_H
#define OROGEN_VIEW_MESH_QUAD_H

#include <stdint.h>

/* face / 2 is the axis, and face & 1 says that it looks along it. */
typedef enum {
    FACE_WEST,  /* -x */
    FACE_EAST,  /* +x */
    FACE_DOWN,  /* -y */
    FACE_UP,    /* +y */
    FACE_NORTH, /* -z */
    FACE_SOUTH, /* +z */
    FACE_COUNT,
    FACE_CROSS_A = FACE_COUNT, /* of a plant: u runs from x, z to x + 1, z + 1 */
    FACE_CROSS_B,              /* from x, z + 1 to x + 1, z */
} Face;

typedef enum {
    MESH_OPAQUE, /* with liquids that are not transparent, such as lava */
    MESH_LEAVES, /* a crown's outer faces only; draw both sides when near, so it looks full */
    MESH_PLANTS, /* draw both sides */
    MESH_GLASS,  /* transparent solids */
    MESH_WATER,  /* transparent liquids; draw both sides */
    MESH_CUTOUT, /* boxes whose pictures have holes: doors, ladders, rails, vines */
    MESH_LAYER_COUNT,
} MeshLayer;

/* Open water stands WATER_DROP below the top of its block. */
typedef enum {
    SHAPE_FULL,
    SHAPE_LOWERED, /* a top face, or the upper edge of a side face, drops to that level */
    SHAPE_LIP,     /* a side face whose lower edge rises to it: the strip above lower water */
    /* A cross of SHAPE_FULL is a plant of one block, which sways and has a height of its own. */
    SHAPE_STALK = SHAPE_LOWERED, /* a cross that meets what is above it */
    SHAPE_TIP = SHAPE_LIP,       /* the top cross of a taller plant */
} QuadShape;

#define WATER_DROP 0.125F /* blocks */

enum {
    QUAD_CORNERS = 4,
    OCCLUSION_MAX = 3, /* a corner's brightness is 1 - occlusion / 4 */
    LIGHT_MAX = 15,    /* light loses one level per block */
};

typedef struct {
    uint32_t geometry; /* from bit 0: x 4, z 4, y 10, width - 1 4, height - 1 6, face 3, flip 1 */
    uint32_t material; /* block 13, occlusion 2 per corner, shape 2, box 4 */
    uint32_t light;    /* one byte per corner: sky light 4, then lamp light 4 */
} Quad;

enum {
    QUAD_Z_SHIFT = 4,
    QUAD_Y_SHIFT = 8,
    QUAD_WIDTH_SHIFT = 18,
    QUAD_HEIGHT_SHIFT = 22,
    QUAD_FACE_SHIFT = 28,
    QUAD_FLIP_SHIFT = 31, /* set: cut along corners 1 and 2; clear: along 0 and 3 */

    QUAD_OCCLUSION_SHIFT = 13,
    QUAD_SHAPE_SHIFT = 21,
    QUAD_BOX_SHIFT = 23,

    QUAD_LAMP_SHIFT = 4,
};

/* Values of Quad.light. */
enum {
    EACH_CORNER = 0x01010101,
    FULL_DAYLIGHT = LIGHT_MAX * EACH_CORNER,
};

/* Quad.geometry, unpacked. */
typedef struct {
    int x, y, z, width, height;
    Face face;
} QuadGeometry;

static inline QuadGeometry quad_geometry(Quad quad)
{
    return (QuadGeometry){
        .x = (int)(quad.geometry & 15),
        .y = (int)(quad.geometry >> QUAD_Y_SHIFT & 1023),
        .z = (int)(quad.geometry >> QUAD_Z_SHIFT & 15),
        .width = (int)(quad.geometry >> QUAD_WIDTH_SHIFT & 15) + 1,
        .height = (int)(quad.geometry >> QUAD_HEIGHT_SHIFT & 63) + 1,
        .face = (Face)(quad.geometry >> QUAD_FACE_SHIFT & 7),
    };
}

/* The y of the highest block that it covers. */
static inline int quad_top(QuadGeometry geometry)
{
    return geometry.face == FACE_DOWN || geometry.face == FACE_UP
               ? geometry.y
               : geometry.y + geometry.height - 1;
}

#endif
