/* The cards that --diff shows over the world. */
#ifndef OROGEN_VIEW_APP_MODULES_DIFF_HUD_H
#define OROGEN_VIEW_APP_MODULES_DIFF_HUD_H

#include "gen/tools/diff/changes.h"
#include "view/ui/canvas.h"

enum {
    NO_CHANGE = -1
};

typedef struct {
    const char *labels[SIDES];
    int shown;
    float scanned;          /* 0 to 1 */
    const ChangeList *list; /* NULL until the scan is done */
    ChangeScan scan;
    int current;              /* an index into the list, or NO_CHANGE */
    int cut_at;               /* as diff_marks_cut_at() */
    const char *aimed[SIDES]; /* names of blocks or biomes; or NULL */
    BlockPos aimed_pos;
    const char *problem; /* or empty */
} DiffStatus;

typedef struct {
    char text[64];
} DiffTitle;

/* "Change 2 of 14", "14 changes", "Nothing differs" or "Comparing: 40%". */
DiffTitle diff_hud_title(const DiffStatus *status);

void diff_hud_draw(const DiffStatus *status, UiCanvas *canvas);

#endif
