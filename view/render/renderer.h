/* Draws scenes. Every call needs the same OpenGL 3.3 core context to be current. */
#ifndef OROGEN_VIEW_RENDER_RENDERER_H
#define OROGEN_VIEW_RENDER_RENDERER_H

#include "view/mesh/mesher.h"
#include "view/render/art/skybox.h"
#include "view/render/art/textures.h"
#include "view/render/scene/scene.h"

typedef struct Renderer Renderer;

typedef void (*GlFunction)(void);
typedef GlFunction (*GlLoader)(const char *name); /* glfwGetProcAddress or eglGetProcAddress */

/* Of the last frame, all passes together. */
typedef struct {
    int draw_calls;
    int64_t triangles;
    int chunks_drawn; /* in the camera's view */
    int chunks_held;
    size_t mesh_bytes;   /* of the GPU's memory that meshes take up */
    size_t buffer_bytes; /* set aside for them */
    double cull_seconds; /* of CPU outside OpenGL, choosing what to draw */
} RenderStats;

/* Loads OpenGL's functions, for the UI's pass too. Fails clearly on a version before 3.3. */
Renderer *renderer_create(GlLoader load, Error *error);
void renderer_destroy(Renderer *renderer); /* accepts NULL */

/* The driver's name for the device. */
const char *renderer_device(const Renderer *renderer);

/* Says how blocks look; call it before the first mesh, and for each new world. Copies both. */
bool renderer_set_blocks(Renderer *renderer, const BlockTable *blocks, const TextureSet *textures,
                         Error *error);

/* Replaces the built-in sky with squares of one size: east (+x), west, up, down, south (+z) and
 * north, each as seen from inside. NULL brings the built-in sky back. Copies them. */
bool renderer_set_skybox(Renderer *renderer, const RgbaImage faces[SKYBOX_FACE_COUNT],
                         Error *error);

/* Copies the mesh to the GPU, in place of any that its chunk had. */
bool renderer_put_mesh(Renderer *renderer, const ChunkMesh *mesh, Error *error);
void renderer_drop_mesh(Renderer *renderer, ChunkPos pos); /* accepts a chunk that has none */
void renderer_drop_meshes(Renderer *renderer);

/* Draws into the renderer's own picture, so it needs no window, and leaves that bound with its
 * viewport, for the UI to draw over. The picture holds sRGB bytes. Any OpenGL error fails. */
bool renderer_draw(Renderer *renderer, const Scene *scene, Error *error);

/* Copies the picture to the window's framebuffer, and leaves that bound. */
void renderer_present(const Renderer *renderer);

/* Reads the picture back, top row first and opaque. The caller frees `out->pixels`. */
bool renderer_read(const Renderer *renderer, RgbaImage *out, Error *error);

/* Waits until the GPU has drawn everything, for timing. */
void renderer_finish(const Renderer *renderer);

RenderStats renderer_stats(const Renderer *renderer);

enum {
    PASS_TIMES_MAX = 32
};

typedef struct {
    const char *name; /* a string constant, fit for a JSON key */
    double seconds;
} PassTime;

/* While this is on, the renderer waits for each pass to finish, so a frame takes longer. */
void renderer_time_passes(Renderer *renderer, bool on);

/* What each pass of the last timed frame took. Returns how many there are. */
int renderer_pass_times(const Renderer *renderer, PassTime out[PASS_TIMES_MAX]);

#endif
