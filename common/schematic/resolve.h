/* Turns the names of a build that has been read into the blocks of a world. */
#ifndef OROGEN_COMMON_SCHEMATIC_RESOLVE_H
#define OROGEN_COMMON_SCHEMATIC_RESOLVE_H

#include "common/schematic/schematic.h"

typedef struct {
    bool skip_air;           /* air becomes TEMPLATE_KEEP */
    Orientation orientation; /* turns each block's state; the cells stay where they are */
    bool any_orientation;    /* adds foreign blocks in every orientation, for block_placed() */
} ResolveOptions;

/* Replaces each cell of the template with a block of `table`, to which it adds the foreign blocks
 * that are used. Counts the names of those in `foreign_count`. */
bool schematic_resolve(Schematic *schematic, ResolveOptions options, BlockTable *table,
                       int *foreign_count, Error *error);

#endif
