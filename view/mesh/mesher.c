#include "view/mesh/mesher.h"

#include <stdlib.h>
#include <string.h>

#include "gen/simd/simd.h"
#include "view/mesh/greedy.h"
#include "view/mesh/light.h"
#include "view/mesh/tint.h"

struct Mesher {
    BlockTraits traits;
    Color tints[BIOME_ID_COUNT];
    BandClassifier *classify;
    Chunk *air; /* stands in for missing neighbours */
    Light *light;
    Band band;
    QuadGroups quads;
};

static BandClassifier *const CLASSIFIERS[SIMD_PATH_COUNT] = {
    [SIMD_SCALAR] = band_classify_scalar,
#ifdef __x86_64__
    [SIMD_AVX2] = band_classify_avx2,
    [SIMD_AVX512] = band_classify_avx512,
#endif
};

Mesher *mesher_create(const BlockTable *blocks, const Color tints[BIOME_ID_COUNT], int height,
                      Error *error)
{
    SimdPath path;

    if (!simd_choose(&path, error)) {
        return NULL;
    }
    Mesher *mesher = calloc(1, sizeof *mesher);
    if (mesher) {
        block_traits_init(&mesher->traits, blocks);
        memcpy(mesher->tints, tints, sizeof mesher->tints);
        mesher->classify = CLASSIFIERS[path];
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
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        buffer_free(&mesher->quads.groups[group]);
    }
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

static void load_band(Mesher *mesher, const ChunkNeighbourhood *around, int y)
{
    Band *band = &mesher->band;

    band->y = y;
    for (int z = -1; z <= CHUNK_SIDE; z++) {
        for (int x = -1; x <= CHUNK_SIDE; x++) {
            ChunkPos offset = chunk_of_column(x, z);
            const Chunk *chunk = around->chunks[1 + offset.z][1 + offset.x];

            copy_rows(band->blocks + band_column(x, z) * BAND_ROWS,
                      chunk_column(chunk, column_index(x, z)), y - 1, chunk->stride);
        }
    }
    mesher->classify(band, &mesher->traits);
    light_fill_band(mesher->light, band);
}

static void clear_quads(QuadGroups *quads)
{
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        quads->groups[group].size = 0;
    }
    quads->min_y[MESH_SKYLIT] = quads->min_y[MESH_BURIED] = WORLD_HEIGHT_MAX;
    quads->max_y = 0;
}

static ChunkMesh *pack_mesh(const QuadGroups *quads, Error *error)
{
    size_t bytes = 0;

    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        bytes += quads->groups[group].size;
    }
    ChunkMesh *mesh = malloc(sizeof *mesh + bytes);
    if (!mesh) {
        (void)error_no_memory(error);
        return NULL;
    }
    mesh->max_y = quads->max_y;
    mesh->skylit_min_y = min_int(quads->min_y[MESH_SKYLIT], mesh->max_y);
    mesh->min_y = min_int(quads->min_y[MESH_BURIED], mesh->skylit_min_y);
    mesh->quad_count = 0;
    for (int group = 0; group < MESH_GROUP_COUNT; group++) {
        const Buffer *from = &quads->groups[group];

        mesh->starts[group] = mesh->quad_count;
        if (from->size) {
            memcpy(mesh->quads + mesh->quad_count, from->data, from->size);
            mesh->quad_count += (uint32_t)(from->size / sizeof(Quad));
        }
    }
    mesh->starts[MESH_GROUP_COUNT] = mesh->quad_count;
    return mesh;
}

void mesher_light(Mesher *mesher, const ChunkNeighbourhood *around)
{
    ChunkNeighbourhood whole = fill_gaps(mesher, around);

    light_spread(mesher->light, &whole);
}

ChunkMesh *mesher_build_lit(Mesher *mesher, const ChunkNeighbourhood *around, Error *error)
{
    ChunkNeighbourhood whole = fill_gaps(mesher, around);
    const Chunk *chunk = around->chunks[1][1];

    clear_quads(&mesher->quads);
    for (int y = 0; y < min_int(chunk->ceiling, chunk->height); y += BAND_HEIGHT) {
        load_band(mesher, &whole, y);
        if (!greedy_mesh_band(&mesher->band, &mesher->quads, error)) {
            return NULL;
        }
    }
    ChunkMesh *mesh = pack_mesh(&mesher->quads, error);
    if (mesh) {
        mesh->pos = chunk->pos;
        tint_blend(around, mesher->tints, mesh->tints);
    }
    return mesh;
}

ChunkMesh *mesher_build(Mesher *mesher, const ChunkNeighbourhood *around, Error *error)
{
    mesher_light(mesher, around);
    return mesher_build_lit(mesher, around, error);
}

void chunk_mesh_destroy(ChunkMesh *mesh)
{
    free(mesh);
}
