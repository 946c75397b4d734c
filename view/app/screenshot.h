/* The renderer as the command line asks for it, and pictures from it. */
#ifndef OROGEN_VIEW_APP_SCREENSHOT_H
#define OROGEN_VIEW_APP_SCREENSHOT_H

#include "view/app/session.h"

/* For the current context, with the --skybox if there is one. */
Renderer *create_launch_renderer(GlLoader load, const LaunchOptions *launch, Error *error);

/* Writes the last frame as a PNG file, or as a JPEG if the name asks for one. */
bool screenshot_save(const Renderer *renderer, const char *path, Error *error);

/* --screenshot: one frame of the fully loaded view. Writes no other file. */
bool screenshot_run(const LaunchOptions *launch, Renderer *renderer, Error *error);

#endif
