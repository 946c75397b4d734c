/* Stretches a picture that was drawn with fewer pixels, so that the interface over it stays sharp.
 */
#ifndef OROGEN_VIEW_RENDER_ENLARGER_H
#define OROGEN_VIEW_RENDER_ENLARGER_H

#include "common/base/error.h"

typedef struct Enlarger Enlarger;

Enlarger *enlarger_create(Error *error);
void enlarger_destroy(Enlarger *enlarger); /* accepts NULL */

/* Copies what is bound, as far as its viewport reaches, to a picture of this size; binds that. */
bool enlarger_stretch(Enlarger *enlarger, int width, int height, Error *error);

/* Copies that picture to the window's framebuffer, and leaves that bound. */
void enlarger_present(const Enlarger *enlarger);

#endif
