/* Which pictures each face of a block shows. */
#ifndef OROGEN_VIEW_RENDER_ART_BLOCK_ART_H
#define OROGEN_VIEW_RENDER_ART_BLOCK_ART_H

#include "view/render/art/mipmap.h"

enum {
    ART_NAME_SIZE = NAME_SIZE + 8,
};

/* Pictures are named as in a resource pack, without ".png". */
typedef struct {
    char own[ART_NAME_SIZE];     /* what a pack would call this face of a custom block; or empty */
    const char *own_block;       /* that block's name, which serves for any face */
    char picture[ART_NAME_SIZE]; /* built in, unless a pack has it */
    const char *overlay;         /* drawn over it in the block's colour; or NULL */
    SpritePart part;             /* of `picture` */
    AlphaMode alpha;
    Color color;
    bool tinted;
    bool recolored;     /* the pictures were drawn in another colour than the block's */
    bool grey_in_packs; /* the game tints it, so packs leave the colouring to us */
    bool turnable;
} BlockArt;

/* For any block but air. */
BlockArt block_art_of(const BlockTable *blocks, int id, TextureFace face);

#endif
