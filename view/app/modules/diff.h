/* --diff: marks what differs between the open world and another, and steps through the changes. */
#ifndef OROGEN_VIEW_APP_MODULES_DIFF_H
#define OROGEN_VIEW_APP_MODULES_DIFF_H

#include "view/app/modules.h"
#include "view/app/modules/diff_hud.h"

extern const SessionModule DIFF_MODULE;

/* What the HUD shows, given the module's state. Valid until the next step. */
const DiffStatus *diff_module_status(const void *state);

#endif
