/* What every pass needs of OpenGL: the functions, programs, and errors. */
#ifndef OROGEN_VIEW_RENDER_GL_H
#define OROGEN_VIEW_RENDER_GL_H

#include <glad/gl.h>
#include <stddef.h>

#include "common/base/error.h"
#include "view/render/bindings.h"

/* Files in shaders/. Each gets "#version 330 core", `defines` and those of constants.h, and may
 * #include "others". */
typedef struct {
    const char *vertex;
    const char *fragment;
    const char *defines; /* lines of GLSL, or NULL */
} ProgramSource;

/* A linked program, or 0 with the compiler's log in `error`. Free it with glDeleteProgram(). */
GLuint gl_program_create(ProgramSource source, Error *error);

/* Fails if OpenGL has recorded an error since the last check. `doing` goes into the message. */
bool gl_check(const char *doing, Error *error);

/* A new texture, clamped at its edges and without mipmaps, bound to UNIT_SCRATCH for filling. */
GLuint gl_texture_create(GLenum target, GLint filter);

void gl_texture_bind(TextureUnit unit, GLenum target, GLuint texture);

/* Each sets up a per-instance vertex attribute from the bound array buffer. None normalises. */
void gl_instance_floats(GLuint location, GLint size, GLenum type, GLsizei stride, size_t offset);
void gl_instance_integers(GLuint location, GLint size, GLenum type, GLsizei stride, size_t offset);
void gl_instance_enable(GLuint location); /* for one whose format the caller has set */

/* OpenGL takes offsets into buffers as pointers. */
static inline const void *gl_offset(size_t bytes)
{
    return (const void *)bytes; /* NOLINT(performance-no-int-to-ptr) */
}

#endif
