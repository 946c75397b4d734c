#include "view/scenery/far/layout.h"

#include <string.h>

void far_mask_clear(FarMask *mask, Vec3 camera)
{
    ChunkPos middle = chunk_of_column((int32_t)floor(camera.x), (int32_t)floor(camera.z));

    mask->corner = (ChunkPos){middle.x - FAR_MASK_SIDE / 2, middle.z - FAR_MASK_SIDE / 2};
    mask->used = (ChunkRange){{FAR_MASK_SIDE, FAR_MASK_SIDE}, {-1, -1}};
    memset(mask->cells, 0, sizeof mask->cells);
}

/* The outermost cells stay clear: shaders take them for all that lies beyond. */
void far_mask_add(FarMask *mask, ChunkPos pos)
{
    const ChunkRange inner = {{1, 1}, {FAR_MASK_SIDE - 2, FAR_MASK_SIDE - 2}};
    ChunkPos cell = {pos.x - mask->corner.x, pos.z - mask->corner.z};
    ChunkRange *used = &mask->used;

    if (chunk_range_holds(inner, cell)) {
        mask->cells[cell.z][cell.x] = UINT8_MAX;
        used->min = (ChunkPos){min_int(used->min.x, cell.x), min_int(used->min.z, cell.z)};
        used->max = (ChunkPos){max_int(used->max.x, cell.x), max_int(used->max.z, cell.z)};
    }
}

void far_tile_corner(FarSquare square, int *x, int *y)
{
    int slot = far_slot(square) % FAR_LEVEL_SLOTS;

    *x = slot % FAR_WINDOW * FAR_TILE_SIDE;
    *y = slot / FAR_WINDOW * FAR_TILE_SIDE;
}

static void locate(FarSquare square, const FarTile *tile, float out[4])
{
    int parts = 1 << (tile->square.level - square.level);
    float texels = (float)(FAR_TILE_SIDE - 1) / (float)parts;
    int x = 0;
    int y = 0;

    far_tile_corner(tile->square, &x, &y);
    out[0] = (float)x + (float)(square.x & (parts - 1)) * texels;
    out[1] = (float)y + (float)(square.z & (parts - 1)) * texels;
    out[2] = (float)tile->square.level;
    out[3] = texels / FAR_MESH_SIDE;
}

static FarPiece piece_of(const FarScene *scene, const FarPatch *patch, Vec3 camera)
{
    /* A sample belongs in its column's middle; but beside blocks, edges must follow chunks'. */
    double shift = scene->smooth ? 0.5 : 0;
    double side = far_side(patch->square.level);
    float x = (float)(patch->square.x * side + shift - camera.x);
    float z = (float)(patch->square.z * side + shift - camera.z);
    FarPiece piece = {
        .instance = {.x = x, .z = z, .step = (float)(side / FAR_MESH_SIDE)},
        .bounds = {{{x, (float)(patch->tile->low - FAR_WALL_DROP - camera.y), z}},
                   {{x + (float)side, (float)(patch->tile->high + 1 - camera.y), z + (float)side}}},
    };

    locate(patch->square, patch->tile, piece.instance.tile);
    locate(patch->square, patch->coarser, piece.instance.coarser);
    return piece;
}

/* The mask's cells under a square. Some may lie outside the mask. */
static ChunkRange cells_under(const FarMask *mask, FarSquare square)
{
    int chunks = far_side(square.level) / CHUNK_SIDE;
    ChunkPos first = {square.x * chunks - mask->corner.x, square.z * chunks - mask->corner.z};

    return (ChunkRange){first, {first.x + chunks - 1, first.z + chunks - 1}};
}

/* The part of `cells` within `margin` of those in use. */
static ChunkRange near_used(const FarMask *mask, ChunkRange cells, int margin)
{
    ChunkRange used = mask->used;

    return (ChunkRange){
        {max_int(cells.min.x, used.min.x - margin), max_int(cells.min.z, used.min.z - margin)},
        {min_int(cells.max.x, used.max.x + margin), min_int(cells.max.z, used.max.z + margin)}};
}

static bool is_masked(const FarMask *mask, int x, int z)
{
    return chunk_range_holds(mask->used, (ChunkPos){x, z}) && mask->cells[z][x];
}

static int count_masked(const FarMask *mask, FarSquare square)
{
    ChunkRange cells = near_used(mask, cells_under(mask, square), 0);
    int count = 0;

    for (int z = cells.min.z; z <= cells.max.z; z++) {
        for (int x = cells.min.x; x <= cells.max.x; x++) {
            count += mask->cells[z][x] != 0;
        }
    }
    return count;
}

/* Adds a wall along each edge of the cell, `east` and `south` cells into the patch, that it shares
 * with a masked one. */
static void wall_cell(const FarMask *mask, ChunkPos cell, int east, int south,
                      const FarPiece *patch, FarLayout *out)
{
    static const ChunkPos DIRECTIONS[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    float quads = CHUNK_SIDE / patch->instance.step;

    for (int i = 0; i < 4 && out->count < FAR_PIECES_MAX; i++) {
        ChunkPos direction = DIRECTIONS[i];

        if (is_masked(mask, cell.x + direction.x, cell.z + direction.z)) {
            FarPiece *wall = &out->pieces[out->count++];

            *wall = *patch;
            wall->instance.is_masked = 0;
            wall->instance.wall[0] = quads * (float)(east + (direction.x > 0));
            wall->instance.wall[1] = quads * (float)(south + (direction.z > 0));
            wall->instance.wall[2] = direction.x == 0 ? quads : 0;
            wall->instance.wall[3] = direction.z == 0 ? quads : 0;
        }
    }
}

static void wall_patch(const FarScene *scene, const FarPatch *patch, const FarMask *mask,
                       Vec3 camera, FarLayout *out)
{
    ChunkRange all = cells_under(mask, patch->square);
    ChunkRange cells = near_used(mask, all, 1);

    if (cells.min.x > cells.max.x || cells.min.z > cells.max.z) {
        return;
    }
    FarPiece piece = piece_of(scene, patch, camera);

    for (int z = cells.min.z; z <= cells.max.z; z++) {
        for (int x = cells.min.x; x <= cells.max.x; x++) {
            if (!is_masked(mask, x, z)) {
                wall_cell(mask, (ChunkPos){x, z}, x - all.min.x, z - all.min.z, &piece, out);
            }
        }
    }
}

void far_lay_out(const FarScene *scene, const FarMask *mask, Vec3 camera, FarLayout *out)
{
    out->count = 0;
    for (int i = 0; i < scene->patch_count; i++) {
        const FarPatch *patch = &scene->patches[i];
        int chunks = far_side(patch->square.level) / CHUNK_SIDE;
        int masked = count_masked(mask, patch->square);

        if (masked < chunks * chunks) {
            out->pieces[out->count] = piece_of(scene, patch, camera);
            out->pieces[out->count++].instance.is_masked = masked > 0 ? 1 : 0;
        }
    }
    out->patch_count = out->count;
    for (int i = 0; i < scene->patch_count; i++) {
        wall_patch(scene, &scene->patches[i], mask, camera, out);
    }
}
