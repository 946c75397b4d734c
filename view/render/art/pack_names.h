/* What resource packs call our pictures. */
#ifndef OROGEN_VIEW_RENDER_ART_PACK_NAMES_H
#define OROGEN_VIEW_RENDER_ART_PACK_NAMES_H

enum {
    PACK_ALIASES_MAX = 2
};

/* The names that a pack may have for a picture, best first, or NULL after the last. */
const char *pack_name(const char *picture, int choice);

#endif
