/* Which pictures each face of a block shows. */
#ifndef OROGEN_VIEW_RENDER_ART_BLOCK_ART_H
#define OROGEN_VIEW_RENDER_ART_BLOCK_ART_H

#include "view/render/art/sprite.h"
#include "view/render/art/textures.h"

enum {
    ART_NAME_SIZE = NAME_SIZE + 8,
    ART_ALIASES_MAX = 2,
};

/* Pictures are named as in a resource pack, without ".png". */
typedef struct {
    char own[ART_NAME_SIZE]; /* what a pack would call this face of a custom block; or empty */
    const char *picture;     /* built in, unless a pack has it */
    const char *overlay;     /* drawn over it in the block's colour; or NULL */
    SpritePart part;         /* of `picture` */
    bool recolored;          /* the pictures were drawn in another colour than the block's */
    bool grey_in_packs;      /* the game tints it, so packs leave the colouring to us */
    bool turnable;
} BlockArt;

/* For any block but air. */
BlockArt block_art_of(const BlockTable *blocks, int id, TextureFace face);

/* The names that a pack may have for a picture, best first, or NULL after the last. */
const char *block_art_pack_name(const char *picture, int choice);

#endif
