/* What all shaders share. gl_program_create() connects each by its name in GLSL. */
#ifndef OROGEN_VIEW_RENDER_BINDINGS_H
#define OROGEN_VIEW_RENDER_BINDINGS_H

/* A shared texture stays bound to its unit. UNIT_SCRATCH is the active unit between calls, and the
 * one that a sampler of any other name reads. */
typedef enum {
    UNIT_SCRATCH,
    UNIT_QUADS,
    UNIT_PAGES,
    UNIT_TINTS,
    UNIT_FACE_INFO,
    UNIT_ALBEDO,
    UNIT_TINT_MASK,
    UNIT_PLAIN,
    UNIT_SHADOWS,
    UNIT_NOISE,
    UNIT_SKYBOX,
    UNIT_BACKDROP,
    UNIT_SCENE_COLOR,
    UNIT_SCENE_DEPTH,
    UNIT_SEASON_MAP,
    UNIT_FLOW,
    UNIT_MIRROR,
    UNIT_TREE_VERTICES,
    UNIT_TREE_PICTURES,
    UNIT_FAR_SHAPES,
    UNIT_FAR_PLANES,
    UNIT_COUNT,
} TextureUnit;

/* The uniform blocks. uniforms.c fills the first two, and a pass each of the others. */
typedef enum {
    BINDING_FRAME,
    BINDING_VIEW,
    BINDING_SEASON,
    BINDING_WATER,
    BINDING_COUNT,
} BlockBinding;

#endif
