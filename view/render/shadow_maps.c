#include "view/render/shadow_maps.h"

#include "view/render/scene/cascades.h"

void shadow_maps_resize(ShadowMaps *maps, int size)
{
    if (maps->size == size) {
        return;
    }
    shadow_maps_free(maps);
    maps->size = size;
    maps->texture = gl_texture_create(GL_TEXTURE_2D_ARRAY, GL_LINEAR);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_DEPTH_COMPONENT16, size, size, CASCADE_COUNT, 0,
                 GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, NULL);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D_ARRAY, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
    gl_texture_bind(UNIT_SHADOWS, GL_TEXTURE_2D_ARRAY, maps->texture);

    glGenFramebuffers(1, &maps->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, maps->framebuffer);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
}

void shadow_maps_free(ShadowMaps *maps)
{
    glDeleteFramebuffers(1, &maps->framebuffer);
    glDeleteTextures(1, &maps->texture);
    *maps = (ShadowMaps){0};
}

void shadow_maps_begin(const ShadowMaps *maps, int cascade)
{
    glBindFramebuffer(GL_FRAMEBUFFER, maps->framebuffer);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, maps->texture, 0, cascade);
    glViewport(0, 0, maps->size, maps->size);
    glClear(GL_DEPTH_BUFFER_BIT);
    /* A mountain nearer the sun than the cascade reaches must still cast into it. */
    glEnable(GL_DEPTH_CLAMP);
}

void shadow_maps_end(void)
{
    glDisable(GL_DEPTH_CLAMP);
}
