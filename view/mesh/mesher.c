#include "view/mesh/mesher.h"

#include <stdlib.h>
#include <string.h>

#include "common/os/memory.h"
#include "gen/engine/simd/kernels.h"
#include "view/mesh/clusters.h"
#include "view/mesh/greedy.h"
#include "view/mesh/light.h"
#include "view/mesh/tint.h"

typedef struct {
    SlabLoader *load;
    SlabMesher *mesh;
    ColumnScanner *scan;
} MeshKernels;

struct Mesher {
    Color tints[BIOME_ID_COUNT];
    MeshKernels kernels;
    Chunk *air; /* stands in for missing neighbours */
    MeshLight *light;
    PaddedSlab slab;
    FaceSweep sweep;
    QuadList list;
    ZoneMap *zones;
    ClusterSorter sorter;
};

static const MeshKernels KERNELS[SIMD_PATH_COUNT] = {
    [SIMD_SCALAR] = {slab_load_scalar, greedy_mesh_scalar, column_scan_scalar},
#ifdef __x86_64__
    [SIMD_AVX2] = {slab_load_avx2, greedy_mesh_avx2, column_scan_avx2},
    [SIMD_AVX512] = {slab_load_avx512, greedy_mesh_avx512, column_scan_avx512},
#endif
};

Mesher *mesher_create(const BlockTable *blocks, const Color tints[BIOME_ID_COUNT], int height,
                      Error *error)
{
    SimdPath path;

    if (!simd_choose(&path, error)) {
        return NULL;
    }
    Mesher *mesher = memory_alloc_aligned(_Alignof(Mesher), sizeof *mesher);
    if (mesher) {
        memset(mesher, 0, sizeof *mesher);
        block_traits_init(&mesher->slab.traits, blocks);
        occlusion_tabulate(mesher->sweep.occlusions);
        memcpy(mesher->tints, tints, sizeof mesher->tints);
        mesher->kernels = KERNELS[path];
        mesher->air = chunk_create(height);
        mesher->light = light_create(&mesher->slab.traits, mesher->kernels.scan, height);
        mesher->zones = calloc(1, sizeof *mesher->zones);
    }
    if (!mesher || !mesher->air || !mesher->light || !mesher->zones) {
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
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        buffer_free(&mesher->list.groups[group]);
    }
    clusters_free(&mesher->sorter);
    free(mesher->zones);
    light_destroy(mesher->light);
    chunk_destroy(mesher->air);
    memory_free_aligned(mesher);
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

static void find_columns(PaddedSlab *slab, const ChunkNeighbourhood *around)
{
    slab->stride = around->chunks[1][1]->stride;
    for (int z = -1; z <= CHUNK_SIDE; z++) {
        const Chunk *const *chunks = around->chunks[1 + chunk_of_column(0, z).z];
        const BlockId **row = &slab->columns[slab_column(0, z)];
        const BlockId *first = chunk_column(chunks[1], column_index(0, z));
        const ptrdiff_t stride = slab->stride;

        row[-1] = chunk_column(chunks[0], column_index(-1, z));
        for (int x = 0; x < CHUNK_SIDE; x++) {
            row[x] = first + x * stride;
        }
        row[CHUNK_SIDE] = chunk_column(chunks[2], column_index(CHUNK_SIDE, z));
    }
}

static bool mesh_slab(Mesher *mesher, int y, int top, Error *error)
{
    PaddedSlab *slab = &mesher->slab;

    slab->y = y;
    slab->thin = top - y + 2 <= SLAB_ROWS / 2;
    if (slab->lit) {
        light_fill_slab(mesher->light, slab);
    }
    mesher->kernels.load(slab);
    if (slab->lit) {
        zones_add_slab(mesher->zones, slab);
    }
    return mesher->kernels.mesh(slab, &mesher->sweep, &mesher->list, error);
}

static void clear_list(QuadList *list)
{
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        list->groups[group].size = 0;
    }
    list->min_y = WORLD_HEIGHT_MAX;
    list->max_y = 0;
}

static int lowest_skylit(const ChunkMesh *mesh)
{
    int lowest = mesh->max_y;

    for (MeshLayer layer = 0; layer < MESH_LAYER_COUNT; layer++) {
        const uint16_t *starts = &mesh->culling->starts[mesh_group(layer, MESH_SKYLIT, 0)];

        for (int i = starts[0]; i < starts[FACE_COUNT]; i++) {
            lowest = min_int(lowest, mesh->culling->clusters[i].bounds.min_y);
        }
    }
    return lowest;
}

/* A mesh with room for the list's quads. */
static ChunkMesh *allocate_mesh(const QuadList *list, Error *error)
{
    size_t size = 0;

    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        size += list->groups[group].size;
    }
    ChunkMesh *mesh = malloc(sizeof *mesh + size);

    if (!mesh) {
        (void)error_no_memory(error);
        return NULL;
    }
    mesh->starts[0] = 0;
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        mesh->starts[group + 1] = mesh->starts[group] + list->groups[group].size / sizeof(Quad);
    }
    mesh->quad_count = mesh->starts[MESH_GROUP_COUNT];
    mesh->min_y = min_int(list->min_y, list->max_y);
    mesh->max_y = list->max_y;
    mesh->culling = NULL;
    return mesh;
}

static bool fill_mesh(Mesher *mesher, ChunkMesh *mesh, Error *error)
{
    if (mesher->slab.lit) {
        zones_find(mesher->zones);
        return clusters_sort(&mesher->sorter, &mesher->list, mesher->zones, mesh, error);
    }
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        const Buffer *quads = &mesher->list.groups[group];

        if (quads->size > 0) {
            memcpy(mesh->quads + mesh->starts[group], quads->data, quads->size);
        }
    }
    return true;
}

static ChunkMesh *build(Mesher *mesher, const ChunkNeighbourhood *around, bool lit, Error *error)
{
    ChunkNeighbourhood whole = fill_gaps(mesher, around);
    const Chunk *chunk = around->chunks[1][1];
    int top = min_int(chunk->ceiling, chunk->height);

    if (lit) {
        light_spread(mesher->light, &whole);
    }
    find_columns(&mesher->slab, &whole);
    mesher->slab.lit = lit;
    mesher->zones->slab_count = 0;
    clear_list(&mesher->list);
    for (int y = 0; y < top; y += SLAB_HEIGHT) {
        if (!mesh_slab(mesher, y, top, error)) {
            return NULL;
        }
    }
    ChunkMesh *mesh = allocate_mesh(&mesher->list, error);
    if (!mesh || !fill_mesh(mesher, mesh, error)) {
        chunk_mesh_destroy(mesh);
        return NULL;
    }
    mesh->pos = chunk->pos;
    mesh->skylit_min_y = lit ? lowest_skylit(mesh) : mesh->min_y;
    tint_blend(around, mesher->tints, mesh->tints);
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
    if (mesh) {
        free(mesh->culling);
        free(mesh);
    }
}

size_t chunk_mesh_bytes(const ChunkMesh *mesh)
{
    return sizeof *mesh + mesh->quad_count * sizeof(Quad) +
           (mesh->culling ? culling_bytes(mesh->culling) : 0);
}
