/* An OpenGL 3.3 core context that shows nothing, and has no framebuffer to draw into. With EGL it
 * needs no display. */
#ifndef OROGEN_VIEW_APP_HEADLESS_H
#define OROGEN_VIEW_APP_HEADLESS_H

#include "common/base/error.h"

typedef struct HeadlessContext HeadlessContext;

/* Makes the context current on this thread. */
HeadlessContext *headless_create(Error *error);
void headless_destroy(HeadlessContext *headless); /* accepts NULL */

/* The address of an OpenGL function. */
void (*headless_function(const char *name))(void);

#endif
