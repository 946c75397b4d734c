#include "view/render/materials.h"

#include <stdlib.h>

#include "view/render/face_info.h"
#include "view/render/framebuffer.h"

enum {
    NOISE_SIZE = 512
};

bool materials_init(Materials *materials, GLuint empty_vertex_array, Error *error)
{
    FramebufferShape shape = {.width = NOISE_SIZE, .height = NOISE_SIZE, .format = GL_RGBA16F};
    Framebuffer framebuffer = {0};
    GLuint program =
        gl_program_create((ProgramSource){"screen.vert", "noise.frag", "#define NO_VIEW"}, error);
    bool ok = program && framebuffer_shape(&framebuffer, shape, error);

    if (ok) {
        framebuffer_bind(&framebuffer);
        glBindVertexArray(empty_vertex_array);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        materials->noise = framebuffer.color;
        framebuffer.color = 0;
        glBindTexture(GL_TEXTURE_2D, materials->noise);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glGenerateMipmap(GL_TEXTURE_2D);
        gl_texture_bind(UNIT_NOISE, GL_TEXTURE_2D, materials->noise);
    }
    framebuffer_free(&framebuffer);
    glDeleteProgram(program);
    return ok;
}

static void free_blocks(Materials *materials)
{
    glDeleteTextures(3, (GLuint[]){materials->albedo, materials->tint_mask, materials->face_info});
}

void materials_free(Materials *materials)
{
    free_blocks(materials);
    glDeleteTextures(2, (GLuint[]){materials->skybox, materials->noise});
}

static GLuint upload_layers(const TextureSet *set, TextureUnit unit)
{
    GLuint texture = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
    bool mask = unit == UNIT_TINT_MASK;

    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, set->level_count - 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    for (int i = 0; i < set->level_count; i++) {
        const TextureLevel *level = &set->levels[i];
        glTexImage3D(GL_TEXTURE_2D_ARRAY, i, mask ? GL_R8 : GL_SRGB8_ALPHA8, level->size,
                     level->size, set->layer_count, 0, mask ? GL_RED : GL_RGBA, GL_UNSIGNED_BYTE,
                     mask ? level->tint : level->rgba);
    }
    gl_texture_bind(unit, GL_TEXTURE_2D_ARRAY, texture);
    return texture;
}

static GLuint upload_face_info(const BlockTexels *rows, int count)
{
    GLuint texture = gl_texture_create(GL_TEXTURE_2D, GL_NEAREST);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, sizeof *rows / sizeof(float[4]), count, 0, GL_RGBA,
                 GL_FLOAT, rows);
    gl_texture_bind(UNIT_FACE_INFO, GL_TEXTURE_2D, texture);
    return texture;
}

bool materials_set_blocks(Materials *materials, const BlockTable *blocks,
                          const TextureSet *textures, Error *error)
{
    BlockTexels *rows = calloc(BLOCK_ID_COUNT, sizeof *rows);

    if (!rows) {
        return error_no_memory(error);
    }
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        rows[id] = face_info_describe(&blocks->info[id], textures->faces[id]);
    }
    free_blocks(materials);
    materials->albedo = upload_layers(textures, UNIT_ALBEDO);
    materials->tint_mask = upload_layers(textures, UNIT_TINT_MASK);
    materials->face_info = upload_face_info(rows, BLOCK_ID_COUNT);
    free(rows);
    return gl_check("loading the blocks' textures", error);
}

bool materials_set_skybox(Materials *materials, const RgbaImage faces[SKYBOX_FACE_COUNT],
                          Error *error)
{
    glDeleteTextures(1, &materials->skybox);
    materials->skybox = 0;
    if (!faces) {
        return true;
    }
    materials->skybox = gl_texture_create(GL_TEXTURE_CUBE_MAP, GL_LINEAR);
    for (int i = 0; i < SKYBOX_FACE_COUNT; i++) {
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, 0, GL_SRGB8_ALPHA8, faces[i].width,
                     faces[i].height, 0, GL_RGBA, GL_UNSIGNED_BYTE, faces[i].pixels);
    }
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    gl_texture_bind(UNIT_SKYBOX, GL_TEXTURE_CUBE_MAP, materials->skybox);
    return gl_check("loading the skybox", error);
}
