/* Finds where light comes from in a column of blocks: its lamps, and the roof over it. */
#ifndef OROGEN_VIEW_MESH_COLUMN_SCAN_H
#define OROGEN_VIEW_MESH_COLUMN_SCAN_H

#include "view/mesh/traits.h"

enum {
    SCAN_ROWS = 32
};

typedef struct {
    int roof;            /* the lowest y with no LIGHTING_ROOF block at or above it */
    uint32_t lamp_words; /* a bit for each word of `lamps` that is not 0 */
} ColumnScan;

/* Sets a bit of `lamps` for each emissive block below `ceiling`. The column is a chunk's, so it
 * goes on with air to a multiple of SCAN_ROWS. There is one for each instruction set. */
typedef ColumnScan ColumnScanner(const BlockId *blocks, int ceiling, const BlockTraits *traits,
                                 uint32_t *lamps);
ColumnScanner column_scan_scalar, column_scan_avx2, column_scan_avx512;

#endif
