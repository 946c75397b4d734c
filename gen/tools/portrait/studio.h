/* A tiny renderer for pictures of trees: an orthographic view from the south-east and above. */
#ifndef OROGEN_GEN_TOOLS_PORTRAIT_STUDIO_H
#define OROGEN_GEN_TOOLS_PORTRAIT_STUDIO_H

#include "common/image/picture.h"
#include "gen/engine/trees/skeleton.h"

/* Its +x, +y and +z sides face the camera. */
typedef struct {
    Picture *picture;
    float *nearness;   /* of what each pixel shows */
    float scale;       /* pixels a block */
    float left, below; /* where the origin is, in pixels from the left and the top */
} Studio;

/* A place as the camera sees it, in blocks. */
typedef struct {
    float right, up, near;
} Sight;

/* A parallelogram, lit at its corners: the origin, then along u, along v, and along both. */
typedef struct {
    TreePoint origin, u, v;
    Color color;
    float light[4];
} StudioPanel;

Sight studio_sight(TreePoint point);

bool studio_create(Studio *studio, int width, int height, float scale, Error *error);
void studio_destroy(Studio *studio);

void studio_panel(Studio *studio, const StudioPanel *panel);
void studio_ball(Studio *studio, TreePoint centre, float radius, Color color);

/* The picture at half the size, which smooths its edges. */
Picture *studio_develop(const Studio *studio, Error *error);

#endif
