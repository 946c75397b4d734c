#include "gen/engine/structures/settlement/layout.h"

#include <stdlib.h>

enum {
    BANK_WIDTH = 3 /* blocks from water within which the ground stays above it */
};

static void raise_banks(SettlementLayout *layout, int32_t x, int32_t z, int water)
{
    for (int dz = -BANK_WIDTH; dz <= BANK_WIDTH; dz++) {
        for (int dx = -BANK_WIDTH; dx <= BANK_WIDTH; dx++) {
            LandCell *cell = layout_cell(layout, x + dx, z + dz);

            cell->lowest = (int16_t)max_int(cell->lowest, water + 1);
        }
    }
}

bool layout_sample(SettlementLayout *layout, TerrainProbe *probe)
{
    const BlockPos centre = layout->centre;
    const PointBounds bounds =
        bounds_grown((PointBounds){centre.x, centre.z, centre.x, centre.z}, layout->spec->radius);
    const int side = bounds_width(bounds);
    const int count = side * side;
    ProbeColumn *columns = malloc((size_t)count * sizeof *columns);

    layout->bounds = bounds;
    layout->outside = (LandCell){.water = NO_WATER, .use = LAND_OUTSIDE};
    layout->cells = malloc((size_t)count * sizeof *layout->cells);
    if (!columns || !layout->cells) {
        free(columns);
        layout->plan->out_of_memory = true;
        return false;
    }
    probe_grid(probe, (Grid){bounds.min_x, bounds.min_z, 1, side, side}, columns);
    for (int i = 0; i < count; i++) {
        layout->cells[i] = (LandCell){columns[i].ground, columns[i].water,
                                      (int16_t)max_int(layout->config->sea_level, 1),
                                      .use = columns[i].water == NO_WATER ? LAND_FREE : LAND_WATER};
    }
    for (int i = 0; i < count; i++) {
        if (columns[i].water != NO_WATER) {
            raise_banks(layout, bounds.min_x + i % side, bounds.min_z + i / side, columns[i].water);
        }
    }
    free(columns);
    return true;
}

void layout_free(SettlementLayout *layout)
{
    free(layout->cells);
    buffer_free(&layout->frontages);
}

void layout_claim(SettlementLayout *layout, PointBounds area, LandUse use)
{
    for (int32_t z = area.min_z; z <= area.max_z; z++) {
        for (int32_t x = area.min_x; x <= area.max_x; x++) {
            LandCell *cell = layout_cell(layout, x, z);

            cell->use = cell->use == LAND_FREE ? (uint8_t)use : cell->use;
        }
    }
}

void layout_level(SettlementLayout *layout, PointBounds area, int y, PaletteRole paving)
{
    plan_add_earthwork(layout->plan,
                       &(Earthwork){EARTHWORK_BOX, area.min_x, area.min_z, area.max_x, area.max_z,
                                    .from_y = (float)y, .blend = layout->structure->blend,
                                    .levels = true, .clears_trees = true,
                                    .paving = layout->style->palette[paving]});
}

Sketch layout_sketch(SettlementLayout *layout, int width, int height, int depth)
{
    return sketch_create(layout->plan, &layout->config->blocks, layout->style,
                         (BlockPos){width, height, depth}, random_next(&layout->random));
}

Piece layout_place(Frontage frontage, int distance, LotShape shape)
{
    Piece piece = {{shape.size.x, shape.size.y, shape.size.z, .cells = NULL},
                   .orientation = {(uint8_t)facing_turned(frontage.side, 2), shape.mirrored}};
    const BlockPos entry =
        template_place_cell(&piece.template, piece.orientation, (BlockPos){.x = shape.entry_x});

    piece.corner.x = frontage.x + distance * facing_x(frontage.side) - entry.x;
    piece.corner.z = frontage.z + distance * facing_z(frontage.side) - entry.z;
    return piece;
}
