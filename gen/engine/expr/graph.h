/* Every layer and expression of a config, as one graph of operations on fields. */
#ifndef OROGEN_GEN_ENGINE_EXPR_GRAPH_H
#define OROGEN_GEN_ENGINE_EXPR_GRAPH_H

#include <stdbool.h>

#include "common/base/error.h"
#include "gen/engine/expr/op.h"
#include "gen/engine/noise/noise.h"

typedef int32_t NodeId;

enum {
    NODE_NONE = -1,
    GRAPH_NODES_MAX = 8192,
    SPLINE_POINTS_MAX = 64,
};

/* Flat beyond its first and last point. */
typedef struct {
    int count;                   /* 2 or more */
    bool smooth;                 /* "smooth": a monotone cubic; by default straight lines */
    double x[SPLINE_POINTS_MAX]; /* strictly rising */
    double y[SPLINE_POINTS_MAX];
} SplineSpec;

typedef enum {
    IMAGE_CLAMP,  /* the edge pixels go on for ever */
    IMAGE_REPEAT, /* the image tiles the plane */
    IMAGE_FILL,   /* `fill` everywhere else */
} ImageOutside;

typedef enum {
    IMAGE_LINEAR,  /* bilinear */
    IMAGE_NEAREST, /* each pixel fills the rectangle east and south of its position */
    IMAGE_SMOOTH,  /* bicubic (Catmull-Rom) */
} ImageSampling;

/* Pixel i, j is the value at origin + (i * scale_x, j * scale_z). */
typedef struct {
    int width, depth;
    float *pixels;              /* [j * width + i] */
    bool borrowed;              /* the pixels belong to an earlier node */
    bool holds_indices;         /* which are never blended */
    float lowest, highest;      /* of the pixels */
    double black, white;        /* the pixel values that give `low` and `high` */
    double low, high;           /* "range" */
    int32_t origin_x, origin_z; /* "origin" */
    double scale_x, scale_z;    /* "scale", blocks per pixel */
    ImageSampling sampling;     /* "sampling" */
    ImageOutside outside;       /* "outside": "clamp", "repeat" or a number */
    double fill;
} ImageSpec;

static inline double image_value(const ImageSpec *image, double pixel)
{
    return image->low +
           (image->high - image->low) * (pixel - image->black) / (image->white - image->black);
}

/* A node's arguments always come before it in the graph. */
typedef struct {
    Op op;
    NodeId args[OP_ARGS_MAX]; /* NODE_NONE where unused */
    bool exact;               /* depends only on x, z and constants; computed in doubles */
    double value;             /* OP_CONSTANT */
    union {
        NoiseSpec *noise; /* OP_NOISE; args 0 and 1 shift x and z, in blocks, or are both none */
        /* OP_NOISE3 has `noise` too, with only a frequency and a salt; arg 0 is its y. */
        SplineSpec *spline; /* OP_SPLINE, of arg 0 */
        ImageSpec *image;   /* OP_IMAGE */
        void *spec;         /* any of those; NULL for other operations */
    };
} Node;

/* Starts zeroed. Owns what its nodes point at. */
typedef struct {
    Node *nodes;
    int count;
    int borrowed; /* so many nodes, from the first, point at another graph's specs */
} Graph;

void graph_free(Graph *graph);

/* Makes a copy of `base` that nodes can be added to. `base` has nodes, and must outlive the copy.
 */
bool graph_extend(Graph *graph, const Graph *base, Error *error);

/* Each returns the node, or NODE_NONE with `error` set. Equal nodes are shared (hash consing), and
 * operations on constants are folded with op_apply(). Specs are copied. */
NodeId graph_constant(Graph *graph, double value, Error *error);
NodeId graph_op(Graph *graph, Op op, NodeId a, NodeId b, NodeId c, Error *error);
NodeId graph_noise(Graph *graph, const NoiseSpec *spec, NodeId warp_x, NodeId warp_z, Error *error);
NodeId graph_noise3(Graph *graph, const NoiseSpec *spec, NodeId y, Error *error);
NodeId graph_spline(Graph *graph, const SplineSpec *spec, NodeId input, Error *error);
/* Takes ownership of spec->pixels, even on failure, unless they are borrowed. */
NodeId graph_image(Graph *graph, const ImageSpec *spec, Error *error);

/* Sets needed[id], for each id up to `node`, to whether `node` is or depends on that one. */
void graph_mark_needed(const Graph *graph, NodeId node, bool *needed);

/* A node that `node` is, or depends on, and that is the terrain input `first` or a later one; or
 * NODE_NONE. */
NodeId graph_find_input(const Graph *graph, NodeId node, Op first);

#endif
