/* Draws the quads of a layer that a view can see, with one call. */
#ifndef OROGEN_VIEW_RENDER_QUAD_BATCH_H
#define OROGEN_VIEW_RENDER_QUAD_BATCH_H

#include "view/render/visibility.h"

typedef struct QuadBatch QuadBatch;

QuadBatch *quad_batch_create(Error *error);
void quad_batch_destroy(QuadBatch *batch); /* accepts NULL */

/* Finds the chunks in the view. The store must not change until they have been drawn. */
bool quad_batch_begin(QuadBatch *batch, const MeshStore *store, const View *view, Vec3 camera,
                      RenderStats *stats, Error *error);

/* Chooses among those chunks' quads. False if there are none. */
bool quad_batch_choose(QuadBatch *batch, QuadChoice choice);

/* Draws the chosen quads with the program in use, which takes its vertices from quad.glsl. */
void quad_batch_draw(const QuadBatch *batch);

#endif
