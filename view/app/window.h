/* The window, its OpenGL context, and its keyboard and mouse. There is one at a time. */
#ifndef OROGEN_VIEW_APP_WINDOW_H
#define OROGEN_VIEW_APP_WINDOW_H

#include "common/base/error.h"
#include "view/app/input.h"

typedef struct Window Window;

/* Makes its context current on this thread. */
Window *window_create(int width, int height, Error *error);
Window *window_create_hidden(Error *error); /* for its context alone */
void window_destroy(Window *window);        /* accepts NULL */

/* The address of an OpenGL function. */
void (*window_function(const char *name))(void);

/* All that happened since the last call, valid until the next. While the window is minimised this
 * waits a little. */
FrameInput *window_poll(Window *window);

/* A captured pointer is hidden, and its moves turn the camera. */
void window_capture(Window *window, bool capture);
void window_set_title(Window *window, const char *title);
void window_show_frame(Window *window, bool vsync);

#endif
