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
    UiProgram shapes, pictures, tiles;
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
}

static bool create_program(UiProgram *program, const char *fragment, const char *defines,
                           Error *error)
{
    GLuint name = gl_program_create((ProgramSource){"ui.vert", fragment, defines}, error);

    if (name) {
        *program = (UiProgram){name, glGetUniformLocation(name, "screen_size")};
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
    if (!create_program(&pass->shapes, "ui.frag", NULL, error) ||
        !create_program(&pass->pictures, "ui.frag", "#define PICTURES", error) ||
        !create_program(&pass->tiles, "ui_tile.frag", NULL, error)) {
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
        glDeleteProgram(pass->pictures.name);
        glDeleteProgram(pass->tiles.name);
        glDeleteVertexArrays(1, &pass->vertex_array);
        glDeleteBuffers(1, &pass->quads);
        glDeleteTextures(TEXTURE_COUNT, pass->textures);
        free(pass);
    }
}

static void update_image(UiPass *pass, int id, const UiImage *image)
{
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
static void update_tiles(UiPass *pass, const UiDrawList *list)
{
    const int side = UI_TILE_COLUMNS * UI_TILE_SIDE;

    glBindTexture(GL_TEXTURE_2D, pass->textures[UI_IMAGE_TILES]);
    for (int i = 0; i < list->upload_count; i++) {
        int slot = list->uploads[i].slot;

        if (!pass->allocated[UI_IMAGE_TILES]) {
            update_image(pass, UI_IMAGE_TILES, &(UiImage){.width = side, .height = side});
        }
        glTexSubImage2D(GL_TEXTURE_2D, 0, slot % UI_TILE_COLUMNS * UI_TILE_SIDE,
                        slot / UI_TILE_COLUMNS * UI_TILE_SIDE, UI_TILE_SIDE, UI_TILE_SIDE, GL_RGBA,
                        GL_UNSIGNED_BYTE, list->uploads[i].pixels);
    }
}

/* Draws the quads from `first` on that show the same image, and returns how many. One sampler for
 * each is cheaper on a software renderer than choosing among several in the shader. */
static int draw_run(const UiPass *pass, const UiDrawList *list, int first)
{
    UiImageId image = list->quads[first].image;
    const UiProgram *program = image == UI_IMAGE_TILES  ? &pass->tiles
                               : image == UI_IMAGE_NONE ? &pass->shapes
                                                        : &pass->pictures;
    int count = 1;

    while (first + count < list->quad_count && list->quads[first + count].image == image) {
        count++;
    }
    if (image != UI_IMAGE_NONE) {
        glBindTexture(GL_TEXTURE_2D, pass->textures[image]);
    }
    if (image != UI_IMAGE_TILES) {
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
    update_tiles(pass, list);
    for (int id = 0; id < UI_IMAGE_COUNT; id++) {
        update_image(pass, id, &list->images[id]);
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
