/* Terrain as cubes, by greedy meshing: each slice's visible faces are merged into rectangles. */
#include <stdlib.h>
#include <string.h>

#include "gen/tools/export/gltf/terrain_mesh.h"

enum {
    X,
    Y,
    Z,
    AXES
};

enum {
    BOX_SIDE = TILE_SIDE + 2,
    FACE_BIOME_SHIFT = 16,
};

/* A plant's crossed quads, in blocks. */
static const float PLANT_HEIGHT = 0.6F;
static const float PLANT_FOOT_REACH = 0.03F;
static const float PLANT_TOP_REACH = 0.2F;

/* A block, with its biome if that tints it; or 0 for no face. */
typedef uint32_t BlockFace;

/* A piece with one more block on every side. Outside the area, that is air. */
typedef struct {
    const TerrainMesh *mesh;
    Area piece;
    GltfPart *parts;
    int size[AXES];   /* of the piece, up to its ceiling */
    int stride[AXES]; /* within `blocks` */
    bool cube[BLOCK_ID_COUNT], opaque[BLOCK_ID_COUNT];
    BiomeId biomes[BOX_SIDE][BOX_SIDE];
    BlockFace faces[TILE_SIDE * WORLD_HEIGHT_MAX]; /* of one slice */
    BlockId blocks[];
} BlockBox;

/* The faces that look along one axis from one layer of blocks. */
typedef struct {
    int axis, sign, layer;
    int u, v; /* the other two axes */
} FaceSlice;

static int block_index(const BlockBox *box, const int at[AXES])
{
    return (at[X] + 1) * box->stride[X] + at[Y] + 1 + (at[Z] + 1) * box->stride[Z];
}

static BiomeId biome_at(const BlockBox *box, const int at[AXES])
{
    return box->biomes[at[Z] + 1][at[X] + 1];
}

static void copy_columns(void *context, const Chunk *chunk, Area columns)
{
    BlockBox *box = context;
    int ceiling = min_int(chunk->ceiling, chunk->height);

    for (int z = columns.z; z < columns.z + columns.depth; z++) {
        for (int x = columns.x; x < columns.x + columns.width; x++) {
            const int at[AXES] = {x - box->piece.x, 0, z - box->piece.z};
            int column = column_index(x, z);

            memcpy(box->blocks + block_index(box, at), chunk_column(chunk, column),
                   (size_t)ceiling * sizeof(BlockId));
            box->biomes[at[Z] + 1][at[X] + 1] = chunk->biomes[column];
        }
    }
    box->size[Y] = max_int(box->size[Y], ceiling);
}

/* Where a block's lowest corner is in the mesh. */
static GltfVertex vertex_at(const BlockBox *box, const int at[AXES])
{
    Area area = box->mesh->area;

    return (GltfVertex){.position = {(float)(box->piece.x - area.x + at[X]), (float)at[Y],
                                     (float)(box->piece.z - area.z + at[Z])}};
}

static void mark_faces(BlockBox *box, FaceSlice slice)
{
    int width = box->size[slice.u];
    int step = box->stride[slice.u];
    int ahead = slice.sign * box->stride[slice.axis];
    int at[AXES];

    at[slice.axis] = slice.layer;
    for (int v = 0; v < box->size[slice.v]; v++) {
        at[slice.u] = 0;
        at[slice.v] = v;

        const BlockId *row = box->blocks + block_index(box, at);

        for (int u = 0; u < width; u++) {
            BlockId block = row[u * step];
            BlockId beyond = row[u * step + ahead];

            if (block != beyond && box->cube[block] && !box->opaque[beyond]) {
                at[slice.u] = u;

                BiomeId biome = box->mesh->colors.tinted[block] ? biome_at(box, at) : 0;

                box->faces[v * width + u] = (BlockFace)(block | biome << FACE_BIOME_SHIFT);
            }
        }
    }
}

static bool add_face(const BlockBox *box, FaceSlice slice, BlockFace face, Area rectangle,
                     Error *error)
{
    /* The order of the two axes that winds the quad counter-clockwise, seen from outside. */
    bool u_first = (slice.u == (slice.axis + 1) % AXES) == (slice.sign > 0);
    GltfVertex corners[4];

    for (int i = 0; i < 4; i++) {
        bool first = i == 1 || i == 2;
        bool second = i >= 2;
        int at[AXES];

        at[slice.axis] = slice.layer + (slice.sign > 0);
        at[slice.u] = rectangle.x + (u_first ? first : second) * rectangle.width;
        at[slice.v] = rectangle.z + (u_first ? second : first) * rectangle.depth;
        corners[i] = vertex_at(box, at);
        corners[i].normal[slice.axis] = (float)slice.sign;
        corners[i].color = terrain_mesh_color(box->mesh, (BlockId)face, face >> FACE_BIOME_SHIFT);
    }
    return gltf_part_add_quad(&box->parts[terrain_mesh_part_of(box->mesh, (BlockId)face)], corners,
                              error);
}

static int run_length(const BlockFace *faces, BlockFace face, int limit)
{
    int length = 0;

    while (length < limit && faces[length] == face) {
        length++;
    }
    return length;
}

/* Leaves `faces` clear for the next slice. */
static bool merge_faces(BlockBox *box, FaceSlice slice, Error *error)
{
    int width = box->size[slice.u];
    int rows = box->size[slice.v];

    for (int i = 0; i < width * rows; i++) {
        BlockFace *row = &box->faces[i];
        BlockFace face = *row;

        if (!face) {
            continue;
        }
        Area rectangle = {i % width, i / width, run_length(row, face, width - i % width), 0};

        while (rectangle.z + rectangle.depth < rows &&
               run_length(row + rectangle.depth * width, face, rectangle.width) ==
                   rectangle.width) {
            memset(row + rectangle.depth++ * width, 0, (size_t)rectangle.width * sizeof *row);
        }
        if (!add_face(box, slice, face, rectangle, error)) {
            return false;
        }
    }
    return true;
}

static bool add_cubes(BlockBox *box, Error *error)
{
    for (int side = 0; side < 2 * AXES; side++) {
        int axis = side / 2;
        /* Where possible rows run along y, which is contiguous in memory. */
        FaceSlice slice = {axis, side % 2 ? 1 : -1, 0, axis == Y ? X : Y, axis == Z ? X : Z};

        for (; slice.layer < box->size[axis]; slice.layer++) {
            mark_faces(box, slice);
            if (!merge_faces(box, slice, error)) {
                return false;
            }
        }
    }
    return true;
}

/* Two crossed quads that fade from the colour of grass up to the plant's, and are lit as ground. */
static bool add_plant(const BlockBox *box, const int at[AXES], BlockId block, Error *error)
{
    GltfPart *part = &box->parts[TERRAIN_PLANTS];
    BlockId stem = block == BLOCK_DEAD_BUSH ? block : BLOCK_FERN;

    for (int diagonal = -1; diagonal <= 1; diagonal += 2) {
        GltfVertex corners[4];

        for (int i = 0; i < 4; i++) {
            bool top = i >= 2;
            float reach = (top ? PLANT_TOP_REACH : PLANT_FOOT_REACH) * (i == 1 || i == 2 ? 1 : -1);

            corners[i] = vertex_at(box, at);
            corners[i].position[X] += 0.5F + reach;
            corners[i].position[Y] += top ? PLANT_HEIGHT : 0;
            corners[i].position[Z] += 0.5F + reach * (float)diagonal;
            corners[i].normal[Y] = 1;
            corners[i].color = terrain_mesh_color(box->mesh, top ? block : stem, biome_at(box, at));
        }
        if (!gltf_part_add_quad(part, corners, error) || !gltf_part_add_back(part, error)) {
            return false;
        }
    }
    return true;
}

static bool add_plants(const BlockBox *box, Error *error)
{
    for (int column = 0; column < box->size[X] * box->size[Z]; column++) {
        int at[AXES] = {column % box->size[X], 0, column / box->size[X]};
        const BlockId *blocks = box->blocks + block_index(box, at);

        for (; at[Y] < box->size[Y]; at[Y]++) {
            BlockId block = blocks[at[Y]];

            if (box->mesh->colors.plant[block] && !add_plant(box, at, block, error)) {
                return false;
            }
        }
    }
    return true;
}

bool terrain_mesh_blocks(const TerrainMesh *mesh, const TerrainMeshWorker *worker, Area piece,
                         GltfPart parts[TERRAIN_PART_COUNT], Error *error)
{
    int column_size = mesh->config->height + 2;
    BlockBox *box =
        calloc(1, sizeof *box + (size_t)column_size * BOX_SIDE * BOX_SIDE * sizeof(BlockId));

    if (!box) {
        return error_no_memory(error);
    }
    box->mesh = mesh;
    box->piece = piece;
    box->parts = parts;
    box->size[X] = piece.width;
    box->size[Z] = piece.depth;
    box->stride[X] = column_size;
    box->stride[Y] = 1;
    box->stride[Z] = column_size * BOX_SIDE;
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &mesh->config->blocks.info[id];

        box->cube[id] = info->kind != BLOCK_KIND_AIR && info->kind != BLOCK_KIND_PLANT;
        box->opaque[id] = box->cube[id] && !info->transparent;
    }
    bool ok = terrain_mesh_read(worker->reader, terrain_mesh_around(mesh, piece, 1), copy_columns,
                                box, error) &&
              add_cubes(box, error) && add_plants(box, error);

    free(box);
    return ok;
}
