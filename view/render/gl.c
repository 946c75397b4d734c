#include "view/render/gl.h"

#include <stdio.h>
#include <string.h>

#include "common/base/buffer.h"
#include "common/base/embedded.h"
#include "view/render/constants.h"

enum {
    INCLUDES_MAX = 32, /* files in one shader */
    FILE_NAME_SIZE = 64,
};

static const char INCLUDE[] = "#include \"";

static const char *const SAMPLER_NAMES[UNIT_COUNT] = {
    [UNIT_SCRATCH] = "u_source",
    [UNIT_QUADS] = "u_quads",
    [UNIT_PAGES] = "u_pages",
    [UNIT_TINTS] = "u_tints",
    [UNIT_FACE_INFO] = "u_face_info",
    [UNIT_ALBEDO] = "u_albedo",
    [UNIT_TINT_MASK] = "u_tint_mask",
    [UNIT_PLAIN] = "u_plain",
    [UNIT_SHADOWS] = "u_shadows",
    [UNIT_NOISE] = "u_noise",
    [UNIT_SKYBOX] = "u_skybox",
    [UNIT_BACKDROP] = "u_backdrop",
    [UNIT_SCENE_COLOR] = "u_scene_color",
    [UNIT_SCENE_DEPTH] = "u_scene_depth",
    [UNIT_SEASON_MAP] = "u_season_map",
    [UNIT_FLOW] = "u_flow",
    [UNIT_MIRROR] = "u_mirror",
    [UNIT_TREE_VERTICES] = "u_tree_vertices",
    [UNIT_TREE_PICTURES] = "u_tree_pictures",
    [UNIT_FAR_SHAPES] = "u_far_shapes",
    [UNIT_FAR_PLANES] = "u_far_planes",
};

static const char *const BLOCK_NAMES[BINDING_COUNT] = {
    [BINDING_FRAME] = "Frame",
    [BINDING_VIEW] = "View",
    [BINDING_SEASON] = "Season",
    [BINDING_WATER] = "Water",
};

typedef struct {
    Buffer text;
    const EmbeddedFile *files[INCLUDES_MAX];
    int file_count;
} ShaderText;

/* Appends a file with what it includes, unless it is there already. The compiler's messages number
 * the files in the order in which they are first met. */
static bool expand(ShaderText *out, const char *name, Error *error)
{
    const EmbeddedFile *file = embedded_find(EMBEDDED_SHADERS, name);
    if (!file || out->file_count == INCLUDES_MAX) {
        return error_of_kind(error, ERROR_IO, "cannot include the shader %s", name);
    }
    for (int i = 0; i < out->file_count; i++) {
        if (out->files[i] == file) {
            return true;
        }
    }
    int index = out->file_count++;
    out->files[index] = file;

    bool ok = buffer_printf(&out->text, error, "#line 1 %d\n", index);
    const char *line = (const char *)file->data;
    for (int number = 1; ok && *line; number++) {
        size_t length = strcspn(line, "\n");
        if (strncmp(line, INCLUDE, strlen(INCLUDE)) == 0) {
            const char *start = line + strlen(INCLUDE);
            char included[FILE_NAME_SIZE];
            snprintf(included, sizeof included, "%.*s", (int)strcspn(start, "\"\n"), start);
            ok = expand(out, included, error) &&
                 buffer_printf(&out->text, error, "#line %d %d\n", number + 1, index);
        } else {
            ok = buffer_printf(&out->text, error, "%.*s\n", (int)length, line);
        }
        line += length + (line[length] != '\0');
    }
    return ok;
}

static bool attach(GLuint program, GLenum stage, const char *name, const char *defines,
                   Error *error)
{
    ShaderText source = {0};
    if (!buffer_printf(&source.text, error, "#version 330 core\n%s\n", defines ? defines : "") ||
        !constants_define(&source.text, error) || !expand(&source, name, error)) {
        buffer_free(&source.text);
        return false;
    }
    GLuint shader = glCreateShader(stage);
    const char *text = (const char *)source.text.data;
    glShaderSource(shader, 1, &text, NULL);
    glCompileShader(shader);
    buffer_free(&source.text);

    GLint compiled = GL_FALSE;
    char log[ERROR_MESSAGE_SIZE] = "";
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    glAttachShader(program, shader);
    glDeleteShader(shader);
    return compiled || error_of_kind(error, ERROR_IO,
                                     "the graphics driver refused the shader %s: %s", name, log);
}

static bool link_program(GLuint program, ProgramSource source, Error *error)
{
    GLint linked = GL_FALSE;
    char log[ERROR_MESSAGE_SIZE] = "";

    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    return linked ||
           error_of_kind(error, ERROR_IO, "the graphics driver cannot link %s with %s: %s",
                         source.vertex, source.fragment, log);
}

static void connect_shared(GLuint program)
{
    glUseProgram(program);
    for (int unit = 0; unit < UNIT_COUNT; unit++) {
        glUniform1i(glGetUniformLocation(program, SAMPLER_NAMES[unit]), unit);
    }
    for (int binding = 0; binding < BINDING_COUNT; binding++) {
        GLuint block = glGetUniformBlockIndex(program, BLOCK_NAMES[binding]);
        if (block != GL_INVALID_INDEX) {
            glUniformBlockBinding(program, block, binding);
        }
    }
}

GLuint gl_program_create(ProgramSource source, Error *error)
{
    GLuint program = glCreateProgram();

    if (!attach(program, GL_VERTEX_SHADER, source.vertex, source.defines, error) ||
        !attach(program, GL_FRAGMENT_SHADER, source.fragment, source.defines, error) ||
        !link_program(program, source, error)) {
        glDeleteProgram(program);
        return 0;
    }
    connect_shared(program);
    return program;
}

bool gl_check(const char *doing, Error *error)
{
    GLenum code = glGetError();

    if (code == GL_OUT_OF_MEMORY) {
        return error_of_kind(error, ERROR_NO_MEMORY,
                             "out of graphics memory while %s; try a smaller distance or window",
                             doing);
    }
    return code == GL_NO_ERROR ||
           error_of_kind(error, ERROR_IO, "OpenGL error 0x%04x while %s", code, doing);
}

GLuint gl_texture_create(GLenum target, GLint filter)
{
    GLuint texture = 0;

    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

void gl_texture_bind(TextureUnit unit, GLenum target, GLuint texture)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
    glActiveTexture(GL_TEXTURE0 + UNIT_SCRATCH);
}

void gl_instance_enable(GLuint location)
{
    glEnableVertexAttribArray(location);
    glVertexAttribDivisor(location, 1);
}

void gl_instance_floats(GLuint location, GLint size, GLenum type, GLsizei stride, size_t offset)
{
    glVertexAttribPointer(location, size, type, GL_FALSE, stride, gl_offset(offset));
    gl_instance_enable(location);
}

void gl_instance_integers(GLuint location, GLint size, GLenum type, GLsizei stride, size_t offset)
{
    glVertexAttribIPointer(location, size, type, stride, gl_offset(offset));
    gl_instance_enable(location);
}
