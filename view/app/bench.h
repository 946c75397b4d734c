/* --bench: the game's own frames along a fixed path, measured. docs/viewer/ has the report. */
#ifndef OROGEN_VIEW_APP_BENCH_H
#define OROGEN_VIEW_APP_BENCH_H

#include "view/app/launch.h"
#include "view/app/window.h"
#include "view/render/renderer.h"

/* Prints the report, and writes no file. Each frame is shown in `window`, unless that is NULL. */
bool bench_run(const LaunchOptions *launch, Renderer *renderer, Window *window, Error *error);

#endif
