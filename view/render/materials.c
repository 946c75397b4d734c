#include "view/render/materials.h"

#include <stdlib.h>
#include <string.h>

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
    glDeleteTextures(4, (GLuint[]){materials->albedo, materials->plain, materials->tint_mask,
                                   materials->face_info});
}

void materials_free(Materials *materials)
{
    free_blocks(materials);
    glDeleteTextures(2, (GLuint[]){materials->skybox, materials->noise});
}

static size_t texels_of(const TextureSet *set, int level)
{
    return (size_t)set->layer_count * (size_t)set->levels[level].size *
           (size_t)set->levels[level].size;
}

static uint8_t alpha_for(TextureUnit unit, uint8_t alpha, uint8_t tint)
{
    if (unit == UNIT_PLAIN) {
        return alpha < TEXTURE_CUTOUT ? 0 : (uint8_t)(TEXTURE_CUTOUT + tint / 2);
    }
    return unit == UNIT_TINT_MASK ? tint : alpha;
}

/* The three arrays differ in their alpha; shaders/block_texture.glsl says how. They are plain
 * bytes, which shaders decode: a software renderer has a faster path for those than for sRGB. */
static GLuint upload_layers(const TextureSet *set, TextureUnit unit, uint8_t *scratch)
{
    bool plain = unit == UNIT_PLAIN;
    GLuint texture = gl_texture_create(GL_TEXTURE_2D_ARRAY, plain ? GL_NEAREST : GL_LINEAR);

    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MAX_LEVEL, set->level_count - 1);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_MIN_FILTER,
                    plain ? GL_NEAREST_MIPMAP_NEAREST : GL_LINEAR_MIPMAP_LINEAR);
    if (plain) {
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_S, GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_WRAP_T, GL_REPEAT);
    }
    for (int i = 0; i < set->level_count; i++) {
        const TextureLevel *level = &set->levels[i];

        for (size_t at = 0; at < texels_of(set, i); at++) {
            memcpy(scratch + 4 * at, level->rgba + 4 * at, 3);
            scratch[4 * at + 3] = alpha_for(unit, level->rgba[4 * at + 3], level->tint[at]);
        }
        glTexImage3D(GL_TEXTURE_2D_ARRAY, i, GL_RGBA8, level->size, level->size, set->layer_count,
                     0, GL_RGBA, GL_UNSIGNED_BYTE, scratch);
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
    uint8_t *scratch = malloc(4 * texels_of(textures, 0));

    if (!rows || !scratch) {
        free(rows);
        free(scratch);
        return error_no_memory(error);
    }
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        rows[id] = face_info_describe(&blocks->info[id], textures->faces[id]);
    }
    free_blocks(materials);
    materials->albedo = upload_layers(textures, UNIT_ALBEDO, scratch);
    materials->plain = upload_layers(textures, UNIT_PLAIN, scratch);
    materials->tint_mask = upload_layers(textures, UNIT_TINT_MASK, scratch);
    materials->face_info = upload_face_info(rows, BLOCK_ID_COUNT);
    free(rows);
    free(scratch);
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
