#include "tests/view/plain_mesher.h"

#include <stdlib.h>

#include "tests/support/world_fixture.h"

enum {
    SIDE = 3 * CHUNK_SIDE,
    NO_LAYER = -1,
    SKY = 0,
    LAMP = 1,
};

typedef struct {
    BlockId block;
    int16_t layer;
    bool emissive;
    uint8_t light[2];
    uint8_t dimming;
} PlainCell;

/* All nine chunks, with a floor of rock under them and a layer of air on top. */
typedef struct {
    int height;
    PlainCell *cells;
} PlainVolume;

static const BlockPos NORMALS[] = {{-1, 0, 0}, {1, 0, 0},  {0, -1, 0},
                                   {0, 1, 0},  {0, 0, -1}, {0, 0, 1}};
static const BlockPos U_AXES[] = {{0, 0, 1}, {1, 0, 0}, {1, 0, 0}};
static const BlockPos V_AXES[] = {{0, 1, 0}, {0, 0, 1}, {0, 1, 0}};

static BlockPos moved(BlockPos pos, BlockPos step, int count)
{
    return (BlockPos){pos.x + step.x * count, pos.y + step.y * count, pos.z + step.z * count};
}

static PlainCell *cell_at(const PlainVolume *volume, BlockPos pos)
{
    return &volume->cells[((pos.y + 1) * SIDE + pos.z) * SIDE + pos.x];
}

static BlockPos pos_of(int index)
{
    return (BlockPos){index % SIDE, index / (SIDE * SIDE), index / SIDE % SIDE};
}

static int layer_of(const BlockInfo *info)
{
    switch (info->kind) {
    case BLOCK_KIND_AIR:
        return NO_LAYER;
    case BLOCK_KIND_PLANT:
        return MESH_PLANTS;
    case BLOCK_KIND_LEAVES:
        return MESH_LEAVES;
    case BLOCK_KIND_LIQUID:
        return info->transparent ? MESH_WATER : MESH_OPAQUE;
    default:
        return info->transparent ? MESH_GLASS : MESH_OPAQUE;
    }
}

static void load_column(const PlainVolume *volume, const Chunk *chunk, const BlockTable *blocks,
                        int x, int z)
{
    bool open = true;
    int dimmers = 0;

    for (BlockPos pos = {x, volume->height, z}; pos.y >= -1; pos.y--) {
        PlainCell *cell = cell_at(volume, pos);

        if (pos.y < 0) {
            cell->block = BLOCK_STONE;
        } else if (chunk && pos.y < volume->height) {
            cell->block = chunk_get(chunk, pos);
        }
        cell->layer = layer_of(&blocks->info[cell->block]);
        cell->emissive = blocks->info[cell->block].emissive;
        open = open && cell->layer != MESH_OPAQUE;
        dimmers += open && (cell->layer == MESH_LEAVES || cell->layer == MESH_WATER);
        cell->dimming = min_int((dimmers + 1) / 2, 4);
        cell->light[SKY] = open ? LIGHT_MAX : 0;
        cell->light[LAMP] = cell->emissive ? LIGHT_MAX : 0;
    }
}

static void light_neighbours(const PlainVolume *volume, BlockPos pos, int kind, int level)
{
    for (int face = 0; face < FACE_COUNT; face++) {
        BlockPos next = moved(pos, NORMALS[face], 1);

        if (next.x >= 0 && next.x < SIDE && next.z >= 0 && next.z < SIDE &&
            next.y < volume->height && cell_at(volume, next)->layer != MESH_OPAQUE) {
            PlainCell *cell = cell_at(volume, next);

            cell->light[kind] = max_int(cell->light[kind], level);
        }
    }
}

static void spread(const PlainVolume *volume, int kind)
{
    const PlainCell *cells = cell_at(volume, (BlockPos){0, 0, 0});

    for (int level = LIGHT_MAX; level > 1; level--) {
        for (int i = 0; i < SIDE * SIDE * volume->height; i++) {
            if (cells[i].light[kind] == level) {
                light_neighbours(volume, pos_of(i), kind, level - 1);
            }
        }
    }
}

static void brighten(PlainFace *face, int corner, const PlainCell *cell)
{
    face->sky[corner] = max_int(face->sky[corner], cell->light[SKY] - cell->dimming);
    face->lamp[corner] = max_int(face->lamp[corner], cell->light[LAMP]);
}

static bool occludes(const PlainCell *cell)
{
    return cell->layer == MESH_LEAVES || (cell->layer == MESH_OPAQUE && !cell->emissive);
}

static void shade(const PlainVolume *volume, BlockPos pos, int face, PlainFace *out)
{
    BlockPos front = moved(pos, NORMALS[face], 1);

    for (int corner = 0; corner < QUAD_CORNERS; corner++) {
        BlockPos along_u = moved(front, U_AXES[face / 2], corner & 1 ? 1 : -1);
        const PlainCell *a = cell_at(volume, along_u);
        const PlainCell *b = cell_at(volume, moved(front, V_AXES[face / 2], corner & 2 ? 1 : -1));
        const PlainCell *across =
            cell_at(volume, moved(along_u, V_AXES[face / 2], corner & 2 ? 1 : -1));

        if (occludes(cell_at(volume, pos))) {
            out->occlusion[corner] =
                occludes(a) && occludes(b) ? 3 : occludes(a) + occludes(b) + occludes(across);
        }
        brighten(out, corner, cell_at(volume, front));
        brighten(out, corner, a);
        brighten(out, corner, b);
        if (a->layer != MESH_OPAQUE || b->layer != MESH_OPAQUE) {
            brighten(out, corner, across);
        }
    }
}

static bool is_low_water(const PlainVolume *volume, BlockPos pos)
{
    if (cell_at(volume, pos)->layer != MESH_WATER) {
        return false;
    }
    int above = cell_at(volume, moved(pos, NORMALS[FACE_UP], 1))->layer;
    return above == NO_LAYER || above == MESH_LEAVES || above == MESH_PLANTS;
}

static PlainFace block_face(const PlainVolume *volume, BlockPos pos, int face)
{
    const PlainCell *cell = cell_at(volume, pos);
    BlockPos front = moved(pos, NORMALS[face], 1);
    int facing = cell_at(volume, front)->layer;
    bool low = is_low_water(volume, pos);
    PlainFace out = {.block = cell->block, .layer = cell->layer};

    if (cell->layer == MESH_WATER && front.y == pos.y && !low && is_low_water(volume, front)) {
        out.shape = SHAPE_LIP;
    } else if (facing == MESH_OPAQUE || facing == cell->layer ||
               (cell->layer == MESH_WATER && facing == MESH_GLASS)) {
        return (PlainFace){0};
    } else if (low && face != FACE_DOWN) {
        out.shape = SHAPE_LOWERED;
    }
    shade(volume, pos, face, &out);
    return out;
}

static void mesh_block(const PlainVolume *volume, BlockPos pos, PlainFace faces[PLAIN_FACES])
{
    const PlainCell *cell = cell_at(volume, pos);

    if (cell->layer == MESH_PLANTS) {
        faces[FACE_CROSS_A] = (PlainFace){.block = cell->block, .layer = MESH_PLANTS};
        for (int corner = 0; corner < QUAD_CORNERS; corner++) {
            brighten(&faces[FACE_CROSS_A], corner, cell);
        }
        faces[FACE_CROSS_B] = faces[FACE_CROSS_A];
    } else if (cell->layer != NO_LAYER) {
        for (int face = 0; face < FACE_COUNT; face++) {
            faces[face] = block_face(volume, pos, face);
        }
    }
}

PlainFace *plain_mesh(const ChunkNeighbourhood *around, const BlockTable *blocks)
{
    int height = around->chunks[1][1]->height;
    PlainVolume volume = {height, fixture_allocate(SIDE * SIDE * (height + 2), sizeof(PlainCell))};
    PlainFace *faces = fixture_allocate(plain_index(0, height, 0, 0), sizeof *faces);

    for (int z = 0; z < SIDE; z++) {
        for (int x = 0; x < SIDE; x++) {
            load_column(&volume, around->chunks[z / CHUNK_SIDE][x / CHUNK_SIDE], blocks, x, z);
        }
    }
    spread(&volume, SKY);
    spread(&volume, LAMP);
    for (int i = 0; i < CHUNK_COLUMNS * height; i++) {
        BlockPos pos = {CHUNK_SIDE + i % CHUNK_SIDE, i / CHUNK_COLUMNS,
                        CHUNK_SIDE + i / CHUNK_SIDE % CHUNK_SIDE};

        mesh_block(&volume, pos, faces + i * PLAIN_FACES);
    }
    free(volume.cells);
    return faces;
}
