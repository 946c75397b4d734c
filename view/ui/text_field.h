/* A line of UTF-8 that the user edits. */
#ifndef OROGEN_VIEW_UI_TEXT_FIELD_H
#define OROGEN_VIEW_UI_TEXT_FIELD_H

#include "view/ui/panel.h"

/* Edits the string in the `size` bytes at `text`, and shows `hint` while it is empty. Reaching the
 * field by keyboard selects it all, so that typing replaces it. Returns true on Enter. */
bool text_field(UiPanel *panel, UiRect rect, char *text, size_t size, const char *hint);

#endif
