#include "view/sim/tools/template_file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/base/text.h"
#include "common/schematic/resolve.h"
#include "common/schematic/schematic_file.h"
#include "common/voxel/block_games.h"

/* `wider` is `blocks` with the build's foreign blocks added. Returns how many kinds it replaced. */
static int use_stand_ins(const BlockTable *blocks, const BlockTable *wider, const BlockGrid *grid)
{
    BlockId stand_ins[BLOCK_ID_COUNT];
    int count = 0;

    for (int id = 0; id < wider->id_limit; id++) {
        const bool lacking = wider->info[id].name[0] && !blocks->info[id].name[0];

        stand_ins[id] = lacking ? block_stand_in(wider, (BlockId)id) : (BlockId)id;
        count += lacking;
    }
    for (int i = 0, volume = grid_volume(grid); i < volume; i++) {
        if (grid->box.cells[i] != TEMPLATE_KEEP) {
            grid->box.cells[i] = stand_ins[grid->box.cells[i]];
        }
    }
    return count;
}

bool template_file_read(const char *path, const BlockTable *blocks, size_t cells_max,
                        BlockGrid *out, char note[ERROR_MESSAGE_SIZE], Error *error)
{
    Schematic build = {.cells_max = cells_max, .bytes_max = SCHEMATIC_BYTES_MAX};
    BlockTable *wider = malloc(sizeof *wider);
    int foreign = 0;

    *out = (BlockGrid){0};
    note[0] = '\0';
    if (!wider) {
        return error_no_memory(error);
    }
    *wider = *blocks;

    const bool ok = schematic_read_file(path, &build, error) &&
                    (schematic_resolve(&build, (ResolveOptions){0}, wider, &foreign, error) ||
                     error_prefix(error, "%s", path)) &&
                    grid_copy(out, &(BlockGrid){.box = build.template}, error);
    const int replaced = ok ? use_stand_ins(blocks, wider, out) : 0;

    if (replaced > 0) {
        snprintf(note, ERROR_MESSAGE_SIZE,
                 "replaced %s foreign block state%s with similar blocks; `orogen paste` keeps them",
                 text_count(replaced).text, text_plural(replaced));
    } else if (ok && !schematic_describe_omitted(&build, note)) {
        note[0] = '\0';
    }
    schematic_free(&build);
    free(wider);
    return ok;
}

bool template_file_is_named(const char *name)
{
    const char *ending = strrchr(name, '.');

    for (int format = SCHEMATIC_SPONGE; ending && format <= SCHEMATIC_MTS; format++) {
        if (text_equal_any_case(ending, schematic_ending((SchematicFormat)format))) {
            return true;
        }
    }
    return false;
}
