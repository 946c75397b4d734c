/* What passes are given to draw one frame. */
#ifndef OROGEN_VIEW_RENDER_FRAME_H
#define OROGEN_VIEW_RENDER_FRAME_H

#include "view/render/framebuffer.h"
#include "view/render/pass_timer.h"
#include "view/render/programs.h"
#include "view/render/quad_batch.h"
#include "view/render/scene/cascades.h"
#include "view/render/scene/daylight.h"

typedef struct {
    const Scene *scene;
    Daylight daylight;
    Cascade cascades[CASCADE_COUNT];
    unsigned features;    /* the ShaderFeatures that are on */
    bool depth_from_zero; /* clip space's depth runs from 0, not from -1 */
    bool mirrored;        /* a VIEW_MIRROR is drawn before the main view */
    const MeshStore *meshes;
    QuadBatch *quads; /* holds the chunks of the view being drawn */
    ProgramCache *programs;
    PassTimer *timer;
    RenderStats *stats;
    GLuint empty_vertex_array; /* a vertex array, for shaders that make their own vertices */
    const Framebuffer *target; /* the view is drawn here */
    const Framebuffer *copy;
    const Framebuffer *backdrop, *mirror_backdrop; /* the sky pass paints them, for u_backdrop */
} RenderFrame;

/* Uses the variant of a program that suits the frame, and returns it. If it cannot be built, the
 * frame fails at its end. */
GLuint frame_use(const RenderFrame *frame, ProgramSource source);

/* Draws vertices that have only a gl_VertexID. */
void frame_draw(const RenderFrame *frame, GLenum mode, int vertex_count);

/* Covers the viewport, at the furthest depth, if the program starts with screen.vert. */
void frame_draw_fullscreen(const RenderFrame *frame);

/* Draws only the edges of triangles for the rest of the pass, if the scene asks for that. */
void frame_apply_wireframe(const RenderFrame *frame);

/* Lets shaders read what the main view holds so far, as u_scene_color and u_scene_depth. */
void frame_capture(const RenderFrame *frame);

#endif
