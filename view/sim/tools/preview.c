#include "view/sim/tools/preview.h"

#include "view/sim/tools/brush.h"

enum {
    GROUND_SEARCH = 64, /* blocks up or down */
    RIM_OPACITY = 170,
    INNER_OPACITY = 50,
    RING_OPACITY = 90,
    GHOST_OPACITY = 150,
    GHOST_LINE_OPACITY = 60,
    GHOST_CELLS_MAX = 1 << 18,
};

#define SKIN 0.03F /* blocks; keeps a mark's faces off those of the world */

static void add_mark(ToolPreview *preview, Mark mark)
{
    if (preview->count < PREVIEW_MARKS_MAX) {
        preview->marks[preview->count++] = mark;
    }
}

static Mark box_mark(Cuboid box, Color color, uint8_t fill, uint8_t line)
{
    const BlockPos size = cuboid_size(box);

    return (Mark){.corner = box.min,
                  .low = {-SKIN, -SKIN, -SKIN},
                  .high = {(float)size.x + SKIN, (float)size.y + SKIN, (float)size.z + SKIN},
                  .fill = {color.r, color.g, color.b, fill},
                  .line = {color.r, color.g, color.b, line}};
}

void preview_box(ToolPreview *preview, Cuboid box, Color color, uint8_t opacity)
{
    add_mark(preview, box_mark(box, color, opacity, UINT8_MAX));
}

static bool has_ground(const SimWorld *world, BlockPos pos)
{
    BlockId block;

    return sim_world_get(world, pos, &block) && block_is_ground(&world->blocks->info[block]);
}

int preview_ground(const SimWorld *world, BlockPos near)
{
    BlockPos at = near;

    for (; !has_ground(world, at); at.y--) {
        if (at.y <= max_int(near.y - GROUND_SEARCH, 0)) {
            return NO_GROUND;
        }
    }
    while (at.y < near.y + GROUND_SEARCH && has_ground(world, (BlockPos){at.x, at.y + 1, at.z})) {
        at.y++;
    }
    return at.y;
}

static bool is_on_rim(int radius, int x, int z)
{
    return brush_covers(radius, x, 0, z) && !(brush_covers(radius, x + (x < 0 ? -1 : 1), 0, z) &&
                                              brush_covers(radius, x, 0, z + (z < 0 ? -1 : 1)));
}

/* A flat tile on the ground, or more of the last one if this continues it along x. */
static void add_tile(ToolPreview *preview, BlockPos ground, Color color, uint8_t opacity)
{
    Mark *last = &preview->marks[max_int(preview->count - 1, 0)];

    if (preview->count > 0 && last->fill[3] == opacity && last->corner.y == ground.y &&
        last->corner.z == ground.z && last->corner.x + (int)last->high[0] == ground.x) {
        last->high[0]++;
        return;
    }
    add_mark(preview, (Mark){.corner = ground,
                             .low = {0, 1, 0},
                             .high = {1, 1 + 2 * SKIN, 1},
                             .fill = {color.r, color.g, color.b, opacity}});
}

void preview_disc(ToolPreview *preview, const SimWorld *world, BlockPos centre, int radius,
                  Color color)
{
    for (int z = -radius; z <= radius; z++) {
        for (int x = -radius; x <= radius; x++) {
            BlockPos at = pos_add(centre, (BlockPos){x, 0, z});

            at.y = brush_covers(radius, x, 0, z) ? preview_ground(world, at) : NO_GROUND;
            if (at.y != NO_GROUND) {
                add_tile(preview, at, color,
                         is_on_rim(radius, x, z) || (!x && !z) ? RIM_OPACITY : INNER_OPACITY);
            }
        }
    }
}

/* Three great circles. */
void preview_sphere(ToolPreview *preview, BlockPos centre, int radius, Color color)
{
    for (int b = -radius; b <= radius; b++) {
        for (int a = -radius; a <= radius; a++) {
            const BlockPos circles[] = {{a, 0, b}, {a, b, 0}, {0, a, b}};

            for (int i = 0; i < 3 && is_on_rim(radius, a, b); i++) {
                const BlockPos at = pos_add(centre, circles[i]);

                add_mark(preview, box_mark((Cuboid){at, at}, color, RING_OPACITY, 0));
            }
        }
    }
}

static BlockPos in_steps(BlockPos at, int step)
{
    return (BlockPos){at.x / step, at.y / step, at.z / step};
}

static bool is_empty(const BlockGrid *grid, BlockPos at)
{
    return *grid_cell(grid, at) == BLOCK_AIR || *grid_cell(grid, at) == TEMPLATE_KEEP;
}

static bool is_outer(const BlockGrid *grid, BlockPos at)
{
    bool outer = grid_on_border(grid, at);

    for (int side = -1; !outer && side <= 1; side += 2) {
        outer = is_empty(grid, pos_add(at, (BlockPos){side, 0, 0})) ||
                is_empty(grid, pos_add(at, (BlockPos){0, side, 0})) ||
                is_empty(grid, pos_add(at, (BlockPos){0, 0, side}));
    }
    return outer;
}

/* Keeps the outer blocks, in cells of `step` blocks per side. The highest gives a cell its block.
 */
static void sample_shell(const BlockGrid *grid, int step, const BlockGrid *out)
{
    for (int start = 0; start < grid_volume(grid); start += grid->box.height) {
        for (BlockPos at = grid_position(grid, start); at.y < grid->box.height; at.y++) {
            if (!is_empty(grid, at) && is_outer(grid, at)) {
                *grid_cell(out, in_steps(at, step)) = *grid_cell(grid, at);
            }
        }
    }
}

/* Sets all of the box to air if it lies in the grid and is all `block`. */
static bool take_box(const BlockGrid *grid, Cuboid box, BlockId block)
{
    const BlockPos size = cuboid_size(box);
    const int count = grid_holds(grid, box.max) ? size.x * size.y * size.z : 0;

    for (int i = 0; i < 2 * count; i++) {
        const BlockPos offset = {i % size.x, i / size.x % size.y, i / size.x / size.y % size.z};
        BlockId *cell = grid_cell(grid, pos_add(box.min, offset));

        if (*cell != block) {
            return false;
        }
        *cell = i < count ? block : BLOCK_AIR;
    }
    return count > 0;
}

/* Greedy meshing, into boxes: grows along x, then z, then y, and clears what it takes. */
static Cuboid take_largest_box(const BlockGrid *grid, BlockPos at)
{
    const BlockId block = *grid_cell(grid, at);
    BlockPos end = at;

    *grid_cell(grid, at) = BLOCK_AIR;
    while (take_box(grid, (Cuboid){{end.x + 1, at.y, at.z}, {end.x + 1, at.y, at.z}}, block)) {
        end.x++;
    }
    while (take_box(grid, (Cuboid){{at.x, at.y, end.z + 1}, {end.x, at.y, end.z + 1}}, block)) {
        end.z++;
    }
    while (take_box(grid, (Cuboid){{at.x, end.y + 1, at.z}, {end.x, end.y + 1, end.z}}, block)) {
        end.y++;
    }
    return (Cuboid){at, end};
}

static Mark ghost_mark(Cuboid cells, int step, BlockPos size, Color color)
{
    const BlockPos end = pos_add(cells.max, (BlockPos){1, 1, 1});

    return (Mark){.low = {(float)(cells.min.x * step) - SKIN, (float)(cells.min.y * step) - SKIN,
                          (float)(cells.min.z * step) - SKIN},
                  .high = {(float)min_int(end.x * step, size.x) + SKIN,
                           (float)min_int(end.y * step, size.y) + SKIN,
                           (float)min_int(end.z * step, size.z) + SKIN},
                  .fill = {color.r, color.g, color.b, GHOST_OPACITY},
                  .line = {UINT8_MAX, UINT8_MAX, UINT8_MAX, GHOST_LINE_OPACITY}};
}

bool preview_ghost(ToolPreview *preview, const BlockTable *blocks, const BlockGrid *grid,
                   Error *error)
{
    const BlockPos last = pos_subtract(grid_size(grid), (BlockPos){1, 1, 1});

    preview->count = PREVIEW_MARKS_MAX;
    for (int step = 1; preview->count == PREVIEW_MARKS_MAX; step *= 2) {
        const Cuboid bounds = {.max = in_steps(last, step)};
        BlockGrid shell;

        if (cuboid_volume(bounds) > GHOST_CELLS_MAX) {
            continue;
        }
        preview->count = 0;
        if (!grid_create(&shell, bounds, BLOCK_AIR, error)) {
            return false;
        }
        sample_shell(grid, step, &shell);
        for (int i = 0; i < grid_volume(&shell) && preview->count < PREVIEW_MARKS_MAX; i++) {
            const BlockId block = shell.box.cells[i];

            if (block != BLOCK_AIR) {
                add_mark(preview, ghost_mark(take_largest_box(&shell, grid_position(&shell, i)),
                                             step, grid_size(grid), blocks->info[block].color));
            }
        }
        grid_free(&shell);
    }
    return true;
}
