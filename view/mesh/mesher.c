#include "view/mesh/mesher.h"

#include <stdlib.h>
#include <string.h>

#include "gen/simd/simd.h"
#include "view/mesh/greedy.h"
#include "view/mesh/light.h"
#include "view/mesh/tint.h"

typedef struct {
    BandClassifier *classify;
    BandMesher *mesh;
} Kernels;

struct Mesher {
    BlockTraits traits;
    Color tints[BIOME_ID_COUNT];
    Kernels kernels;
    Chunk *air; /* stands in for missing neighbours */
    Light *light;
    const BlockId *columns[BAND_COLUMNS];
    Band band;
    Sweep sweep;
    QuadList list;
};

static const Kernels KERNELS[SIMD_PATH_COUNT] = {
    [SIMD_SCALAR] = {band_classify_scalar, greedy_mesh_scalar},
#ifdef __x86_64__
    [SIMD_AVX2] = {band_classify_avx2, greedy_mesh_avx2},
    [SIMD_AVX512] = {band_classify_avx512, greedy_mesh_avx512},
#endif
};

Mesher *mesher_create(const BlockTable *blocks, const Color tints[BIOME_ID_COUNT], int height,
                      Error *error)
{
    SimdPath path;

    if (!simd_choose(&path, error)) {
        return NULL;
    }
    Mesher *mesher = aligned_alloc(_Alignof(Mesher), sizeof *mesher);
    if (mesher) {
        memset(mesher, 0, sizeof *mesher);
        block_traits_init(&mesher->traits, blocks);
        memcpy(mesher->tints, tints, sizeof mesher->tints);
        mesher->kernels = KERNELS[path];
        mesher->air = chunk_create(height);
        mesher->light = light_create(&mesher->traits, height);
    }
    if (!mesher || !mesher->air || !mesher->light) {
        mesher_destroy(mesher);
        (void)error_no_memory(error);
        return NULL;
    }
    return mesher;
}

void mesher_destroy(Mesher *mesher)
{
    if (!mesher) {
        return;
    }
    buffer_free(&mesher->list.quads);
    light_destroy(mesher->light);
    chunk_destroy(mesher->air);
    free(mesher);
}

static ChunkNeighbourhood fill_gaps(const Mesher *mesher, const ChunkNeighbourhood *around)
{
    ChunkNeighbourhood whole;

    for (int z = 0; z < 3; z++) {
        for (int x = 0; x < 3; x++) {
            whole.chunks[z][x] = around->chunks[z][x] ? around->chunks[z][x] : mesher->air;
        }
    }
    return whole;
}

/* Copies a band's rows from `first` up. Below the world is bedrock, and above it air. */
static void copy_rows(BlockId *to, const BlockId *column, int first, int stride)
{
    if (first < 0) {
        to[0] = BLOCK_BEDROCK;
        memcpy(to + 1, column, BAND_ROWS - 1);
    } else if (first + BAND_ROWS <= stride) {
        memcpy(to, column + first, BAND_ROWS);
    } else {
        memset(to, BLOCK_AIR, BAND_ROWS);
        memcpy(to, column + first, (size_t)(stride - first));
    }
}

/* Asks for the columns' memory at once, so that the waits overlap. */
static void find_columns(Mesher *mesher, const ChunkNeighbourhood *around)
{
    for (int z = -1; z <= CHUNK_SIDE; z++) {
        for (int x = -1; x <= CHUNK_SIDE; x++) {
            ChunkPos offset = chunk_of_column(x, z);
            const BlockId *column =
                chunk_column(around->chunks[1 + offset.z][1 + offset.x], column_index(x, z));

            mesher->columns[band_column(x, z)] = column;
            __builtin_prefetch(column);
        }
    }
}

static void load_band(Mesher *mesher, int y, int top)
{
    Band *band = &mesher->band;
    int stride = mesher->air->stride;

    band->y = y;
    band->thin = top - y + 2 <= BAND_ROWS / 2;
    for (int column = 0; column < BAND_COLUMNS; column++) {
        copy_rows(band->blocks + column * BAND_ROWS, mesher->columns[column], y - 1, stride);
        __builtin_prefetch(mesher->columns[column] + min_int(y + 2 * BAND_HEIGHT, top - 1));
    }
    if (band->lit) {
        light_fill_band(mesher->light, band);
    }
    mesher->kernels.classify(band, &mesher->traits);
}

/* Sorts the quads into their groups. */
static ChunkMesh *pack_mesh(const QuadList *list, Error *error)
{
    const Quad *quads = (const Quad *)list->quads.data;
    uint32_t count = (uint32_t)(list->quads.size / sizeof *quads);
    ChunkMesh *mesh = malloc(sizeof *mesh + list->quads.size);
    uint32_t next[MESH_GROUP_COUNT];
    int min_y = list->max_y;
    int skylit_min_y = list->max_y;

    if (!mesh) {
        (void)error_no_memory(error);
        return NULL;
    }
    mesh->starts[0] = 0;
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        next[group] = mesh->starts[group];
        mesh->starts[group + 1] = next[group] + list->counts[group];
    }
    for (uint32_t i = 0; i < count; i++) {
        Quad quad = quads[i];
        uint32_t group = quad.look >> QUAD_SPARE_SHIFT;
        int y = quad_place(quad).y;

        quad.look &= (1U << QUAD_SPARE_SHIFT) - 1;
        mesh->quads[next[group]++] = quad;
        min_y = min_int(min_y, y);
        skylit_min_y = min_int(skylit_min_y, y + (int)depth_of(quad) * WORLD_HEIGHT_MAX);
    }
    mesh->quad_count = count;
    mesh->min_y = min_y;
    mesh->skylit_min_y = skylit_min_y;
    mesh->max_y = list->max_y;
    return mesh;
}

static ChunkMesh *build(Mesher *mesher, const ChunkNeighbourhood *around, bool lit, Error *error)
{
    ChunkNeighbourhood whole = fill_gaps(mesher, around);
    const Chunk *chunk = around->chunks[1][1];
    int top = min_int(chunk->ceiling, chunk->height);

    if (lit) {
        light_spread(mesher->light, &whole);
    }
    find_columns(mesher, &whole);
    mesher->band.lit = lit;
    mesher->list = (QuadList){.quads = mesher->list.quads};
    mesher->list.quads.size = 0;
    for (int y = 0; y < top; y += BAND_HEIGHT) {
        load_band(mesher, y, top);
        if (!mesher->kernels.mesh(&mesher->band, &mesher->sweep, &mesher->list, error)) {
            return NULL;
        }
    }
    ChunkMesh *mesh = pack_mesh(&mesher->list, error);
    if (mesh) {
        mesh->pos = chunk->pos;
        tint_blend(around, mesher->tints, mesh->tints);
    }
    return mesh;
}

ChunkMesh *mesher_build(Mesher *mesher, const ChunkNeighbourhood *around, Error *error)
{
    return build(mesher, around, true, error);
}

ChunkMesh *mesher_build_unlit(Mesher *mesher, const ChunkNeighbourhood *around, Error *error)
{
    return build(mesher, around, false, error);
}

void chunk_mesh_destroy(ChunkMesh *mesh)
{
    free(mesh);
}
