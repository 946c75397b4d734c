/* Shader programs, each built when it is first needed, as a variant for the features that are on.
 * A software renderer runs both sides of every branch, so what is off must be compiled out. */
#ifndef OROGEN_VIEW_RENDER_PROGRAMS_H
#define OROGEN_VIEW_RENDER_PROGRAMS_H

#include "common/base/buffer.h"
#include "view/render/gl.h"

/* Each is a macro in GLSL, without its prefix, that is 1 or 0; frame.glsl describes them. */
typedef enum {
    FEATURE_DETAIL = 1 << 0,
    FEATURE_SHADOWS = 1 << 1,
    FEATURE_CLOUDS = 1 << 2,
    FEATURE_REFLECTIONS = 1 << 3,
    FEATURE_MULTISAMPLED = 1 << 4,
    FEATURE_SEASONS = 1 << 5,
    FEATURE_UNDER_WATER = 1 << 6,
    FEATURE_SKYBOX = 1 << 7,
} ShaderFeature;

/* Starts zeroed. */
typedef struct {
    Buffer entries;
    Error failure; /* of the first program that could not be built; or an empty message */
} ProgramCache;

/* The strings of `source` must outlive the cache. Returns 0, and sets `failure`, if it fails. */
GLuint program_cache_get(ProgramCache *cache, ProgramSource source, unsigned features);

void program_cache_free(ProgramCache *cache);

#endif
