/* Terrain as blocks. Cubes are meshed greedily: each slice's visible faces are merged into
 * rectangles. Other shapes are added one by one. */
#include <stdlib.h>
#include <string.h>

#include "common/voxel/block_boxes.h"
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
static const float CROP_GROWTH = 0.11F; /* per age */
static const float PLANT_FOOT_REACH = 0.03F;
static const float PLANT_TOP_REACH = 0.2F;

/* A block, with its biome if that tints it; or 0 for no face. */
typedef uint32_t BlockFace;

/* A piece with one more block on every side. Outside the area, that is air. */
typedef struct {
    const TerrainMesh *mesh;
    Area piece;
    GltfPart *parts;
    int size[AXES];               /* of the piece, up to its ceiling */
    int stride[AXES];             /* within `blocks` */
    BlockId cube[BLOCK_ID_COUNT]; /* what fills its cell: itself, the water around it, or air */
    bool opaque[BLOCK_ID_COUNT], shaped[BLOCK_ID_COUNT];
    BiomeId biomes[BOX_SIDE][BOX_SIDE];
    BlockFace faces[TILE_SIDE * WORLD_HEIGHT_MAX]; /* of one slice */
    BlockId blocks[];
} PaddedPiece;

/* The faces that look along one axis from one layer of blocks. */
typedef struct {
    int axis, sign, layer;
    int u, v; /* the other two axes */
} FaceSlice;

static int block_index(const PaddedPiece *padded, const int at[AXES])
{
    return (at[X] + 1) * padded->stride[X] + at[Y] + 1 + (at[Z] + 1) * padded->stride[Z];
}

static BiomeId biome_at(const PaddedPiece *padded, const int at[AXES])
{
    return padded->biomes[at[Z] + 1][at[X] + 1];
}

static void copy_columns(void *context, const Chunk *chunk, Area columns)
{
    PaddedPiece *padded = context;
    int ceiling = min_int(chunk->ceiling, chunk->height);

    for (int z = columns.z; z < columns.z + columns.depth; z++) {
        for (int x = columns.x; x < columns.x + columns.width; x++) {
            const int at[AXES] = {x - padded->piece.x, 0, z - padded->piece.z};
            int column = column_index(x, z);

            memcpy(padded->blocks + block_index(padded, at), chunk_column(chunk, column),
                   (size_t)ceiling * sizeof(BlockId));
            padded->biomes[at[Z] + 1][at[X] + 1] = chunk->biomes[column];
        }
    }
    padded->size[Y] = max_int(padded->size[Y], ceiling);
}

/* Where a block's lowest corner is in the mesh. */
static GltfVertex vertex_at(const PaddedPiece *padded, const int at[AXES])
{
    Area area = padded->mesh->area;

    return (GltfVertex){.position = {(float)(padded->piece.x - area.x + at[X]), (float)at[Y],
                                     (float)(padded->piece.z - area.z + at[Z])}};
}

static void mark_faces(PaddedPiece *padded, FaceSlice slice)
{
    int width = padded->size[slice.u];
    int step = padded->stride[slice.u];
    int ahead = slice.sign * padded->stride[slice.axis];
    int at[AXES];

    at[slice.axis] = slice.layer;
    for (int v = 0; v < padded->size[slice.v]; v++) {
        at[slice.u] = 0;
        at[slice.v] = v;

        const BlockId *row = padded->blocks + block_index(padded, at);

        for (int u = 0; u < width; u++) {
            BlockId block = padded->cube[row[u * step]];
            BlockId beyond = row[u * step + ahead];

            if (block != BLOCK_AIR && block != padded->cube[beyond] && !padded->opaque[beyond]) {
                at[slice.u] = u;

                BiomeId biome = padded->mesh->colors.tinted[block] ? biome_at(padded, at) : 0;

                padded->faces[v * width + u] = (BlockFace)(block | biome << FACE_BIOME_SHIFT);
            }
        }
    }
}

static bool add_face(const PaddedPiece *padded, FaceSlice slice, BlockFace face, Area rectangle,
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
        corners[i] = vertex_at(padded, at);
        corners[i].normal[slice.axis] = (float)slice.sign;
        corners[i].color =
            terrain_mesh_color(padded->mesh, (BlockId)face, face >> FACE_BIOME_SHIFT);
    }
    return gltf_part_add_quad(&padded->parts[terrain_mesh_part_of(padded->mesh, (BlockId)face)],
                              corners, error);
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
static bool merge_faces(PaddedPiece *padded, FaceSlice slice, Error *error)
{
    int width = padded->size[slice.u];
    int rows = padded->size[slice.v];

    for (int i = 0; i < width * rows; i++) {
        BlockFace *row = &padded->faces[i];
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
        if (!add_face(padded, slice, face, rectangle, error)) {
            return false;
        }
    }
    return true;
}

static bool add_cubes(PaddedPiece *padded, Error *error)
{
    for (int side = 0; side < 2 * AXES; side++) {
        int axis = side / 2;
        /* Where possible rows run along y, which is contiguous in memory. */
        FaceSlice slice = {axis, side % 2 ? 1 : -1, 0, axis == Y ? X : Y, axis == Z ? X : Z};

        for (; slice.layer < padded->size[axis]; slice.layer++) {
            mark_faces(padded, slice);
            if (!merge_faces(padded, slice, error)) {
                return false;
            }
        }
    }
    return true;
}

static const BlockInfo *info_of(const PaddedPiece *padded, BlockId block)
{
    return &padded->mesh->config->blocks.info[block];
}

static float plant_height(const BlockInfo *info)
{
    return info->shape == SHAPE_CROP ? (float)(info->state.of[PROPERTY_AGE] + 1) * CROP_GROWTH
                                     : PLANT_HEIGHT;
}

/* A plant's outline in its cell, where it is held and at its other end. In blocks. */
typedef struct {
    float y[2], reach[2];
} PlantOutline;

static PlantOutline plant_outline(const PaddedPiece *padded, const BlockId *cell)
{
    const BlockInfo *info = info_of(padded, *cell);
    const int growth = info->hangs ? -1 : 1;
    const bool stacks = *cell >= BLOCK_FIRST_NEW;
    const bool goes_on = stacks && info_of(padded, cell[growth])->base == info->base;
    const bool comes_from = stacks && info_of(padded, cell[-growth])->base == info->base;
    const float length = goes_on ? 1 : plant_height(info);

    if (info->hangs) {
        return (PlantOutline){{1, 1 - length},
                              {PLANT_TOP_REACH, goes_on ? PLANT_TOP_REACH : PLANT_FOOT_REACH}};
    }
    return (PlantOutline){{0, length},
                          {comes_from ? PLANT_TOP_REACH : PLANT_FOOT_REACH, PLANT_TOP_REACH}};
}

/* Two crossed quads, lit as ground. A flower fades from the colour of grass up to its own. */
static bool add_plant(const PaddedPiece *padded, const int at[AXES], BlockId block, Error *error)
{
    GltfPart *part = &padded->parts[TERRAIN_PLANTS];
    const PlantOutline outline = plant_outline(padded, padded->blocks + block_index(padded, at));
    const BlockId stem = block == BLOCK_DEAD_BUSH || block >= BLOCK_FIRST_NEW ? block : BLOCK_FERN;

    for (int diagonal = -1; diagonal <= 1; diagonal += 2) {
        GltfVertex corners[4];

        for (int i = 0; i < 4; i++) {
            bool top = i >= 2;
            float reach = outline.reach[top] * (i == 1 || i == 2 ? 1 : -1);

            corners[i] = vertex_at(padded, at);
            corners[i].position[X] += 0.5F + reach;
            corners[i].position[Y] += outline.y[top];
            corners[i].position[Z] += 0.5F + reach * (float)diagonal;
            corners[i].normal[Y] = 1;
            corners[i].color =
                terrain_mesh_color(padded->mesh, top ? block : stem, biome_at(padded, at));
        }
        if (!gltf_part_add_quad(part, corners, error) || !gltf_part_add_back(part, error)) {
            return false;
        }
    }
    return true;
}

static bool add_box_face(const PaddedPiece *padded, const int at[AXES], BlockId block,
                         const BlockBox *part, int face, Error *error)
{
    const int axis = face / 2;
    /* In this order the quad winds counter-clockwise, seen from outside. */
    const int u = (axis + 2 - face % 2) % AXES;
    const int v = (axis + 1 + face % 2) % AXES;
    GltfVertex corners[4];

    for (int i = 0; i < 4; i++) {
        bool far[AXES];

        far[axis] = face % 2;
        far[u] = i == 1 || i == 2;
        far[v] = i >= 2;
        corners[i] = vertex_at(padded, at);
        for (int a = 0; a < AXES; a++) {
            corners[i].position[a] += (float)(far[a] ? part->max[a] : part->min[a]) / BOX_UNITS;
        }
        corners[i].normal[axis] = face % 2 ? 1 : -1;
        corners[i].color = terrain_mesh_color(padded->mesh, block, biome_at(padded, at));
    }
    return gltf_part_add_quad(&padded->parts[terrain_mesh_part_of(padded->mesh, block)], corners,
                              error);
}

static bool add_shape(const PaddedPiece *padded, const int at[AXES], BlockId block, Error *error)
{
    const BlockInfo *info = info_of(padded, block);
    const BlockId *cell = padded->blocks + block_index(padded, at);

    if (block_is_cross(info)) {
        return add_plant(padded, at, block, error);
    }
    const BlockBoxes boxes = block_boxes(info);

    for (int face = 0; face < BOX_FACES; face++) {
        const BlockInfo *next =
            info_of(padded, cell[(face % 2 ? 1 : -1) * padded->stride[face / 2]]);
        const BlockBoxes beyond = block_boxes(next);
        const bool hides = !next->transparent || next->material == info->material;

        for (int i = 0; i < boxes.count; i++) {
            if (block_box_face_shows(&boxes, i, face, hides ? &beyond : NULL) &&
                !add_box_face(padded, at, block, &boxes.of[i], face, error)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_shapes(const PaddedPiece *padded, Error *error)
{
    for (int column = 0; column < padded->size[X] * padded->size[Z]; column++) {
        int at[AXES] = {column % padded->size[X], 0, column / padded->size[X]};
        const BlockId *blocks = padded->blocks + block_index(padded, at);

        for (; at[Y] < padded->size[Y]; at[Y]++) {
            BlockId block = blocks[at[Y]];

            if (padded->shaped[block] && !add_shape(padded, at, block, error)) {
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
    PaddedPiece *padded =
        calloc(1, sizeof *padded + (size_t)column_size * BOX_SIDE * BOX_SIDE * sizeof(BlockId));

    if (!padded) {
        return error_no_memory(error);
    }
    padded->mesh = mesh;
    padded->piece = piece;
    padded->parts = parts;
    padded->size[X] = piece.width;
    padded->size[Z] = piece.depth;
    padded->stride[X] = column_size;
    padded->stride[Y] = 1;
    padded->stride[Z] = column_size * BOX_SIDE;
    for (int id = 0; id < BLOCK_ID_COUNT; id++) {
        const BlockInfo *info = &mesh->config->blocks.info[id];
        const BlockId around = info->waterlogged ? BLOCK_WATER : BLOCK_AIR;

        padded->cube[id] = block_is_cube(info) ? (BlockId)id : around;
        padded->opaque[id] = block_is_cube(info) && !info->transparent;
        padded->shaped[id] = !block_is_cube(info) && info->kind != BLOCK_KIND_AIR;
    }
    bool ok = terrain_mesh_read(worker->reader, terrain_mesh_around(mesh, piece, 1), copy_columns,
                                padded, error) &&
              add_cubes(padded, error) && add_shapes(padded, error);

    free(padded);
    return ok;
}
