/* The Structure.detail of a structure of the type STRUCTURE_PASSAGES. */
#ifndef OROGEN_GEN_ENGINE_CONFIG_PASSAGE_SPEC_H
#define OROGEN_GEN_ENGINE_CONFIG_PASSAGE_SPEC_H

#include "gen/engine/config/structure_spec.h"

enum {
    PASSAGE_CORRIDORS_MAX = 128,
    PASSAGE_LANDING = 2, /* level blocks at each end of a corridor, counting the doorway */
    ENTRANCE_PORCH = 2,  /* rows of an entrance's template that lie south of the site */
    NO_ENTRANCE = -1,
};

typedef enum {
    PASSAGE_FLOOR,
    PASSAGE_WALL,
    PASSAGE_ROOF,
    PASSAGE_RAIL,
    PASSAGE_CLUTTER,
    PASSAGE_MIX_COUNT,
} PassageMix;

typedef struct {
    int corridors;     /* the most that branch off, beyond the stairs from the surface */
    int width, height; /* inside a corridor; the width is odd */
    int min_length, max_length;
    double stairs_chance, room_chance, clutter_chance;

    BlockMix mixes[PASSAGE_MIX_COUNT]; /* rails and clutter may be empty */
    BlockId steps;
    BlockId post, beam, light; /* or BLOCK_AIR */
    int support_spacing, light_spacing;

    int entrance; /* an index into Config.templates, or NO_ENTRANCE */
    int room_count;
    int rooms[STRUCTURE_TEMPLATES_MAX]; /* likewise */
} PassageSpec;

/* How far north of the site the stairs from the surface can end, with their junction. */
static inline int passage_stairs_reach(const PassageSpec *spec, int drop)
{
    return drop + 2 * PASSAGE_LANDING + spec->width;
}

#endif
