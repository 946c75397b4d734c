/* Draws the interface over a finished frame. */
#ifndef OROGEN_VIEW_RENDER_UI_PASS_H
#define OROGEN_VIEW_RENDER_UI_PASS_H

#include "common/base/error.h"
#include "view/ui/draw_list.h"

typedef struct UiPass UiPass;

/* All three need a current OpenGL context whose functions are loaded. */
UiPass *ui_pass_create(Error *error);
void ui_pass_destroy(UiPass *pass);

/* Draws into the bound framebuffer. Lists carry changes to their images, so every list
 * that is made must be drawn. */
void ui_pass_draw(UiPass *pass, const UiDrawList *list);

#endif
