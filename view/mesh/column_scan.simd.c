#include "view/mesh/column_scan.h"

#include "view/mesh/half_column.h"

_Static_assert((int)SCAN_ROWS == (int)HALF_ROWS, "a word is one lookup");
_Static_assert(WORLD_HEIGHT_MAX / SCAN_ROWS <= 32, "lamp_words has a bit for each word");

ColumnScan SIMD_NAME(column_scan)(const BlockId *blocks, int ceiling, const BlockTraits *traits,
                                  uint32_t *lamps)
{
    const CodeTable table = code_table(&traits->lighting);
    ColumnScan found = {0};

    for (int y = 0, word = 0; y < ceiling; y += SCAN_ROWS, word++) {
        uint32_t bits[LIGHTING_BITS];

        look_up_bits(blocks + y, &table, LIGHTING_BITS, bits);

        int above_roof = y + SCAN_ROWS - __builtin_clz(bits[LIGHTING_ROOF] | 1);

        found.roof = bits[LIGHTING_ROOF] ? above_roof : found.roof;
        found.lamp_words |= (uint32_t)(bits[LIGHTING_LAMP] != 0) << word;
        lamps[word] = bits[LIGHTING_LAMP];
    }
    return found;
}
