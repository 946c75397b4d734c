/* Scales up a frame that was drawn at a lower resolution, so that the UI over it stays sharp. */
#ifndef OROGEN_VIEW_RENDER_UPSCALER_H
#define OROGEN_VIEW_RENDER_UPSCALER_H

#include "common/base/error.h"

typedef struct Upscaler Upscaler;

Upscaler *upscaler_create(Error *error);
void upscaler_destroy(Upscaler *upscaler); /* accepts NULL */

/* Scales the bound framebuffer's viewport to a picture of this size, and binds that picture. */
bool upscaler_stretch(Upscaler *upscaler, int width, int height, Error *error);

/* Copies that picture to the window's framebuffer, and leaves that bound. */
void upscaler_present(const Upscaler *upscaler);

#endif
