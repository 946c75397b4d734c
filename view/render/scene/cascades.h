/* Cascaded shadow maps: views that cover the camera's, finer near by and coarser far off. */
#ifndef OROGEN_VIEW_RENDER_SCENE_CASCADES_H
#define OROGEN_VIEW_RENDER_SCENE_CASCADES_H

#include "view/render/scene/scene.h"
#include "view/render/scene/view.h"

enum {
    CASCADE_COUNT = 3
};

typedef struct {
    View view;
    float reach; /* it covers all that the camera sees within this many blocks */
    float texel; /* blocks */
} Cascade;

/* As the camera moves and turns, texels keep their size and their place in the world, so the edges
 * of shadows stay still. `to_light` is a unit vector that does not lie along z. */
void cascades_fit(const Scene *scene, vec3s to_light, Cascade out[CASCADE_COUNT]);

#endif
