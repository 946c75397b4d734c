/* The input is a .schem, .nbt, .vox or .mts file; NBT need not be gzipped. Every cell of one that
 * is read has a name, and a name comes back to itself after a full turn. */
#include <string.h>

#include "common/schematic/resolve.h"
#include "common/voxel/block_catalog.h"
#include "common/voxel/foreign_name.h"
#include "tests/fuzz/fuzz.h"

static void turn_fully(const char *name, char out[BLOCK_NAME_SIZE])
{
    char half[BLOCK_NAME_SIZE];

    foreign_name_oriented(name, (Orientation){.turns = 2}, half);
    foreign_name_oriented(half, (Orientation){.turns = 2}, out);
}

static void check_build(Schematic *build)
{
    static BlockTable table;
    const size_t volume = template_volume(&build->template);
    const BlockId *cells = build->template.cells;
    Error error = {0};
    int foreign = 0;

    for (size_t i = 0; i < volume; i++) {
        require(cells[i] == TEMPLATE_KEEP || cells[i] < build->name_count, "a cell has a name");
    }
    for (int i = 0; i < build->name_count; i++) {
        char once[BLOCK_NAME_SIZE];
        char twice[BLOCK_NAME_SIZE];

        turn_fully(build->names[i], once); /* which may also tidy its spelling */
        turn_fully(once, twice);
        require(strcmp(once, twice) == 0, "a full turn changes nothing");
    }
    block_table_init(&table);
    if (!schematic_resolve(build, (ResolveOptions){.any_orientation = true}, &table, &foreign,
                           &error)) {
        require_message(&error);
        return;
    }
    for (size_t i = 0; i < volume; i++) {
        require(cells[i] == TEMPLATE_KEEP || table.info[cells[i]].name[0], "a cell has a block");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Schematic build = {.cells_max = 1 << 14, .bytes_max = 1 << 18};
    Error error = {0};

    if (schematic_read(data, size, &build, &error)) {
        check_build(&build);
    } else {
        require_message(&error);
    }
    schematic_free(&build);
    return 0;
}
