/* Scales up a frame that was drawn at a lower resolution, so that the UI over it stays sharp. */
#ifndef OROGEN_VIEW_RENDER_ENLARGER_H
#define OROGEN_VIEW_RENDER_ENLARGER_H

#include "common/base/error.h"

typedef struct Enlarger Enlarger;

Enlarger *enlarger_create(Error *error);
void enlarger_destroy(Enlarger *upscaler); /* accepts NULL */

/* Scales the bound framebuffer's viewport to a picture of this size, and binds that picture. */
bool enlarger_stretch(Enlarger *upscaler, int width, int height, Error *error);

/* Copies that picture to the window's framebuffer, and leaves that bound. */
void enlarger_present(const Enlarger *upscaler);

#endif
