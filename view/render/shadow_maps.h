/* The depth pictures that shaders/shadow.glsl reads: a layer for each cascade. */
#ifndef OROGEN_VIEW_RENDER_SHADOW_MAPS_H
#define OROGEN_VIEW_RENDER_SHADOW_MAPS_H

#include "view/render/gl.h"

/* A zeroed ShadowMaps is valid, and has no layers yet. */
typedef struct {
    GLuint framebuffer, texture;
    int size;
} ShadowMaps;

/* Does nothing if they have this size already. */
void shadow_maps_resize(ShadowMaps *maps, int size);
void shadow_maps_free(ShadowMaps *maps);

/* Between these two, drawing goes into the cascade's layer, which starts empty. */
void shadow_maps_begin(const ShadowMaps *maps, int cascade);
void shadow_maps_end(void);

#endif
