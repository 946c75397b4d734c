/* A small z-buffer rasterizer for trees: an orthographic view from the south-east and above. */
#ifndef OROGEN_GEN_TOOLS_PORTRAIT_RASTERIZER_H
#define OROGEN_GEN_TOOLS_PORTRAIT_RASTERIZER_H

#include "common/image/picture.h"
#include "gen/engine/trees/skeleton.h"

/* A block's +x, +y and +z sides face the camera. */
typedef struct {
    Picture *picture;
    float *z_buffer;   /* the z-buffer: larger is nearer */
    float scale;       /* pixels per block */
    float left, below; /* where the origin is, in pixels from the left and the top */
} Rasterizer;

/* A position in camera space, in blocks. */
typedef struct {
    float right, up, near;
} CameraPoint;

/* A parallelogram, lit at its corners: the origin, then along u, along v, and along both. */
typedef struct {
    TreePoint origin, u, v;
    Color color;
    float light[4];
} RasterQuad;

CameraPoint raster_project(TreePoint point);

bool raster_init(Rasterizer *raster, int width, int height, float scale, Error *error);
void raster_free(Rasterizer *raster);

void raster_draw_quad(Rasterizer *raster, const RasterQuad *quad);
void raster_draw_sphere(Rasterizer *raster, TreePoint centre, float radius, Color color);

/* Returns the picture at half size, which antialiases it. */
Picture *raster_downsample(const Rasterizer *raster, Error *error);

#endif
