/* One projection of the scene. Positions are relative to the camera, so floats hold them anywhere.
 *
 * Depth is reversed, which suits a float buffer: 1 is nearest and 0 furthest. In a perspective
 * view it is VIEW_NEAR over the distance along the line of sight, and there is no far plane. */
#ifndef OROGEN_VIEW_RENDER_SCENE_VIEW_H
#define OROGEN_VIEW_RENDER_SCENE_VIEW_H

#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

#include "view/render/scene/camera.h"

#define VIEW_NEAR 0.08F /* blocks */

/* Bits, so that a pass can name the views it appears in. */
typedef enum {
    VIEW_MAIN = 1,
    VIEW_SHADOW = 2,
    VIEW_MIRROR = 4, /* as seen in the water */
} ViewKind;

typedef struct {
    ViewKind kind;
    int cascade;       /* of a shadow view; 0 is the nearest */
    int width, height; /* pixels */
    vec4s to_clip[4];  /* the rows of the matrix */
    vec3s eye;
    /* The ray through x, y of the picture, each in -1..1, is forward + x * right + y * up. In a
     * shadow view all rays run along `forward`, and the other two reach the picture's edges. */
    vec3s forward, right, up;
} View;

typedef struct {
    vec3s min, max;
} ViewBounds;

View view_of_camera(const Camera *camera, int width, int height);

/* The main view mirrored in a level plane `drop` blocks below the camera, and `divisor` times
 * smaller. A point on the plane keeps its point in the picture, so triangles wind the other way.
 * Its near plane lies just under the mirror, and its depth tells only what is in front of what. */
View view_mirrored(const View *main_view, float drop, int divisor);

/* x and y in -1..1 across the picture, and depth. */
vec3s view_project(const View *view, vec3s position);

/* False only if nothing in the box can appear in the view. */
bool view_sees(const View *view, ViewBounds box);

#endif
