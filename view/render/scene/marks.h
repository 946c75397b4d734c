/* Translucent, outlined boxes over the world: the aimed block, selections, previews and changes. */
#ifndef OROGEN_VIEW_RENDER_SCENE_MARKS_H
#define OROGEN_VIEW_RENDER_SCENE_MARKS_H

#include <stdbool.h>
#include <stdint.h>

#include "common/voxel/coords.h"

enum {
    MARK_LISTS_MAX = 8
};

typedef struct {
    BlockPos corner;
    float low[3], high[3];    /* x, y and z, in blocks from `corner` */
    uint8_t fill[4], line[4]; /* sRGB and opacity, of the faces and of the edges */
} Mark;

typedef struct {
    const Mark *marks; /* must stay valid until the scene is drawn */
    int count;
    bool through;  /* shows faintly where the land hides it */
    bool in_photo; /* stays in screenshots, and when the HUD is hidden */
    bool
        outermost; /* each pixel shows only the nearest face, so that many marks stay translucent */
} MarkList;

typedef struct {
    MarkList lists[MARK_LISTS_MAX];
    int count;
} SceneMarks;

static inline void marks_add(SceneMarks *marks, MarkList list)
{
    if (list.count > 0 && marks->count < MARK_LISTS_MAX) {
        marks->lists[marks->count++] = list;
    }
}

#endif
