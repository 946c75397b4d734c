/* Meshes every chunk in a square, once each and on one thread: of the preset `default` around the
 * origin, unless a preset and a place are given. Prints lines of "NAME TOTAL" for
 * tests/bench/run.py. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/os/clock.h"
#include "gen/engine/config/load.h"
#include "gen/engine/generator.h"
#include "view/mesh/mesher.h"

enum {
    RADIUS_MAX = 64, /* chunks */
    ROW_MAX = 2 * RADIUS_MAX + 3,
    SLAB_HEIGHT = 16,
};

typedef struct {
    ChunkPos middle;
    int radius;
    bool lit;
    Generator *gen;
    Scratch *scratch;
    Mesher *mesher;
    Chunk *rows[3][ROW_MAX]; /* the last three rows made, by their number modulo 3 */
    double seconds;
    long chunks, quads, bytes, slabs;
} MeshBench;

/* Solid rock and empty sky cost next to nothing, so only slabs with a face count as meshed voxels.
 */
static int slabs_with_faces(const ChunkMesh *mesh)
{
    uint64_t slabs = 0;

    for (uint32_t i = 0; i < mesh->quad_count; i++) {
        QuadGeometry place = quad_geometry(mesh->quads[i]);

        for (int slab = place.y / SLAB_HEIGHT; slab <= quad_top(place) / SLAB_HEIGHT; slab++) {
            slabs |= 1ULL << slab;
        }
    }
    return __builtin_popcountll(slabs);
}

/* The chunk whose north-west neighbour is in this row and column. */
static bool mesh_chunk(MeshBench *bench, int row, int column, Error *error)
{
    ChunkNeighbourhood around;

    for (int i = 0; i < 9; i++) {
        around.chunks[i / 3][i % 3] = bench->rows[(row + i / 3) % 3][column + i % 3];
    }
    double start = clock_thread_cpu();
    ChunkMesh *mesh =
        (bench->lit ? mesher_build : mesher_build_unlit)(bench->mesher, &around, error);
    bench->seconds += clock_thread_cpu() - start;
    if (!mesh) {
        return false;
    }
    bench->chunks++;
    bench->quads += mesh->quad_count;
    bench->bytes += (long)chunk_mesh_bytes(mesh);
    bench->slabs += slabs_with_faces(mesh);
    chunk_mesh_destroy(mesh);
    return true;
}

static bool mesh_square(MeshBench *bench, int height, Error *error)
{
    int side = 2 * bench->radius + 3;

    for (int row = 0; row < side; row++) {
        for (int column = 0; column < side; column++) {
            Chunk **chunk = &bench->rows[row % 3][column];
            ChunkPos pos = {bench->middle.x + column - bench->radius - 1,
                            bench->middle.z + row - bench->radius - 1};

            *chunk = *chunk ? *chunk : chunk_create(height);
            if (!*chunk) {
                return error_no_memory(error);
            }
            if (!generator_fill_chunk(bench->gen, pos, bench->scratch, *chunk, error) ||
                (row >= 2 && column >= 2 && !mesh_chunk(bench, row - 2, column - 2, error))) {
                return false;
            }
        }
    }
    return true;
}

static bool measure(MeshBench *bench, const Config *config, Error *error)
{
    const Color tints[BIOME_ID_COUNT] = {0}; /* their values do not affect the time */

    bench->gen = generator_create(config, error);
    bench->scratch = bench->gen ? scratch_create(bench->gen, error) : NULL;
    bench->mesher =
        bench->scratch ? mesher_create(&config->blocks, tints, config->height, error) : NULL;
    bool ok = bench->mesher && mesh_square(bench, config->height, error);

    for (int i = 0; i < 3 * ROW_MAX; i++) {
        chunk_destroy(bench->rows[i / ROW_MAX][i % ROW_MAX]);
    }
    mesher_destroy(bench->mesher);
    scratch_destroy(bench->scratch);
    generator_destroy(bench->gen);
    return ok;
}

int main(int argc, char **argv)
{
    bool placed = argc == 7;
    long radius = argc == 4 || placed ? strtol(argv[2], NULL, 10) : 0;
    Error error;

    if (radius < 1 || radius > RADIUS_MAX ||
        (strcmp(argv[3], "lit") != 0 && strcmp(argv[3], "unlit") != 0)) {
        fprintf(stderr, "usage: %s SEED RADIUS-UP-TO-%d lit|unlit [PRESET X Z]\n", argv[0],
                RADIUS_MAX);
        return 2;
    }
    MeshBench bench = {.radius = (int)radius, .lit = strcmp(argv[3], "lit") == 0};
    if (placed) {
        bench.middle =
            chunk_of_column((int32_t)strtol(argv[5], NULL, 10), (int32_t)strtol(argv[6], NULL, 10));
    }
    Config *config = config_load_preset(placed ? argv[4] : "default", argv[1], &error);
    bool ok = config && measure(&bench, config, &error);

    config_free(config);
    if (!ok) {
        fprintf(stderr, "%s: %s\n", argv[0], error.message);
        return 2;
    }
    printf("chunks %ld\nquads %ld\nbytes %ld\nvoxels %ld\n", bench.chunks, bench.quads, bench.bytes,
           bench.slabs * SLAB_HEIGHT * CHUNK_COLUMNS);
    printf("seconds %f\n", bench.seconds);
    return 0;
}
