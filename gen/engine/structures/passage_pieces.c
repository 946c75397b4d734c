#include "gen/engine/structures/passage_pieces.h"

static BlockId mix_cell(PassageMix mix)
{
    return (BlockId)(TEMPLATE_FIRST_MIX + mix);
}

BlockPos corridor_floor(const Corridor *corridor, int row)
{
    return (BlockPos){.x = corridor->start.x + facing_x(corridor->heading) * row,
                      .y = corridor->start.y -
                           clamp_int(row - corridor->first_step, 0, corridor->drop),
                      .z = corridor->start.z + facing_z(corridor->heading) * row};
}

/* Below a step the roof is one block higher, to leave headroom on the way down. */
int corridor_roof_y(const PassageSpec *spec, const Corridor *corridor, int row)
{
    return corridor_floor(corridor, row - 1).y + spec->height + 1;
}

Piece piece_anchored(const Template *template, Orientation orientation, BlockPos cell, BlockPos pos)
{
    const BlockPos placed = template_place_cell(template, orientation, cell);

    return (Piece){.template = *template,
                   .corner = {pos.x - placed.x, pos.y - placed.y, pos.z - placed.z},
                   .orientation = orientation};
}

static void line_column(BlockId *cells, int floor, int roof, bool is_wall)
{
    cells[floor] = mix_cell(PASSAGE_FLOOR);
    for (int y = floor + 1; y < roof; y++) {
        cells[y] = is_wall ? mix_cell(PASSAGE_WALL) : BLOCK_AIR;
    }
    cells[roof] = mix_cell(PASSAGE_ROOF);
}

/* A slice across a corridor's template. Its walls are at x = 0 and x = width + 1. */
typedef struct {
    const Template *template;
    int z;
    int floor, roof; /* layers */
} CorridorRow;

static BlockId *row_column(const CorridorRow *row, int x)
{
    return template_column(row->template, x, row->z);
}

static void add_support(const PassageSpec *spec, const CorridorRow *row)
{
    for (int y = row->floor + 1; y < row->roof; y++) {
        row_column(row, 1)[y] = row_column(row, spec->width)[y] = spec->post;
    }
    for (int x = 1; x <= spec->width && spec->beam != BLOCK_AIR; x++) {
        row_column(row, x)[row->roof - 1] = spec->beam;
    }
}

static void furnish_row(const PassageSpec *spec, const Corridor *corridor, int index,
                        const CorridorRow *row, Random *random)
{
    const int step = index - corridor->first_step;
    const bool near_steps = corridor->drop > 0 && step >= -1 && step <= corridor->drop;
    BlockId *middle = row_column(row, spec->width / 2 + 1);

    if (step >= 0 && step < corridor->drop) {
        for (int x = 1; x <= spec->width; x++) {
            row_column(row, x)[row->floor] = spec->steps;
            row_column(row, x)[row->floor - 1] = mix_cell(PASSAGE_FLOOR);
        }
    } else if (spec->mixes[PASSAGE_RAIL].count > 0) {
        middle[row->floor + 1] = mix_cell(PASSAGE_RAIL);
    }
    if (corridor->from_ground && corridor_roof_y(spec, corridor, index) > corridor->start.y) {
        return;
    }
    for (int x = 1; x <= spec->width && spec->mixes[PASSAGE_CLUTTER].count > 0;
         x += spec->width - 1) {
        if (random_float(random) < spec->clutter_chance) {
            row_column(row, x)[row->roof - 1] = mix_cell(PASSAGE_CLUTTER);
        }
    }
    if (!near_steps && index % spec->support_spacing == 0) {
        add_support(spec, row);
    }
    if (index % spec->light_spacing == min_int(3, spec->light_spacing - 1)) {
        middle[row->roof - 1] = spec->light;
    }
}

static void open_to_sky(const Template *template, int ground)
{
    for (int column = 0; column < template->width * template->depth; column++) {
        BlockId *cells = template_column(template, column, 0);

        for (int y = ground + 1; y < template->height; y++) {
            if (cells[y] == mix_cell(PASSAGE_WALL) || cells[y] == mix_cell(PASSAGE_ROOF)) {
                cells[y] = TEMPLATE_KEEP;
            }
        }
    }
}

void corridor_add(StructurePlan *plan, const PassageSpec *spec, const Corridor *corridor,
                  Random *random)
{
    const int bottom = corridor->start.y - corridor->drop;
    Template template = plan_create_template(plan, spec->width + 2,
                                             corridor->drop + spec->height + 2, corridor->length);

    if (!template.cells) {
        return;
    }
    template.mixes = spec->mixes;
    for (int index = 0; index < corridor->length; index++) {
        const CorridorRow row = {&template, corridor->length - 1 - index,
                                 corridor_floor(corridor, index).y - bottom,
                                 corridor_roof_y(spec, corridor, index) - bottom};

        for (int x = 0; x < template.width; x++) {
            line_column(row_column(&row, x), row.floor, row.roof, x == 0 || x > spec->width);
        }
        furnish_row(spec, corridor, index, &row, random);
    }
    if (corridor->from_ground) {
        open_to_sky(&template, corridor->drop);
    }

    const BlockPos start = {template.width / 2, corridor->drop, corridor->length - 1};
    const Piece piece = piece_anchored(&template, (Orientation){(uint8_t)corridor->heading, false},
                                       start, corridor->start);

    plan_add_piece(plan, &piece);
}

void chamber_add(StructurePlan *plan, const PassageSpec *spec, const Chamber *chamber)
{
    const BlockPos inside = {chamber->centre.x - chamber->half_x, chamber->centre.y + 1,
                             chamber->centre.z - chamber->half_z};
    Template shell = plan_create_template(plan, 2 * chamber->half_x + 3, chamber->height + 2,
                                          2 * chamber->half_z + 3);

    if (!shell.cells) {
        return;
    }
    shell.mixes = spec->mixes;
    for (int z = 0; z < shell.depth; z++) {
        for (int x = 0; x < shell.width; x++) {
            line_column(template_column(&shell, x, z), 0, shell.height - 1,
                        x % (shell.width - 1) == 0 || z % (shell.depth - 1) == 0);
        }
    }
    plan_add_piece(
        plan, &(Piece){.template = shell, .corner = {inside.x - 1, inside.y - 1, inside.z - 1}});
    if (chamber->room) {
        plan_add_piece(plan, &(Piece){.template = *chamber->room,
                                      .corner = inside,
                                      .orientation = chamber->orientation});
    }
}
