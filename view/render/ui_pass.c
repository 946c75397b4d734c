#include "view/render/ui_pass.h"

#include <stddef.h>
#include <stdlib.h>

#include "view/render/gl.h"

enum {
    TEXTURE_COUNT = UI_IMAGE_TILES + 1
};

typedef struct {
    GLuint name;
    GLint screen_size;
} UiProgram;

struct UiPass {
    UiProgram shapes, tiles;
    GLuint vertex_array, quads;
    GLuint textures[TEXTURE_COUNT];
    bool allocated[TEXTURE_COUNT];
};

/* The locations are those of shaders/ui.vert. */
static void describe_quads(void)
{
    gl_instance_floats(0, 4, GL_FLOAT, sizeof(UiQuad), offsetof(UiQuad, rect));
    gl_instance_floats(1, 4, GL_FLOAT, sizeof(UiQuad), offsetof(UiQuad, source));
    gl_instance_floats(2, 4, GL_FLOAT, sizeof(UiQuad), offsetof(UiQuad, clip));
    gl_instance_floats(3, 4, GL_FLOAT, sizeof(UiQuad), offsetof(UiQuad, radius));
    glVertexAttribPointer(4, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(UiQuad),
                          gl_offset(offsetof(UiQuad, color)));
    gl_instance_enable(4);
    gl_instance_integers(5, 1, GL_UNSIGNED_INT, sizeof(UiQuad), offsetof(UiQuad, image));
}

static bool create_program(UiProgram *program, const char *fragment, Error *error)
{
    static const GLint UNITS[UI_IMAGE_COUNT] = {0, 1, 2};
    GLuint name =
        gl_program_create((ProgramSource){.vertex = "ui.vert", .fragment = fragment}, error);

    if (name) {
        *program = (UiProgram){name, glGetUniformLocation(name, "screen_size")};
        glUseProgram(name);
        glUniform1iv(glGetUniformLocation(name, "images"), UI_IMAGE_COUNT, UNITS);
        glUniform1i(glGetUniformLocation(name, "tiles"), UI_IMAGE_TILES);
    }
    return name != 0;
}

UiPass *ui_pass_create(Error *error)
{
    UiPass *pass = calloc(1, sizeof *pass);

    if (!pass) {
        (void)error_no_memory(error);
        return NULL;
    }
    if (!create_program(&pass->shapes, "ui.frag", error) ||
        !create_program(&pass->tiles, "ui_tile.frag", error)) {
        ui_pass_destroy(pass);
        return NULL;
    }
    glGenTextures(TEXTURE_COUNT, pass->textures);
    glGenBuffers(1, &pass->quads);
    glGenVertexArrays(1, &pass->vertex_array);
    glBindVertexArray(pass->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, pass->quads);
    describe_quads();
    glBindVertexArray(0);
    return pass;
}

void ui_pass_destroy(UiPass *pass)
{
    if (pass) {
        glDeleteProgram(pass->shapes.name);
        glDeleteProgram(pass->tiles.name);
        glDeleteVertexArrays(1, &pass->vertex_array);
        glDeleteBuffers(1, &pass->quads);
        glDeleteTextures(TEXTURE_COUNT, pass->textures);
        free(pass);
    }
}

static void bind_image(UiPass *pass, int id, const UiImage *image)
{
    glActiveTexture(GL_TEXTURE0 + (GLenum)id);
    glBindTexture(GL_TEXTURE_2D, pass->textures[id]);
    if (!pass->allocated[id]) {
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image->width, image->height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, image->pixels);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        pass->allocated[id] = true;
    } else if (image->changed_bottom > image->changed_top) {
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, image->changed_top, image->width,
                        image->changed_bottom - image->changed_top, GL_RGBA, GL_UNSIGNED_BYTE,
                        image->pixels + (size_t)image->changed_top * image->width * 4);
    }
}

/* The atlas takes no memory until its first tile arrives. */
static void bind_tiles(UiPass *pass, const UiDrawList *list)
{
    const int side = UI_TILE_COLUMNS * UI_TILE_SIDE;

    glActiveTexture(GL_TEXTURE0 + UI_IMAGE_TILES);
    glBindTexture(GL_TEXTURE_2D, pass->textures[UI_IMAGE_TILES]);
    for (int i = 0; i < list->upload_count; i++) {
        int slot = list->uploads[i].slot;

        if (!pass->allocated[UI_IMAGE_TILES]) {
            bind_image(pass, UI_IMAGE_TILES, &(UiImage){.width = side, .height = side});
        }
        glTexSubImage2D(GL_TEXTURE_2D, 0, slot % UI_TILE_COLUMNS * UI_TILE_SIDE,
                        slot / UI_TILE_COLUMNS * UI_TILE_SIDE, UI_TILE_SIDE, UI_TILE_SIDE, GL_RGBA,
                        GL_UNSIGNED_BYTE, list->uploads[i].pixels);
    }
}

/* Draws the quads from `first` on that need the same program, and returns how many. */
static int draw_run(const UiPass *pass, const UiDrawList *list, int first)
{
    bool tiles = list->quads[first].image == UI_IMAGE_TILES;
    const UiProgram *program = tiles ? &pass->tiles : &pass->shapes;
    int count = 1;

    while (first + count < list->quad_count &&
           (list->quads[first + count].image == UI_IMAGE_TILES) == tiles) {
        count++;
    }
    if (!tiles) {
        glEnable(GL_BLEND);
    }
    glUseProgram(program->name);
    glUniform2f(program->screen_size, (float)list->width, (float)list->height);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)sizeof(UiQuad) * count, list->quads + first,
                 GL_STREAM_DRAW);
    glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, count);
    glDisable(GL_BLEND);
    return count;
}

void ui_pass_draw(UiPass *pass, const UiDrawList *list)
{
    bind_tiles(pass, list);
    for (int id = UI_IMAGE_COUNT - 1; id >= 0; id--) {
        bind_image(pass, id, &list->images[id]);
    }
    glViewport(0, 0, list->width, list->height);
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_CULL_FACE);
    glDisable(GL_FRAMEBUFFER_SRGB); /* thin text keeps its weight when blended as sRGB values */
    glDisable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glBindVertexArray(pass->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, pass->quads);
    for (int done = 0; done < list->quad_count;) {
        done += draw_run(pass, list, done);
    }
    glBindVertexArray(0);
}
